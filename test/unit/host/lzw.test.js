const { execFileSync } = require('node:child_process');
const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { compressLzw } = require('../../../lib/host/archive/lzw');

async function roundTrip(parts) {
  const packed = [];
  for await (const part of compressLzw(parts)) packed.push(part);
  const input = Buffer.concat(packed);
  assert.ok(execFileSync('gzip', ['-d'], { input, maxBuffer: 1 << 28 }).equals(Buffer.concat(parts)));
  return input.length;
}

/** Seeded bytes below `range`. */
function noise(length, range, seed) {
  let state = seed;
  return Buffer.alloc(length).map(() => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 16) % range;
  });
}

test('gzip reads what is written, wherever the input is cut', async () => {
  const part = fc.tuple(fc.nat(5000), fc.integer({ min: 1, max: 256 }), fc.nat()).map((given) => noise(...given));
  await fc.assert(
    fc.asyncProperty(fc.array(part, { maxLength: 4 }), async (parts) => void (await roundTrip(parts))),
    { seed: 1, numRuns: 40 },
  );
});

test('a full table is cleared when the data changes', async () => {
  const length = await roundTrip([noise(300_000, 256, 1), noise(300_000, 200, 2), Buffer.alloc(3_000_000, 255)]);
  assert.ok(length < 1_000_000, `${length} bytes`);
});

test.run();
