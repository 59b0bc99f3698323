// Copies of the installation and of Node.js, for tests that change or move them.

const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('.');

const NOBODY = 65534;

/** As it comes out of a tarball, but with no code cache. Returns its dist folder. */
function copyInstallation(box, name = 'tsmake') {
  const dist = box.path(`${name}/dist`);
  fs.cpSync(`${ROOT}/dist`, dist, { recursive: true, filter: (from) => !/\/(types|code)$|\.map$/.test(from) });
  for (const each of ['node_modules', 'toolchains']) fs.symlinkSync(`${ROOT}/${each}`, `${dist}/../${each}`);
  for (const folder of ['bin', 'shims']) {
    for (const launcher of fs.readdirSync(`${dist}/${folder}`).map((each) => `${dist}/${folder}/${each}`))
      fs.writeFileSync(launcher, fs.readFileSync(launcher, 'utf8').replace(/.*/, '#!/usr/bin/env node'));
  }
  return dist;
}

/** Root can write anywhere, so for root the installation becomes another user's. */
function makeReadOnly(dist) {
  if (process.geteuid() === 0) fs.chownSync(dist, NOBODY, NOBODY);
  else {
    fs.chmodSync(dist, 0o555);
    process.prependListener('exit', () => fs.chmodSync(dist, 0o755));
  }
}

/** Returns the folder that holds the copy. */
function copyNode(box, prefix) {
  const bin = box.path(`${prefix}/bin`);
  fs.mkdirSync(bin, { recursive: true });
  fs.copyFileSync(process.execPath, `${bin}/node`, fs.constants.COPYFILE_FICLONE);
  fs.symlinkSync(path.join(process.execPath, '../../lib'), `${bin}/../lib`);
  return bin;
}

module.exports = { copyInstallation, copyNode, makeReadOnly };
