// Files are read in pieces, with no question about their size, and written by a quicker way when they are ASCII.

const fs = require('node:fs');
const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Files } = require('../../../lib/host/files.ts');
const { realDisk } = require('../../../lib/host/real-disk');
const { Sandbox, TSMAKE } = require('../../support');

const files = new Files(realDisk);
const everyByte = (length) => Buffer.from(Array.from({ length }, (_, at) => (at * 7) % 256));

test('any bytes come back as they were written', () => {
  const path = new Sandbox().path('file');
  const texts = fc.oneof(
    fc.string(),
    fc.uint8Array().map((bytes) => Buffer.from(bytes).toString('latin1')),
  );
  const sizes = [65535, 65536, 65537, 200_000].map((length) => [everyByte(length).toString('latin1')]);
  const check = (text) => {
    for (const how of ['write', 'replace']) {
      files[how](path, text);
      files.append(path, text);
      assert.equal([fs.readFileSync(path, 'latin1'), files.read(path)], [text + text, text + text]);
    }
  };
  fc.assert(fc.property(texts, check), { seed: 7, numRuns: 40, examples: sizes });
});

test('a pipe is read whole', () => {
  const box = new Sandbox({ data: everyByte(200_000) });
  box.ok('sh', ['-c', 'cat data | "$0" -E cat /dev/stdin > copy', TSMAKE]);
  assert.ok(fs.readFileSync(box.path('copy')).equals(everyByte(200_000)));
});

test('folders are told from files, also through links', () => {
  const box = new Sandbox({ 'folder/file': '' });
  for (const name of ['folder', 'folder/file', 'absent']) fs.symlinkSync(box.path(name), box.path(`${name}-link`));
  const kindOf = (path) => `${files.isDirectory(path) ? 'folder' : ''}${files.isFile(path) ? 'file' : ''}`;
  const names = ['folder', 'folder/', 'folder-link', 'folder/file', 'folder/file-link', 'folder/file/', 'absent-link'];
  assert.equal(['', ...names.map((name) => `${box.dir}/${name}`)].map(kindOf), [
    '',
    'folder',
    'folder',
    'folder',
    'file',
    'file',
    '',
    '',
  ]);
});

test.run();
