const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { TSMAKE } = require('../../support');
const { ask, askJson, project } = require('./demo');

function snapshot(box) {
  return fs
    .readdirSync(box.dir, { recursive: true })
    .sort()
    .map((name) => `${name} ${fs.lstatSync(box.path(name)).ctimeMs}`);
}

test('questions change nothing on disk, and see what programs and checks once said', () => {
  const box = project(
    `set(here \${CMAKE_BINARY_DIR})
file(REMOVE_RECURSE \${here}/made)
execute_process(COMMAND sh -c "mkdir \${here}/made && printf 7 > \${here}/made/seven && printf 1" OUTPUT_VARIABLE one)
file(READ \${here}/made/seven seven)
execute_process(COMMAND \${CMAKE_COMMAND} -E echo_append 2 OUTPUT_FILE \${here}/two)
file(READ \${here}/two two)
file(WRITE \${here}/scratch.cmake "set(three ")
file(APPEND \${here}/scratch.cmake "3)")
include(\${here}/scratch.cmake)
file(REMOVE \${here}/scratch.cmake)
file(DOWNLOAD file://\${here}/two \${here}/fetched STATUS status)
file(LOCK \${here}/lock RESULT_VARIABLE locked)
file(COPY a.c DESTINATION \${here}/copy)
configure_file(a.c \${CMAKE_SOURCE_DIR}/in-source.c)
include(CheckCCompilerFlag)
include(CheckCSourceRuns)
foreach(flag -Wall -fno-such-flag -Wextra)
  check_c_compiler_flag(\${flag} accepted)
  string(APPEND flags "[\${accepted}]")
  unset(accepted CACHE)
endforeach()
include(CheckIncludeFile)
check_include_file(no-such-header.h guessed_wrong)
if(guessed_wrong)
  string(APPEND flags "[guess]")
endif()
unset(guessed_wrong CACHE)
check_c_source_runs("int main(void) { return 0; }" runs_once)
try_run(code built SOURCE_FROM_CONTENT a.c "int main(void) { return 4; }" NO_CACHE)
try_compile(nested PROJECT inner SOURCE_DIR \${CMAKE_SOURCE_DIR}/inner NO_CACHE)
include(FetchContent)
FetchContent_Declare(dep DOWNLOAD_COMMAND cp -r \${CMAKE_SOURCE_DIR}/dep/. <SOURCE_DIR> UPDATE_COMMAND touch updated)
FetchContent_MakeAvailable(dep)
add_library(a a.c)
set_target_properties(a PROPERTIES UNITY_BUILD ON)
file(GENERATE OUTPUT generated CONTENT $<CONFIG>)
set(all "\${one} \${two} \${three} \${code} \${seven} \${locked} \${flags} \${nested} \${from_dep} \${status}")`,
    {
      'a.c': '',
      'dep/CMakeLists.txt': 'set(from_dep yes PARENT_SCOPE)',
      'inner/CMakeLists.txt': 'cmake_minimum_required(VERSION 3.28)\nproject(inner NONE)',
    },
    'C',
  );
  box.configure();
  const before = snapshot(box);
  const { variables, caveats } = askJson(box, '--variables', '^all$');
  assert.equal([variables[0].value, caveats], ['1 2 3 4 7 0 [1][][1] TRUE yes 0;"No error"', []]);
  assert.match(ask(box, '--command', 'a.c'), 'unity_0_c.c');
  assert.is(ask(box, '--changed'), '# Every setting has its default.\n-G Ninja\n');
  assert.equal(snapshot(box), before);
});

test('a program that the last configure did not run is not run, and the answer says so', () => {
  const box = project('');
  box.configure();
  fs.appendFileSync(box.path('CMakeLists.txt'), 'execute_process(COMMAND touch ran)\nset(X 1)');
  box.write({ 'build/CMakeFiles/tsmake-journal': 'damaged\n"touch" 0.0\t[' });
  assert.match(ask(box, '--why', 'X'), /X is "1"[\s\S]*no configure has recorded the result of touch/);
  assert.not(box.exists('ran'));
});

test('the changed settings are the fewest that reproduce the cache', () => {
  const box = project(
    `if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
option(A "" OFF)
option(FOLLOWS_A "" \${A})
option(SAME "" ON)
set(EDITED old CACHE STRING "")
set(UNDER_PREFIX \${CMAKE_INSTALL_PREFIX}/data CACHE PATH "")
string(RANDOM stamp)
set(STAMP \${stamp} CACHE STRING "" FORCE)
if(A)
  option(ONLY_WITH_A "" ON)
  find_file(FOUND CMakeLists.txt PATHS \${CMAKE_SOURCE_DIR} NO_DEFAULT_PATH)
  find_file(CHOSEN CMakeLists.txt PATHS \${CMAKE_SOURCE_DIR} NO_DEFAULT_PATH)
else()
  message(FATAL_ERROR "The defaults do not even configure.")
endif()`,
    {},
    'C',
  );
  const compiler = fs.realpathSync(box.ok('sh', ['-c', 'command -v cc']).stdout.trim());
  const given = [
    '-DA=ON',
    '-DSAME=TRUE',
    '-DONLY_WITH_A=OFF',
    '-DCHOSEN=/x',
    '-DCMAKE_INSTALL_PREFIX=/opt/a b',
    '-DTYPED:BOOL=ON',
  ];
  box.configure(given, { env: { CC: compiler } });
  box.write({ 'build/CMakeCache.txt': box.read('build/CMakeCache.txt').replace('=old', "=it's $new") });
  const expected = [
    '-DA=ON',
    '-DCHOSEN=/x',
    `-DCMAKE_C_COMPILER=${compiler}`,
    '-DCMAKE_INSTALL_PREFIX=/opt/a b',
    "-DEDITED=it's $new",
    '-DONLY_WITH_A=OFF',
    '-DTYPED:BOOL=ON',
  ];
  assert.equal(askJson(box, '--changed').options, ['-G', 'Ninja', ...expected]);

  const pasted = box.tsmake(['-B', 'build', '--changed']).stdout.split('\n').at(-2);
  box.ok('sh', ['-c', `"$0" -B again ${pasted}`, TSMAKE]);
  const listing = (folder) =>
    box.tsmake(['-N', '-LA', '-B', folder]).stdout.replace(/^(?:STAMP|SAME):.*|(?<=COMPILER):\w+/gm, '');
  assert.fixture(listing('again'), listing('build'));
});

test('a preset, a toolchain file and an initial cache are traced under Make', () => {
  const preset = { name: 'dev', binaryDir: 'build', toolchainFile: 'tools.cmake', cacheVariables: { LOUD: true } };
  const box = project(
    'option(LOUD "" OFF)\nfind_file(DATA data.txt)\nadd_subdirectory(sub)',
    {
      'CMakePresets.json': JSON.stringify({ version: 3, configurePresets: [preset] }),
      'tools.cmake': 'set(CMAKE_C_COMPILER cc)\nset(CMAKE_C_FLAGS_INIT -O1)',
      'initial.cmake': 'set(CMAKE_PREFIX_PATH ${CMAKE_CURRENT_LIST_DIR}/prefix CACHE PATH "Ours")',
      'prefix/data.txt': '',
      'sub/CMakeLists.txt': 'add_library(one OBJECT "a b.c")\nadd_library(two OBJECT "a b.c")',
      'sub/a b.c': '',
    },
    'C',
  );
  box.ok(TSMAKE, ['--preset', 'dev', '-C', 'initial.cmake']);
  const { settings } = JSON.parse(box.ok(TSMAKE, ['--preset', 'dev', '--changed', '--json']).stdout);
  assert.equal(
    settings.map(({ name }) => name),
    ['CMAKE_PREFIX_PATH', 'CMAKE_TOOLCHAIN_FILE', 'LOUD'],
  );
  assert.is(askJson(box, '--command', 'a b.c').steps.length, 2);
  box.ok('sh', ['-c', box.ok(TSMAKE, ['--command', 'sub/a b.c', '--target', 'two'], { cwd: 'build' }).stdout]);
  assert.is(fs.readdirSync(box.path('build/sub/CMakeFiles/two.dir')).filter((name) => name.endsWith('.o')).length, 1);
});

test.run();
