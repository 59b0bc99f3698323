// Properties of list splitting and sorting.

const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { sortList } = require('../../../lib/language/values/list-sort');
const {
  appendForJoining,
  indexInList,
  listLength,
  splitList,
  splitListKeepingEmpty,
} = require('../../../lib/language/values/lists');

const SEEDED = { seed: 20240611, numRuns: 1000 };
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 });

test('splitting undoes joining when semicolons are escaped or inside brackets', () => {
  const element = fc.oneof(
    textOf('a', ' ', '\xa0', '\\a', ';').map((text) => [text.replaceAll(';', '\\;'), text]),
    textOf('a', ';', '[;]').map((text) => [`[${text}]`, `[${text}]`]),
  );
  const property = fc.property(fc.array(element, { minLength: 2 }), (elements) => {
    const list = elements.map(([written]) => written).join(';');
    assert.equal(
      splitListKeepingEmpty(list),
      elements.map(([, meant]) => meant),
    );
  });
  fc.assert(property, SEEDED);
});

test('the two ways of splitting differ only in empty elements', () => {
  const property = fc.property(textOf('a', ';', '\\', '[', ']'), (list) => {
    assert.equal(
      splitList(list),
      splitListKeepingEmpty(list).filter((item) => item !== ''),
    );
  });
  fc.assert(property, SEEDED);
});

test('a long list that is to be joined again gives the same text and the same last elements', () => {
  const pieces = textOf('a', 'b;', 'c;', 'd;', ';', '\\;', '[', ']');
  const property = fc.property(pieces, pieces, (before, after) => {
    const list = before + 'item;'.repeat(300) + after;
    const [few, all] = [[], splitList(list)];
    appendForJoining(few, list);
    assert.equal([few.join(';'), few.slice(-4)], [all.join(';'), all.slice(-4)]);
    if (!/^;|;;|[[\]\\]/.test(list)) assert.ok(few.length <= 6);
  });
  fc.assert(property, SEEDED);
});

test('counting and searching agree with splitting', () => {
  const property = fc.property(textOf('a', 'b', ';', ';', '\\;', '[', ']'), fc.nat(), (list, pick) => {
    const items = splitListKeepingEmpty(list);
    const item = [...items, 'a', ''][pick % (items.length + 2)];
    assert.equal([listLength(list), indexInList(list, item)], [items.length, items.indexOf(item)]);
  });
  fc.assert(property, SEEDED);
});

test('the natural order does not depend on the order of the input', () => {
  const property = fc.property(fc.array(textOf('0', '1', '9', 'a', '.')), (items) => {
    assert.equal(sortList(items, { COMPARE: 'NATURAL' }), sortList(items.toReversed(), { COMPARE: 'NATURAL' }));
  });
  fc.assert(property, SEEDED);
});

test('the natural order sorts numbers by value', () => {
  const property = fc.property(fc.array(fc.nat()), (numbers) => {
    const names = (values) => values.map((value) => `v${value}.c`);
    assert.equal(sortList(names(numbers), { COMPARE: 'NATURAL' }), names(numbers.toSorted((a, b) => a - b)));
  });
  fc.assert(property, SEEDED);
});

test.run();
