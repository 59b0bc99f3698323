// tsmake --watch, also with --build and --test.

const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ENV, Sandbox, TSMAKE } = require('../../support');
const { builtFiles, CHANGES, project, remove } = require('./project');

const IDLE = '-- Watching for changes';
const HEAD = 'cmake_minimum_required(VERSION 3.25)\n';

/** `use` gets `next`, which makes a change and gives all that is printed until the watcher is idle after `awaited`. */
async function watching(box, args, env, use) {
  // A process that a signal ends writes no coverage.
  const stopper = new Sandbox({ 'stop.js': "process.on('SIGTERM', () => process.exit());" }).path('stop.js');
  const child = spawn('sh', ['-c', 'exec "$@" 2>&1', 'sh', process.execPath, '-r', stopper, TSMAKE, ...args], {
    cwd: box.dir,
    env: { ...ENV, ...env },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  const next = async (change = () => {}, awaited = '') => {
    await change();
    const isDone = () => output.includes(awaited) && output.indexOf(IDLE, output.indexOf(awaited)) >= 0;
    const signal = AbortSignal.timeout(120_000);
    while (!isDone())
      await once(child.stdout, 'data', { signal }).catch(() => assert.unreachable(`It stopped at:\n${output}`));
    const seen = output;
    output = '';
    return seen;
  };
  try {
    await use(next, await next());
  } finally {
    child.kill();
    await once(child, 'close');
  }
}

test('after any one change it leaves what a full configure leaves', async () => {
  const box = project();
  const env = { FLAVOUR: 'plain', CC: box.path('bin/cc') };
  const names = Object.keys(CHANGES);
  const order = fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), {
    seed: 19,
    numRuns: Number(process.env.RUNS ?? 1),
  });
  const states = [];
  const args = ['-S', 'src', '-B', 'build', '-G', 'Ninja'];
  const change = (name, n) => {
    CHANGES[name](box, n + 1);
    // No file tells of the first, and the others are no reason for a build to configure either.
    if (["a program's output", 'a generated file', 'the compiler'].includes(name))
      box.ok('touch', ['src/CMakeLists.txt']);
  };
  const start = new Sandbox().path('start');
  box.ok('cp', ['-a', '.', start]);
  await watching(box, [...args, '--watch'], env, async (next) => {
    for (const [n, name] of order.flat().entries()) {
      await next(() => change(name, n), 'has changed');
      states.push(builtFiles(box));
    }
  });
  for (const name of fs.readdirSync(box.dir)) remove(box, name);
  box.ok('cp', ['-a', `${start}/.`, '.']);
  const configure = () => box.ok(TSMAKE, args, { env: { ...env, TSMAKE_QUICK_EXIT: 'off' } });
  configure();
  for (const [n, name] of order.flat().entries()) {
    change(name, n);
    configure();
    assert.equal(states[n], builtFiles(box), name);
  }
});

test('it survives errors, a folder that is replaced, and the loss of the build folder', async () => {
  const box = new Sandbox({
    'CMakeLists.txt': `${HEAD}project(p NONE)\nadd_subdirectory(sub)\nmessage(STATUS "X is \${X}")`,
    'sub/CMakeLists.txt': '',
  });
  const save = (text) => () => box.write({ 'sub/CMakeLists.txt': text });
  await watching(box, ['--watch', '-B', 'build', '-G', 'Ninja', '-DX=1'], {}, async (next) => {
    assert.match(await next(save('if(\n')), /sub\/CMakeLists.txt has changed[\s\S]*CMake Error/);
    assert.match(await next(() => remove(box, 'sub')), 'CMake Error');
    assert.match(await next(save('message(STATUS back)'), '-- back'), 'Build files have been written');
    assert.match(box.ok('ninja', ['-C', 'build']).stdout, 'no work to do');
    assert.match(await next(() => box.ok(TSMAKE, ['-B', 'build', '-DX=2']), 'has changed'), 'X is 2');
    assert.match(await next(() => remove(box, 'build'), 'has changed'), 'X is 1');
    assert.match(await next(save('message(STATUS again)'), '-- again'), 'X is 1');
    assert.ok(box.exists('build/build.ninja'));
  });
});

test('with --build and --test it builds, and runs the tests that a change reaches', async () => {
  const main = (value) => `int main(void) { return ${value}; }\n`;
  const box = new Sandbox({
    'CMakeLists.txt': `${HEAD}project(p C)
      enable_testing()
      foreach(name one two)
        add_executable(\${name} \${name}.c)
        add_test(NAME \${name} COMMAND \${name})
      endforeach()`,
    'one.c': `#include "deep/value.h"\n${main('VALUE')}`,
    'deep/value.h': '#define VALUE 0\n',
    'two.c': main(0),
  });
  box.configure();
  const verdicts = (output) =>
    [...output.matchAll(/Test +#\d: (\w+) \.+ *\**(\w+)/g)].map(([, name, word]) => `${name} ${word}`);
  await watching(box, ['--build', 'build', '--watch', '--test', '-j1'], {}, async (next, first) => {
    const save = (files) => next(() => box.write(files), 'has changed');
    assert.equal(verdicts(first), ['one Passed', 'two Passed']);
    assert.equal(verdicts(await save({ 'two.c': main('1 - 1') })), ['two Passed']);
    const broken = await save({ 'deep/value.h': '#error not yet\n' });
    assert.equal([broken.includes('not yet'), verdicts(broken)], [true, []]);
    assert.equal(verdicts(await save({ 'deep/value.h': '#define VALUE 1\n' })), ['one Failed']);
    assert.equal(verdicts(await save({ 'two.c': main(0) })), ['one Failed', 'two Passed']);
  });
});

for (const generator of ['Ninja', 'Unix Makefiles', 'Ninja Multi-Config']) {
  test(`${generator}: a save while a step runs is not lost, nor one behind a link`, async () => {
    const box = new Sandbox({
      'src/CMakeLists.txt': `${HEAD}project(p C)
        set(CMAKE_C_COMPILER_LAUNCHER sh \${PROJECT_SOURCE_DIR}/../slow)
        add_custom_command(OUTPUT copy COMMAND \${CMAKE_C_COMPILER_LAUNCHER} cp \${PROJECT_SOURCE_DIR}/data copy
          COMMAND touch copy DEPENDS data)
        add_executable(app app.c linked.c copy)
        set_target_properties(app PROPERTIES RUNTIME_OUTPUT_DIRECTORY $<1:.>)`,
      'src/app.c': '#include "value.h"\nint main(void) { return VALUE; }\n',
      'src/value.h': '#define VALUE 0\n',
      'src/data': '0',
      'apart/linked.c': '',
      // It stands for a user who saves once the step has read its files.
      slow: `"$@" || exit
        cd "$(dirname "$0")"; mv next run 2>/dev/null || exit 0
        sh run; sleep 0.05; find build -name '*.o' -path '*app.c*' -exec touch {} +`,
    });
    fs.symlinkSync('../apart/linked.c', box.path('src/linked.c'));
    box.ok(TSMAKE, ['-S', 'src', '-B', 'build', '-G', generator]);
    await watching(box, ['--build', 'build', '--watch', '--config', 'Release', '-j1'], {}, async (next) => {
      const saveTwice = (name, first, second) =>
        next(() => box.write({ second, next: `cp second ${name}`, [name]: first }), 'has changed');
      const result = () => box.run(box.path('build/app')).status;
      await saveTwice('src/value.h', '#define VALUE 1\n', '#define VALUE 2\n');
      assert.is(result(), 2);
      await saveTwice('src/app.c', 'int main(void) { return 3; }\n', 'int main(void) { return 4; }\n');
      assert.is(result(), 4);
      await saveTwice('src/data', '5', '6');
      assert.is(box.read('build/copy'), '6');
      assert.match(await next(() => box.write({ 'apart/linked.c': 'int more;\n' }), 'has changed'), 'linked.c.o');
    });
  });
}

test('it holds no lock of the project while it waits', async () => {
  const box = new Sandbox({ 'CMakeLists.txt': `${HEAD}project(p NONE)\nfile(LOCK .lock TIMEOUT 0)` });
  await watching(box, ['--watch', '-B', 'watched'], {}, () => box.ok(TSMAKE, ['-B', 'other']));
});

test('its own log among the sources starts no endless builds, and it stops when the settings are gone', async () => {
  const box = new Sandbox({ 'CMakeLists.txt': `${HEAD}project(p NONE)`, log: '' });
  box.configure(['-G', 'Ninja']);
  const log = fs.openSync(box.path('log'), 'a');
  const child = spawn(TSMAKE, ['--build', 'build', '--watch'], { cwd: box.dir, env: ENV, stdio: ['ignore', log, log] });
  const closed = once(child, 'close', { signal: AbortSignal.timeout(120_000) });
  try {
    while (
      child.exitCode === null &&
      !box.read('log').includes('no further') &&
      box.read('log').split(IDLE).length < 30
    )
      await new Promise((resolve) => setTimeout(resolve, 100));
    assert.match(box.read('log'), 'starts no further one');
    fs.renameSync(box.path('build'), box.path('.gone'));
    assert.equal(await closed, [1, null]);
    assert.match(box.read('log'), 'The build folder is gone');
  } finally {
    child.kill();
  }
});

test('what cannot be watched is refused', () => {
  const box = new Sandbox();
  for (const [args, message] of [
    [['--watch', '-B', 'build'], 'has no CMakeLists.txt'],
    [['--build', 'nowhere', '--watch'], 'not a build folder'],
    [['--build', 'build', '--test'], '--test goes with'],
    [['--watch', '-N'], 'cannot be used with'],
  ]) {
    const { status, stderr } = box.tsmake(args);
    assert.equal([status, stderr.replace(/\s+/g, ' ').includes(message)], [1, true], stderr);
  }
});

test.run();
