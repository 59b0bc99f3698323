// Prepares this installation to start quickly on this machine: it fills V8's code cache, makes a snapshot, and points
// the launchers at it. The build and `postinstall` run it. All of it only saves time, so no failure is an error.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { practiceRuns } from './practice-runs';
import { bodyOf, PROCESSOR_FILE, preambleOf, type Snapshot, V8_FLAGS } from './preamble';

const root = __dirname;
const blob = `${root}/tsmake.snapshot`;
const LAUNCHERS = [`${root}/bin/tsmake`, `${root}/shims/cmake`];
const PLAIN_START = '#!/usr/bin/env node\n';
const LONGEST_STEP_MILLISECONDS = 120_000;

const scratch = mkdtempSync(`${tmpdir()}/tsmake-practice-`);
// Little of the user's environment, so that none of it can end up in the snapshot.
const env = { PATH: process.env.PATH, XDG_CACHE_HOME: scratch };

/** What it printed, if it succeeded. */
function run(program: string, args: readonly string[], extra: NodeJS.ProcessEnv = {}): string | undefined {
  const options = { cwd: scratch, env: { ...env, ...extra }, timeout: LONGEST_STEP_MILLISECONDS };
  const { status, stdout } = spawnSync(program, args, options);
  return status === 0 ? stdout.toString().trim() : undefined;
}

function openLaunchersWith(opening: (launcher: string) => string): void {
  for (const launcher of LAUNCHERS) {
    writeFileSync(`${launcher}.new`, opening(launcher) + bodyOf(readFileSync(launcher, 'utf8')), { mode: 0o755 });
    renameSync(`${launcher}.new`, launcher);
  }
}

function useSnapshot(): boolean {
  const node = process.execPath;
  const snapshot: Snapshot = { blob, node, processor: readFileSync(PROCESSOR_FILE, 'utf8').trim() };
  const base64 = run('/bin/sh', ['-c', 'command -v base64']);
  // The preamble is a JavaScript comment, which any of these would end.
  if (!base64 || /[\n\r\u2028\u2029]/.test(root + node + base64)) return false;
  const withBlob = [...V8_FLAGS, '--snapshot-blob', blob];
  const steps: [string, string[]][] = [
    [node, [...withBlob, '--build-snapshot', `${root}/snapshot-builder.js`, root, `${scratch}/again`]],
    ['touch', ['-r', node, blob]],
  ];
  if (steps.some(([program, args]) => run(program, args) === undefined)) return false;
  openLaunchersWith((launcher) => preambleOf(launcher, snapshot, base64));
  return run(LAUNCHERS[0], ['-P', `${root}/practice/self-test.cmake`]) === '-- works';
}

function doWithout(): void {
  openLaunchersWith(() => PLAIN_START);
  rmSync(blob, { force: true });
}

try {
  doWithout();
  for (const args of practiceRuns(root, scratch))
    run(process.execPath, [LAUNCHERS[0], ...args], { TSMAKE_PRACTICE_RUN: '1' });
  if (!useSnapshot()) doWithout();
} catch (error) {
  console.error(`tsmake will start without a snapshot, a little more slowly: ${(error as Error).message}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
