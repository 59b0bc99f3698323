// Makes tsmake's programs start where PATH has no Node.js, as under sudo or cron.
//
// A launcher is shipped with `#!/usr/bin/env node`. Pinning rewrites that line, so that env looks in the folder of this
// Node.js first, and in PATH only once that has gone. No shell runs, since dash would drop variables such as yaml-cpp_DIR.

import fs from 'node:fs';
import { dirname } from 'node:path';
import { type Bytes, toNative, toValidUtf8 } from '../base/bytes';

const GIVEN_PATH = 'TSMAKE_GIVEN_PATH';
const IN_BUILD_FOLDER = '/CMakeFiles/tsmake/bin';
const NODE_FOLDER = dirname(process.execPath);

/** Undoes what a pinned line did to the environment. */
export function restoreSearchPath(): void {
  const given = process.env[GIVEN_PATH];
  delete process.env[GIVEN_PATH];
  if (given) process.env.PATH = given;
  else if (given === '') delete process.env.PATH;
}

/** pnpm copies what follows -S into a shell script, so that is a command for the shell too. */
function pinnedLine(folder: string): string {
  return `#!/usr/bin/env -S /usr/bin/env "${GIVEN_PATH}=\${PATH}" "PATH=${folder}:\${PATH}" node\n`;
}

function fitsInLine(folder: string): boolean {
  const { release } = require('node:os') as typeof import('node:os');
  const longest = /^([0-4]|5\.0)\./.test(release()) ? 127 : 255;
  return !/[:"$`\\\n]/.test(folder) && Buffer.byteLength(pinnedLine(folder)) <= longest;
}

/** The API may run in a program that is not Node.js, and BusyBox's env lacks -S. */
function canPin(): boolean {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  return (
    fs.realpathSync(`${NODE_FOLDER}/node`) === process.execPath &&
    spawnSync('/usr/bin/env', ['-S', '/usr/bin/env'], { env: {} }).status === 0
  );
}

/** Build steps may depend on the file's time, and others may be running it or writing it. */
function writeIfDifferent(path: string, text: string): void {
  if (fs.existsSync(path) && fs.readFileSync(path, 'utf8') === text) return;
  const temporary = `${dirname(path)}.${process.pid}`;
  try {
    fs.writeFileSync(temporary, text);
    fs.chmodSync(temporary, 0o755);
    fs.accessSync(temporary, fs.constants.X_OK);
    fs.renameSync(temporary, path);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** A launcher that is not pinned still works with Node.js in PATH, so no failure is an error. */
function succeeds(action: () => boolean): boolean {
  try {
    return action();
  } catch {
    return false;
  }
}

/** Pins the installation's own launchers, if it is this user's. Returns whether they are pinned. */
export function pinInstallation(installation: Bytes): boolean {
  const root = toNative(installation);
  const line = pinnedLine(NODE_FOLDER);
  return succeeds(() => {
    if (fs.readFileSync(`${root}/bin/tsmake`, 'utf8').startsWith(line)) return true;
    fs.accessSync(root, fs.constants.W_OK);
    // All who use the installation will run this Node.js, so it must not be a third user's.
    const user = process.geteuid?.();
    if (fs.statSync(root).uid !== user || ![0, user].includes(fs.statSync(process.execPath).uid)) return false;
    if (!fitsInLine(NODE_FOLDER) || !canPin()) return false;
    const launchers = ['shims', 'bin'].flatMap((folder) =>
      fs.readdirSync(`${root}/${folder}`).map((name) => `${root}/${folder}/${name}`),
    );
    // The one that is tested above comes last.
    for (const path of [...launchers.filter((each) => !each.endsWith('/tsmake')), `${root}/bin/tsmake`])
      writeIfDifferent(
        path,
        fs.readFileSync(path, 'utf8').replace(/^.*\n/, () => line),
      );
    return true;
  });
}

export function launchersOf(binaryDir: Bytes): Bytes {
  return binaryDir + IN_BUILD_FOLDER;
}

export function isInBuildFolder(launchers: Bytes): boolean {
  return launchers.endsWith(IN_BUILD_FOLDER);
}

/** Writes pinned launchers that lead to the installation's into a build folder. Returns whether it could. */
export function writeLaunchers(installation: Bytes, launchers: Bytes): boolean {
  const [root, bin] = [toNative(installation), toNative(launchers)];
  const home = dirname(bin);
  return succeeds(() => {
    // A link gives Node.js another path, if the line cannot hold its own.
    const folder = [NODE_FOLDER, home].find(fitsInLine);
    if (!folder || toValidUtf8(launchers) !== launchers || !canPin()) return false;
    fs.mkdirSync(bin, { recursive: true });
    if (folder === home) {
      fs.rmSync(`${home}/node`, { force: true });
      fs.symlinkSync(process.execPath, `${home}/node`);
    }
    // The build folder may lie in a JavaScript project whose files are ES modules.
    writeIfDifferent(`${bin}/package.json`, '{ "type": "commonjs" }\n');
    for (const name of fs.readdirSync(`${root}/bin`))
      writeIfDifferent(`${bin}/${name}`, `${pinnedLine(folder)}require(${JSON.stringify(`${root}/bin/${name}`)});\n`);
    return true;
  });
}
