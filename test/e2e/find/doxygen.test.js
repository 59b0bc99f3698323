const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../../support');

test('a Doxygen that is too old is passed over', () => {
  const box = new Sandbox({
    'old/bin/doxygen': '#!/bin/sh\necho 1.0',
    'new/bin/doxygen': '#!/bin/sh\necho 99.1',
    'CMakeLists.txt': 'cmake_minimum_required(VERSION 3.20)\nproject(P NONE)\nfind_package(Doxygen 99)',
  });
  for (const name of ['old', 'new']) fs.chmodSync(box.path(`${name}/bin/doxygen`), 0o755);
  const { stdout } = box.configure([`-DCMAKE_PREFIX_PATH=${box.path('old')};${box.path('new')}`]);
  assert.match(stdout, `Found Doxygen: ${box.path('new/bin/doxygen')}`);
});

test.run();
