const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ask, askJson, configureDemo, project } = require('./demo');

let demo;
test.before(() => {
  demo = configureDemo(['-DTSMAKE_EXPORT_HEADER_COMMANDS=ON']);
});

const why = (text, target = 'app') => ask(demo, '--why', text, '--target', target);

test('a definition is traced hop by hop, with its expressions', () => {
  const expected = `The definition LEVEL=3 reaches app:
 app links net PRIVATE CMakeLists.txt:24
 net links core PUBLIC net/CMakeLists.txt:2
 core has it PUBLIC core/CMakeLists.txt:4
 $<CONFIG:Debug> is "1"
 $<$<CONFIG:Debug>:LEVEL=3> is "LEVEL=3"
 LEVEL is "3", from set() at core/CMakeLists.txt:1
`;
  assert.fixture(why('-DLEVEL'), expected);
});

test('what does not arrive shows where it stops', () => {
  assert.match(
    why('CRYPTO'),
    'net links crypto PRIVATE net/CMakeLists.txt:2\n It stops here: PRIVATE keeps it to net.',
  );
  assert.match(why('FAST'), /FAST does not reach app:[\s\S]*\$<CONFIG:Release> is "0"/);
  assert.match(why('VERSION', 'core'), 'does not reach core, which does not link its owner:\n app has it PRIVATE');
  assert.match(why('nowhere'), 'No word on the lines of app');
});

test('a private library of an archive is linked all the same', () => {
  const { chains } = askJson(demo, '--why', '-lm', '--target', 'app');
  const hops = chains[0].hops.map(({ target, visibility, place }) => `${target} ${visibility} ${place.line}`);
  assert.equal([chains[0].outcome, ...hops], ['reaches', 'app PRIVATE 24', 'net PRIVATE 2', 'crypto INTERFACE 7']);
});

test('flags from variables name the command that added them', () => {
  const text = why('-');
  assert.match(text, '-Wall comes from CMAKE_C_FLAGS at CMakeLists.txt:8.');
  assert.match(text, '-O1 comes from CMAKE_C_FLAGS in the cache.');
  assert.match(text, '-std=gnu11 comes from CMAKE_C_STANDARD=11 at CMakeLists.txt:9.');
});

test('flags from properties, from sources and for one language', () => {
  const box = project(
    `add_library(lib SHARED a.c b.cpp)
set_target_properties(lib PROPERTIES C_VISIBILITY_PRESET hidden LINK_FLAGS -Wl,-x)
set_source_files_properties(a.c PROPERTIES COMPILE_DEFINITIONS ONLY_A)
target_compile_options(lib PRIVATE $<$<COMPILE_LANGUAGE:CXX>:-fno-rtti> INTERFACE -for-users)
target_include_directories(lib PRIVATE /usr/include)`,
    { 'a.c': '', 'b.cpp': '' },
    'C CXX',
  );
  box.configure();
  const text = ask(box, '--why', '-', '--target', 'lib', '--all');
  for (const part of [
    '-fvisibility=hidden comes from the property C_VISIBILITY_PRESET=hidden at CMakeLists.txt:4',
    '-Wl,-x comes from the property LINK_FLAGS',
    '-DONLY_A comes from the property COMPILE_DEFINITIONS of a.c at CMakeLists.txt:5',
    '-Dlib_EXPORTS comes from the property DEFINE_SYMBOL',
    '-fno-rtti reaches lib in CXX',
    'INTERFACE is only for the users of lib',
  ]) {
    assert.match(text, part);
  }
  assert.match(ask(box, '--why', '/usr/include', '--target', 'lib'), 'the compiler searches it');
});

test('a long chain shows its ends', () => {
  const box = project(`add_library(l0 INTERFACE)
target_compile_definitions(l0 INTERFACE DEEP)
foreach(n RANGE 1 30)
  math(EXPR before "\${n} - 1")
  add_library(l\${n} INTERFACE)
  target_link_libraries(l\${n} INTERFACE l\${before})
endforeach()`);
  box.configure();
  assert.match(
    ask(box, '--why', 'DEEP', '--target', 'l30'),
    /reaches l30:(\n.*){4}\n \.\.\. 23 more.*(\n.*){3}\n l0 has it/,
  );
});

test('a variable has its scopes, and what hid what', () => {
  const expected = `LEVEL is "2" at the end of the top folder.
 CMakeCache.txt cache "2" from your settings
 CMakeLists.txt:4 set() cache "1" only the default: the cache keeps its value
 CMakeLists.txt:16 (from CMakeLists.txt:20) set() function pick "5" ends with its scope; hides the cache's "2"
 core/CMakeLists.txt:1 set() folder core "3" hides the cache's "2"
It is "3" at the end of core.
`;
  assert.fixture(ask(demo, '--why', 'LEVEL'), expected);
  assert.equal(
    askJson(demo, '--why', 'CHOSEN').variable.events.map(({ kind }) => kind),
    ['read', 'set'],
  );
});

test('a package has its places and its rejected candidates', () => {
  const text = ask(demo, '--why', 'geo');
  assert.match(text, 'CMAKE_PREFIX_PATH /demo/pkg');
  assert.match(text, /Turned down \/demo\/pkg\S+ \(version 1.4\): it is not compatible with version 2/);
});

test('a package that the cache remembers is searched for again', () => {
  const version = (number, suits) => `set(PACKAGE_VERSION ${number})\nset(PACKAGE_VERSION_COMPATIBLE ${suits})`;
  const box = project('find_package(Geo 2 PATHS old new)\nfind_package(Gone REQUIRED)', {
    'old/GeoConfig.cmake': '',
    'old/GeoConfigVersion.cmake': version(1, 'NO'),
    'new/GeoConfig.cmake': '',
    'new/GeoConfigVersion.cmake': version(2, 'YES'),
  });
  assert.is(box.tsmake(['-B', 'build']).status, 1);
  assert.match(
    ask(box, '--why', 'Geo'),
    /Turned down \/demo\/old.*\n Took \/demo\/new[\s\S]*error at CMakeLists.txt:4/,
  );
  assert.match(box.tsmake(['-B', 'build', '--command', 'x']).stderr, 'until the project configures');
});

test('a failed check has its source, its command and its output', () => {
  assert.match(
    ask(demo, '--why', 'HAVE_STRLCPY2'),
    /:11 failed[\s\S]*#include <string.h>[\s\S]* -c src.c[\s\S]*error: /,
  );
});

test('the commands are those of the build, and run in a shell', () => {
  demo.build();
  const built = demo.ok('ninja', ['-C', 'build', '-t', 'commands']).stdout;
  for (const subject of ['main.c', 'core.c', 'app']) {
    assert.ok(built.includes(askJson(demo, '--command', subject).steps[0].commands[0].command), subject);
  }
  demo.ok('rm', ['build/app']);
  demo.ok('sh', ['-c', demo.tsmake(['build', '--command', 'app']).stdout], { cwd: 'net' });
  assert.ok(demo.exists('build/app'));
});

test('variables are listed for a folder, with their origins', () => {
  assert.match(
    ask(demo, '--variables'),
    /^CHOSEN "5" CMakeLists.txt:17[\s\S]*WITH_TLS "ON" cache, CMakeLists.txt:3\n\.\.\. and \d+/,
  );
  assert.is(
    ask(demo, '--variables', '^(LEVEL|VERSION)$', '--folder', 'core'),
    `LEVEL "3" core/CMakeLists.txt:1, hides the cache's "2"\nVERSION "1.2" CMakeLists.txt:12\n`,
  );
});

test('a question that has no answer says so', () => {
  for (const [args, message] of [
    [['--why', 'LEVLE'], 'Did you mean "LEVEL"?'],
    [['--why', 'x', '--target', 'apq'], 'Did you mean "app"?'],
    [['--command', 'mian.c'], 'Did you mean "main.c"?'],
    [['--command', 'crypto'], 'runs no command'],
    [['--variables', '--folder', 'kore'], 'Did you mean "core"?'],
    [['--changed', '--why', 'x'], 'one question at a time'],
    [['--changed', '-DX=1'], 'changes nothing'],
    [['--changed', '-B', 'core'], 'not a build folder'],
  ]) {
    const { status, stderr } = demo.tsmake(['-B', 'build', ...args]);
    assert.is(status, 1);
    assert.match(stderr.replace(/\s+/g, ' '), message);
  }
});

test('headers get the commands of the target that lists or exposes them', () => {
  const box = project(
    `add_library(plain a.c own.h)
target_compile_definitions(plain PRIVATE PLAIN)
add_library(only INTERFACE)
target_include_directories(only INTERFACE include)
target_compile_definitions(only INTERFACE ONLY)
target_compile_features(only INTERFACE cxx_std_20)`,
    { 'a.c': '', 'own.h': 'int class = PLAIN;', 'include/deep/only.h': 'template <class T> concept C = ONLY == 1;' },
    'C CXX',
  );
  box.configure(['-DTSMAKE_EXPORT_HEADER_COMMANDS=ON']);
  const entries = JSON.parse(box.read('build/compile_commands.json'));
  assert.equal(
    entries.map(({ file }) => file),
    ['a.c', 'own.h', 'include/deep/only.h'].map((name) => box.path(name)),
  );
  for (const { command, directory } of entries)
    box.ok('sh', ['-c', `${command.replace(/ -o \S+/, '')} -fsyntax-only`], { cwd: directory });
});

test('--html replaces only a page', () => {
  const box = project('', { 'old.html': 'old', empty: '' });
  box.configure();
  const list = box.read('CMakeLists.txt');
  fs.symlinkSync('CMakeLists.txt', box.path('link.html'));
  const statusOf = (name) => box.tsmake(['-B', 'build', '--html', name]).status;
  assert.equal(['CMakeLists.txt', 'link.html', 'old.html', 'empty', 'empty'].map(statusOf), [1, 1, 0, 0, 0]);
  assert.is(box.read('CMakeLists.txt'), list);
});

test.run();
