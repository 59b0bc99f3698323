const { test } = require('uvu');
const assert = require('uvu/assert');
const { ENV, ROOT, Sandbox } = require('../../support');

const { ConfigureError, configure } = require(ROOT);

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

test.run();
