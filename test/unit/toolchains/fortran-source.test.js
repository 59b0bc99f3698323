// What the scanner finds in Fortran sources.

const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { scanFortran, sourceForm } = require('../../../toolchains/fortran-source');

function scan(name, text, flags = '', files = {}) {
  const found = scanFortran(text, sourceForm(name, flags.split(' ')), (file) => files[file]);
  const marks = { provides: '+', uses: '', intrinsics: '~', extends: '^' };
  return Object.entries(marks)
    .flatMap(([kind, mark]) => found[kind].map((each) => mark + each))
    .join(' ');
}

const beyond = (text) => `${text.padEnd(72)}, only: x\n`.replace(', only: x', 'b');

for (const [what, expected, ...source] of [
  [
    'each form of use',
    'a b c d ~e',
    'a.f90',
    'USE A\nuse::b;use c,only:x\n1 use,non_intrinsic::d\nuse, intrinsic :: e',
  ],
  ['variables named like keywords', '', 'a.f90', 'use = 1\nuser(1) = 2\nmodule = 3\nuses: do\nsubmodule(i) = 2'],
  ['comments and strings', 'b', 'a.f90', `! use a\nprint *, "x; use c", 'it''s; use d' ! ; use e\nprint *, "!"; use b`],
  ['a string over two lines', '', 'a.f90', 'print *, "a &\n&; use b"'],
  [
    'procedures of modules',
    '+m',
    'a.f90',
    'module m\nmodule procedure p\nmodule subroutine s\nmodule function f(x)\nend module m',
  ],
  ['a module named like a keyword', '+procedures', 'a.f90', 'module procedures'],
  ['submodules', '+m:a +n:c ^m ^n:b', 'a.f90', 'submodule (m) a\nend\nSUBMODULE( n : b )c\nend'],
  ['its own modules', '+a +b', 'a.f90', 'module a\nend\nmodule b\nuse a\nend'],
  ['a mark of byte order and CRLF', '+a b', 'a.f90', '\xef\xbb\xbfmodule a\r\nuse &\r\nb\r\nend\r\n'],
  ['OpenMP lines without OpenMP', '', 'a.f90', '!$ use a'],
  ['OpenMP lines', 'a', 'a.f90', '  !$ use a\n!$omp use b', '-fopenmp'],
  ['OpenMP lines in fixed form', 'a', 'a.f', 'C$    use a\nC$OMP use b', '-fopenmp'],
  ['fixed form', '+ab cd e', 'a.F', '      MOD ULE A B\nC     use x\n*use y\n      use c\n\n! z\n     1d\n\tuse\n\t1e'],
  ['procedures in fixed form', '', 'a.f', '      moduleprocedurep\n      module pure subroutine s'],
  ['text past column 72', 'a', 'a.f', beyond('      use a')],
  ['a wider line', 'ab', 'a.f', beyond('      use a'), '-ffixed-line-length-none'],
  ['a form that a flag chooses', 'a', 'a.f', 'use a', '-ffixed-form -ffree-form'],
  ['included files', 'a b', 'a.f90', `include "x"\nINCLUDE 'gone' ! y`, '', { x: "use a\ninclude 'Y'", Y: 'use b' }],
]) {
  test(what, () => assert.is(scan(...source), expected));
}

test('a statement may be continued at any place', () => {
  const statement = 'use, non_intrinsic :: some_name, only: x';
  const places = fc.uniqueArray(fc.integer({ min: 1, max: statement.length - 1 }), { maxLength: 6 });
  const between = fc.constantFrom('\n', ' ! use other\n', '\n\n! "\n');
  const property = fc.property(places, between, (cuts, gap) => {
    const sorted = [0, ...cuts.sort((a, b) => a - b)];
    const pieces = sorted.map((start, at) => statement.slice(start, sorted[at + 1]));
    assert.is(scan('a.f90', pieces.join(`&${gap}  &`)), 'some_name');
    assert.is(scan('a.f', `      ${pieces.join(`${gap}     +`)}`), 'some_name');
  });
  fc.assert(property, { seed: 1 });
});

test.run();
