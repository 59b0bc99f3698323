// Which Python and which Ruby are chosen, among scripts that play them; and environment modules.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../../support');

function run(script, programs, files = {}, env = () => ({})) {
  const box = new Sandbox({ ...files, 'script.cmake': `cmake_minimum_required(VERSION 3.25)\n${script}` });
  for (const [name, text] of Object.entries(programs)) {
    box.write({ [name]: `#!/bin/sh\n${text}\n` });
    fs.chmodSync(box.path(name), 0o755);
  }
  return box.tsmake(['-P', 'script.cmake'], { env: env(box) }).output.replaceAll(`${box.dir}/`, '');
}

const PYTHON_HEADER = (minor) =>
  `#define PY_MAJOR_VERSION 3\n#define PY_MINOR_VERSION ${minor}\n#define PY_MICRO_VERSION 1\n`;

test('without an interpreter, the headers are those of the library, whose ABI can be chosen', () => {
  const files = {};
  for (const [release, minor] of [
    ['3.14', 14],
    ['3.14t', 14],
    ['3.7m', 7],
  ]) {
    files[`p/lib/libpython${release}.so`] = '';
    files[`p/include/python${release}/Python.h`] = '';
    files[`p/include/python${release}/patchlevel.h`] = PYTHON_HEADER(minor);
  }
  const script = `set(CMAKE_CROSSCOMPILING ON)
set(CMAKE_FIND_LIBRARY_PREFIXES lib)
set(CMAKE_FIND_LIBRARY_SUFFIXES .so)
set(CMAKE_PREFIX_PATH p)
function(try Python3_FIND_ABI)
  find_package(Python3 \${ARGN} QUIET COMPONENTS Development)
  message("\${Python3_VERSION} \${Python3_INCLUDE_DIRS} \${Python3_LIBRARIES}")
endfunction()
try("")
try("OFF;ANY;ANY;ON")
try("" 3.7 EXACT)`;
  assert.equal(run(script, {}, files).split('\n'), [
    '3.14.1 p/include/python3.14 p/lib/libpython3.14.so',
    '3.14.1 p/include/python3.14t p/lib/libpython3.14t.so',
    '3.7.1 p/include/python3.7m p/lib/libpython3.7m.so',
    '',
  ]);
});

test("rvm's Ruby comes first, unless it is too old or not wanted", () => {
  const ruby = (version) => `echo =${version}`;
  const script = `set(CMAKE_PREFIX_PATH system)
function(try Ruby_FIND_VIRTUALENV)
  unset(Ruby_EXECUTABLE CACHE)
  find_package(Ruby \${ARGN} QUIET COMPONENTS Interpreter)
  message("\${Ruby_EXECUTABLE}")
endfunction()
try("")
try(STANDARD)
try(FIRST 3.2)`;
  const programs = { 'rvm/bin/ruby': ruby('2.7.1'), 'system/bin/ruby3.3': ruby('3.3.0') };
  const said = run(script, programs, {}, (box) => ({ MY_RUBY_HOME: box.path('rvm') }));
  assert.is(said, 'rvm/bin/ruby\nsystem/bin/ruby3.3\nsystem/bin/ruby3.3\n');
});

test('an environment module changes the environment, and the loaded ones are listed', () => {
  const modulecmd = `case "$*" in
  "cmake load gcc") echo 'set(ENV{CC} "gcc-14")';;
  "cmake -t list") printf 'Currently Loaded Modulefiles:\\ngcc/14\\nmpi/4\\n' >&2;;
esac`;
  const script = `find_package(EnvModules QUIET)
env_module(load gcc)
env_module_list(loaded)
message("$ENV{CC} \${loaded}")`;
  const said = run(script, { 'home/libexec/lmod': modulecmd }, {}, (box) => ({ MODULESHOME: box.path('home') }));
  assert.is(said, 'gcc-14 gcc/14;mpi/4\n');
});

test.run();
