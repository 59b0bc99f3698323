// Tests start after those that they wait for, and never take more processors or locks than there are.

const { setImmediate: turn } = require('node:timers/promises');
const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { orderTests } = require('../../../lib/ctest/run/order');
const { Scheduler } = require('../../../lib/ctest/run/scheduler');

function testsOf(rows) {
  const tests = rows.map(({ processors = 1, locks = [], turns = 0 }, number) => ({
    ...{ number, name: `t${number}`, processors, turns, after: new Set(), setups: new Set() },
    numeric: () => undefined,
    isOn: () => false,
    list: () => locks,
  }));
  for (const [number, { waitsFor = [] }] of rows.entries()) {
    for (const distance of waitsFor) if (tests[number + distance]) tests[number].after.add(tests[number + distance]);
  }
  return tests;
}

test('a chain may have any length, and a cycle is named', () => {
  const tests = testsOf(Array(20_000).fill({ waitsFor: [1] }));
  assert.ok(orderTests(tests).every(({ number }, place) => number === tests.length - 1 - place));
  tests[12].after.add(tests[10]);
  assert.throws(() => orderTests(tests), /: t10 -> t11 -> t12 -> t10$/);
});

test('every test runs once, within the limits', async () => {
  const small = fc.integer({ min: 1, max: 4 });
  const row = fc.record({ processors: small, locks: fc.subarray(['a']), turns: small, waitsFor: fc.subarray([1, 3]) });
  const check = async (rows, level) => {
    const [running, done] = [new Set(), new Set()];
    async function run(test) {
      assert.ok([...test.after].every((earlier) => done.has(earlier)));
      const all = [...running.add(test)];
      assert.ok(all.reduce((sum, { processors }) => sum + Math.min(processors, level), 0) <= level);
      assert.ok(all.flatMap((each) => each.list()).length <= 1);
      for (let left = test.turns; left > 0; left--) await turn();
      running.delete(test);
      done.add(test);
      return { test };
    }
    const results = await new Scheduler(orderTests(testsOf(rows)), { run }, level).run();
    assert.equal(
      results.map(({ test }) => test.number),
      [...rows.keys()],
    );
  };
  await fc.assert(fc.asyncProperty(fc.array(row), small, check), { seed: 5, numRuns: 200 });
});

test('free processors are used', async () => {
  let [running, most] = [0, 0];
  async function run(test) {
    most = Math.max(most, ++running);
    await turn();
    running--;
    return { test };
  }
  await new Scheduler(testsOf(Array(10).fill({})), { run }, 3).run();
  assert.is(most, 3);
});

test.run();
