// C++ modules: the command lines, and the message for each thing that keeps them from being built.

const assert = require('uvu/assert');
const { Sandbox, testNeeding } = require('../../support');

const test = testNeeding('clang-19', 'clang-tools-19');

const START = 'cmake_minimum_required(VERSION 3.28)\nproject(p CXX)\nset(CMAKE_CXX_STANDARD 20)\n';
const LIBRARY = 'add_library(low)\ntarget_sources(low PUBLIC FILE_SET CXX_MODULES FILES a.cppm b.cppm)\n';
const PROGRAM = 'add_executable(app main.cpp)\n';

const box = new Sandbox({
  'a.cppm': 'export module a;\n',
  'b.cppm': 'export module b;\n',
  'c.cppm': 'export module c;\n',
  'main.cpp': 'int main() {}\n',
});

/** Gives what it printed, on one line. */
function configure(text, generator = 'Ninja') {
  box.write({ 'CMakeLists.txt': START + text });
  const folder = generator === 'Ninja' ? 'build' : 'make';
  const { status, output } = box.tsmake(['-B', folder, '-G', generator, '-DCMAKE_CXX_COMPILER=clang++-19']);
  return { status, said: output.replace(/\s+/g, ' ') };
}

const commandOf = (file) => box.tsmake(['-B', 'build', '--command', file]).stdout;

test('what cannot scan is refused, with the remedy', () => {
  const noScanner = 'set(CMAKE_CXX_SCANDEP_SOURCE CMAKE_CXX_COMPILER_CLANG_SCAN_DEPS-NOTFOUND)\n';
  const refusals = [
    [LIBRARY, /"low" has C\+\+ modules, but the generator "Unix Makefiles" .* Use -G Ninja/, 'Unix Makefiles'],
    [noScanner + LIBRARY, /clang-scan-deps was not found for Clang 19.* clang-tools/],
    [`unset(CMAKE_CXX_SCANDEP_SOURCE)\nset(CMAKE_CXX_SCAN_FOR_MODULES ON)\n${PROGRAM}`, /Use GCC 14, Clang 16/],
    [`set(CMAKE_CXX_STANDARD 17)\n${LIBRARY}`, /need C\+\+20\. Add target_compile_features\(low/],
    [`set(CMAKE_CXX_STANDARD 23)\nset(CMAKE_CXX_MODULE_STD ON)\n${PROGRAM}`, /CMAKE_EXPERIMENTAL_CXX_IMPORT_STD/],
  ];
  for (const [text, message, generator] of refusals) {
    const { status, said } = configure(text, generator);
    assert.is(status, 1, said);
    assert.match(said, message);
  }
  const { status, said } = configure(noScanner + PROGRAM);
  assert.is(status, 0);
  assert.match(said, 'C++20 sources are not scanned for modules, because clang-scan-deps was not found');
});

test('an importer gets interfaces of its own only for options that matter', () => {
  const linking = `${LIBRARY}${PROGRAM}target_link_libraries(app low)\ntarget_compile_definitions(low PRIVATE OWN)\n`;
  configure(`${linking}target_compile_options(app PRIVATE -Wall -DX)`);
  assert.not.match(commandOf('a.cppm'), '--precompile');
  configure(`${linking}target_compile_options(app PRIVATE -fno-rtti)`);
  assert.match(commandOf('a.cppm'), /-DOWN +-std=gnu\+\+20 -fno-rtti .*low@synth_0.* --precompile /);
  const own = 'target_compile_options(low PRIVATE -DA=3 -O1 "SHELL:-isystem /b")';
  configure(`${linking}target_compile_options(app PRIVATE -O2)\n${own}`);
  assert.match(commandOf('a.cppm'), /-std=gnu\+\+20 -DA=3 -isystem \/b -O2 .*low@synth_0/);
});

test('a scanned source stays out of a unity build, and a check without imports is not scanned', () => {
  const check = 'try_compile(works SOURCES ${CMAKE_SOURCE_DIR}/main.cpp NO_CACHE)\nmessage("works: ${works}")\n';
  assert.match(configure(`set(CMAKE_UNITY_BUILD ON)\n${PROGRAM}${check}`).said, 'works: TRUE');
  assert.match(commandOf('main.cpp'), /@CMakeFiles\/app.dir\/main.cpp.o.modmap .* -c \S*\/main.cpp/);
});

test('a check with modules is refused where they cannot be built', () => {
  const check = (type, more = '') => `try_compile(works SOURCES_TYPE ${type} SOURCES a.cppm ${more})`;
  assert.match(configure(check('HEADER')).said, 'must be NORMAL or CXX_MODULE');
  assert.match(configure(check('CXX_MODULE', 'CXX_STANDARD 17')).said, 'Add CXX_STANDARD 20');
  assert.match(configure(check('CXX_MODULE'), 'Unix Makefiles').said, 'Use -G Ninja');
});

test('an old Ninja is refused for modules, and asked only where sources would be scanned', () => {
  box.write({ 'old-ninja': `#!/bin/sh\n[ "$1" = --version ] && touch ${box.path('asked')}\necho 1.10.2.git\n` });
  box.run('chmod', ['+x', 'old-ninja']);
  const old = `set(CMAKE_MAKE_PROGRAM ${box.path('old-ninja')})\n`;
  assert.is(configure(`${old}set(CMAKE_CXX_STANDARD 17)\n${PROGRAM}`).status, 0);
  assert.not(box.exists('asked'));
  assert.match(
    configure(old + LIBRARY).said,
    /"low" has C\+\+ modules, but .* version 1.10.2, .* before 1.11. Install/,
  );
  assert.not.match(configure(old + PROGRAM).said, /Warning|Error/);
  assert.not.match(commandOf('main.cpp'), 'modmap');
});

test('the build names what is wrong with the imports', () => {
  const hidden = 'target_sources(low PRIVATE FILE_SET own TYPE CXX_MODULES FILES c.cppm)\n';
  configure(`${LIBRARY}${hidden}${PROGRAM}target_link_libraries(app low)`);
  const faults = [
    [
      { 'a.cppm': 'export module a;\nimport b;', 'b.cppm': 'export module b;\nimport a;' },
      /cycle.*\n.*a.cppm \(a\) imports b\n.*b.cppm \(b\) imports a/,
    ],
    [{ 'b.cppm': 'export module a;' }, /"a" is provided by both/],
    [{ 'b.cppm': 'int b;' }, /b.cppm is in a CXX_MODULES file set, but is neither/],
    [{ 'b.cppm': 'export module b;\nimport c;' }, /is in a PUBLIC file set, and imports "c"/],
    [{ 'b.cppm': 'export module b;', 'main.cpp': 'import c;' }, /PRIVATE file set of target "low"/],
    [{ 'main.cpp': 'export module d;' }, /provides the module "d", but is in no file set/],
  ];
  for (const [files, message] of faults) {
    box.write(files);
    assert.match(box.run('ninja', ['-C', 'build', 'CMakeFiles/app.dir/CXX.dd']).output, message);
  }
});

test('import std builds the modules that the standard library describes', () => {
  const own = new Sandbox({
    'CMakeLists.txt': `set(CMAKE_EXPERIMENTAL_CXX_IMPORT_STD on)\n${START}set(CMAKE_CXX_STANDARD 23)\nset(CMAKE_CXX_MODULE_STD ON)\n${PROGRAM}\nfile(WRITE build/found \${CMAKE_CXX_STDLIB_MODULES_JSON})\n`,
    'main.cpp': 'import std;\nint main() { return std::answer(); }\n',
    'kit/libstdc++.modules.json': JSON.stringify({
      modules: [{ 'source-path': 'std.cppm', 'local-arguments': { 'system-include-directories': ['parts'] } }],
    }),
    'kit/std.cppm':
      'module;\n#include <part.h>\nexport module std;\nexport namespace std { int answer() { return ANSWER; } }\n',
    'kit/parts/part.h': '#define ANSWER 42\n',
  });
  own.configure(['-DCMAKE_CXX_COMPILER=clang++-19', `-DCMAKE_CXX_FLAGS=-B${own.path('kit')}/parts/..`]);
  assert.is(own.read('build/found'), own.path('kit/libstdc++.modules.json'));
  own.build();
  assert.is(own.run(own.path('build/app')).status, 42);
});

test('a .cps package may list the same module for each configuration', () => {
  const variant = { cpp_module_metadata: 'list.json' };
  const tide = { type: 'interface', compile_features: ['c++20'], configurations: { Debug: variant, Release: variant } };
  const own = new Sandbox({
    'CMakeLists.txt': `${START}find_package(sea REQUIRED)\n${PROGRAM}\ntarget_link_libraries(app sea::tide)\n`,
    'main.cpp': 'import tide;\nstatic_assert(days == 28);\n',
    'cps/sea.cps': JSON.stringify({
      name: 'sea',
      cps_version: '0.14.1',
      cps_path: '@prefix@/cps',
      components: { tide },
    }),
    'cps/list.json': JSON.stringify({ modules: [{ 'logical-name': 'tide', 'source-path': 'tide.cppm' }] }),
    'cps/tide.cppm': 'export module tide;\nexport constexpr int days = 28;\n',
  });
  own.configure(['-DCMAKE_CXX_COMPILER=clang++-19', `-Dsea_DIR=${own.path('cps')}`]);
  own.ok('ninja', ['-C', 'build', 'CMakeFiles/app.dir/main.cpp.o']);
});

test.run();
