// math(EXPR) against plain 64-bit arithmetic, around the sizes where it changes representation.

const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { evaluateArithmetic } = require('../../../lib/language/values/arithmetic');

const SEEDED = { seed: 20240614, numRuns: 2000 };

const BINARY = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
};

const nearPowerOfTwo = fc
  .tuple(fc.constantFrom(2n, 5n, 31n, 32n, 52n, 53n, 62n), fc.bigInt(-3n, 3n), fc.constantFrom(1n, -1n))
  .map(([power, offset, sign]) => sign * (2n ** power + offset));

test('every operator gives the wrapped 64-bit result', () => {
  const property = fc.property(
    nearPowerOfTwo,
    fc.constantFrom(...Object.keys(BINARY)),
    nearPowerOfTwo,
    (a, symbol, b) => {
      assert.is(String(evaluateArithmetic(`${a} ${symbol} ${b}`, [])), String(BigInt.asIntN(64, BINARY[symbol](a, b))));
    },
  );
  fc.assert(property, SEEDED);
});

test('operators bind as in C, and so as in JavaScript', () => {
  const operand = fc
    .tuple(fc.constantFrom('', '-', '~'), fc.integer({ min: 1, max: 99 }))
    .map((parts) => parts.join(''));
  const step = fc.tuple(fc.constantFrom(...'+-*/%&|^'), operand);
  const property = fc.property(operand, fc.array(step, { maxLength: 6 }), (first, steps) => {
    const expression = [first, ...steps.flat()].join(' ');
    const expected = require('node:vm').runInThisContext(expression.replace(/\d+/g, '$&n'));
    assert.is(String(evaluateArithmetic(expression, [])), String(expected));
  });
  fc.assert(property, SEEDED);
});

test('overflow and stray characters warn', () => {
  for (const expression of ['0x7fffffffffffffff + 1', '1 << 64', '1 + $2', '-(1 << 63)']) {
    const warnings = [];
    evaluateArithmetic(expression, warnings);
    assert.is(warnings.length, 1, expression);
  }
});

test('deep nesting is an error and not a crash', () => {
  assert.throws(() => evaluateArithmetic('('.repeat(100_000), []), /nested too deeply/);
});

test.run();
