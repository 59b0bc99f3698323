// Node.js accepts its own code cache only under V8's usual flags, which cachedDataVersionTag() stands for.

const { cachedDataVersionTag } = require('node:v8');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Engine } = require('../../../lib/cli/engine.ts');

test('the flags are as usual while a module of Node.js loads, and from the start of a thread to the next tuning', () => {
  const usual = cachedDataVersionTag();
  const loadedUnder = new Map();
  const engine = new Engine((name) => {
    loadedUnder.set(name, cachedDataVersionTag());
    return require(name);
  }, []);
  for (const workload of ['configure', 'project', 'rounds']) engine.tune(workload);
  const tuned = cachedDataVersionTag();
  assert.is.not(tuned, usual);

  engine.require('node:zlib');
  assert.equal([loadedUnder.get('node:zlib'), cachedDataVersionTag()], [usual, tuned]);
  engine.require('node:worker_threads');
  assert.is(cachedDataVersionTag(), usual);
  engine.tune('configure');
  assert.is(cachedDataVersionTag(), tuned);
});

test.run();
