// A random project is edited at random. After each edit, the incremental build must give what a clean one would.

const fs = require('node:fs');
const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../../support');

const LIBRARIES = 3;
const EDITS = ['header', 'source', 'flag', 'table', 'command', 'template', 'kind', 'extra', 'include'];

function filesOf({ libraries, template }) {
  const files = {
    'config.h.in': `#define CONFIGURED ${template}\n`,
    'main.c': `#include <stdio.h>\n#include "config.h"\n${libraries.map((_, n) => `int f${n}(void);\n`).join('')}int main(void) { printf("%d${' %d'.repeat(LIBRARIES)}", CONFIGURED${libraries.map((_, n) => `, f${n}()`).join('')}); }\n`,
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)
      project(random C)
      set(CMAKE_INCLUDE_CURRENT_DIR ON)
      configure_file(config.h.in config.h)
      ${libraries.map((_, n) => `add_subdirectory(l${n})`).join('\n')}
      add_executable(app main.c)
      target_link_libraries(app ${libraries.map((_, n) => `l${n}`).join(' ')})`,
  };
  for (const [n, library] of libraries.entries()) {
    files[`l${n}/table.txt`] = `#define TABLE ${library.table}\n`;
    if (library.include % 2) files[`l${n}/own.h`] = `#define HEADER ${library.header}\n`;
    if (library.extra % 2) files[`l${n}/extra.c`] = `int extra${n} = 7;\n`;
    files[`l${n}/f.c`] = `#include "table.h"\n${library.include % 2 ? '#include "own.h"' : '#define HEADER 0'}
      ${library.extra % 2 ? `extern int extra${n};` : `enum { extra${n} };`}
      int f${n}(void) { return ${library.source} + 10 * HEADER + 100 * FLAG + 1000 * TABLE + 10000 * COMMAND + 100000 * extra${n}; }\n`;
    files[`l${n}/CMakeLists.txt`] = `file(GLOB sources CONFIGURE_DEPENDS *.c)
      add_custom_command(OUTPUT table.h copy.h DEPENDS table.txt VERBATIM
        COMMAND cp \${CMAKE_CURRENT_SOURCE_DIR}/table.txt copy.h
        COMMAND sed "$a#define COMMAND ${library.command}" copy.h > table.h)
      add_library(l${n} ${library.kind % 2 ? 'SHARED' : 'STATIC'} \${sources} table.h)
      target_compile_definitions(l${n} PRIVATE FLAG=${library.flag})`;
  }
  return files;
}

function expectedOutput({ libraries, template }) {
  const value = (l) =>
    l.source +
    10 * (l.include % 2) * l.header +
    100 * l.flag +
    1000 * l.table +
    10000 * l.command +
    700000 * (l.extra % 2);
  return [template, ...libraries.map(value)].join(' ');
}

for (const generator of ['Ninja', 'Unix Makefiles']) {
  test(`${generator}: each incremental build is right, and the next has nothing to do`, () => {
    const state = {
      template: 1,
      libraries: Array.from({ length: LIBRARIES }, () => Object.fromEntries(EDITS.map((edit) => [edit, 1]))),
    };
    let files = filesOf(state);
    const box = new Sandbox(files);
    box.configure(['-G', generator]);
    box.build();

    const order = fc.sample(fc.shuffledSubarray(EDITS, { minLength: EDITS.length }), { seed: 11, numRuns: 2 }).flat();
    const places = fc.sample(fc.nat(LIBRARIES - 1), { seed: 12, numRuns: order.length });
    for (const [step, edit] of order.entries()) {
      (edit === 'template' ? state : state.libraries[places[step]])[edit]++;
      const edited = filesOf(state);
      for (const name of Object.keys(files)) if (!(name in edited)) fs.rmSync(box.path(name));
      box.write(Object.fromEntries(Object.entries(edited).filter(([name, text]) => files[name] !== text)));
      files = edited;
      box.build(['-j', '4']);
      assert.is(box.ok(box.path('build/app')).stdout, expectedOutput(state), `after edit ${step}: ${edit}`);
      assert.match(
        box.build().stdout,
        /^(ninja: no work to do|g?make: Nothing to be done)/,
        `after edit ${step}: ${edit}`,
      );
    }
    const incremental = fs.readFileSync(box.path('build/app'));
    fs.rmSync(box.path('build'), { recursive: true });
    box.configure(['-G', generator]);
    box.build();
    assert.ok(incremental.equals(fs.readFileSync(box.path('build/app'))));
  });
}

test.run();
