const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox, TSMAKE } = require('../../support');

const PROJECT = `cmake_minimum_required(VERSION 3.28)
project(p C)
get_filename_component(compiler \${CMAKE_C_COMPILER} NAME)
foreach(name DEFAULT GIVEN GIVEN_AS_DEFAULT SCRIPTED EDITED REMOVED)
  set(\${name} \${compiler} CACHE STRING "")
endforeach()
find_file(FOUND \${compiler} PATHS \${CMAKE_SOURCE_DIR} NO_DEFAULT_PATH)
mark_as_advanced(FOUND)
if(NOT EXTENDED MATCHES for-)
  set(EXTENDED "\${EXTENDED} for-\${compiler}" CACHE STRING "" FORCE)
endif()
option(WANTED "" OFF)
if(compiler STREQUAL old)
  set(WANTED OFF CACHE BOOL "" FORCE)
endif()`;

function sandbox(files = {}) {
  const box = new Sandbox({ 'CMakeLists.txt': PROJECT, ...files });
  for (const name of ['old', 'new']) fs.writeFileSync(box.path(name), '#!/bin/sh\nexec cc "$@"\n', { mode: 0o755 });
  return box;
}

const compiler = (box, name) => `-DCMAKE_C_COMPILER=${box.path(name)}`;

function values(box, names) {
  const cache = box.read('build/CMakeCache.txt').replaceAll(`${box.dir}/`, '');
  return names.split(' ').map((name) => new RegExp(`^${name}:\\w+=(.*)`, 'm').exec(cache)?.[1]);
}

function editCache(box, pattern, replacement) {
  box.write({ 'build/CMakeCache.txt': box.read('build/CMakeCache.txt').replace(pattern, replacement) });
}

test('another compiler keeps what the user set, in any way and at any time, and nothing else', () => {
  const box = sandbox({ 'initial.cmake': 'set(SCRIPTED mine CACHE STRING "")' });
  box.configure([compiler(box, 'old'), '-C', 'initial.cmake', '-DEXTENDED=mine', '-DWANTED=ON', '-DREMOVED=mine']);
  editCache(box, 'EDITED:STRING=old', 'EDITED:STRING=mine');
  box.configure(['-DGIVEN=mine', '-DGIVEN_AS_DEFAULT=old', '-UREMOVED']);
  assert.match(
    box.configure([compiler(box, 'new')]).stdout,
    /Dropped, and now different or gone: DEFAULT, FOUND, REMOVED\n/,
  );
  assert.equal(values(box, 'DEFAULT FOUND REMOVED'), ['new', 'new', 'new']);
  assert.equal(values(box, 'GIVEN SCRIPTED EDITED GIVEN_AS_DEFAULT'), ['mine', 'mine', 'mine', 'old']);
  assert.equal(values(box, 'EXTENDED WANTED'), ['mine for-new', 'ON']);
});

test('a compiler that the toolchain file forces takes effect in the same run', () => {
  const forcing = (name) => `set(CMAKE_C_COMPILER \${CMAKE_CURRENT_LIST_DIR}/${name} CACHE FILEPATH "" FORCE)`;
  const box = sandbox({ 'tools.cmake': forcing('old'), 'other.cmake': '' });
  assert.is(box.configure(['--toolchain', 'tools.cmake', '-DGIVEN=mine']).stderr, '');
  box.write({ 'tools.cmake': forcing('new') });
  assert.is(box.configure(['--toolchain', 'tools.cmake']).stderr, '');
  assert.equal(values(box, 'DEFAULT GIVEN'), ['new', 'mine']);
  assert.match(box.configure(['--toolchain', 'other.cmake']).stderr, '"other.cmake" is not used');
});

test('in a cache that another program wrote, what differs from the old defaults is kept', () => {
  const box = sandbox();
  box.configure([compiler(box, 'old'), '-DGIVEN=mine', '-DCMAKE_BUILD_TYPE=Debug', '-DCMAKE_C_FLAGS=-O1']);
  fs.rmSync(box.path('build/CMakeFiles/tsmake-origins'));
  editCache(box, /^#.*/, '# This is the CMakeCache file.');
  box.ok(TSMAKE, ['build']);
  const before = box.read('build/CMakeCache.txt');
  const { stdout } = box.configure([compiler(box, 'new')]);
  assert.equal(values(box, 'DEFAULT FOUND GIVEN CMAKE_BUILD_TYPE CMAKE_C_FLAGS'), [
    'new',
    'new',
    'mine',
    'Debug',
    '-O1',
  ]);
  assert.match(stdout, /not the defaults: CMAKE_BUILD_TYPE, CMAKE_C_FLAGS, GIVEN\n/);
  assert.is(box.read('build/CMakeFiles/CMakeCache.txt.old'), before);
});

test.run();
