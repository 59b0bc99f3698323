// Bad arguments to the file commands and the content modules are errors that say what is wrong.

const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../../support');

/** Configuring goes on after these, so one run shows them all. */
const ERRORS = {
  'file(READ absent x)': 'no such file',
  'file(STRINGS in x LIMIT_COUNT many)': 'needs a number',
  'file(STRINGS in x ENCODING UTF8)': 'UTF-8',
  'file(GLOB x LIST_DIRECTORIES maybe *)': 'true or false',
  'file(RELATIVE_PATH x a /b)': 'absolute paths',
  'file(COPY in)': 'DESTINATION is missing',
  'file(COPY in DESTINATION out EXCLUDE)': 'must come after',
  'file(COPY in DESTINATION out FILE_PERMISSIONS OWNER_REED)': 'OWNER_READ',
  'file(INSTALL in in DESTINATION out RENAME x)': 'RENAME takes one',
  'file(LOCK x GUARD NONE)': 'GUARD must be',
  'file(GENERATE CONTENT x)': 'Expected:',
  'file(ARCHIVE_CREATE OUTPUT a PATHS in FORMAT 7zip)': 'cannot write',
  'file(ARCHIVE_CREATE OUTPUT a PATHS in COMPRESSION XZ COMPRESSION_LEVEL 10)': 'from 0 to 9',
  'configure_file(in out NEWLINE_STYLE MAC)': 'NEWLINE_STYLE needs',
  'execute_process(COMMAND true TIMEOUT soon)': 'number of seconds',
  'execute_process(COMMAND true ENVIRONMENT_MODIFICATION A=add:1)': 'string_append',
};

const FATAL_ERRORS = {
  'execute_process(COMMAND false COMMAND true COMMAND_ERROR_IS_FATAL ANY)': "'false': exit code 1",
  'set(CMAKE_DISABLE_SOURCE_CHANGES ON)\nfile(WRITE new "")': 'source tree',
  'FetchContent_MakeAvailable(absent)': 'has not been declared',
  'FetchContent_Populate(a URL /a.tar SOURCE_DIR ${CMAKE_SOURCE_DIR})': 'would replace',
  'FetchContent_Populate(a DOWNLOAD_COMMAND echo why && false)': 'why',
  'ExternalProject_Add(a)': 'has no sources',
  'file(GENERATE OUTPUT a CONTENT 1)\nfile(GENERATE OUTPUT a CONTENT 1)': 'Another call',
};

function errorsOf(code) {
  const prelude =
    'cmake_minimum_required(VERSION 3.30)\nproject(p NONE)\ninclude(FetchContent)\ninclude(ExternalProject)';
  const { stderr } = new Sandbox({ in: '', 'CMakeLists.txt': `${prelude}\n${code}\n` }).tsmake([
    '-B',
    'build',
    '-G',
    'Ninja',
  ]);
  return stderr.replace(/\s+/g, ' ').split('CMake Error').slice(1);
}

test('errors', () => {
  const errors = errorsOf(Object.keys(ERRORS).join('\n'));
  for (const [index, words] of Object.values(ERRORS).entries()) assert.match(errors[index] ?? '', words);
});

test('fatal errors', () => {
  for (const [code, words] of Object.entries(FATAL_ERRORS)) assert.match(errorsOf(code)[0] ?? '', words);
});

test.run();
