// What the test driver reads in the output of compilers and their tools.

const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { depfileText } = require('../../../lib/base/depfile');
const { readReport } = require('../../../lib/ctest/coverage/gcov');
const { findingsIn } = require('../../../lib/ctest/dashboard/build-log');
const { parseDepfile } = require('../../../lib/ctest/needs/discovered-inputs');

const LOG = `[1/2] Building C object error.c.o
a.c:1:2: warning: unused variable 'error'
    1 |   puts("error: no");
\x1b[1mb.c:3:4: \x1b[31merror: \x1b[0mexpected ';'
b.c:3:4: note: here
make[1]: warning: jobserver unavailable
c.c:(.text+0x5): undefined reference to 'f'
cc1: fatal error: d.c: No such file
lint says: too long
`;

const findings = (variables = {}) =>
  findingsIn(LOG, { variable: (name) => variables[name.replace('CTEST_CUSTOM_', '')] }).map(
    ({ kind, logLine }) => kind + logLine,
  );

test('errors and warnings are found by their wording, and by what the project adds', () => {
  assert.equal(findings(), ['Warning2', 'Error4', 'Error7', 'Error8']);
  const custom = { WARNING_MATCH: '^lint', WARNING_EXCEPTION: 'unused', MAXIMUM_NUMBER_OF_ERRORS: '1' };
  assert.equal(findings(custom), ['Error4', 'Warning9']);
});

test("a template's line counts once, and one that only an exception reaches is no code", () => {
  const report = [
    '-:    0:Source:a',
    '2*:    1:t',
    '#####:    2:u',
    '------------------',
    '1:    1:t',
    '=====:    3:v',
    '1.5k:    4:w',
  ];
  assert.equal(
    [...readReport(report.join('\n'))],
    [
      [1, 2],
      [2, 0],
      [4, 1500],
    ],
  );
});

test('a depfile gives back the names that a compiler escaped', () => {
  const name = fc.string({ unit: fc.constantFrom(...'ab/. #$=\xe9'), minLength: 1 });
  const spelled = (path) => path.replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$');
  const holds = (paths) => assert.equal(parseDepfile(`a\\ b.o: ${paths.map(spelled).join(' \\\n ')}\n\nc.h:\n`), paths);
  fc.assert(fc.property(fc.array(name), holds), { seed: 1 });
});

test("tsmake's own depfile gives back any name", () => {
  const paths = ['/a b', '/c: d\\', '/#$$ '];
  assert.equal(parseDepfile(depfileText(paths)), paths);
});

test.run();
