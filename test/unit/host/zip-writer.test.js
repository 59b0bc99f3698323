const fs = require('node:fs');
const { buffer } = require('node:stream/consumers');
const assert = require('uvu/assert');
const { writeZip } = require('../../../lib/host/archive/zip-writer.ts');
const { Sandbox, testNeeding } = require('../../support');

const test = testNeeding('unzip');

const file = (name, size) => ({ name, kind: 'file', mode: 0o640, time: 1e12, size, target: '' });
const contentOf = ({ size }) => [Buffer.alloc(size >> 1, 'ab'), Buffer.alloc(size - (size >> 1), 'cde')];

async function written(entries, level) {
  const box = new Sandbox();
  fs.writeFileSync(box.path('a.zip'), await buffer(writeZip(entries, contentOf, level)));
  return box;
}

test('unzip reads empty, small and streamed files, stored and deflated', async () => {
  const entries = [0, 7, 2 ** 20, 2 ** 20 + 1].map((size) => file(`f${size}`, size));
  for (const level of [0, 6]) {
    const box = await written(entries, level);
    box.ok('unzip', ['-q', 'a.zip']);
    for (const entry of entries) {
      assert.ok(fs.readFileSync(box.path(entry.name)).equals(Buffer.concat(contentOf(entry))));
      const { mode, mtimeMs } = fs.statSync(box.path(entry.name));
      assert.equal([mode & 0o777, mtimeMs], [0o640, 1e12]);
    }
  }
});

test('more than 65,535 entries are counted in the ZIP64 record', async () => {
  const box = await written(
    Array.from({ length: 66_000 }, (_, index) => file(`f${index}`, 0)),
    0,
  );
  assert.match(box.ok('unzip', ['-Zt', 'a.zip']).stdout, /^66000 files/);
});

test.run();
