// The generator expression parser, on chosen and on random texts.

const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { literalOf, parseGenex, sourceOf } = require('../../../lib/genex/parse.ts');

const OPTIONS = { seed: 4404, numRuns: 1000 };

const anyText = fc
  .array(fc.constantFrom('$<', '$<', '>', '>', ':', ',', '$', '<', 'a', ';', '\xa0'), { maxLength: 30 })
  .map((tokens) => tokens.join(''));

/** Trees without their source text: a call is `[name, ...parameters]`. */
function shapeOf(sequence) {
  return sequence.map((piece) => (typeof piece === 'string' ? piece : [piece.name, ...piece.parameters].map(shapeOf)));
}

function print(shape) {
  const call = ([name, ...parameters]) =>
    `$<${print(name)}${parameters.length > 0 ? ':' : ''}${parameters.map(print)}>`;
  return shape.map((piece) => (typeof piece === 'string' ? piece : call(piece))).join('');
}

const { tree } = fc.letrec((tie) => ({
  tree: fc
    .array(tie('piece'), { maxLength: 3 })
    .filter((pieces) => pieces.every((piece, at) => typeof piece !== 'string' || typeof pieces[at - 1] !== 'string')),
  piece: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('a', 'x;y', '<', '$a'),
    fc.array(tie('tree'), { minLength: 1, maxLength: 3 }),
  ),
}));

test('a colon splits only the name, and a comma only the parameters', () => {
  assert.equal(shapeOf(parseGenex('$<a,b:c:d,,e>>')), [[['a,b'], ['c:d'], [], ['e']], '>']);
  assert.equal(shapeOf(parseGenex('$<a>$<a:>')), [[['a']], [['a'], []]]);
});

test('an expression that is not closed is text, around those that are', () => {
  assert.equal(shapeOf(parseGenex('x$<a:$<b>,c')), ['x$<a:', [['b']], ',c']);
  assert.is(literalOf(parseGenex('$<a:$<b,c')), '$<a:$<b,c');
});

test('any text is kept byte for byte, in the source and in the tree', () => {
  const isKept = (text) => sourceOf(parseGenex(text)) === text && print(shapeOf(parseGenex(text))) === text;
  fc.assert(fc.property(anyText, isKept), OPTIONS);
});

test('a printed tree parses to itself', () => {
  fc.assert(
    fc.property(tree, (shape) => assert.equal(shapeOf(parseGenex(print(shape))), JSON.parse(JSON.stringify(shape)))),
    OPTIONS,
  );
});

test('depth does not overflow the stack', () => {
  const text = `${'$<1:'.repeat(50_000)}x${'>'.repeat(50_000)}`;
  assert.is(sourceOf(parseGenex(text)), text);
});

test.run();
