// --build builds what tests need, and --affected-by never leaves out a test that a change breaks.

const fs = require('node:fs');
const fc = require('fast-check');
const assert = require('uvu/assert');
const { Sandbox, TSCTEST, TSMAKE, testNeeding } = require('../../support');

const test = testNeeding('git');
const HEAD = 'cmake_minimum_required(VERSION 3.25)\nproject(p C)\nenable_testing()\n';

function repository(files, args = []) {
  const box = new Sandbox(files);
  box.ok('git', ['init', '-q']);
  box.ok('git', ['add', '.']);
  box.ok('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.org', 'commit', '-qm', 'first']);
  box.configure(args);
  return box;
}

const tsctest = (box, ...args) => box.run(TSCTEST, ['--test-dir', 'build', ...args]);

/** Each chosen test's reason, by its name. */
function affected(box, ...args) {
  const { stdout } = box.ok(TSCTEST, ['--test-dir', 'build', '-N', ...args]);
  return Object.fromEntries(Array.from(stdout.matchAll(/Test +#\d+: (.*)\n {4}(.*)/g), (match) => match.slice(1)));
}

for (const generator of ['Ninja', 'Unix Makefiles']) {
  test(`${generator}: an input that a depfile cannot spell counts under its own name`, () => {
    const files = {
      'CMakeLists.txt': `${HEAD}add_custom_command(OUTPUT a.c COMMAND sh ../make.sh DEPFILE a.d)
        add_executable(a a.c)
        add_test(NAME a COMMAND a)`,
      'make.sh': 'cat ../x*y >a.c; echo a.c: ../x*y >a.d',
      'x|+y': 'int main(void) { return 0; }',
      '.gitignore': 'build',
    };
    const box = repository(files, ['-G', generator]);
    box.build();
    assert.match(affected(box, '--affected-by-file', 'x|+y').a, 'x|+y');
    box.ok('sh', ['-c', 'sleep 0.02; touch x*y']);
    assert.match(box.run(TSMAKE, ['--why-rebuild', '-B', 'build']).stdout, 'x|+y');
  });
}

const LIBRARIES = 5;

/** Every file holds a `0` that the tests which reach it add up. Headers include earlier ones, and libraries call them. */
function randomProject(seed) {
  const earlier = (count) => fc.subarray([...Array(count).keys()], { maxLength: Math.min(count, 2) });
  const library = (at) =>
    fc.record({
      type: fc.constantFrom('STATIC', 'SHARED'),
      calls: earlier(at),
      includes: earlier(at),
      uses: earlier(LIBRARIES),
    });
  const [rows] = fc.sample(fc.tuple(...Array.from({ length: LIBRARIES }, (_, at) => library(at))), {
    seed,
    numRuns: 1,
  });
  const include = (headers) => headers.map((at) => `#include "h ${at}.h"\n`).join('');
  const sum = (headers, calls) => ['0', ...headers.map((at) => `H${at}`), ...calls.map((at) => `f${at}()`)].join(' + ');
  const files = {
    'CMakeLists.txt': `${HEAD}set(CMAKE_POSITION_INDEPENDENT_CODE ON)
      include_directories(include "\${CMAKE_BINARY_DIR}")
      add_custom_command(OUTPUT made.h COMMAND cp "\${CMAKE_SOURCE_DIR}/made.txt" made.h DEPENDS made.txt)
      add_executable(generated generated.c made.h)
      add_executable(helper helper.c)
      add_executable(starter starter.c)
      add_test(NAME generated COMMAND generated)
      add_test(NAME starter COMMAND starter)
      add_test(NAME script COMMAND sh -c ./helper)
      add_subdirectory(libraries)`,
    'made.txt': '#define MADE 0\n',
    'generated.c': '#include "made.h"\nint main(void) { return 0 + MADE; }\n',
    'helper.c': 'int main(void) { return 0; }\n',
    'starter.c': 'int system(const char *);\nint main(void) { return 0 + !!system("./helper"); }\n',
    'libraries/CMakeLists.txt': '',
  };
  for (const [at, { type, calls, includes, uses }] of rows.entries()) {
    const declared = `int ${rows.map((_, each) => `f${each}(void)`).join(', ')};\n`;
    files[`include/h ${at}.h`] = `#pragma once\n${include(includes)}#define H${at} (${sum(includes, [])})\n`;
    files[`libraries/l${at}.c`] = `${include([at])}${declared}int f${at}(void) { return ${sum([at], calls)}; }\n`;
    files[`libraries/t${at}.c`] = `${include(uses)}${declared}int main(void) { return !!(${sum(uses, [at])}); }\n`;
    files['libraries/CMakeLists.txt'] += `
      add_library(l${at} ${type} l${at}.c)
      target_link_libraries(l${at} PRIVATE ${calls.map((each) => `l${each}`).join(' ')})
      add_executable(t${at} t${at}.c)
      target_link_libraries(t${at} l${at})
      add_test(NAME t${at} COMMAND t${at})`;
  }
  return files;
}

// The variables FIRST_SEED and BREAKS make a longer search.
for (const [offset, generator] of ['Ninja', 'Unix Makefiles'].entries()) {
  test(`no test that a random break fails is left out, with ${generator}`, () => {
    const seed = Number(process.env.FIRST_SEED ?? 1) + offset;
    const files = randomProject(seed);
    const box = repository(files, ['-G', generator]);
    box.build();
    const sources = Object.keys(files).filter((name) => !name.endsWith('CMakeLists.txt'));
    let spared = 0;
    for (const name of fc.sample(fc.noBias(fc.constantFrom(...sources)), {
      seed,
      numRuns: Number(process.env.BREAKS ?? 4),
    })) {
      box.write({ [name]: files[name].replace(/(return |return !!\(|#define H\d \(|MADE )0/, '$11') });
      const before = affected(box, '--affected-by', 'HEAD');
      box.build();
      const after = affected(box, '--affected-by', 'HEAD');
      const failed = Array.from(tsctest(box).stdout.matchAll(/\d+ - (\w+) \(Failed\)/g), ([, each]) => each);
      assert.ok(failed.length > 0, `${name} broke nothing`);
      for (const each of failed) assert.ok(before[each] && after[each], `${name} breaks ${each}`);
      spared += LIBRARIES + 3 - Object.keys(after).length;
      box.write({ [name]: files[name] });
    }
    assert.ok(spared > 0);
  });
}

const SMALL = {
  'CMakeLists.txt': `${HEAD}
    foreach(name one two)
      add_executable(\${name} \${name}.c)
      add_test(NAME \${name} COMMAND \${name})
    endforeach()
    add_library(plugin MODULE plugin.c)
    add_executable(tool EXCLUDE_FROM_ALL two.c)
    add_test(NAME given COMMAND two $<TARGET_FILE:tool>)
    add_test(NAME script COMMAND true)
    add_test(NAME declared COMMAND true BUILD_DEPENDS tool)`,
  'one.c': '#include "one.h"\nint main(void) { return ONE; }\n',
  'one.h': '#define ONE 0\n',
  'two.c': 'int main(void) { return 0; }\n',
  'plugin.c': 'int plugin;\n',
};

test('--build builds what the chosen tests need, and all for one whose needs are unknown', () => {
  const box = repository(SMALL);
  const builtAfter = (...args) => {
    assert.is(tsctest(box, '--build', ...args).status, 0);
    return ['one', 'two', 'tool', 'libplugin.so'].filter((name) => box.exists(`build/${name}`)).join(' ');
  };
  assert.is(builtAfter('-R', 'declared'), 'tool');
  assert.is(builtAfter('-R', 'one'), 'one tool');
  fs.rmSync(box.path('build/tool'));
  assert.is(builtAfter('-R', 'given'), 'one two tool');
  assert.is(builtAfter('-R', 'script'), 'one two tool libplugin.so');

  box.write({ 'CMakeLists.txt': SMALL['CMakeLists.txt'].replace('one two', 'three two'), 'three.c': SMALL['two.c'] });
  assert.match(tsctest(box, '--build', '-R', 'three').stdout, '100% tests passed out of 1');
  box.write({ 'three.c': 'broken' });
  const { status, output } = tsctest(box, '--build', '-R', 'three');
  assert.is(status, 1);
  assert.match(output, /no test ran/);
  assert.not.match(output, 'Start');
});

test('-N says why each test is chosen, and a doubt chooses it', () => {
  const box = repository(SMALL, ['-G', 'Unix Makefiles']);
  const compiled = ['-R', 'one|two'];
  assert.match(affected(box, '--affected-by-file', 'two.c', ...compiled).one, /one.c.o is not up to date/);
  assert.match(tsctest(box, '--build', '--affected-by', 'HEAD', '--no-tests=error').stdout, 'No test is affected.');
  assert.equal(affected(box, '--affected-by-file', 'one.h', '-E', 'declared'), {
    one: 'one.h changed, and reaches one',
    script: 'it is not known what true reads',
  });
  assert.match(affected(box, '--affected-by-file', 'plugin.c', ...compiled).two, /plugin, which any test might use/);
  assert.match(affected(box, '--affected-by-file', 'CMakeLists.txt', ...compiled).two, /which configuring reads/);
  box.write({ 'notes.md': '' });
  assert.match(affected(box, '--affected-by', 'HEAD', ...compiled).two, /notes.md changed, and no step/);
  assert.equal(affected(box, '--affected-by', 'HEAD', '-DTSMAKE_AFFECTED_IGNORE=[.]md$'), {});
  assert.match(tsctest(box, '--affected-by', '--output=x').stderr, /Cannot tell what has changed/);
});

test('a build event that does not say what it writes may reach any test', () => {
  const box = repository({
    'CMakeLists.txt': `${HEAD}add_executable(gen gen.c)
      add_custom_command(TARGET gen POST_BUILD COMMAND gen > table.txt)
      add_executable(reader reader.c)
      add_test(NAME reader COMMAND reader)`,
    '.gitignore': 'build\n',
    'gen.c': 'int main(void) { return 0; }\n',
    'reader.c': 'int main(void) { return 0; }\n',
  });
  box.build();
  assert.match(affected(box, '--affected-by-file', 'gen.c').reader, 'reaches gen, which any test might use');
});

testNeeding('libgtest-dev')('--build finds a test that only its program can list', () => {
  const box = new Sandbox({
    'CMakeLists.txt': `${HEAD}include(GoogleTest)
      enable_language(CXX)
      add_executable(cases cases.cpp)
      target_link_libraries(cases gtest gtest_main)
      gtest_discover_tests(cases)
      add_executable(unrelated missing.c)`,
    'cases.cpp': '#include <gtest/gtest.h>\nTEST(Suite, Old) {}\n',
    'missing.c': 'broken',
  });
  box.configure();
  assert.match(tsctest(box, '--build', '-R', 'Old').stdout, '100% tests passed out of 1');
  box.write({ 'cases.cpp': '#include <gtest/gtest.h>\nTEST(Suite, New) {}\n' });
  assert.match(tsctest(box, '--build', '-R', 'New').stdout, '100% tests passed out of 1');
});

test.run();
