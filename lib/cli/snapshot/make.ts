// Prepares this installation to start quickly on this machine: it fills V8's code cache, makes a snapshot, and points
// the launchers at it. The build and `postinstall` run it. All of it only saves time, so no failure is an error.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { inTemporaryFolder } from '../../host/pipes';
import { practiceRuns } from './practice-runs';
import { bodyOf, PROCESSOR_FILE, preambleOf, type Snapshot, V8_FLAGS } from './preamble';

const root = __dirname;
const blob = `${root}/tsmake.snapshot`;
const LAUNCHERS = [`${root}/bin/tsmake`, `${root}/shims/cmake`];
const PLAIN_START = '#!/usr/bin/env node\n';
const LONGEST_STEP_MILLISECONDS = 120_000;

/** Gives what it printed. It gets little of the user's environment, so that none can end up in the snapshot. */
function run(
  scratch: string,
  [program, ...args]: readonly string[],
  extra: NodeJS.ProcessEnv = {},
): string | undefined {
  const env = { PATH: process.env.PATH, XDG_CACHE_HOME: scratch, ...extra };
  const { status, stdout } = spawnSync(program, args, { cwd: scratch, env, timeout: LONGEST_STEP_MILLISECONDS });
  return status === 0 ? stdout.toString().trim() : undefined;
}

function openLaunchersWith(opening: (launcher: string) => string): void {
  for (const launcher of LAUNCHERS) {
    writeFileSync(`${launcher}.new`, opening(launcher) + bodyOf(readFileSync(launcher, 'utf8')), { mode: 0o755 });
    renameSync(`${launcher}.new`, launcher);
  }
}

function doWithoutSnapshot(): void {
  openLaunchersWith(() => PLAIN_START);
  rmSync(blob, { force: true });
}

function fillCodeCache(scratch: string): void {
  for (const args of practiceRuns(root, scratch))
    run(scratch, [process.execPath, LAUNCHERS[0], ...args], { TSMAKE_PRACTICE_RUN: '1' });
}

function useSnapshot(scratch: string): void {
  const node = process.execPath;
  const snapshot: Snapshot = { blob, node, processor: readFileSync(PROCESSOR_FILE, 'utf8').trim() };
  const base64 = run(scratch, ['/bin/sh', '-c', 'command -v base64']);
  if (!base64) throw new Error('base64 is not installed.');
  // The preamble is a JavaScript comment, which any of these would end.
  if (/[\n\r\u2028\u2029]/.test(root + node + base64)) throw new Error('a path has a line break.');

  const builder = [`${root}/snapshot-builder.js`, root, `${scratch}/again`];
  const isMade =
    run(scratch, [node, ...V8_FLAGS, '--snapshot-blob', blob, '--build-snapshot', ...builder]) !== undefined &&
    run(scratch, ['touch', '-r', node, blob]) !== undefined;
  if (isMade) openLaunchersWith((launcher) => preambleOf(launcher, snapshot, base64));
  if (!isMade || run(scratch, [LAUNCHERS[0], '-P', `${root}/practice/self-test.cmake`]) !== '-- works') {
    doWithoutSnapshot();
    throw new Error(`Node.js ${process.versions.node} does not make one that works.`);
  }
}

function prepare(): void {
  const scratch = inTemporaryFolder((folder) => mkdtempSync(resolve(folder, 'tsmake-practice-')));
  try {
    doWithoutSnapshot();
    fillCodeCache(scratch);
    useSnapshot(scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

try {
  prepare();
} catch (error) {
  console.error(`tsmake will start a little more slowly, without a snapshot: ${(error as Error).message}`);
}
