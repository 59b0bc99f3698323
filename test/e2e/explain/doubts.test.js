const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { TSMAKE, testNeeding } = require('../../support');
const { ask, askJson, project } = require('./demo');

const notes = (box, ...args) => askJson(box, ...args).caveats.join('\n');
const askIn = (env, box, ...args) => JSON.parse(box.ok(TSMAKE, ['-B', 'build', '--json', ...args], { env }).stdout);

test("only an answer that depends on a program's output says so, and --run-programs gives it", () => {
  const box = project(
    `execute_process(COMMAND sh -c "echo >>\${CMAKE_BINARY_DIR}/asked; printf arm; echo noise >&2" OUTPUT_VARIABLE cpu)
execute_process(COMMAND sh -c "echo >>\${CMAKE_BINARY_DIR}/acted")
option(LOUD "" OFF)
set(PLAIN 1)
add_library(plain a.c)
add_library(tuned a.c)
if(cpu STREQUAL arm)
  set(NEON 1)
  target_compile_options(tuned PRIVATE -O2)
  add_library(extra a.c)
endif()
set(FOR_CPU \${NEON} CACHE STRING "")`,
    { 'a.c': '' },
    'C',
  );
  box.configure(['-DLOUD=ON']);
  assert.is(notes(box, '--why', 'PLAIN') + notes(box, '--command', 'a.c', '--target', 'plain'), '');
  const changed = askJson(box, '--changed');
  assert.equal([changed.options, changed.caveats], [['-G', 'Ninja', '-DLOUD=ON'], []]);
  for (const question of [['--variables'], ['--why', 'cpu'], ['--why', '-O2', '--target', 'tuned']])
    assert.match(notes(box, ...question), 'may depend on the output of sh,');
  assert.match(box.tsmake(['-B', 'build', '--why', 'x', '--target', 'extra']).stderr, /no target.*output\s+of\s+sh/s);
  assert.match(ask(box, '--command', 'a.c', '--target', 'tuned'), /-O2.*\)\n$/);
  assert.is(box.read('build/asked'), '\n');

  const { steps, caveats } = askJson(box, '--command', 'a.c', '--target', 'tuned', '--run-programs');
  assert.equal([steps[0].commands[0].command.includes('-O2'), caveats], [true, []]);
  assert.is(ask(box, '--html', 'page.html', '--run-programs').split('\n').length, 2);
  assert.equal([box.read('build/asked'), box.read('build/acted')], ['\n\n\n', '\n']);
});

test('another environment variable, file or search result is named', () => {
  const box = project(
    `file(READ version.txt version)
file(GLOB parts parts/*)
find_file(DATA data.txt PATHS \${CMAKE_SOURCE_DIR} NO_DEFAULT_PATH)
if(EXISTS \${CMAKE_SOURCE_DIR}/local)
endif()
string(TIMESTAMP now %s%f)
set(X "$ENV{FLAVOUR} $ENV{LATER} \${now}")`,
    { 'version.txt': '1' },
  );
  const env = { FLAVOUR: 'sweet' };
  box.configure([], { env });
  const same = askIn(env, box, '--why', 'X');
  assert.equal(same.caveats, []);
  assert.equal(askIn({ ...env, LATER: 'set', UNREAD: '1' }, box, '--why', 'X'), same);
  assert.match(notes(box, '--why', 'X'), /saw otherwise: the environment variable FLAVOUR\.$/);

  box.write({ 'version.txt': '2', 'parts/new': '', 'data.txt': '', local: '' });
  fs.appendFileSync(box.path('CMakeLists.txt'), '\n');
  assert.is(
    askIn(env, box, '--why', 'X').caveats[0].replaceAll(`${box.dir}/`, '').split(': ')[1],
    'the file version.txt, the files that match parts/*, the file local, the file CMakeLists.txt, the search for DATA.',
  );
});

test('a random string is named by the answers that it reaches', () => {
  const box = project('string(RANDOM LENGTH 20 drawn)\nset(PLAIN 1)');
  box.configure();
  assert.match(notes(box, '--why', 'drawn'), 'string(RANDOM)');
  assert.is(notes(box, '--why', 'PLAIN'), '');
});

testNeeding('pkgconf')('pkg-config is asked again, and another answer is named', () => {
  const kit = (value) => ({ 'pc/kit.pc': `where=${value}\nName: kit\nDescription: kit\nVersion: 1\n` });
  const box = project('find_package(PkgConfig)\npkg_get_variable(WHERE kit where)', kit('/first'));
  const env = { PKG_CONFIG_PATH: box.path('pc') };
  box.configure([], { env });
  const { variable, caveats } = askIn(env, box, '--why', 'WHERE');
  assert.equal([variable.values[0].value, caveats], ['/first', []]);
  box.write(kit('/second'));
  assert.match(askIn(env, box, '--why', 'WHERE').caveats[0], 'the output of pkg-config');
});

test('a file that the project found missing and then wrote is missing in the replay too', () => {
  const writers = ['file(GENERATE OUTPUT @ CONTENT a)', 'file(WRITE @ a)', 'file(MAKE_DIRECTORY @)'];
  const lines = writers.map((writer, at) =>
    `if(NOT EXISTS @)\n${writer}\nlist(APPEND MADE ${at})\nendif()`.replaceAll('@', `\${CMAKE_BINARY_DIR}/own${at}`),
  );
  const box = project(`${lines.join('\n')}\nif(EXISTS \${CMAKE_BINARY_DIR}/other)\nendif()`);
  box.configure();
  const { stdout, stderr } = box.tsmake(['-B', 'build', '--why', 'MADE']);
  assert.equal([stdout.split('\n')[0], stderr], ['MADE is "0;1;2" at the end of the top folder.', '']);
  box.write({ 'build/other': '' });
  assert.match(box.tsmake(['-B', 'build', '--why', 'MADE']).stderr, /saw otherwise: the file \S+other\.$/m);
});

test.run();
