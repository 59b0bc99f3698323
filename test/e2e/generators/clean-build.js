// Compares an incremental build with one from nothing.

const fs = require('node:fs');
const assert = require('uvu/assert');

/**
 * `build` configures and builds the folder `build`. It does so in the same place, since the path goes into the files.
 * Each file of the clean build that matches one of `compared` must be equal. Of those that match `exclusive`, the
 * incremental build must have no others.
 */
function compareWithCleanBuild(box, build, { compared, exclusive = [] }, context) {
  const [folder, aside] = ['build', 'aside'].map((name) => box.path(name));
  const namesIn = (top, patterns) =>
    fs
      .readdirSync(top, { recursive: true })
      .filter((name) => patterns.some((pattern) => pattern.test(name)))
      .sort();
  fs.renameSync(folder, aside);
  build();
  const names = namesIn(folder, compared);
  assert.ok(names.length > 0);
  for (const name of names) {
    const [clean, incremental] = [folder, aside].map((top) => fs.readFileSync(`${top}/${name}`));
    assert.ok(clean.equals(incremental), `${name} differs ${context}`);
  }
  assert.equal(namesIn(aside, exclusive), namesIn(folder, exclusive), context);
  fs.rmSync(folder, { recursive: true });
  fs.renameSync(aside, folder);
}

module.exports = { compareWithCleanBuild };
