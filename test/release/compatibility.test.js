// The lists in docs/compatibility.md are those of the code.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { PAGE, currentPage } = require('../../.ci/compatibility');

test('the compatibility page is up to date', () => {
  assert.fixture(fs.readFileSync(PAGE, 'utf8'), currentPage(), 'Run `node .ci/compatibility.js`.');
});

test.run();
