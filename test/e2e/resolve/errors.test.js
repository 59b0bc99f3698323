// What is refused at generation, and at which line.

const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../../support');

const PROLOGUE = 'cmake_minimum_required(VERSION 4.4)\nproject(errors C)\n';
const FIRST_LINE = 3;

const box = new Sandbox({ 'a.c': '', 'a.def': '', 'a.txt': '', 'sub/a.h': '' });

function generate(lines) {
  box.write({ 'CMakeLists.txt': PROLOGUE + lines.join('\n') });
  const done = box.tsmake(['-S', '.', '-B', 'build', '-G', 'Ninja']);
  assert.is(done.status, 1, done.output);
  return done.stderr.split(/^(?=CMake Error)/m).map((error) => error.replace(/\s+/g, ' '));
}

/** Each row is a project's line, and the error that it must give. Rows of one stage are reported together. */
function refuses(title, rows) {
  test(title, () => {
    const errors = generate(rows.map(([line]) => line));
    rows.forEach(([line, message, where = 'here'], index) => {
      if (!message) return;
      const error = errors.find((each) => each.includes(message));
      assert.ok(error, `${line} should give "${message}":\n${errors.join('\n')}`);
      if (where === 'here') assert.match(error, `at CMakeLists.txt:${FIRST_LINE + index} `);
    });
  });
}

const EXPRESSIONS = [
  ['$<TARGET_FIEL:x>', 'Did you mean "TARGET_FILE"?'],
  ['$<ON:x>', '"ON" is not a generator expression'],
  ['$<IF:1,a>', 'takes 3 parameters, but got 2'],
  ['$<AND:1,yes>', 'must be 0 or 1, not "yes"'],
  ['$<EQUAL:1,1.0>', '"1.0" is not a 64-bit integer'],
  ['$<CONFIG:a-b>', 'not a valid configuration name'],
  ['$<INSTALL_PREFIX>', 'only while installing'],
  ['$<SHELL_PATH:relative>', '"relative" is not an absolute path'],
  ['$<1:$<COMMAND_CONFIG:x>>', 'outermost expression'],
  ['$<TARGET_PROPERTY:NAME>', 'needs a target that is being built'],
  ['$<TARGET_PROPERTY:app,a-b>', 'not a valid property name'],
  ['$<TARGET_PROPERTY:apq,NAME>', 'There is no target "apq". Did you mean "app"?'],
  ['$<TARGET_NAME:$<1:x>>', 'must be plain text'],
  ['$<TARGET_FILE:headers>', 'makes no executable or library file'],
  ['$<TARGET_OBJECTS:headers>', 'must be one of'],
  ['$<TARGET_LINKER_FILE:app>', 'unless it has ENABLE_EXPORTS'],
  ['$<TARGET_SONAME_FILE:app>', 'not a SHARED library'],
  ['$<TARGET_PDB_FILE:app>', 'No linker writes a PDB file'],
  ['$<TARGET_GENEX_EVAL:app,$<TARGET_PROPERTY:app,LOOP>>', 'would never end'],
  ['$<COMPILE_LANGUAGE>', 'A compile language is known only'],
  ['$<LINK_LANGUAGE>', 'A link language is known only'],
  ['$<LINK_ONLY:x>', 'only be used in link libraries'],
  ['$<HOST_LINK:x>', 'only be used in link options'],
  ['$<SOURCE_PROPERTY:none.c,X>', 'There is no source file "none.c"'],
  ['$<FILE_SET_PROPERTY:none,TARGET:app,X>', 'no file set "none"'],
];

refuses('bad expressions and missing sources', [
  ['add_executable(app a.c)'],
  ['set_property(TARGET app PROPERTY LOOP "$<GENEX_EVAL:$<TARGET_PROPERTY:LOOP>>")'],
  ['add_library(headers INTERFACE)'],
  ...EXPRESSIONS.map(([text, message], index) => [`add_custom_target(t${index} COMMAND echo "${text}")`, message]),
  ['add_library(missing STATIC a.cc)', 'Cannot find the source file "a.cc"'],
  ['add_library(own STATIC a.c $<TARGET_OBJECTS:own>)', 'needs the result itself'],
  ['add_library(stray STATIC a.c)'],
  ['target_sources(stray PRIVATE FILE_SET HEADERS BASE_DIRS sub FILES a.txt)', 'lies in none of the BASE_DIRS'],
  ['add_library(self STATIC a.c)', 'links to itself'],
  ['target_link_libraries(self self)'],
  ['add_library(spaced STATIC a.c)', 'starts or ends with white space'],
  ['target_link_libraries(spaced "m ")'],
]);

refuses('two commands for one output', [
  ['add_custom_command(OUTPUT o COMMAND echo 1)'],
  ['add_custom_command(OUTPUT o COMMAND echo 2)', 'Another custom command already generates'],
]);

refuses('a library that was not found', [
  ['add_executable(app a.c)'],
  ['target_link_libraries(app ZIP_LIBRARY-NOTFOUND)', 'or set ZIP_LIBRARY', 'nowhere'],
]);

refuses('unsuitable sources', [
  ['add_library(empty STATIC)', 'has no sources'],
  ['add_library(objects OBJECT a.c a.def)', 'is not linked, so it cannot hold'],
]);

refuses('a cycle that is not of static libraries', [
  ['add_library(a SHARED a.c)\nadd_library(b STATIC a.c)'],
  ['target_link_libraries(a b)\ntarget_link_libraries(b a)', 'Only static libraries may form a cycle', 'nowhere'],
]);

refuses('a cycle of added dependencies', [
  ['add_library(a STATIC a.c)\nadd_library(b STATIC a.c)'],
  ['add_dependencies(a b)\nadd_dependencies(b a)', 'add_dependencies() may not form one', 'nowhere'],
]);

refuses('link items that name no target', [
  ['add_library(zlib INTERFACE)'],
  ['add_library(ZLIB::ZLIB ALIAS zlib)'],
  ['target_link_libraries(zlib INTERFACE Gone::Gone)', 'Is find_package(Gone) or an ALIAS missing?'],
  ['add_executable(app a.c)'],
  ['target_link_libraries(app zlib ZLIB::ZLB)', 'Did you mean "ZLIB::ZLIB"?'],
]);

refuses('a target with nothing to compile', [['add_executable(app a.txt)', 'LINKER_LANGUAGE', 'nowhere']]);

refuses('properties that cannot agree', [
  ['add_library(a INTERFACE)\nadd_executable(app a.c)\ntarget_link_libraries(app a)'],
  ['set_target_properties(a PROPERTIES COMPATIBLE_INTERFACE_STRING ABI INTERFACE_ABI new)'],
  ['set_target_properties(app PROPERTIES ABI old)', 'it has "old", but "a" requires "new"', 'nowhere'],
]);

refuses('an imported include directory that does not exist', [
  ['add_library(a INTERFACE IMPORTED)\nadd_executable(app a.c)\ntarget_link_libraries(app a)'],
  ['target_include_directories(a INTERFACE /no/such/folder)', 'which does not exist', 'nowhere'],
]);

refuses('an imported library without a file', [
  ['add_library(a SHARED IMPORTED)\nadd_executable(app a.c)'],
  ['target_link_libraries(app a)', 'has no IMPORTED_LOCATION', 'nowhere'],
]);

refuses('an unknown link feature', [
  ['add_executable(app a.c)', 'The feature odd is not supported'],
  ['target_link_libraries(app "$<LINK_LIBRARY:odd,m>")'],
]);

test.run();
