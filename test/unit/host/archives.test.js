// An archive cannot write outside its folder, and a damaged one is an error.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { buffer } = require('node:stream/consumers');
const { writeTar } = require('../../../lib/host/archive/tar.ts');
const { writeZip } = require('../../../lib/host/archive/zip-writer.ts');
const { Sandbox } = require('../../support');

const entry = (kind, name, target = '') => ({
  kind,
  name,
  target,
  mode: 0o644,
  time: Date.now(),
  size: kind === 'file' ? 3 : 0,
});
const content = () => [Buffer.from('new')];
const encodeTar = (entries) => Buffer.concat([...writeTar(entries, content)]);
const encodeZip = (entries) => buffer(writeZip(entries, content, 0));

/** Unpacks into `inside`, and checks that its neighbour is as it was. */
async function unpack(archiveFor) {
  const box = new Sandbox({ 'outside/file': 'old', 'inside/.keep': '' });
  box.write({ archive: await archiveFor(box) });
  const done = box.tsmake(['-E', 'tar', 'xf', '../archive'], { cwd: 'inside' });
  assert.equal(fs.readdirSync(box.path('outside')), ['file']);
  assert.is(box.read('outside/file'), 'old');
  return { ...done, box };
}

const THROUGH_A_LINK = [entry('symlink', 'door', '../outside'), entry('file', 'door/file')];
const ESCAPES = {
  'a name with ..': () => encodeTar([entry('file', 'a/../../outside/file')]),
  'an absolute name': (box) => encodeTar([entry('file', box.path('outside/file'))]),
  'a path through a link': () => encodeTar(THROUGH_A_LINK),
  'a path through a link in a zip file': () => encodeZip(THROUGH_A_LINK),
  'a hard link': () => encodeTar([entry('hardlink', 'twin', '../outside/file')]),
  'a link that is turned outwards after use': () =>
    encodeTar([entry('symlink', 'door', '.'), entry('file', 'door/first'), ...THROUGH_A_LINK]),
};

for (const [name, archiveFor] of Object.entries(ESCAPES)) {
  test(`refuses ${name}`, async () => {
    const { status, stderr } = await unpack(archiveFor);
    assert.is(status, 1);
    assert.match(stderr, 'leads out of');
  });
}

test('a file replaces a link of its name, and is not written through it', async () => {
  const { box } = await unpack(() => encodeTar([entry('symlink', 'file', '../outside/file'), entry('file', 'file')]));
  assert.is(box.read('inside/file'), 'new');
});

test('a hard link to itself leaves the file', async () => {
  const { box } = await unpack(() => encodeTar([entry('file', 'file'), entry('hardlink', 'file', 'file')]));
  assert.is(box.read('inside/file'), 'new');
});

test('a truncated or damaged archive is an error', async () => {
  const tar = await encodeTar([entry('file', 'file')]);
  const zip = await encodeZip([entry('file', 'file')]);
  const gzipped = require('node:zlib').gzipSync(tar);
  const flipped = (archive, at) => Buffer.from(archive).fill(archive[at] ^ 1, at, at + 1);
  for (const archive of [
    gzipped.subarray(0, 40),
    flipped(gzipped, gzipped.length - 6),
    tar.subarray(0, 513),
    zip.subarray(0, 60),
    flipped(zip, zip.indexOf('new')),
    '<html>Not found</html>',
    '',
  ]) {
    const { status, stderr } = await unpack(() => archive);
    assert.is(status, 1);
    assert.match(stderr, 'Cannot read the archive');
  }
});

test.run();
