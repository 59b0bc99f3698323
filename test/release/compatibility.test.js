// The lists in the manual are those of the code.

const fs = require('node:fs');
const path = require('node:path');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { PAGES, currentPage } = require('../../.ci/compatibility');

for (const page of PAGES) {
  test(`the lists of ${path.basename(page)} are up to date`, () => {
    assert.fixture(fs.readFileSync(page, 'utf8'), currentPage(page), 'Run `node .ci/compatibility.js`.');
  });
}

test.run();
