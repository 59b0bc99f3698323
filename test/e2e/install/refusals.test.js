// Mistakes in install() and export() are refused with their cause.

const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../../support');

const START = `cmake_minimum_required(VERSION 4.3)
project(Mistakes NONE)
add_library(one INTERFACE)
add_library(two INTERFACE)
add_library(My::one ALIAS one)
add_custom_target(job)
`;

/** The messages, with their line breaks and indentation removed. */
function errorsOf(code) {
  const done = new Sandbox({ 'CMakeLists.txt': START + code }).tsmake(['-S', '.', '-B', 'build', '-G', 'Ninja']);
  assert.is(done.status, 1, done.output);
  return done.stderr.replace(/\s+/g, ' ');
}

test('bad calls are refused while configuring', () => {
  const mistakes = [
    ['install(TARGETS onee)', 'There is no target named "onee"'],
    ['install(TARGETS My::one)', 'is an alias'],
    ['install(TARGETS job)', 'is a custom target'],
    ['install(TARGETS one RUNTIME NAMELINK_ONLY)', 'belongs in the LIBRARY group'],
    ['install(FILES a b DESTINATION x RENAME c)', 'only with a single file'],
    ['install(FILES a)', 'A DESTINATION or a TYPE is needed'],
    ['install(FILES a TYPE WEIRD)', 'Unknown TYPE "WEIRD"'],
    ['install(FILES . DESTINATION x)', 'is a folder'],
    ['install(FILES a DESTINATION x PERMISSIONS OWNER_EAT)', 'is not a permission'],
    ['install(DIRECTORY a PATTERN b DESTINATION x)', 'must come before the first PATTERN'],
    ['install(CODE x COMPONENT a ALL_COMPONENTS)', 'either ALL_COMPONENTS or COMPONENT'],
    ['install(EXPORT e DESTINATION x FILE e.txt)', 'must end in ".cmake"'],
    ['install(IMPORTED_RUNTIME_ARTIFACTS one)', 'is not an imported target'],
    ['export(TARGETS one FILE a.cmake)\nexport(TARGETS two FILE a.cmake)', 'Add APPEND'],
    ['export(PACKAGE "a b")', 'may hold only letters'],
  ];
  const errors = errorsOf(mistakes.map(([code]) => `${code}\n`).join(''));
  for (const [, message] of mistakes) assert.match(errors, message);
});

for (const [code, message] of [
  ['target_link_libraries(one INTERFACE two)', '"one" needs "two", which is not exported'],
  ['target_include_directories(one INTERFACE include)', 'lies in the source folder'],
  ['install(TARGETS one EXPORT e)', 'more than once'],
  ['install(TARGETS two EXPORT e INCLUDES DESTINATION $<CONFIG>)', 'cannot depend on the configuration'],
]) {
  test(`an export is refused: ${message}`, () => {
    assert.match(errorsOf(`${code}\ninstall(TARGETS one EXPORT e)\ninstall(EXPORT e DESTINATION lib)\n`), message);
  });
}

test('--install explains bad options', () => {
  const box = new Sandbox();
  assert.match(box.tsmake(['--install', '.', '--prefx', 'a']).stderr, '--prefix');
  assert.match(box.tsmake(['--install', '.', '-j0']).stderr, 'must be positive');
  assert.match(box.tsmake(['--install', '.']).stderr, 'cmake_install.cmake');
});

test.run();
