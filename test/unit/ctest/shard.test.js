// Every test is in exactly one shard, together with those that it shares a fixture with or depends on.

const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { shardOf } = require('../../../lib/ctest/tests/shard');
const { TestCase } = require('../../../lib/ctest/tests/test-case');

const testsOf = (rows) =>
  rows.map((properties, at) => {
    const each = new TestCase(at + 1, `t${at}`, ['true'], '/');
    each.setPairs(Object.entries(properties).flat());
    return each;
  });

const shardsOf = (tests, count) => Array.from({ length: count }, (_, at) => shardOf(tests, `${at + 1}/${count}`));

test('shards are a partition that cuts no fixture and no DEPENDS', () => {
  const fixture = fc.constantFrom('a', 'b', 'c', 'd;e', 'e');
  const row = fc.oneof(
    fc.record({ COST: fc.constantFrom('', '0', '-3', '2.5', '40') }),
    fc.record({ FIXTURES_SETUP: fixture }),
    fc.record({ FIXTURES_REQUIRED: fixture }),
    fc.record({ FIXTURES_CLEANUP: fixture }),
    fc.record({ DEPENDS: fc.nat(30).map((at) => `t${at}`) }),
  );
  const holds = (rows, count) => {
    const tests = testsOf(rows);
    const shards = shardsOf(tests, count);
    assert.equal(
      shards.flat().sort((a, b) => a.number - b.number),
      tests,
    );
    const homes = new Map();
    for (const shard of shards) {
      for (const each of shard) {
        const fixtures = ['SETUP', 'REQUIRED', 'CLEANUP'].flatMap((role) => each.list(`FIXTURES_${role}`));
        const awaited = each.list('DEPENDS').filter((name) => Number(name.slice(1)) < tests.length);
        for (const key of [each.name, ...fixtures, ...awaited]) {
          assert.is(homes.get(key) ?? shard, shard);
          homes.set(key, shard);
        }
      }
    }
  };
  fc.assert(fc.property(fc.array(row, { maxLength: 30 }), fc.integer({ min: 1, max: 6 }), holds), { seed: 1 });
});

test('shards are balanced, and a chain may have any length', () => {
  const sizes = (rows, count) => shardsOf(testsOf(rows), count).map(({ length }) => length);
  assert.equal(sizes(Array(11).fill({}), 3), [4, 4, 3]);
  assert.equal(sizes([{}, { COST: '9' }, {}, {}], 2), [1, 3]);
  assert.equal(
    sizes(
      Array.from({ length: 10_000 }, (_, at) => ({ DEPENDS: `t${at + 1}` })),
      2,
    ),
    [10_000, 0],
  );
});

test.run();
