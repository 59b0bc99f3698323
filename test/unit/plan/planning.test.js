// What the planner does that CMake does differently or not at all, so that no recorded case can show it.

const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { buildToolText } = require('../../../lib/plan/custom/build-tool-text.ts');
const { quoteForShell } = require('../../../lib/base/shell.ts');
const { Sandbox } = require('../../support');

const MAIN = 'int main(void) { return 0; }\n';

function projectOf(body, files = {}) {
  const head = 'cmake_minimum_required(VERSION 4.4)\nproject(p C)\n';
  return new Sandbox({ 'CMakeLists.txt': head + body, 'main.c': MAIN, ...files });
}

test('$$ and $(...) belong to the build tool, unless they were quoted for the shell', () => {
  assert.equal(
    buildToolText('a$$b $(notdir $(X)) $(open').map(({ kind, text }) => `${kind} ${text}`),
    ['raw a', 'raw $', 'raw b ', 'variable notdir $(X)', 'raw  $(open'],
  );
  const words = fc.string({ unit: fc.constantFrom(...'$()\\a ') }).map(quoteForShell);
  fc.assert(
    fc.property(words, (word) => assert.equal(buildToolText(word), [{ kind: 'raw', text: word }])),
    { seed: 1 },
  );
});

test('a setting that is not honoured is named, once', () => {
  const box = projectOf('set(CMAKE_GNUtoMS ON)\nadd_library(a main.c)\nadd_library(b main.c)');
  assert.is(box.configure().stderr.match(/property GNUtoMS/g).length, 1);
});

test('compiles wait for generated files but not for links, and test_prep builds what a test needs', () => {
  const box = projectOf(`
    enable_testing()
    set(CMAKE_TEST_BUILD_DEPENDS ON)
    set(CMAKE_NINJA_FORCE_RESPONSE_FILE ON)
    add_custom_command(OUTPUT made.h COMMAND touch made.h)
    add_library(base SHARED main.c made.h)
    add_executable(app main.c)
    target_link_libraries(app base)
    add_test(NAME runs COMMAND app)`);
  box.configure();
  box.ok('ninja', ['-C', 'build', 'CMakeFiles/app.dir/main.c.o']);
  assert.equal([box.exists('build/made.h'), box.exists('build/libbase.so')], [true, false]);
  box.build(['--target', 'test_prep/runs']);
  box.ok(box.path('build/app'));
});

test('the linker lists its inputs, except when some are the temporary files of link-time optimization', () => {
  const box = projectOf(`
    set(CMAKE_C_LINK_DEPENDS_USE_LINKER ON)
    add_executable(plain main.c)
    add_executable(optimized main.c)
    target_compile_options(optimized PRIVATE -flto)`);
  box.configure();
  assert.equal(box.read('build/build.ninja').match(/(?<=--dependency-file=)\S+/g), ['CMakeFiles/plain.dir/link.d']);
});

test('IMPLICIT_DEPENDS follows included headers in Makefiles', () => {
  const box = projectOf(
    `add_custom_command(OUTPUT runs COMMAND echo run >> runs IMPLICIT_DEPENDS C \${CMAKE_SOURCE_DIR}/scanned.c)
     add_custom_target(go ALL DEPENDS runs)`,
    { 'scanned.c': '#include "deep.h"\n', 'deep.h': '' },
  );
  box.configure(['-G', 'Unix Makefiles']);
  box.build();
  box.build();
  box.write({ 'deep.h': '/* edited */\n' });
  box.build();
  assert.is(box.read('build/runs'), 'run\nrun\n');
});

for (const generator of ['Ninja', 'Unix Makefiles']) {
  test(`${generator}: a compiler that prints its headers as MSVC does is followed`, () => {
    const box = projectOf(
      `set(CMAKE_C_DEPFILE_FORMAT msvc)
       set(CMAKE_DEPFILE_FLAGS_C /showIncludes)
       set(CMAKE_C_COMPILE_OBJECT "sh \${CMAKE_SOURCE_DIR}/cl.sh <OBJECT> <FLAGS>")
       add_library(a OBJECT main.c)`,
      {
        'a b.h': 'true',
        'cl.sh': 'h="${0%/*}/a b.h"; echo a remark; printf "Note: including file:   %s\\r\\n" "$h"; touch "$1"; . "$h"',
      },
    );
    box.configure(['-G', generator]);
    assert.equal(box.build().stdout.match(/remark|Note/g), ['remark']);
    assert.not.match(box.build().stdout, 'remark');
    box.write({ 'a b.h': 'false' });
    assert.is.not(box.tsmake(['--build', 'build']).status, 0);
  });
}

test('chains and cycles of 10,000 targets are ordered', () => {
  const chain = (add) => `foreach(n RANGE 10000)
      math(EXPR next "(\${n} + 1) % 10001")
      ${add}
      if(next)
        add_dependencies(t\${n} t\${next})
      endif()
    endforeach()`;
  projectOf(`${chain('add_library(t${n} INTERFACE)')}\nadd_custom_target(top)\nadd_dependencies(top t0)`).configure();
  const cycle = projectOf(`${chain('add_library(t${n} main.c)')}\ntarget_link_libraries(t10000 PRIVATE t0)`);
  cycle.configure();
  assert.match(cycle.read('build/build.ninja'), /^build libt9999.a: .*\|\| libt10000.a$/m);
});

test('graphs follow CMakeGraphVizOptions.cmake', () => {
  const box = projectOf(
    `add_executable(app main.c)
     add_library(secret main.c)
     add_custom_target(docs)
     add_dependencies(app docs)
     target_link_libraries(app secret m)`,
    { 'CMakeGraphVizOptions.cmake': 'set(GRAPHVIZ_CUSTOM_TARGETS ON)\nset(GRAPHVIZ_IGNORE_TARGETS ^sec)\n' },
  );
  box.configure(['--graphviz=all.dot']);
  assert.equal(box.read('all.dot').match(/(?<=\/\/ ).*/g), ['app -> m', 'app -> docs']);
});

test.run();
