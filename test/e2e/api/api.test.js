const { test } = require('uvu');
const assert = require('uvu/assert');
const { ENV, ROOT, Sandbox } = require('../../support');

const { ConfigureError, configure, diff } = require(ROOT);

test('a project is configured, read and written through the API', () => {
  const box = new Sandbox();
  const project = configure({
    source: `${ROOT}/docs/example`,
    build: box.path('build'),
    generator: 'Ninja',
    definitions: { EXAMPLE_LOUD: true },
    env: ENV,
  });
  assert.is(project.variable('PROJECT_VERSION'), '1.0');
  const hello = project.targets().find(({ name }) => name === 'hello');
  assert.equal([hello.type, hello.file, hello.dependencies], ['EXECUTABLE', box.path('build/hello'), ['greeting']]);
  const { includeDirectories, linkLibraries } = hello.requirements('CXX');
  assert.equal(includeDirectories, [
    {
      value: `${ROOT}/docs/example/greeting`,
      origin: [
        { file: `${ROOT}/docs/example/greeting/CMakeLists.txt`, line: 5, command: 'target_include_directories' },
        { file: `${ROOT}/docs/example/CMakeLists.txt`, line: 18, command: 'add_subdirectory' },
      ],
    },
  ]);
  assert.is(linkLibraries[0].value, box.path('build/greeting/libgreeting.a'));
  const step = project.steps().find(({ kind, target }) => kind === 'compile' && target === 'greeting');
  assert.match(step.commands[0].line, '-DNAME=\\"EXAMPLE\\"');

  assert.not(box.exists('build/build.ninja'));
  project.write();
  box.build();
  assert.is(box.ok(hello.file).stdout, 'Hello from EXAMPLE 1.0\n');
});

test('errors are thrown, and runs in one process share nothing', () => {
  const box = new Sandbox({
    'CMakeLists.txt':
      'cmake_minimum_required(VERSION 3.20)\nproject(p NONE)\nset(seen "$ENV{WHO}")\nset(ENV{WHO} changed)\nif(FAIL)\nmessage(FATAL_ERROR "naïve")\nendif()',
  });
  const run = (build, extra) => configure({ source: '.', build, cwd: box.dir, env: ENV, ...extra });
  assert.is(run('one', { env: { ...ENV, WHO: 'é' } }).variable('seen'), 'é');
  assert.is(run('two').variable('seen'), '');
  assert.throws(
    () => run('three', { definitions: { FAIL: 'yes' } }),
    (error) => error instanceof ConfigureError && /CMakeLists.txt:6 \(message\):\n {2}naïve/.test(error.message),
  );
});

const HEAD = 'cmake_minimum_required(VERSION 3.20)\nproject(p C)\n';

test('a preset, definitions of each type, tests, the cache and questions', () => {
  const box = new Sandbox({
    'a.c': '',
    'CMakeLists.txt': `${HEAD}add_executable(app a.c)
target_compile_definitions(app PRIVATE "N=\${COUNT}é")
enable_testing()
add_test(NAME smoke COMMAND app $<TARGET_FILE_NAME:app> WORKING_DIRECTORY /tmp)`,
    'CMakePresets.json': JSON.stringify({ version: 3, configurePresets: [{ name: 'dev', binaryDir: 'out/dev' }] }),
  });
  const surroundings = { cwd: box.dir, env: ENV };
  const project = configure({
    ...surroundings,
    preset: 'dev',
    definitions: { COUNT: 0, PARTS: ['a', 2], LEFT_OUT: undefined },
  });
  assert.is(project.build, box.path('out/dev'));
  const given = project.cache().filter(({ setByUser }) => setByUser);
  assert.equal(
    given.map(({ name, value }) => `${name}=${value}`),
    ['COUNT=0', 'PARTS=a;2'],
  );
  const [{ name, command, cwd, origin }] = project.tests();
  assert.equal([name, command, cwd, origin[0].line], ['smoke', [box.path('out/dev/app'), 'app'], '/tmp', 6]);
  assert.match(project.why('N=0é', { target: 'app' }).text, 'COUNT is "0", from your settings');
  assert.is(project.why('COUNT').data.variable.values[0].value, '0');
  assert.throws(() => project.targets()[0].requirements('C++'), /named\s+"CXX"/);
  assert.throws(() => project.diff('other'), /write\(\)/);

  project.write();
  configure({ ...surroundings, build: 'other', definitions: { COUNT: 1 } }).write();
  assert.equal(
    project.diff('other').data.flags.map(({ words }) => words),
    [['-DN=0é'], ['-DN=1é']],
  );
  assert.is(diff('other', 'other', surroundings).differs, false);
});

test('an error has its file and line', () => {
  const box = new Sandbox({ 'CMakeLists.txt': `${HEAD}find_package(ZLIB 99 REQUIRED)` });
  const run = (options) => () => configure({ cwd: box.dir, env: ENV, build: 'build', ...options });
  assert.throws(
    run(),
    ({ file, line, errors }) => file === box.path('CMakeLists.txt') && line === 3 && /ZLIB/.test(errors[0].message),
  );
  assert.throws(run({ definitions: { BAD: {} } }), /BAD must be a string/);
  assert.throws(run({ build: undefined }), /Give a build folder/);
});

test('a result that a later configure has superseded neither answers from the folder nor writes to it', () => {
  const box = new Sandbox({
    'CMakeLists.txt': 'cmake_minimum_required(VERSION 3.28)\nproject(P NONE)\nset(X ${LEVEL})',
  });
  const withLevel = (LEVEL) => configure({ cwd: box.dir, build: 'build', definitions: { LEVEL }, env: ENV });
  const isStale = (error) => error instanceof ConfigureError && /out of date/.test(error.message);
  const [first, second] = [withLevel(3), withLevel(9)];
  for (const call of [() => first.why('LEVEL'), first.write, first.cache, () => first.diff('build')])
    assert.throws(call, isStale);
  assert.not(box.exists('build/Makefile'));
  assert.is(first.variable('X'), '3');
  second.write();
  second.write();
  assert.match(second.why('LEVEL').text, 'LEVEL is "9"');
  assert.is(box.tsmake(['-B', 'build']).status, 0);
  assert.throws(second.write, isStale);
});

test('missing and mistyped arguments are named', () => {
  for (const [call, message] of [
    [() => configure(), 'Give a build folder'],
    [() => configure(null), 'The options of configure() must be an object'],
    [() => configure('build'), 'must be an object'],
    [() => configure({ build: 3 }), 'The option build of configure() must be a string'],
    [() => configure({ build: 'b', args: '--fresh' }), 'an array of strings'],
    [() => diff('b'), 'Each build folder of diff() must be a string'],
    [() => diff('a', 'b', { cwd: 1 }), 'The option cwd of diff()'],
  ])
    assert.throws(call, (error) => error instanceof ConfigureError && error.message.includes(message), message);
});

test.run();
