// An archive cannot write outside its folder, and a damaged one is an error.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { encodeTar } = require('../../../lib/host/archive/tar.ts');
const { encodeZip } = require('../../../lib/host/archive/zip.ts');
const { Sandbox } = require('../../support');

function entry(kind, name, target = '') {
  return {
    kind,
    name,
    target,
    mode: 0o644,
    time: new Date(),
    content: () => Buffer.from(kind === 'file' ? 'new' : ''),
  };
}

/** Unpacks into `inside`, and checks that its neighbour is as it was. */
function unpack(archiveFor) {
  const box = new Sandbox({ 'outside/file': 'old', 'inside/.keep': '' });
  box.write({ archive: archiveFor(box) });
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
  'a path through a link in a zip file': () => encodeZip(THROUGH_A_LINK, true),
  'a hard link': () => encodeTar([entry('hardlink', 'twin', '../outside/file')]),
  'a link that is turned outwards after use': () =>
    encodeTar([entry('symlink', 'door', '.'), entry('file', 'door/first'), ...THROUGH_A_LINK]),
};

for (const [name, archiveFor] of Object.entries(ESCAPES)) {
  test(`refuses ${name}`, () => {
    const { status, stderr } = unpack(archiveFor);
    assert.is(status, 1);
    assert.match(stderr, 'leads out of');
  });
}

test('a file replaces a link of its name, and is not written through it', () => {
  const { box } = unpack(() => encodeTar([entry('symlink', 'file', '../outside/file'), entry('file', 'file')]));
  assert.is(box.read('inside/file'), 'new');
});

test('a truncated archive is an error', () => {
  const gzipped = require('node:zlib').gzipSync(encodeTar([entry('file', 'file')]));
  assert.is(unpack(() => gzipped.subarray(0, 40)).status, 1);
  assert.is(unpack(() => encodeTar([entry('file', 'file')]).subarray(0, 513)).status, 1);
});

test.run();
