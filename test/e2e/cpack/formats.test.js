const fs = require('node:fs');
const assert = require('uvu/assert');
const { testNeeding } = require('../../support');
const { Packaged } = require('../../support/packaging');

const test = testNeeding('xz-utils', 'bzip2', 'zstd', 'unzip', 'rpm', 'libarchive-tools');

const ODD_NAMES = [
  'a b',
  "it's",
  'é',
  '100%',
  '%{name}',
  '[x]',
  '{a,b}',
  'a*',
  'say "hi"',
  '$(id)',
  'n'.repeat(150),
  `${'d'.repeat(160)}/f`,
];
const TREE = Object.fromEntries(ODD_NAMES.map((name) => [`tree/${name}`, name]));
const ALL = 'TAR;TGZ;TBZ2;TXZ;TZST;TZ;ZIP;STGZ;DEB;RPM';

test('every format gives back the same tree, and the same bytes under SOURCE_DATE_EPOCH', () => {
  const box = new Packaged(
    'install(DIRECTORY tree DESTINATION .)\nset(CPACK_PACKAGING_INSTALL_PREFIX /opt)\nset(CPACK_INCLUDE_TOPLEVEL_DIRECTORY OFF)',
    TREE,
  );
  fs.symlinkSync('n'.repeat(150), box.path('tree/link'));
  box.pack(ALL, [], { env: { SOURCE_DATE_EPOCH: '1700000000', TZ: 'Asia/Tokyo' } });
  const unpackers = {
    deb: 'dpkg-deb -x "$1" "$2"',
    sh: 'sh "$1" --skip-license --prefix="$2"',
    zip: 'unzip -q "$1" -d "$2"',
    rpm: 'bsdtar -xf "$1" -C "$2"',
  };
  assert.is(box.packages().length, 10);
  for (const name of box.packages()) {
    fs.mkdirSync(box.path(`x ${name}`));
    box.ok('sh', ['-c', unpackers[name.split('.').pop()] ?? 'tar -xf "$1" -C "$2"', 'sh', `out/${name}`, `x ${name}`], {
      env: { LC_ALL: 'C.UTF-8' },
    });
    box.ok('diff', ['-r', '--no-dereference', 'tree', `x ${name}/opt/tree`]);
  }
  assert.is(fs.statSync(box.path('x demo-1.0-Linux.tar.Z/opt/tree/a b')).mtimeMs, 1700000000_000);

  fs.utimesSync(box.path('tree/a b'), 5, 5);
  box.pack(ALL, ['-B', box.path('else where')], { env: { SOURCE_DATE_EPOCH: '1700000000', TZ: 'America/Lima' } });
  box.ok('diff', ['-r', '-x', '_CPack_Packages', 'out', 'else where']);
});

test('a tar archive takes a name that is not UTF-8, and a zip file refuses it', () => {
  const box = new Packaged('install(DIRECTORY tree DESTINATION .)', { 'tree/a': '' });
  fs.writeFileSync(Buffer.concat([Buffer.from(box.path('tree/')), Buffer.from([0xe9])]), '');
  box.pack('TXZ', ['THREADS=0', 'ARCHIVE_UID=70', 'ARCHIVE_FILE_NAME=own', 'ARCHIVE_FILE_EXTENSION=txz']);
  assert.match(box.ok('tar', ['--numeric-owner', '-tvf', 'out/own.txz']).stdout, / 70\/0 .*tree\/\\351\n/);
  assert.match(box.tryPack('ZIP').stderr, 'UTF-8');
});

test('the self-extracting script shows its license as text, asks, and notices damage', () => {
  const license = 'Pay $HOME `touch run` "now" \\ ###CPACK_HEADER_LENGTH###';
  const box = new Packaged(
    'install(FILES a.txt DESTINATION .)\nset(CPACK_RESOURCE_FILE_LICENSE "${CMAKE_SOURCE_DIR}/license")',
    {
      license: `\ufeff${license}\r\nEnd\r\n`,
      'own.in': 'echo @CPACK_PACKAGE_NAME@; tail -n +###CPACK_HEADER_LENGTH### "$0" | tar -tzf -; exit',
    },
  );
  box.pack('STGZ');
  const script = box.path('out/demo-1.0-Linux.sh');
  const refused = box.run(script, ['--prefix=no'], { input: '\n' });
  assert.is(refused.status, 1);
  assert.match(refused.stdout, `\n${license}\nEnd\n`);
  box.ok(script, ['--prefix=yes'], { input: 'y\n\n' });
  assert.is(box.read('yes/demo-1.0-Linux/a.txt'), 'a\n');
  fs.truncateSync(script, fs.statSync(script).size - 9);
  assert.match(box.run(script, ['--skip-license', '--prefix=no']).stderr, 'damaged');
  assert.not(box.exists('no') || box.exists('run'));

  box.pack('STGZ', [`STGZ_HEADER_FILE=${box.path('own.in')}`]);
  assert.is(box.ok('sh', [script]).stdout, 'demo\na.txt\n');
});

test.run();
