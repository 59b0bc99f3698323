// Archives against those of other tools, on a bare machine, and with large files.

const fs = require('node:fs');
const assert = require('uvu/assert');
const { Sandbox, TSMAKE, testNeeding } = require('../../support');

const test = testNeeding('xz-utils', 'bzip2', 'zstd', 'unzip', 'libarchive-tools', 'time');
const sh = (box, script) => box.ok('bash', ['-ec', script], { env: { TSMAKE, NODE: process.execPath } });

function sampleTree() {
  const box = new Sandbox({ [`tree/${'long-'.repeat(30)}/${'é'.repeat(70)}`]: 'deep', 'tree/empty': '' });
  sh(box, `ln -s ${'./'.repeat(70)}empty tree/link; seq 100000 >tree/numbers; mkdir tree/folder out`);
  return box;
}

test('unpacks every layout of sparse files, and names that are not UTF-8', () => {
  const box = sampleTree();
  sh(
    box,
    `for at in $(seq 60); do echo $at | dd of=tree/holes bs=16K seek=$at conv=notrunc status=none; done
     truncate -s 2M tree/holes tree/all-hole; echo old >tree/$'caf\\xe9'; ln tree/numbers tree/twin
     for format in gnu oldgnu 'pax --sparse-version='{0.0,0.1,1.0}; do
       tar --sparse --format=$format -cf a.tar tree
       rm -rf out/tree; (cd out; "$TSMAKE" -E tar xf ../a.tar); diff -r --no-dereference tree out/tree
     done`,
  );
  assert.ok(fs.statSync(box.path('out/tree/all-hole')).blocks < 8);
});

test('writes what other tools read, and the same bytes each time', () => {
  const box = sampleTree();
  for (const how of ['czf a', 'cjf a', 'cJf a', 'cf a --zstd', 'cf a --format=zip']) {
    sh(
      box,
      `export SOURCE_DATE_EPOCH=1000000000
       "$TSMAKE" -E tar ${how} tree; mv a first; touch tree/*; "$TSMAKE" -E tar ${how} tree; cmp a first
       rm -rf out/tree; cd out; ${how.endsWith('zip') ? 'unzip -q' : 'tar xf'} ../a; diff -r --no-dereference ../tree tree`,
    );
    assert.is(fs.statSync(box.path('out/tree/numbers')).mtimeMs, 1e12);
  }
});

test('a zip file names what is outside the working folder without the way up', () => {
  const { stdout } = sh(sampleTree(), 'cd out; "$TSMAKE" -E tar cf a --format=zip $PWD/../tree/empty; unzip -Z1 a');
  assert.is(stdout, 'tree/empty\n');
});

test('unpacks 7zip through bsdtar', () => {
  const box = new Sandbox({ 'tree/file': 'text', 'out/.keep': '' });
  sh(box, 'bsdtar -caf a.7z tree; cd out; "$TSMAKE" -E tar xf ../a.7z');
  assert.is(box.read('out/tree/file'), 'text');
});

test('needs no program for tar.gz and zip, and names the one that it lacks, leaving the old archive', () => {
  const box = sampleTree();
  const bare = (args, cwd) =>
    box.run(process.execPath, [TSMAKE, '-E', 'tar', ...args], { cwd, env: { PATH: '/none' } });
  for (const create of [
    ['czf', 'a'],
    ['cf', 'a', '--format=zip'],
  ]) {
    assert.is(bare([...create, 'tree']).output + bare(['xf', '../a'], 'out').output, '');
    sh(box, 'diff -r --no-dereference tree out/tree; rm -r out/tree');
  }
  const before = box.read('a');
  assert.match(bare(['cJf', 'a', 'tree']).stderr, 'needs the program "xz"');
  assert.is(box.read('a'), before);
  assert.equal(fs.readdirSync(box.dir), ['a', 'out', 'tree']);
});

test('memory does not grow with a file', () => {
  const box = new Sandbox();
  const MEGABYTES = 300;
  const { stderr } = sh(
    box,
    `truncate -s ${MEGABYTES}M large; mkdir out
     peak() { /usr/bin/time -f %M "$TSMAKE" -E tar "$@"; }
     peak czf a large --cmake-tar-compression-level=1; cd out; peak xf ../a; cd ..
     peak cf a large --format=zip --cmake-tar-compression-level=1; cd out; peak xf ../a; cmp large ../large; rm large`,
  );
  for (const kilobytes of stderr.trim().split('\n')) assert.ok(kilobytes / 1024 < MEGABYTES * 0.8, stderr);
});

test.run();
