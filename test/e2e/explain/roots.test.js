const { test } = require('uvu');
const assert = require('uvu/assert');
const { TSMAKE } = require('../../support');
const { ask, project } = require('./demo');

const TEXT = `option(WITH_ASAN "" OFF)
set(WARNINGS -Wall -Werror)
if(STRICT AND NOT MODE STREQUAL lax)
  list(APPEND WARNINGS -Wshadow)
else()
  list(APPEND WARNINGS -Wno-unused)
endif()
list(REMOVE_ITEM WARNINGS -Werror)
if(WITH_ASAN)
  set(PREFIX /opt)
  add_subdirectory(extra)
endif()
set(DATADIR "\${PREFIX}/share")
set(CMAKE_CXX_STANDARD 17)
macro(harden target)
  target_compile_options(\${target} PRIVATE \${ARGN})
endmacro()
function(unused)
  add_compile_options(-fnever)
endfunction()
add_library(core SHARED a.cpp)
target_compile_features(core INTERFACE cxx_std_20)
target_link_options(core INTERFACE LINKER:-z,now)
add_executable(app main.cpp)
target_link_libraries(app PRIVATE core)
harden(app -O0 \${WARNINGS} -O1)
target_compile_definitions(app PRIVATE DATA="\${DATADIR}")
execute_process(COMMAND sh -c "exit 3" OUTPUT_VARIABLE REVISION)
find_library(NOPE nope PATHS /nowhere)
enable_testing()
add_test(NAME smoke COMMAND app)
add_library(spare STATIC EXCLUDE_FROM_ALL a.cpp)
target_link_options(spare PRIVATE -Wl,--spare)
include(FetchContent)
set(TAG v2)
FetchContent_Declare(kit GIT_REPOSITORY file:///kit GIT_TAG \${TAG})
FetchContent_Declare(kit GIT_REPOSITORY file:///other)
FetchContent_MakeAvailable(kit)
add_subdirectory(early)
string(APPEND CMAKE_CXX_FLAGS " -g -Wlate")
link_libraries(libold.a)
add_executable(last main.cpp)`;

let box;
test.before(() => {
  const presets = [
    {
      name: 'dev',
      binaryDir: 'build',
      generator: 'Ninja',
      cacheVariables: { STRICT: 'ON', CMAKE_BUILD_TYPE: 'Release' },
    },
  ];
  const files = {
    'a.cpp': '',
    'main.cpp': '',
    'kit/empty': '',
    'extra/CMakeLists.txt': 'add_library(plugin ../a.cpp)',
    'early/CMakeLists.txt': 'string(APPEND CMAKE_CXX_FLAGS " -Wlate")\nadd_library(early ../main.cpp)',
    'CMakePresets.json': JSON.stringify({ version: 3, configurePresets: presets }),
  };
  box = project(TEXT, files, 'CXX');
  box.ok(TSMAKE, ['--preset', 'dev', `-DFETCHCONTENT_SOURCE_DIR_KIT=${box.path('kit')}`], {
    env: { CXXFLAGS: '-gdwarf-4' },
  });
});

for (const [question, ...parts] of [
  ['-Wl,-z,now --target app', 'LINKER:-z,now reaches app', 'core has it INTERFACE CMakeLists.txt:25'],
  [
    'rpath --target app',
    '-Wl,-rpath,/demo/build comes from the folder of libcore.so, which is linked at CMakeLists.txt:27',
  ],
  [
    '-std --target app',
    /^The compile flag -std=gnu\+\+20 comes from the compile feature cxx_std_20 at CMakeLists.txt:24.\n\n/,
  ],
  [
    '-O0 --target app',
    'Of -O3 -O0 -O1, the last wins: -O1.',
    'CMAKE_BUILD_TYPE is "Release", from the preset "dev"',
    'an argument of harden() at CMakeLists.txt:28',
  ],
  [
    '-Wshadow',
    'WARNINGS gets it from list(APPEND) at CMakeLists.txt:6',
    'at CMakeLists.txt:5 is true',
    'MODE is unset',
    'STRICT is "ON"',
  ],
  ['-Wno-unused', 'at CMakeLists.txt:8 did not run\n if(STRICT AND NOT MODE STREQUAL lax) at CMakeLists.txt:5 is true'],
  [
    '-Werror --target app',
    'WARNINGS loses it by list(REMOVE_ITEM) at CMakeLists.txt:10\n WARNINGS gets it from set() at CMakeLists.txt:4',
  ],
  ['-fnever', 'unused() is never called'],
  [
    '/share --target app',
    'DATADIR is "/share", from set() at CMakeLists.txt:15\n PREFIX is unset',
    'WITH_ASAN is "OFF", the default of option()',
  ],
  ['-g --target app', /^The compile flag -g comes from CMAKE_CXX_FLAGS at CMakeLists.txt:42.\n$/],
  ['-gdwarf-4', 'on the lines of 5 targets', 'from the environment variable CXXFLAGS'],
  ['-Wlate --target early', 'CMAKE_CXX_FLAGS at early/CMakeLists.txt:1.'],
  ['-Wl,--spare', 'It stops here: spare is not linked itself.'],
  [
    '-lold',
    'The library libold.a reaches last',
    'link_libraries() at CMakeLists.txt:43 gives it to every later target',
  ],
  ['NOPE', /find_library\(\) finds no nope in:[\s\S]*PATHS \/nowhere/],
  ['REVISION', 'The command sh failed with the exit status 3'],
  ['plugin', 'extra/CMakeLists.txt has it, and was not read', 'if(WITH_ASAN) at CMakeLists.txt:11 is false'],
  ['core', 'The shared library core is added at CMakeLists.txt:23.', 'app links it, PRIVATE, at CMakeLists.txt:27'],
  ['spare', 'A plain build does not make it: it is excluded from "all" at CMakeLists.txt:34'],
  ['a.cpp', 'core compiles a.cpp as CXX', 'spare compiles a.cpp as CXX. It is added at CMakeLists.txt:34'],
  ['smoke', 'The test smoke is added at CMakeLists.txt:33.\n It runs app'],
  [
    'kit',
    'declared at CMakeLists.txt:38',
    'TAG gets it from set() at CMakeLists.txt:37',
    ':39 comes later, and is ignored',
    'Its sources are in /demo/kit',
  ],
]) {
  test(`--why ${question} goes to the root`, () => {
    const answer = ask(box, '--why', ...question.split(' '));
    for (const part of parts) assert.match(answer, part, answer);
  });
}

test('after a failed configure, a package has its settings and whole sentences', () => {
  const failing = project('find_package(Acme REQUIRED)');
  failing.tsmake(['-B', 'build', '-DAcme_DIR=/wrong', '-DACME_DIR=/opt/acme']);
  const answer = ask(failing, '--why', 'Acme');
  assert.match(answer, 'Acme_DIR was "/wrong", from your settings');
  assert.match(answer, 'Did you mean -DAcme_DIR?');
  assert.match(answer, /Note: The project has an error at CMakeLists.txt:3 \(find_package\)\.\n$/);
});

for (const generator of ['Ninja', 'Unix Makefiles']) {
  test(`--command prints the line of the build from any shell, with ${generator}`, () => {
    const own = project(
      `add_executable(app main.c)
target_compile_definitions(app PRIVATE "MOOD=$ENV{MOOD} $")
target_link_options(app PRIVATE -L/$ENV{MOOD})
if("$ENV{MOOD}" STREQUAL calm)
  add_library(calm calm.c)
endif()`,
      { 'main.c': 'int main() {}', 'calm.c': '' },
      'C',
    );
    own.configure(['-G', generator], { env: { MOOD: 'calm' } });
    const lineOf = (name) => own.ok(TSMAKE, ['-B', 'build', '--command', name], { env: { MOOD: 'wild' } }).output;
    const [compile, link] = [lineOf('main.c'), lineOf('app')];
    assert.match(compile, /MOOD=calm.*main\.c\)\n$/);
    assert.match(link, '-L/calm');
    assert.match(lineOf('calm'), 'libcalm.a');
    own.ok('sh', ['-c', `${compile}${link}build/app`]);
  });
}

test('a flag that a loop, a function or a macro tries is followed to its failed check', () => {
  const body = (flag) => `string(MAKE_C_IDENTIFIER \${${flag}} id)
  check_c_compiler_flag(\${${flag}} HAS\${id})
  if(HAS\${id})
    add_compile_options(\${${flag}})
  endif()`;
  const text = `include(CheckCCompilerFlag)
set(flags -Wall -Wloop -Wextra)
foreach(each \${flags})
  ${body('each')}
endforeach()
function(try_one flag)
  ${body('flag')}
endfunction()
macro(try_other flag)
  ${body('flag')}
endmacro()
try_one(-Wfunction)
try_one(-Wall)
try_other(-Wmacro)
try_other(-Wall)
add_library(one a.c)`;
  const box = project(text, { 'a.c': '' }, 'C');
  box.configure();
  for (const [flag, line] of Object.entries({ Wloop: 7, Wfunction: 14, Wmacro: 21 })) {
    const answer = ask(box, '--why', `-${flag}`);
    assert.match(
      answer,
      new RegExp(
        `did not run for it\\n if\\(.*:${line + 1}.* is false\\n[^]* HAS_${flag} is "", from the failed check at CMakeLists.txt:${line}`,
      ),
      answer,
    );
  }
});

test.run();
