// What is remembered of a growing text never changes its truth.

const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { appended, isOff } = require('../../../lib/language/values/truth');

test('a long text is false exactly if it ends in -NOTFOUND', () => {
  const piece = fc.constantFrom(
    '',
    '-',
    'NOT',
    'FOUND',
    'NOTFOUND',
    '-NOTFOUND',
    'a-NOTFOUND',
    'D',
    'x',
    'a longer piece',
  );
  let text = 'a'.repeat(1000);
  let falseOnes = 0;
  for (const more of fc.sample(piece, { seed: 19, numRuns: 2000 })) {
    const expected = (text + more).endsWith('-NOTFOUND');
    text = appended(text, more);
    assert.is(isOff(text), expected);
    falseOnes += Number(expected);
  }
  assert.ok(falseOnes > 100);
});

test.run();
