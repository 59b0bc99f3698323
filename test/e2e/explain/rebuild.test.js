// After random changes, --why-rebuild names the steps that the next build runs. ROUNDS gives the count, and SEED the seed.

const fs = require('node:fs');
const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ask, askJson, project } = require('./demo');

const TEXT = `set(CMAKE_INCLUDE_CURRENT_DIR ON)
configure_file(config.h.in config.h)
add_custom_command(OUTPUT made.h COMMAND cp \${CMAKE_SOURCE_DIR}/made.in made.h DEPENDS made.in)
file(GLOB parts CONFIGURE_DEPENDS parts/*.c)
add_library(one a.c b.c \${parts})
add_library(two SHARED c.c made.h)
set_target_properties(two PROPERTIES VERSION 1.2)
add_executable(app main.c)
target_link_libraries(app one two)
target_compile_definitions(two PRIVATE LEVEL=\${LEVEL})
add_executable(spare EXCLUDE_FROM_ALL main.c)
`;

function create(generator) {
  const box = project(
    TEXT,
    {
      'a.c': '#include "config.h"\n#include "my header.h"\n',
      'b.c': '#include "config.h"\n',
      'c.c': '#include "made.h"\n',
      'main.c': '#include "my header.h"\nint main() {}\n',
      'my header.h': '',
      'config.h.in': '',
      'made.in': '',
    },
    'C',
  );
  box.configure(['-G', generator]);
  return box;
}

const append = (name, text) => (box, n) => fs.appendFileSync(box.path(name), text(n));
const edit = (name) => append(name, (n) => `// ${n}\n`);
const remove = (name) => (box) => fs.rmSync(box.path(`build/${name}`), { force: true });

const CHANGES = [
  ...['a.c', 'my header.h', 'config.h.in', 'made.in'].map(edit),
  ...['libone.a', 'made.h', 'CMakeFiles/one.dir/b.c.o', 'libtwo.so'].map(remove),
  append('CMakeLists.txt', (n) => `target_compile_options(one PRIVATE -DN${n})\n`),
  append('CMakeLists.txt', (n) => `target_link_options(app PRIVATE -L/l${n})\n`),
  append('CMakeLists.txt', () => '\n'),
  (box, n) => box.write({ [`parts/p${n}.c`]: '' }),
  (box, n) => box.tsmake(['build', `-DLEVEL=${n}`]),
  (box) => box.build(['--target', 'two']),
];

for (const generator of ['Ninja', 'Unix Makefiles']) {
  test(`the forecast holds after random changes, with ${generator}`, () => {
    const box = create(generator);
    const picks = fc.array(fc.noBias(fc.nat(CHANGES.length - 1)), { minLength: 1, maxLength: 3 });
    const rounds = fc.sample(picks, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.ROUNDS ?? 4) });
    let count = 0;
    for (const round of [[], ...rounds, []]) {
      for (const pick of round) CHANGES[pick](box, count++);
      const { causes, reconfigures, caveats } = askJson(box, '--why-rebuild');
      const { stdout } = box.build(['-j1']);
      const ran = stdout.match(/(?<=^\[[^\]]*\] )(?:Building|Linking|Generating).*/gm) ?? [];
      const named = causes.flatMap(({ steps }) => steps.map(({ description }) => description));
      assert.equal(
        [named.sort(), reconfigures.length > 0, caveats],
        [ran.sort(), stdout.includes('Configuring done'), []],
        `after ${round}`,
      );
    }
  });

  test(`the root causes are named, with ${generator}`, () => {
    const box = create(generator);
    box.build(['-j1']);
    edit('config.h.in')(box, 1);
    edit('made.in')(box, 1);
    append('CMakeLists.txt', () => 'target_compile_definitions(app PRIVATE FOO)\n')(box);
    const text = ask(box, '--why-rebuild');
    assert.match(text, 'first configures again, as CMakeLists.txt, config.h.in changed.');
    assert.match(text, /^2 objects, \d links?: config.h changed\n in one/m);
    assert.match(text, '1 command, and perhaps 1 object, 1 link: made.in changed');
    // The old commands are still known once the folder has been configured, even twice.
    box.tsmake(['build', '-DLEVEL=1']);
    box.tsmake(['build', '-DLEVEL=2']);
    const later = ask(box, '--why-rebuild');
    for (const answer of [text, later]) assert.match(answer, /^1 object.*: -DFOO was added at CMakeLists.txt:14$/m);
    assert.match(later, '-DLEVEL=2 was added at CMakeLists.txt:12, and -DLEVEL= was removed');
    assert.match(ask(box, '--why-rebuild', '--target', 'spare'), /^1 object, 1 link: not built yet\n in spare\n$/);
  });
}

test('with Make, a deleted library is named as missing', () => {
  const box = project('add_library(one a.c)', { 'a.c': '' }, 'C');
  box.configure(['-G', 'Unix Makefiles']);
  box.build();
  fs.rmSync(box.path('build/libone.a'));
  assert.match(ask(box, '--why-rebuild'), '1 link: libone.a is missing');
});

test.run();
