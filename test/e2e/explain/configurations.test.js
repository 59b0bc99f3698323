// Questions about a folder with several configurations.

const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../../support');

const box = new Sandbox({
  'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)
set(CMAKE_DEFAULT_BUILD_TYPE Release)
project(p C)
add_executable(app main.c)
target_compile_definitions(app PRIVATE $<$<CONFIG:Debug>:LOUD>)
`,
  'main.c': 'int main(void) { return 0; }\n',
});

const ask = (...args) => box.tsmake(['-B', 'build', ...args]).output;

test.before(() => void ask('-G', 'Ninja Multi-Config'));

test('an answer names its configuration', () => {
  assert.match(ask('--why', 'LOUD'), /^This is about the configuration Release.*\n.*LOUD does not reach app/);
  assert.match(ask('--why', '-O2'), /has "-O2".*about the configuration Release/s);
  assert.match(ask('--why', 'app'), 'A plain build makes it');
  assert.is(JSON.parse(ask('--why-rebuild', '--json')).configuration, 'Release');
  assert.match(ask('--diff', 'build'), 'between build (Release) and build (Release)');
});

test('a target can name its configuration', () => {
  assert.match(ask('--command', 'app:Debug'), /^# .* Debug\..*\n.* -o Debug\/app/);
  assert.match(ask('--why', 'LOUD', '--target', 'app:Debug'), 'LOUD reaches app');
  assert.match(ask('--command', 'app:Debgu'), /Did you mean\s+"Debug"/);
  assert.match(ask('--command', 'app:Debug', '--config', 'Release'), 'another configuration');
  assert.match(ask('--diff', 'build', '--config', 'Fast'), 'names the configuration "Fast"');
});

test.run();
