// Real projects and real programs that drive CMake.

const fs = require('node:fs');
const path = require('node:path');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ROOT, Sandbox, TSMAKE, testNeeding } = require('../../support');
const { skipping } = require('../../support/needs');

testNeeding('googletest')("Debian's googletest builds, and one of its samples passes", () => {
  const box = new Sandbox();
  box.ok(TSMAKE, [
    '-S',
    '/usr/src/googletest',
    '-B',
    'build',
    '-G',
    'Ninja',
    '-Dgtest_build_samples=ON',
    '-DBUILD_GMOCK=OFF',
  ]);
  box.build(['--target', 'sample1_unittest']);
  assert.match(box.ok(box.path('build/googletest/sample1_unittest')).stdout, '[  PASSED  ] 6 tests.');
});

const NODE_PREFIX = path.resolve(process.execPath, '../..');
const testWithHeaders = fs.existsSync(`${NODE_PREFIX}/include/node/node_api.h`)
  ? test
  : skipping("needs Node.js's headers");

testWithHeaders('cmake-js builds an addon through the shims, and Node.js loads it', () => {
  const box = new Sandbox({
    'package.json': '{"name": "addon"}',
    'addon.c': `#include <node_api.h>
      NAPI_MODULE_INIT() { napi_value answer; napi_create_int32(env, 42, &answer); return answer; }\n`,
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.15)
      project(addon C)
      add_library(addon SHARED addon.c \${CMAKE_JS_SRC})
      target_include_directories(addon PRIVATE \${CMAKE_JS_INC})
      target_link_libraries(addon \${CMAKE_JS_LIB})
      set_target_properties(addon PROPERTIES PREFIX "" SUFFIX .node)`,
  });
  // With nodedir, cmake-js takes the headers that came with this Node.js, and downloads none.
  const env = {
    PATH: `${ROOT}/dist/shims:${process.env.PATH}`,
    HOME: box.dir,
    npm_config_nodedir: NODE_PREFIX,
  };
  box.ok(`${ROOT}/node_modules/.bin/cmake-js`, ['compile'], { env });
  assert.match(box.read('build/CMakeCache.txt'), `CMAKE_COMMAND:INTERNAL=${TSMAKE}`);
  assert.is(box.ok(process.execPath, ['-p', "String(require('./build/Release/addon.node'))"]).stdout, '42\n');
});

testNeeding('meson', 'zlib1g-dev')("Meson finds a package with dependency(method: 'cmake') through the shims", () => {
  const box = new Sandbox({
    'main.c': '#include <zlib.h>\nint main(void) { return zlibVersion()[0] != ZLIB_VERSION[0]; }\n',
    'meson.build': `project('use', 'c')
      executable('use', 'main.c', dependencies: dependency('ZLIB', method: 'cmake', modules: ['ZLIB::ZLIB']))\n`,
  });
  const { stdout } = box.ok('meson', ['setup', 'build'], { env: { PATH: `${ROOT}/dist/shims:${process.env.PATH}` } });
  assert.match(stdout, `Found CMake: ${ROOT}/dist/shims/cmake (4.4.4)`);
  box.ok('ninja', ['-C', 'build']);
  assert.is(box.run(box.path('build/use')).status, 0);
});

testNeeding('clangd')('clangd accepts the compilation database', () => {
  const box = new Sandbox();
  box.ok(TSMAKE, ['-S', `${ROOT}/docs/example`, '-B', 'build']);
  const { stderr } = box.run('clangd', ['--compile-commands-dir=build', `--check=${ROOT}/docs/example/main.cpp`]);
  assert.match(stderr, /Compile command from CDB[\s\S]*All checks completed, 0 errors/);
});

test.run();
