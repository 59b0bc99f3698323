// What removes, truncates or renames hits only what it was told to, and what cannot be read never passes for absent.

const fs = require('node:fs');
const assert = require('uvu/assert');
const { Sandbox, TSCTEST, TSMAKE } = require('../../support');
const { testNeeding } = require('../../support/needs');

const test = testNeeding('util-linux');

/** Permissions bind root too, once it has given up these capabilities. */
const BOUND = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search'] : [];

/** Runs a shell line, in which `T` is tsmake, and `P` runs its argument as a script. */
function shell(box, line) {
  const prelude = 'T() { "$0" "$@"; }; P() { echo "$1" > .script && "$0" -P .script; };';
  const [program, ...args] = [...BOUND, 'bash', '-c', `${prelude} ${line}`, TSMAKE];
  const done = box.run(program, args);
  return { ...done, stderr: done.stderr.replace(/\s+/g, ' ') };
}

const names = (box, folder = '.') => fs.readdirSync(box.path(folder)).filter((name) => name !== '.script');
const modeOf = (box, name) => fs.statSync(box.path(name)).mode & 0o777;
/** A limit on file size fails a write halfway, as a full disk does. */
const FULL_DISK = 'trap "" XFSZ; ulimit -f 8;';

test('file(WRITE) keeps links, hard links and permissions, also of a read-only file', () => {
  const box = new Sandbox({ file: 'a long old text' });
  const done = shell(
    box,
    `ln file twin; ln -s file link; chmod 550 file; P 'file(WRITE link new)\nfile(APPEND link er)'`,
  );
  assert.is(done.status, 0, done.output);
  assert.equal([box.read('twin'), fs.readlinkSync(box.path('link')), modeOf(box, 'file')], ['newer', 'file', 0o550]);
});

test('a failed file(WRITE) is an error, and leaves none of the old text', () => {
  const box = new Sandbox({ file: 'o'.repeat(30_000) });
  const done = shell(box, `chmod 444 file; ${FULL_DISK} P 'string(REPEAT n 20000 text)\nfile(WRITE file \${text})'`);
  assert.is(done.status, 1);
  assert.match(done.stderr, /Cannot write ".*file": .*too large/);
  assert.match(box.read('file'), /^n*$/);
  assert.is(modeOf(box, 'file'), 0o444);
});

test('a failed copy or link leaves the old file, and nothing else', () => {
  const box = new Sandbox({ old: 'kept', large: 'n'.repeat(30_000), secret: 's', 'folder/file': '' });
  box.ok('sh', ['-c', 'chmod 0 secret; ln -s old link; touch -d 2001-01-01 old']);
  const before = names(box);
  const failures = [
    `${FULL_DISK} T -E copy large old`,
    `${FULL_DISK} P 'configure_file(large old COPYONLY)'`,
    `${FULL_DISK} P 'file(INSTALL large DESTINATION . RENAME old)'`,
    'T -E copy secret old',
    'T -E copy absent old',
    'T -E bin2c absent old',
    'T -E create_hardlink folder old',
    'T -E create_symlink old old',
    'T -E create_symlink link old',
    `P 'file(CREATE_LINK old ./old SYMBOLIC)'`,
    `CMAKE_INSTALL_MODE=SYMLINK P 'file(INSTALL old DESTINATION .)'`,
  ];
  for (const line of failures) {
    assert.is(shell(box, line).status, 1, line);
    assert.equal([box.read('old'), names(box)], ['kept', before], line);
  }
  const ontoItself = 'T -E copy old link && T -E copy link old && T -E create_hardlink old ./old && T -E touch old';
  assert.is(shell(box, ontoItself).status, 0);
  assert.equal([box.read('old'), names(box)], ['kept', before]);
});

test('a pipe is written to, and not replaced', () => {
  const box = new Sandbox({ in: 'text\n', 'CTestTestfile.cmake': 'add_test(one true)' });
  const writers = {
    'T -E copy in pipe': 'text',
    "P 'configure_file(in pipe)'": 'text',
    [`${TSCTEST} --output-junit pipe`]: '<testsuite',
  };
  box.ok('mkfifo', ['pipe']);
  for (const [line, expected] of Object.entries(writers)) {
    assert.is(shell(box, `timeout 60 cat pipe > got & ${line} && wait $! && test -p pipe`).status, 0, line);
    assert.match(box.read('got'), expected);
  }
});

test('removing follows no link, takes read-only folders and any name, and ignores an empty one', () => {
  const box = new Sandbox({ 'kept/file': '', 'tree/locked/file': '', '-f': '' });
  const done = shell(
    box,
    `ln -s ../kept tree/link; ln -s kept link; mkdir tree/$'\\xff'; touch tree/$'\\xff/\\xfe'; chmod 500 tree/locked
    P 'file(REMOVE_RECURSE tree link "")\nfile(REMOVE kept)' && T -E remove -f absent && T -E remove_directory ""`,
  );
  assert.is(done.status, 0, done.output);
  assert.equal([names(box), names(box, 'kept')], [['-f', 'kept'], ['file']]);
});

test('a folder is copied whatever its names, and also into itself', () => {
  const box = new Sandbox({ 'from/file': '' });
  const line = `echo odd > from/$'\\xff'; T -E copy_directory from from/inner && cat from/inner/$'\\xff'`;
  assert.is(shell(box, line).output, 'odd\n');
});

test('what may not be read is an error where leaving it out would lose something, and not in a search', () => {
  const box = new Sandbox({
    'tree/closed/file': '',
    'tree/open': '',
    'CMakeLists.txt': 'cmake_minimum_required(VERSION 3.20)\nproject(p NONE)\nfind_package(Absent QUIET)',
    'CTestTestfile.cmake': 'add_test(one true)',
    'Testing/Temporary/LastTestsFailed.log': '1:one\n',
  });
  box.ok('chmod', ['0', 'tree/closed', 'Testing/Temporary/LastTestsFailed.log']);
  const refused = [
    'T -E copy_directory tree copy',
    "P 'file(INSTALL tree DESTINATION prefix)'",
    'T -E tar cf tree.tar tree',
    `${TSCTEST} --rerun-failed`,
  ];
  for (const line of refused) {
    const done = shell(box, line);
    assert.is.not(done.status, 0, line);
    assert.match(done.stderr, /Cannot .*(?:closed|Failed.log)".*permission denied/);
  }
  assert.is(
    shell(box, `P 'file(GLOB_RECURSE all RELATIVE ${box.dir} tree/*)\nmessage(\${all})'`).output,
    'tree/open\n',
  );
  const search = shell(box, 'HOME=$PWD/tree/closed CMAKE_PREFIX_PATH=$PWD/tree/closed T -S . -B build');
  assert.is(search.status, 0, search.output);
  box.ok('chmod', ['700', 'tree/closed']);
});

test.run();
