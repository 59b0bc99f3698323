// Properties of reading, printing and changing JSON.

const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { UserError } = require('../../../lib/diagnostics/errors');
const { fromNative } = require('../../../lib/base/bytes');
const { parseJson } = require('../../../lib/language/json/parse');
const { printJson } = require('../../../lib/language/json/print');
const { jsonContains, jsonEquals, valueAt, withoutValueAt, withValueAt } = require('../../../lib/language/json/query');

const SEEDED = { seed: 20240613, numRuns: 300 };
const documents = fc.json({ stringUnit: 'binary', maxDepth: 3 });
const values = documents.map((text) => parseJson(fromNative(text)));

test('what is printed means what was read, to another parser too', () => {
  const property = fc.property(documents, (text) => {
    const value = parseJson(fromNative(text));
    require('node:assert').deepStrictEqual(JSON.parse(printJson(value)), JSON.parse(text));
    assert.ok(jsonEquals(parseJson(printJson(value)), value));
  });
  fc.assert(property, SEEDED);
});

test('a value that is set can be found, and removing it restores the document', () => {
  const property = fc.property(values, values, (kept, added) => {
    const before = [new Map([['kept', kept]])];
    const after = withValueAt(before, ['0', 'added'], added);
    assert.ok(jsonEquals(valueAt(after, ['0', 'added']), added));
    assert.ok(jsonEquals(withoutValueAt(after, ['0', 'added']), before));
    assert.ok(jsonContains(before, after) && !jsonContains(after, before));
  });
  fc.assert(property, SEEDED);
});

test('damaged text is read or refused with a message for the user', () => {
  const property = fc.property(documents, fc.nat(), fc.constantFrom(...'"\\,:[{/e-u'), (text, at, char) => {
    try {
      parseJson(fromNative(text).slice(0, at % (text.length + 1)) + char);
    } catch (error) {
      assert.instance(error, UserError);
    }
  });
  fc.assert(property, SEEDED);
  assert.throws(() => parseJson('['.repeat(100_000)), /levels of nesting/);
});

test.run();
