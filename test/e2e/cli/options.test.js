const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox, TSCTEST, TSMAKE, runScript } = require('../../support');

const project = (body, version = '3.20') =>
  new Sandbox({ 'CMakeLists.txt': `cmake_minimum_required(VERSION ${version})\nproject(p NONE)\n${body}\n` });

test('a mistyped option, generator or -D gets the nearest known one', () => {
  const box = project('option(WITH_TESTS "" OFF)');
  assert.match(box.tsmake(['--frehs']).stderr, 'Did you mean "--fresh"?');
  assert.match(box.tsmake(['\u2013B', 'build']).stderr, /typographic\s+dash/);
  assert.match(box.tsmake(['-B', 'build', '-G', 'ninja']).stderr, /mean\s+"Ninja"/);
  assert.match(box.configure(['-DWITH_TEST=ON']).stderr, /WITH_TEST +Did you mean "WITH_TESTS"/);
  assert.match(box.tsmake(['--find-package']).stderr, 'does not support --find-package');
});

test('-W options last, and --strict refuses an unset variable', () => {
  const box = project('message(AUTHOR_WARNING careful)\nset(a "${typo}")');
  assert.match(box.configure().stderr, 'CMake Warning (author) at CMakeLists.txt:3 (message):');
  assert.is(box.configure(['-Wno-dev']).stderr, '');
  assert.is(box.configure().stderr, '');
  assert.match(box.configure(['--warn-uninitialized']).stderr, /CMakeLists.txt:4[\s\S]*'typo'/);
  assert.is(box.tsmake(['build', '--strict']).status, 1);
  assert.is(box.tsmake(['build']).status, 0);
  assert.is(box.tsmake(['build', '-Werror=dev']).status, 1);
});

test('a project for a CMake older than 3.5 configures with one warning', () => {
  const { stderr } = project('cmake_policy(VERSION 2.8)', '2.6').configure();
  assert.is(stderr.match(/CMake Warning/g).length, 1);
  assert.match(stderr, /CMAKE_POLICY_VERSION_MINIMUM\s+were\s+3\.5/);
});

test('the profile has a matched pair of events for each command', () => {
  const box = project('function(slow)\nset(a 1)\nendfunction()\nslow()');
  box.configure(['--profiling-format=google-trace', '--profiling-output=profile.json']);
  const events = JSON.parse(box.read('profile.json')).slice(-4);
  assert.equal(
    events.map(({ ph, name }) => `${ph} ${name}`),
    ['B slow', 'B set', 'E undefined', 'E undefined'],
  );
});

test('a terminal gets colour and a summary, unless NO_COLOR is set; a pipe gets neither', () => {
  const box = project('message(WARNING careful)');
  const onTerminal = (env) =>
    box.ok('script', ['-qec', `'${TSMAKE}' -B build -G Ninja`, '/dev/null'], { env: { TERM: 'xterm', ...env } }).stdout;
  assert.match(onTerminal({ NO_COLOR: '' }), /\x1b\[33mCMake Warning[\s\S]*0 targets, 0 sources, 1 warning/);
  assert.not.match(onTerminal({ NO_COLOR: '1' }), '\x1b[3');
  assert.not.match(box.configure().output, /\x1b|targets/);
});

test('the shims are cmake, ctest and cpack', () => {
  const box = new Sandbox();
  const env = { PATH: `${box.ok(TSMAKE, ['--shims']).stdout.trim()}:${process.env.PATH}` };
  assert.match(box.ok('cmake', ['--version'], { env }).stdout, /^cmake version 4\.4\.4\n[\s\S]*tsmake/);
  assert.match(box.ok('cpack', ['--version'], { env }).stdout, /^cpack version 4\.4\.4\n[\s\S]*tscpack/);
  assert.is(box.ok('ctest', ['--version'], { env }).stdout, box.ok(TSCTEST, ['--version']).stdout);
});

test('a broken presets file is refused with its line and column', () => {
  const refusal = (text) =>
    new Sandbox({ 'CMakePresets.json': text }).tsmake(['--list-presets']).stderr.replace(/\s+/g, ' ');
  assert.match(
    refusal('{\n  "version": 3\n  "vendor": {}\n}'),
    'Line 3, column 3: This is not valid JSON: comma expected.',
  );
  assert.match(
    refusal('{"version": 3,\n "configurePresets": [{"name": "a", "binarydir": "b"}]}'),
    /Line 2, column 37.*mean "binaryDir"/,
  );
  assert.match(
    refusal('{"version": 3, "configurePresets": [{"name": "a", "binaryDir": "${nothing}"}]}'),
    'no macro ${nothing}',
  );
  assert.match(
    refusal('{"version": 3, "configurePresets": [{"name": "a", "environment": {"A": "$env{A}"}}]}'),
    'refers to itself',
  );
});

test('a preset saved with a byte order mark and CRLF passes its text on exactly', () => {
  const box = project('message("<${A}> <${B}>")');
  const preset = {
    name: 'a',
    binaryDir: 'build',
    generator: 'Ninja',
    cacheVariables: { A: "'é' ", B: { type: 'STRING', value: 'ESCAPED' } },
  };
  const text = JSON.stringify({ version: 6, configurePresets: [preset] }, null, 1).replace('ESCAPED', '\\u00e9=:');
  box.write({ 'CMakePresets.json': `\ufeff${text.replaceAll('\n', '\r\n')}` });
  assert.is(box.ok(TSMAKE, ['--preset', 'a']).stderr, "<'é' > <é=:>\n");
});

test('a module that tsmake lacks comes from an installed CMake, which is said, unless that is turned off', () => {
  const box = new Sandbox({ 'a.cmake': 'include(Rare)', 'theirs/Rare.cmake': 'message(rare)' });
  assert.match(
    box.tsmake(['-P', 'a.cmake'], { env: { TSMAKE_CMAKE_MODULES: box.path('theirs') } }).output,
    /has no module Rare: using[\s\S]*rare/,
  );
  assert.match(box.tsmake(['-P', 'a.cmake']).stderr, 'There is no module Rare');
});

test('cmake_language(EXIT) gives the exit code, and TRACE traces a stretch', () => {
  const done = runScript(
    'set(a 1)\ncmake_language(TRACE ON EXPAND)\nset(b ${a})\ncmake_language(TRACE OFF)\ncmake_language(EXIT 7)',
  );
  assert.is(done.status, 7);
  assert.match(done.stderr, /^\S+\(3\): {2}set\(b 1 \)\n\S+\(4\)[^\n]*\n$/);
});

test('--build takes an empty number of jobs, as a quoted shell variable gives it', () => {
  const box = new Sandbox({ 'CMakeLists.txt': 'cmake_minimum_required(VERSION 3.20)\nproject(p NONE)' });
  box.configure();
  box.build(['-j', '']);
});

test.run();
