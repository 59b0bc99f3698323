const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox, TSMAKE } = require('../../support');

function project() {
  const box = new Sandbox({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)
project(demo NONE)
set(CMAKE_INSTALL_PREFIX "\${CMAKE_SOURCE_DIR}/prefix")
install(FILES a link shared DESTINATION . COMPONENT one)
install(FILES b shared DESTINATION . COMPONENT two)
install(DIRECTORY tree/ DESTINATION . COMPONENT two)
`,
    a: 'a',
    b: 'b',
    shared: '',
    'tree/keep;too': '',
    'prefix/keep': 'not ours',
  });
  fs.symlinkSync('keep', box.path('link'));
  box.configure();
  const run = (mode) => (args, env) => box.ok(TSMAKE, [mode, 'build', ...(args ?? [])], { env }).stdout;
  return {
    box,
    install: run('--install'),
    uninstall: run('--uninstall'),
    left: (folder = 'prefix') => fs.readdirSync(box.path(folder)).sort(),
  };
}

test('it removes what was installed, and leaves what has changed, even with its size and time kept', () => {
  const { box, uninstall, left } = project();
  box.build(['--target', 'install']);
  const { mtime } = fs.statSync(box.path('prefix/a'));
  box.write({ 'prefix/a': 'x' });
  fs.utimesSync(box.path('prefix/a'), mtime, mtime);
  fs.utimesSync(box.path('prefix/b'), 1, 1);
  assert.match(uninstall(['--dry-run']), 'Would remove 4, left 1');
  assert.is(left().length, 6);
  assert.match(uninstall(), `Leaving: ${box.path('prefix/a')}: it has changed`);
  assert.equal(left(), ['a', 'keep']);
  uninstall(['--force']);
  assert.equal(left(), ['keep']);
});

test('it acts only under the DESTDIR of the installation', () => {
  const { box, install, uninstall, left } = project();
  box.write({ 'prefix/a': 'a' });
  install([], { DESTDIR: 'stage/' });
  assert.match(uninstall(), 'is DESTDIR the same?');
  assert.equal(left(), ['a', 'keep']);
  uninstall([], { DESTDIR: box.path('stage') });
  assert.equal(left(`stage${box.path('prefix')}`), []);
});

test('a file of two components goes with the last', () => {
  const { box, install, uninstall, left } = project();
  assert.match(box.tsmake(['--uninstall', 'build']).stderr, /Nothing\s+was\s+installed/);
  install(['--component', 'one', 'two']);
  assert.match(box.tsmake(['--uninstall', 'build']).stderr, /--component\s+one/);
  uninstall(['--component', 'two']);
  assert.equal(left(), ['a', 'keep', 'link', 'shared']);
  uninstall(['--component', 'one']);
  assert.equal(left(), ['keep']);
});

test('with a manifest and no digests, it goes by times, and spares what it cannot account for', () => {
  const { box, install, uninstall, left } = project();
  install();
  fs.rmSync(box.path('build/.install_manifest.txt.digests'));
  const manifest = box.read('build/install_manifest.txt');
  box.write({
    'build/install_manifest.txt': `relative\n${manifest}\r\n${box.path('prefix/keep')}\n${box.path('prefix')}\n`,
  });
  box.ok('sleep', ['0.05']);
  const { mtime } = fs.statSync(box.path('prefix/b'));
  box.write({ 'prefix/b': 'x', relative: '' });
  fs.utimesSync(box.path('prefix/b'), mtime, mtime);
  uninstall();
  assert.equal(left(), ['b', 'keep']);
  assert.ok(box.exists('relative'));
});

test.run();
