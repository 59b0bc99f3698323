// Modules that tsmake lacks, and borrowing those of an installed CMake.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../../support');

/** A CMake and a Qt 4 are installed in `other`, which is in PATH. */
function machine(script) {
  const box = new Sandbox({
    'script.cmake': script,
    'other/bin/cmake': '',
    'other/bin/qmake': '#!/bin/sh\necho 4.8.7\n',
    'other/share/cmake-3.0/Modules/CMakeGenericSystem.cmake': '',
    'other/share/cmake-3.0/Modules/Theirs.cmake': 'message("their module")',
    'other/share/cmake-3.0/Modules/FindQt4.cmake': 'message("their Qt4")',
  });
  fs.chmodSync(box.path('other/bin/qmake'), 0o755);
  return (setting, ...args) => {
    const env = { PATH: `${box.path('other/bin')}:${process.env.PATH}`, TSMAKE_CMAKE_MODULES: setting };
    const { status, output } = box.tsmake([...args, '-P', 'script.cmake'], { env });
    return { status, said: output.replace(/\s+/g, ' ') };
  };
}

test('the CMake in PATH lends a module only on request', () => {
  const run = machine('include(Theirs)');
  const unasked = run(undefined);
  assert.is(unasked.status, 1);
  assert.match(unasked.said, /There is no module Theirs.*TSMAKE_CMAKE_MODULES/);
  assert.match(run('on').said, 'their module');
  assert.match(run('other/share/cmake-3.0/Modules').said, 'their module');
  assert.match(run('nowhere').said, 'TSMAKE_CMAKE_MODULES=nowhere is not a folder');
});

test('obsolete software is an error where it is installed, and is not found elsewhere', () => {
  const run = machine('find_package(KDE3)\nfind_package(Qt4 QUIET)\nmessage("went on")');
  const refused = run(undefined);
  assert.is(refused.status, 1);
  assert.match(refused.said, /Could NOT find KDE3.*obsolete module FindQt4\. Qt4 seems to be installed/);
  assert.match(run(undefined, '-DCMAKE_DISABLE_FIND_PACKAGE_Qt4=ON').said, 'went on');
  assert.match(run('on').said, 'their Qt4 went on');
});

test.run();
