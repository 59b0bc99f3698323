// Sources that share a recipe get one Ninja rule. What Ninja makes of it must be each step's own command.

const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../../support');

const SOURCES = ['a.c', 'sub/b+c.c', 'with space.c', 'dollar$.c', 'caf\u00e9.c', 'waits.c', 'pooled.c'];

const PROJECT = `
cmake_minimum_required(VERSION 4.4)
project(recipes C)
set_property(GLOBAL PROPERTY JOB_POOLS one=1)
file(WRITE \${CMAKE_BINARY_DIR}/made.c "")
add_library(parts ${SOURCES.map((name) => `[[${name}]]`).join(' ')} \${CMAKE_BINARY_DIR}/made.c)
target_compile_definitions(parts PRIVATE [[TEXT="$in and $out"]])
set_source_files_properties(waits.c PROPERTIES OBJECT_DEPENDS \${CMAKE_SOURCE_DIR}/extra.txt)
set_source_files_properties(pooled.c PROPERTIES JOB_POOL_COMPILE one)
`;

function configured() {
  const box = new Sandbox({
    'CMakeLists.txt': PROJECT,
    'extra.txt': '',
    'a.h': '',
    ...Object.fromEntries(SOURCES.map((name) => [name, name === 'a.c' ? '#include "a.h"\n' : ''])),
  });
  box.configure();
  return box;
}

test('Ninja and the compilation database have the same command for every source, whatever its name', () => {
  const box = configured();
  const edges = JSON.parse(box.ok('ninja', ['-C', 'build', '-t', 'compdb']).stdout);
  const entries = JSON.parse(box.read('build/compile_commands.json'));
  assert.is(entries.length, SOURCES.length + 1);
  for (const { command, output } of entries) {
    const edge = edges.find((each) => box.path(`build/${each.output}`) === output);
    assert.is(edge.command.replace(/ -MD -MT \S+ -MF \S+/, ''), command);
  }
  const rules = box.read('build/build.ninja').match(/^build \S+\.o: compile\d*/gm);
  assert.equal(
    rules.filter((line) => /\d$/.test(line)).map((line) => line.replace(/^.*\.dir\/|\.o:.*/g, '')),
    ['a.c', 'sub/b+c.c', 'waits.c', 'pooled.c'],
  );
});

test('a shared rule keeps the headers, further inputs and pool of each source', () => {
  const box = configured();
  assert.match(box.read('build/build.ninja'), /pooled\.c\n {2}pool = one\n/);
  box.build();
  box.write({ 'a.h': '/* edited */\n', 'extra.txt': 'edited' });
  const rebuilt = box.build().stdout.match(/(?<=Building C object CMakeFiles\/parts\.dir\/).*/g);
  assert.equal(rebuilt.sort(), ['a.c.o', 'waits.c.o']);
});

test.run();
