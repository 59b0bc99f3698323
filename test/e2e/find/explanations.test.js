// What tsmake says when a package is not found, and under --debug-find.

const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../../support');

function configure(calls, args = []) {
  const box = new Sandbox({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.25)\nproject(p NONE)\nset(CMAKE_PREFIX_PATH kit)\n${calls}\n`,
    'kit/lib/cmake/Widget/WidgetConfig.cmake': '',
    'kit/lib/cmake/Widget/WidgetConfigVersion.cmake': 'set(PACKAGE_VERSION 1.4)',
    'kit/lib/cmake/Shy/ShyConfig.cmake': 'set(Shy_FOUND 0)\nset(Shy_NOT_FOUND_MESSAGE "not today")',
    'kit/lib/pkgconfig/libgadget-2.0.pc': '',
    'kit/lib/cps/modern.cps': '{}',
    'kit/lib/cps/needy.cps': `{ "cps_version": "0.14", "name": "Needy", "prefix": "/",
      "requires": { "Widget": { "components": ["knob"] } } }`,
  });
  const { status, output } = box.tsmake(['-S', '.', '-B', 'build', '-G', 'Ninja', ...args]);
  return { status, said: output.replaceAll(`${box.dir}/`, '').replace(/\s+/g, ' ') };
}

test('a failure names the candidates that were turned down and the near misses', () => {
  const names = ['Widget 2', 'widget', 'Widgit', 'Gadget', 'zlib MODULE', 'Shy', 'Modern', 'Needy', 'Qt3'];
  const { status, said } = configure(names.map((name) => `find_package(${name})`).join('\n'));
  assert.is(status, 0);
  for (const expected of [
    'WidgetConfig.cmake (version 1.4): it is not compatible with version 2',
    'CMAKE_PREFIX_PATH: kit ',
    'use pkg_check_modules(Gadget libgadget-2.0)',
    'use find_package(ZLIB)',
    'It gave this reason: not today',
    'It requires the component knob, which Widget does not have',
    'modern.cps: its cps_version "" is not one from 0.13 on',
    'tsmake does not have the obsolete module FindQt3',
  ]) {
    assert.match(said, expected);
  }
  assert.is(said.split('use find_package(Widget)').length, 3);
});

test('a required module names the files that it lacks', () => {
  const { status, said } = configure(
    'set(CMAKE_FIND_ROOT_PATH /absent)\nset(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)\nfind_package(ZLIB REQUIRED)',
  );
  assert.is(status, 1);
  assert.match(said, 'ZLIB_INCLUDE_DIR: find_path() saw no zlib.h');
});

test('--debug-find-pkg and --debug-find-var report only what they name', () => {
  const calls = 'find_package(Widget)\nfind_package(Shy QUIET)\nfind_file(ONE one.h)\nfind_file(TWO two.h)';
  const { said } = configure(calls, ['--debug-find-pkg=Widget', '--debug-find-var=TWO']);
  assert.match(said, 'find_package(Widget): found (config: kit/lib/cmake/Widget/WidgetConfig.cmake)');
  assert.match(said, 'find_file(TWO) found nothing. It looked for two.h in: CMAKE_PREFIX_PATH: kit/include kit ');
  assert.not.match(said, /Shy|ONE/);
});

test.run();
