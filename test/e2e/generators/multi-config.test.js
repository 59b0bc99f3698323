// What Ninja Multi-Config does beyond the recorded cases: messages, questions, the API, and keeping its files up to date.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ENV, ROOT, Sandbox, TSCTEST, TSMAKE } = require('../../support');

const GENERATOR = ['-G', 'Ninja Multi-Config'];
const LISTS = `cmake_minimum_required(VERSION 3.30)
  project(p C)
  add_library(old INTERFACE)
  set_target_properties(old PROPERTIES DEPRECATION "Use new.")
  add_custom_command(OUTPUT \${CMAKE_SOURCE_DIR}/kept.h DEPENDS main.c)
  add_executable(app main.c kept.h)
  target_link_libraries(app old)
  target_compile_definitions(app PRIVATE $<$<CONFIG:Release>:QUICK>)
  set_target_properties(app PROPERTIES ADDITIONAL_CLEAN_FILES $<CONFIG>.log)\n`;

const box = new Sandbox({ 'CMakeLists.txt': LISTS, 'main.c': 'int main(void) {}', 'kept.h': '' });
const first = box.configure([...GENERATOR, '-DCMAKE_CROSS_CONFIGS=all']);
const errorOf = (args) => box.tsmake(args).stderr.replace(/\s+/g, ' ');

test('a warning comes once, and not for each configuration', () => {
  assert.is(first.stderr.match(/which is deprecated/g).length, 1);
});

test('a wrong name of a configuration is refused with the right ones', () => {
  assert.match(errorOf(['--build', 'build', '--config', 'release']), /"release".*Debug, RelWithDebInfo, Release/);
  assert.match(
    errorOf(['build', '--command', 'main.c', '--config', 'Fast']),
    /--config names the configuration "Fast"/,
  );
  const bare = new Sandbox({ 'CMakeLists.txt': 'cmake_minimum_required(VERSION 3.30)\nproject(p NONE)' });
  const refusals = {
    'CMAKE_CONFIGURATION_TYPES=': /is empty/,
    'CMAKE_CONFIGURATION_TYPES=../up': /cannot name a configuration/,
    'CMAKE_CROSS_CONFIGS=Fast': /CMAKE_CROSS_CONFIGS names/,
    'CMAKE_DEFAULT_CONFIGS=Release': /needs CMAKE_CROSS_CONFIGS/,
  };
  for (const [setting, message] of Object.entries(refusals))
    assert.match(bare.tsmake(['--fresh', '-S', '.', '-B', 'build', ...GENERATOR, `-D${setting}`]).stderr, message);
});

test('questions and the API answer for the configuration that is named', () => {
  const ask = (...args) => box.ok(TSMAKE, ['build', ...args]).output;
  assert.match(ask('--command', 'main.c'), /-g .*Debug\/main\.c\.o/);
  assert.match(ask('--command', 'main.c', '--config', 'Release'), /-DQUICK .*Release\/main\.c\.o/);
  assert.match(ask('--why', 'QUICK', '--target', 'app', '--config', 'Release'), /CMakeLists\.txt:8/);
  assert.match(ask('--why', 'CMAKE_INTDIR', '--target', 'app'), /several configurations/);
  ask('--html', 'page.html', '--config', 'Release');
  assert.match(box.read('page.html'), '"config":"Release"');

  const project = require(ROOT).configure({ source: box.dir, build: box.path('build'), env: ENV });
  assert.equal(project.configurations, ['Debug', 'Release', 'RelWithDebInfo']);
  assert.is(project.targets().at(-1).file, box.path('build/Debug/app'));
  assert.is(project.targets('Release').at(-1).file, box.path('build/Release/app'));
  assert.equal(project.steps('Release').find(({ kind }) => kind === 'link').outputs, [box.path('build/Release/app')]);
  assert.throws(() => project.steps('Fast'), /"Fast"/);
});

test('the test driver builds and selects within the configuration that is named', () => {
  const tested = new Sandbox({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.30)
      project(p C)
      enable_testing()
      add_executable(a main.c $<$<CONFIG:Release>:quick.c>)
      add_executable(b main.c)
      add_test(NAME first COMMAND a)
      add_test(second b)
      add_test(NAME third COMMAND b)`,
    'main.c': 'int main(void) {}',
    'quick.c': 'int quick;',
  });
  const built = () => ['Debug/a', 'Debug/b', 'Release/a', 'Release/b'].filter((name) => tested.exists(`build/${name}`));
  const ctest = (...args) => tested.ok(TSCTEST, ['--test-dir', 'build', '-C', 'Release', ...args]).stdout;
  tested.configure(GENERATOR);
  ctest('--build', '-R', 'first');
  assert.equal(built(), ['Release/a']);
  assert.match(ctest('--build'), '100% tests passed');
  // The old form of add_test() names no target, so its test is in doubt.
  assert.equal(ctest('-N', '--affected-by-file', tested.path('quick.c')).match(/(?<=#\d: )\w+/g), ['first', 'second']);
  tested.ok(TSCTEST, [
    '-C',
    'Debug',
    '--build-and-test',
    '.',
    'build',
    '--build-generator',
    GENERATOR[1],
    '--test-command',
    'a',
  ]);
  assert.is(built().length, 4);
});

test('cleaning one cross configuration leaves the others, and files that the build does not make', () => {
  box.build(['--target', 'app:all']);
  box.write({ 'build/Debug.log': '', 'build/Release.log': '' });
  box.build(['--target', 'clean:Release']);
  const names = ['build/Debug/app', 'build/Debug.log', 'build/Release/app', 'build/Release.log', 'kept.h'];
  assert.equal(
    names.filter((name) => box.exists(name)),
    ['build/Debug/app', 'build/Debug.log', 'kept.h'],
  );
});

test('an edit reconfigures once for all build files, and a dropped configuration loses its own', () => {
  box.write({
    'CMakeLists.txt': `${LISTS}set(CMAKE_CONFIGURATION_TYPES Debug Release "My Own")`,
    'build/build-mine.ninja': '',
  });
  assert.match(box.build(['--config', 'Release']).stdout, 'Configuring done');
  for (const args of [[], ['--config', 'Debug'], ['--config', 'My Own']])
    assert.not.match(box.build(args).stdout, 'Configuring');
  assert.ok(box.exists('build/My Own/app'));
  assert.equal(
    fs
      .readdirSync(box.path('build'))
      .filter((name) => name.startsWith('build-'))
      .sort(),
    ['build-Debug.ninja', 'build-My Own.ninja', 'build-Release.ninja', 'build-mine.ninja'],
  );
});

test.run();
