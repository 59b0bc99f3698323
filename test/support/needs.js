// Tests that need more than a compiler, make and ninja name Debian packages, and are skipped where one is missing.

const { spawnSync } = require('node:child_process');
const { test } = require('uvu');

/** Opens the line by which test/run.js learns of a skipped test. */
const SKIP_MARK = '# skipped: ';

let installed;

/** Without dpkg there are none. */
function installedPackages() {
  const format = '${db:Status-Status} ${Package} ${Provides}\n';
  const { stdout } = spawnSync('dpkg-query', ['-W', '-f', format], { encoding: 'utf8', maxBuffer: 1 << 26 });
  return new Set((stdout?.match(/(?<=^installed ).*/gm) ?? []).flatMap((line) => line.split(/[ ,]+/)));
}

function missingPackages(packages) {
  return packages.filter((name) => {
    installed ??= installedPackages();
    return !installed.has(name);
  });
}

/** Stands in for uvu's `test`: it runs no test and no hook, and says which tests it left out. */
function skipping(reason) {
  const ignore = () => {};
  const hook = Object.assign(() => {}, { each: ignore });
  const skip = (name) => console.log(`${SKIP_MARK}${name} (${reason})`);
  return Object.assign(skip, { before: hook, after: hook, run: ignore });
}

/** uvu's `test`, where all these packages are installed. */
function testNeeding(...packages) {
  const missing = missingPackages(packages);
  return missing.length === 0 ? test : skipping(`needs ${missing.join(' ')}`);
}

module.exports = { SKIP_MARK, missingPackages, skipping, testNeeding };
