// What hands and scripts expect of the Makefiles.

const { test } = require('uvu');
const assert = require('uvu/assert');
const { ROOT, Sandbox } = require('../../support');

function example() {
  const box = new Sandbox();
  box.ok('cp', ['-r', `${ROOT}/docs/example/.`, '.']);
  box.configure(['-G', 'Unix Makefiles', '-DCMAKE_INSTALL_PREFIX=/opt/example']);
  return { box, make: (args, cwd = 'build') => box.ok('make', args, { cwd }).stdout };
}

test('progress counts the steps that have to run, and -n runs none', () => {
  const { box, make } = example();
  assert.match(make(['-n']), /-c .*main\.cpp/);
  assert.not(box.exists('build/hello'));
  assert.equal(make([]).match(/^\[.{4}\]/gm), ['[ 25%]', '[ 50%]', '[ 75%]', '[100%]']);
  box.write({ 'main.cpp': 'int main() {}\n' });
  const verbose = make(['VERBOSE=1']);
  assert.equal(verbose.match(/^\[.{4}\]/gm), ['[ 50%]', '[100%]']);
  assert.match(verbose, /-Wall.*main\.cpp/);
});

test('a subfolder builds and cleans its own targets, and reaches the others by name', () => {
  const { box, make } = example();
  make([], 'build/greeting');
  assert.equal([box.exists('build/greeting/libgreeting.a'), box.exists('build/hello')], [true, false]);
  make(['hello/fast', 'greeting.i', 'greeting.s'], 'build/greeting');
  assert.match(box.read('build/greeting/CMakeFiles/greeting.dir/greeting.c.i'), '"Hello from " "example"');
  assert.match(box.read('build/greeting/CMakeFiles/greeting.dir/greeting.c.s'), '.globl');
  make(['clean'], 'build/greeting');
  assert.equal([box.exists('build/greeting/libgreeting.a'), box.exists('build/hello')], [false, true]);
  assert.match(make(['help'], 'build/greeting'), '... greeting.o\n');
});

test('install takes DESTDIR, and test takes ARGS', () => {
  const { box, make } = example();
  make(['install/strip', `DESTDIR=${box.path('stage')}`]);
  assert.is(box.ok(box.path('stage/opt/example/bin/hello')).stdout, 'Hello from example 1.0\n');
  assert.match(make(['test', 'ARGS=-V']), 'Hello from example');
  assert.match(make(['rebuild_cache']), 'Configuring done');
});

test('$(MAKE) in a custom command joins the job server, and runs once', () => {
  const box = new Sandbox({
    'inner.mk': 'all:\n\t@echo "$(MAKEFLAGS)" >> flags.txt\n',
    'CMakeLists.txt':
      'cmake_minimum_required(VERSION 3.20)\nproject(p NONE)\nadd_custom_target(inner ALL COMMAND $(MAKE) -f ${CMAKE_SOURCE_DIR}/inner.mk)',
  });
  box.configure(['-G', 'Unix Makefiles']);
  assert.is(box.ok('make', ['-j3'], { cwd: 'build' }).stderr, '');
  assert.match(box.read('build/flags.txt'), /^[^\n]*--jobserver-auth[^\n]*\n$/);
});

test('the output of a command that was killed along with make is not trusted', () => {
  const box = new Sandbox({
    'step.sh': 'echo half > out.txt\nif [ ! -e killed ]; then touch killed; kill -9 0; fi\necho whole > out.txt\n',
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)
      project(p NONE)
      add_custom_command(OUTPUT out.txt COMMAND sh \${CMAKE_SOURCE_DIR}/step.sh)
      add_custom_target(t ALL DEPENDS out.txt)`,
  });
  box.configure(['-G', 'Unix Makefiles']);
  // In a session of its own, so that the step ends only make and itself.
  box.run('setsid', ['-w', 'make'], { cwd: 'build' });
  assert.is(box.read('build/out.txt'), 'half\n');
  box.build();
  assert.is(box.read('build/out.txt'), 'whole\n');
});

test.run();
