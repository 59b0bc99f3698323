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

test('a step that waits for a custom target is not counted while it is up to date', () => {
  const box = new Sandbox({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)\nproject(p C)\nadd_custom_target(first COMMAND true)
      add_executable(app main.c)\nadd_dependencies(app first)\nadd_subdirectory(a=b)`,
    'main.c': 'int main(void) { return 0; }\n',
    'a=b/CMakeLists.txt': '',
  });
  box.configure(['-G', 'Unix Makefiles']);
  box.build();
  assert.not.match(box.ok('make', ['-n'], { cwd: 'build' }).stdout, 'main.c');
  assert.match(box.run('make', ['clean'], { cwd: 'build/a=b' }).output, 'cannot run in this folder');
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

function projectOf(body, files = {}, languages = 'NONE') {
  const head = `cmake_minimum_required(VERSION 3.20)\nproject(p ${languages})\n`;
  const box = new Sandbox({ ...files, 'CMakeLists.txt': head + body });
  const configure = (...args) => box.configure(['-G', 'Unix Makefiles', ...args]);
  return { box, configure, make: (...args) => box.ok('make', args, { cwd: 'build' }).stdout };
}

test('an output among the sources is made only when its time or its command asks for that', () => {
  const { box, configure, make } = projectOf(
    `if(NOT LEAVE_OUT)
       add_custom_command(OUTPUT \${CMAKE_SOURCE_DIR}/out \${CMAKE_SOURCE_DIR}/second DEPENDS in
         COMMAND echo made \${WORD} > out COMMAND touch second WORKING_DIRECTORY \${CMAKE_SOURCE_DIR})
       add_custom_target(t ALL DEPENDS second)
     endif()`,
    { in: '', out: 'shipped\n', second: '' },
  );
  const after = (...args) => {
    configure(...args);
    make();
    return box.read('out');
  };
  assert.is(after(), 'shipped\n');
  assert.is(after('--fresh'), 'shipped\n');
  configure('-DLEAVE_OUT=ON');
  assert.is(after('-DLEAVE_OUT=OFF'), 'shipped\n');
  configure('-DLEAVE_OUT=ON');
  assert.is(after('-DLEAVE_OUT=OFF', '-DWORD=anew'), 'made anew\n');
  box.write({ in: 'pulled', out: 'pulled\n' });
  assert.match(make(), 'Nothing to be done');
  box.ok('touch', ['-d', '2020-01-01', 'out']);
  assert.is(after(), 'made anew\n');
});

test('a shipped output is kept until a header that IMPLICIT_DEPENDS finds changes', () => {
  const { box, configure, make } = projectOf(
    'add_subdirectory(sub)',
    {
      'sub/CMakeLists.txt': `set(here \${CMAKE_CURRENT_SOURCE_DIR})
        add_custom_command(OUTPUT \${here}/out COMMAND printf made > \${here}/out IMPLICIT_DEPENDS C \${here}/in.c)
        add_custom_target(t ALL DEPENDS \${here}/out)`,
      'sub/in.c': '#include "in.h"\n',
      'sub/in.h': '',
      'sub/out': 'shipped',
    },
    'C',
  );
  configure();
  make();
  assert.is(box.read('sub/out'), 'shipped');
  box.write({ 'sub/in.h': '\n' });
  make();
  assert.is(box.read('sub/out'), 'made');
});

test('an output that the first configure made is kept, until its command changes', () => {
  const { box, configure, make } = projectOf(`if(NOT EXISTS \${CMAKE_BINARY_DIR}/out)
      file(WRITE \${CMAKE_BINARY_DIR}/out early)
    endif()
    add_custom_command(OUTPUT out COMMAND printf late\${WORD} > out)
    add_custom_target(t ALL DEPENDS out)`);
  configure();
  make();
  assert.is(box.read('build/out'), 'early');
  configure('-DWORD=r');
  make();
  assert.is(box.read('build/out'), 'later');
});

test('under -i a step that succeeds is done, and one whose first command fails is not', () => {
  const { configure, make } = projectOf(`add_custom_command(OUTPUT good COMMAND -false COMMAND touch good)
    add_custom_command(OUTPUT bad COMMAND false COMMAND touch bad)
    add_custom_target(t ALL DEPENDS good bad)`);
  configure();
  make('-i');
  assert.equal(make('-i').match(/Generating.*/g), ['Generating bad']);
});

test('goals run in order from a subfolder too, and a name with a space is one goal', () => {
  const { box, configure } = projectOf('add_subdirectory(sub)', {
    'sub/CMakeLists.txt': `add_custom_target(slow COMMAND sleep 0.2 COMMAND echo slow >> log)
      add_custom_target(quick COMMAND echo quick >> log)
      add_custom_command(OUTPUT "a b" COMMAND echo spaced >> log)
      add_custom_target(user DEPENDS "a b")`,
  });
  configure();
  box.write({ 'build/GNUmakefile': '%:\n\tfalse\n' });
  box.ok('make', ['-j4', 'slow', 'quick'], { cwd: 'build/sub' });
  box.build(['--target', 'sub/a b']);
  assert.is(box.read('build/sub/log'), 'slow\nquick\nspaced\n');
});

test('a goal stays one word for the shell, and its steps are counted', () => {
  const { box, configure } = projectOf('add_subdirectory(sub)', {
    'sub/CMakeLists.txt': `add_custom_command(OUTPUT first COMMAND true)
      add_custom_command(OUTPUT "it's" COMMAND true DEPENDS first)
      add_custom_command(OUTPUT "a b" COMMAND true DEPENDS first)
      add_custom_target(user DEPENDS "it's" "a b")`,
  });
  configure();
  for (const [goal, cwd] of [
    ["sub/it's", 'build'],
    ['sub/a b', 'build'],
    ["sub/it's", 'build/sub'],
  ])
    assert.equal(box.ok('make', [goal], { cwd }).stdout.match(/\d+%/g), ['50%', '100%']);
});

test('clean leaves a folder that has the name of a program', () => {
  const body = 'set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_SOURCE_DIR})\nadd_executable(tool tool/main.c)';
  const { box, configure } = projectOf(body, { 'tool/main.c': '' }, 'C');
  configure();
  box.run('make', ['clean'], { cwd: 'build' });
  assert.ok(box.exists('tool/main.c'));
});

test('a goal reads the rules that it needs, and those of the inputs that it has discovered', () => {
  const { box, configure, make } = projectOf(
    `add_custom_command(OUTPUT "made here.h" COMMAND cp \${CMAKE_SOURCE_DIR}/in "made here.h" DEPENDS in VERBATIM)
     add_custom_target(header DEPENDS "made here.h")
     add_library(other other.c)
     add_executable(app main.c)
     target_include_directories(app PRIVATE \${CMAKE_BINARY_DIR})`,
    { in: '#define N 1\n', 'other.c': '', 'main.c': '#include "made here.h"\nint main(void) { return N; }\n' },
    'C',
  );
  configure();
  make('header');
  make('app');
  assert.not.match(make('-p', 'app'), /other\.c|main\.c\.i/);
  assert.match(make('-p', 'other'), /other\.c/);
  box.write({ in: '#define N 2\n' });
  make('app');
  assert.is(box.run(box.path('build/app')).status, 2);
});

test('lost rules are written again', () => {
  const { box, configure, make } = projectOf('add_custom_target(t ALL COMMAND echo ran)');
  configure();
  for (const lost of ['/*.make', '/index', '']) {
    box.ok('sh', ['-c', `rm -r build/CMakeFiles/rules.d${lost}`]);
    assert.match(make(), /Configuring done.*^ran$/ms);
  }
});

test.run();
