const { test } = require('uvu');
const assert = require('uvu/assert');
const { project } = require('./demo');

const complaints = (text, args = [], files = {}) =>
  project(text, files)
    .tsmake(['-B', 'build', ...args])
    .stderr.replace(/\s+/g, ' ');

test('a -D that a normal variable hides is warned of, but common idioms are not', () => {
  const text = `set(NEVER_READ mine)
option(OVERRIDDEN "" OFF)
set(OVERRIDDEN OFF)
set(APPENDED "\${APPENDED} -Wall")
set(saved \${RESTORED})
set(RESTORED other)
set(RESTORED \${saved})
if(CONSIDERED AND NOT EXISTS /no/such/file)
  set(CONSIDERED OFF)
endif()
if(SPELLED)
endif()
set(SPELLED TRUE)
function(local)
  message(STATUS \${LOCAL})
  set(LOCAL other)
endfunction()
local()`;
  const args = [
    'NEVER_READ=yours',
    'OVERRIDDEN=ON',
    'APPENDED=-O2',
    'RESTORED=a',
    'CONSIDERED=ON',
    'SPELLED=1',
    'LOCAL=a',
  ].map((each) => `-D${each}`);
  const warnings = complaints(text, args).match(/CMake Warning.*?(?: is hidden|$)/g);
  assert.equal(warnings, [
    'CMake Warning (unused-cli) at CMakeLists.txt:3 (set): -DNEVER_READ=yours is hidden',
    'CMake Warning (unused-cli) at CMakeLists.txt:5 (set): -DOVERRIDDEN=ON is hidden',
  ]);
  assert.is(complaints(text, [...args, '--no-warn-unused-cli']), '');
});

const LIBRARY = 'add_library(network INTERFACE)\nadd_library(my::network ALIAS network)\nadd_library(user INTERFACE)\n';

for (const [mistake, text, args, hint] of [
  ['option', 'option(WITH_TLS "" OFF)', ['-DWITH_TSL=ON'], 'Did you mean "WITH_TLS"?'],
  ['command', 'add_libary(x)', [], 'Did you mean "add_library"?'],
  ['target', `${LIBRARY}target_link_libraries(netwrok INTERFACE m)`, [], 'Did you mean "network"?'],
  ['dependency', `${LIBRARY}add_custom_target(t)\nadd_dependencies(t netwrok)`, [], 'Did you mean "network"?'],
  [
    'target in an expression',
    `${LIBRARY}file(GENERATE OUTPUT x CONTENT $<TARGET_PROPERTY:netwrok,TYPE>)`,
    [],
    'Did you mean "network"?',
  ],
  ['installed target', `${LIBRARY}install(TARGETS netwrok)`, [], 'Did you mean "network"?'],
  ['keyword', 'execute_process(COMAND true)', [], 'Did you mean "COMMAND"?'],
  ['visibility', `${LIBRARY}target_include_directories(user INTERFCAE x)`, [], 'Did you mean "INTERFACE"?'],
  ['package', 'find_package(Zlib REQUIRED)', [], 'use find_package(ZLIB)'],
  ['name of a package folder', 'find_package(Acme REQUIRED)', ['-DACME_DIR=/opt'], 'Did you mean -DAcme_DIR?'],
  ['list of prefixes', 'find_package(Acme)', ['-DCMAKE_PREFIX_PATH=/a:/b'], 'write "/a;/b"'],
  ['build type', '', ['-DCMAKE_BUILD_TYPE=Relase'], 'Did you mean "Release"?'],
  ['property', `${LIBRARY}set_target_properties(user PROPERTIES EXPORT_NAEM x)`, [], 'Did you mean "EXPORT_NAME"?'],
  ['variable under --strict', 'message(${NOT_SET})', ['--strict'], /CMake Error.*NOT_SET/],
  ['condition', 'set(two "a;b")\nif(${two} STREQUAL c)\nendif()', [], '"a" "b" "STREQUAL" "c"'],
]) {
  test(`a wrong ${mistake} gets a hint`, () => assert.match(complaints(text, args), hint));
}

test('a wrong imported library gets a hint', () => {
  const box = project(`${LIBRARY}add_library(a a.c)\ntarget_link_libraries(a my::netwrok)`, { 'a.c': '' }, 'C');
  assert.match(box.tsmake(['-B', 'build']).stderr.replace(/\s+/g, ' '), 'Did you mean "my::network"?');
});

test("a project's own property or build type gets no hint", () => {
  const text = `${LIBRARY}set_target_properties(user PROPERTIES EXPORT_NAMES x MY_OWN y DEBUG_POSTFIX d)
get_target_property(names user EXPORT_NAMES)`;
  assert.is(complaints(text, ['-DCMAKE_BUILD_TYPE=Coverage']), '');
});

test('a missing imported target names the find_package() that defines it', () => {
  const box = project('add_library(a a.c)\ntarget_link_libraries(a ZLIB::ZLIB)', { 'a.c': '' }, 'C');
  assert.match(box.tsmake(['-B', 'build']).stderr.replace(/\s+/g, ' '), 'Is find_package(ZLIB) missing?');
});

test('a wrong --target gets a hint with Make, as it does from Ninja', () => {
  const box = project('add_subdirectory(sub)', { 'sub/CMakeLists.txt': 'add_custom_target(network)' });
  box.configure(['-G', 'Unix Makefiles']);
  assert.match(box.tsmake(['--build', 'build', '--target', 'netwrok']).stderr, 'Did you mean "network"?');
});

test.run();
