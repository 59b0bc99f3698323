// A configure for which nothing has changed is skipped, and no other is.

const fs = require('node:fs');
const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox, TSMAKE } = require('../../support');
const { builtFiles, CHANGES, project, remove } = require('./project');

const HEAD = 'cmake_minimum_required(VERSION 3.25)\nproject(p NONE)\n';

/** Only a full run replaces the record. */
function configure(box, args, env = {}) {
  const recordOf = () => fs.statSync(box.path('build/CMakeFiles/tsmake-record'), { throwIfNoEntry: false })?.ctimeMs;
  const before = recordOf();
  const { output } = box.ok('sh', ['-c', '"$@" 2>&1', 'sh', TSMAKE, ...args], {
    env: { TSMAKE_QUICK_EXIT: 'why', ...env },
  });
  const reasons = output.match(/^tsmake: .*\n/gm) ?? [];
  return {
    isSkipped: before !== undefined && reasons.length === 0 && recordOf() === before && env.TSMAKE_QUICK_EXIT !== 'off',
    reasons: reasons.join(''),
    output: output.replace(/^tsmake: .*\n/gm, '').replace(/done \(.*/g, 'done'),
  };
}

for (const [generator, seed] of [
  ['Ninja', 1],
  ['Unix Makefiles', 2],
]) {
  test(`${generator}: after any one change it leaves what a full configure leaves, and runs no program twice`, () => {
    const box = project();
    const env = { FLAVOUR: 'plain', CC: box.path('bin/cc') };
    const changes = {
      ...CHANGES,
      'a variable': (_, n) => Object.assign(env, { FLAVOUR: `flavour${n}` }),
      'a time': () => box.ok('touch', ['src/CMakeLists.txt', 'src/config.h.in']),
    };
    const args = ['-S', 'src', '-B', 'build', '-G', generator, '-DCMAKE_BUILD_TYPE=Debug'];
    const run = (more) => {
      box.write({ runs: '' });
      const { isSkipped, output } = configure(box, args, { ...env, ...more });
      return { isSkipped, left: { output, files: builtFiles(box), runs: box.read('runs').length } };
    };
    run();
    const names = Object.keys(changes);
    const count = Number(process.env.RUNS ?? 6);
    const order = fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), { seed: 19, numRuns: 50 }).flat();
    for (const [n, name] of order.slice((seed - 1) * count, seed * count).entries()) {
      assert.ok(run().isSkipped || run().isSkipped || run().isSkipped, `no quick exit before changing ${name}`);
      changes[name](box, n + 1);
      box.ok('cp', ['-a', 'build', 'before']);
      const quick = run();
      remove(box, 'build');
      fs.renameSync(box.path('before'), box.path('build'));
      assert.equal(quick.left, run({ TSMAKE_QUICK_EXIT: 'off' }).left, name);
      if (name === 'a time') assert.ok(quick.isSkipped);
    }
  });
}

test('after a touch and a skipped configure, the build has nothing to do', () => {
  for (const [generator, tool] of [
    ['Ninja', 'ninja'],
    ['Unix Makefiles', 'make'],
  ]) {
    // Each run writes the cache twice, and the package's file anew.
    const box = new Sandbox({
      'CMakeLists.txt': `${HEAD}add_custom_target(t ALL true)
        set(X "\${X}!" CACHE STRING "" FORCE)
        execute_process(COMMAND true)
        file(WRITE \${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/d-config.cmake "#")
        find_package(d REQUIRED)`,
    });
    const args = ['-B', 'build', '-G', generator, '-DX=x'];
    configure(box, args);
    box.ok(tool, ['-C', 'build']);
    configure(box, args);
    box.ok('touch', ['CMakeLists.txt']);
    assert.ok(configure(box, args).isSkipped);
    assert.not.match(box.ok(tool, ['-C', 'build']).output, 'Configuring');
  }
});

test('a project whose next run may differ is never skipped', () => {
  for (const [line, reason] of [
    ['string(TIMESTAMP now)', 'it read the clock'],
    ['string(RANDOM text)', 'it made a random string'],
    ['file(APPEND ${CMAKE_BINARY_DIR}/log x)', 'it added to'],
    ['file(DOWNLOAD file://${CMAKE_SOURCE_DIR}/CMakeLists.txt ${CMAKE_BINARY_DIR}/got)', 'cannot be skipped'],
  ]) {
    const box = new Sandbox({ 'CMakeLists.txt': HEAD + line });
    configure(box, ['-B', 'build']);
    assert.match(configure(box, ['-B', 'build']).reasons, reason);
    assert.not(box.exists('build/CMakeFiles/tsmake-record'));
  }
});

test('what a program does to a file that the project has just written is not lost', () => {
  const box = new Sandbox({
    'CMakeLists.txt': `${HEAD}file(WRITE \${CMAKE_BINARY_DIR}/a "a")
      execute_process(COMMAND sh -c "cat more >> build/a")
      file(READ \${CMAKE_BINARY_DIR}/a text)
      message(STATUS "<\${text}>")`,
    more: '',
  });
  for (const more of ['', '', '', 'b', 'b', 'b', '']) {
    box.write({ more });
    assert.match(configure(box, ['-B', 'build']).output, `<a${more}>`);
    assert.is(box.read('build/a'), `a${more}`);
  }
});

test('what a program changes is seen as it was before the program, which runs once', () => {
  const look = (name) => `file(GLOB names RELATIVE \${CMAKE_BINARY_DIR}/out \${CMAKE_BINARY_DIR}/out/*)
    set(text none)
    if(EXISTS \${CMAKE_BINARY_DIR}/out/x)
      file(READ \${CMAKE_BINARY_DIR}/out/x text OFFSET 1)
    endif()
    message(STATUS "${name} \${text} [\${names}]")\n`;
  const box = new Sandbox({
    'CMakeLists.txt': `${HEAD}${look('old')}execute_process(COMMAND true)
      execute_process(COMMAND sh -c "printf . >> runs; mkdir -p build/out; cp in/* build/out")\n${look('new')}`,
    'in/w': '',
  });
  const run = () => configure(box, ['-B', 'build']);
  for (const [files, expected] of [
    [{ 'in/x': '-1' }, /old none \[w\]\n.*new 1 \[w;x\]/],
    [{ 'in/x': '-22' }, /old 1 \[w;x\]\n.*new 22 \[w;x\]/],
    [{ 'in/y': '' }, /old 22 \[w;x\]\n.*new 22 \[w;x;y\]/],
  ]) {
    assert.ok([1, 2, 3, 4].some(() => run().isSkipped));
    box.write({ ...files, runs: '' });
    assert.match(run().output, expected);
    assert.is(box.read('runs'), '.');
  }
});

test('a check that is made in each run is skipped with the rest, until what it reads changes', () => {
  const box = new Sandbox({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.25)
      project(p C)
      try_compile(works SOURCES \${CMAKE_SOURCE_DIR}/check.c COMPILE_DEFINITIONS -I\${CMAKE_SOURCE_DIR}/headers NO_CACHE)
      message(STATUS "works: \${works}")`,
    'check.c': '#include <value.h>\nint main(void) { return VALUE; }\n',
    'headers/value.h': '#define VALUE 0\n',
  });
  const run = () => configure(box, ['-B', 'build']);
  for (const [works, change] of [
    ['TRUE', () => box.write({ 'headers/value.h': '#define OTHER 0\n' })],
    ['FALSE', () => box.write({ 'headers/value.h': '#define VALUE 1\n' })],
  ]) {
    assert.ok([1, 2, 3, 4, 5].some(() => run().isSkipped));
    assert.match(run().output, `works: ${works}`);
    change();
    assert.not.match(run().output, `works: ${works}`);
  }
});

test('a preset is skipped too, a damaged record is a miss, and the record shows no value', () => {
  const preset = (value) =>
    JSON.stringify({
      version: 3,
      configurePresets: [{ name: 'p', binaryDir: 'build', environment: { TOKEN: value } }],
    });
  const box = new Sandbox({
    'CMakeLists.txt': `${HEAD}message(STATUS "$ENV{TOKEN}")\nif(EXISTS /$ENV{TOKEN})\nendif()`,
    'CMakePresets.json': preset('first-secret'),
  });
  const run = () => configure(box, ['--preset', 'p']);
  assert.equal([run().isSkipped, run().isSkipped, run().isSkipped], [false, false, true]);
  assert.not.match(box.read('build/CMakeFiles/tsmake-record'), /secret|CMakeLists/);
  box.write({ 'CMakePresets.json': preset('second-secret') });
  assert.match(run().output, 'second-secret');
  box.write({ 'build/CMakeFiles/tsmake-record': 'nonsense' });
  assert.equal([run().isSkipped, run().isSkipped], [false, true]);
});

test.run();
