// A Fortran project is changed at random: values, `use` lines, the places of modules, and deleted outputs. After every
// few changes the build must be right, and the next must have nothing to do. Now and then, and at the end, it must equal a
// clean build. CHANGES gives the count, and SEED the seed.

const fs = require('node:fs');
const fc = require('fast-check');
const assert = require('uvu/assert');
const { Sandbox, testNeeding } = require('../../support');
const { compareWithCleanBuild } = require('./clean-build');

const test = testNeeding('gfortran');

const CHANGES = Number(process.env.CHANGES ?? 5);
const SEED = Number(process.env.SEED ?? 1);
const BUILDS_BETWEEN_COMPARISONS = 10;

/** The compiler would find a module file that is left over. */
const FILES = { compared: [/(?:^|\/)app$|\.(?:o|a|mod)$/], exclusive: [/\.mod$/] };

/** A module uses only those before it. Each source holds one, and `middle` belongs to either library. */
const MODULES = [0, 1, 2, 3, 4];
const MIDDLE = 2;
const SPELLINGS = ['plain', 'include', 'header', 'condition'];

function sourceOf(n, { value, body, uses, spelling }) {
  const lines = uses.map((m) => `use m${m}, only: k${m}\n`).join('');
  const head = {
    plain: lines,
    include: `include 'uses${n}.inc'\n`,
    header: `#include "uses${n}.inc"\n`,
    // The other branch would make a cycle.
    condition: `#ifdef CHOSEN\n${lines}#else\nuse m${MODULES.at(-1)}\n#endif\n`,
  }[spelling];
  return {
    [`uses${n}.inc`]: lines,
    [`s${9 - n}.F90`]: `module m${n}\n${head}integer, parameter :: k${n} = ${[value, ...uses.map((m) => `k${m}`)].join(' + ')}
      contains\ninteger function f${n}()\nf${n} = ${body}\nend function\nend module\n`,
  };
}

function filesOf({ modules, isMiddleLow, folder }) {
  const isLow = (n) => n < MIDDLE || (n === MIDDLE && isMiddleLow);
  const sources = (wanted) => MODULES.filter((n) => isLow(n) === wanted).map((n) => `s${9 - n}.F90`);
  return Object.assign(...modules.map((module, n) => sourceOf(n, module)), {
    'main.f90': `${MODULES.map((n) => `use m${n}\n`).join('')}print '(*(i0,:," "))', ${MODULES.map((n) => `k${n}, f${n}()`)}\nend\n`,
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)
      project(random Fortran)
      add_compile_definitions(CHOSEN)
      add_executable(app main.f90)
      add_library(high STATIC ${sources(false).join(' ')})
      add_library(low STATIC ${sources(true).join(' ')})
      set_property(TARGET low PROPERTY Fortran_MODULE_DIRECTORY "${folder}")
      target_include_directories(low PUBLIC "\${PROJECT_BINARY_DIR}/${folder}")
      target_link_libraries(high low)
      target_link_libraries(app high)`,
  });
}

function expectedOutput({ modules }) {
  const constant = (n) => modules[n].uses.reduce((sum, m) => sum + constant(m), modules[n].value);
  return `${modules.flatMap(({ body }, n) => [constant(n), body]).join(' ')}\n`;
}

function changesOf(state, box, pick) {
  const some = () => state.modules[pick(MODULES)];
  const use = () => {
    const n = pick(MODULES.slice(1));
    const m = pick(MODULES.slice(0, n));
    const { uses } = state.modules[n];
    state.modules[n].uses = uses.includes(m) ? uses.filter((each) => each !== m) : [...uses, m];
  };
  return {
    value: () => some().value++,
    body: () => some().body++,
    use,
    spelling: () => Object.assign(some(), { spelling: pick(SPELLINGS) }),
    move: () => Object.assign(state, { isMiddleLow: !state.isMiddleLow }),
    folder: () => Object.assign(state, { folder: pick(['.', 'one', 'two words']) }),
    deletion: () => {
      const names = fs.readdirSync(box.path('build'), { recursive: true }).sort();
      fs.rmSync(box.path(`build/${pick(names.filter((name) => /\.(?:mod|o|dd)$/.test(name)))}`));
    },
  };
}

for (const [at, generator] of ['Ninja', 'Ninja Multi-Config', 'Unix Makefiles'].entries()) {
  test(`${generator}: Fortran is built as if from nothing`, () => {
    const numbers = fc.sample(fc.noBias(fc.nat()), { seed: SEED + at, numRuns: 6 * CHANGES });
    const pick = (items) => items[numbers.pop() % items.length];
    const modules = MODULES.map((n) => ({ value: 1, body: 1, uses: n ? [n - 1] : [], spelling: SPELLINGS[n % 4] }));
    const state = { modules, isMiddleLow: true, folder: 'one' };
    let files = filesOf(state);
    const box = new Sandbox(files);
    box.configure(['-G', generator]);
    const build = (context) => {
      box.build(['-j', '3']);
      const app = box.path(generator.endsWith('Config') ? 'build/Debug/app' : 'build/app');
      assert.is(box.ok(app).stdout, expectedOutput(state), context);
      assert.match(box.build().stdout, /^(?:ninja: no work to do.*\n|g?make: Nothing to be done.*\n)?$/, context);
    };
    build('at first');
    const buildAnew = () => {
      box.configure(['-G', generator]);
      box.build(['-j', '3']);
    };
    const edits = changesOf(state, box, pick);
    for (let made = 0, builds = 1; made < CHANGES; builds++) {
      // Every build follows an edit of a `use` line.
      const changes = ['use', ...Array.from({ length: pick([0, 1, 2]) }, () => pick(Object.keys(edits)))];
      for (const change of changes) edits[change]();
      made += changes.length;
      const earlier = files;
      files = filesOf(state);
      box.write(Object.fromEntries(Object.entries(files).filter(([name, text]) => earlier[name] !== text)));
      const context = `with seed ${SEED}, up to change ${made}: ${changes.join('; ')}`;
      build(context);
      if (builds % BUILDS_BETWEEN_COMPARISONS === 0 || made >= CHANGES)
        compareWithCleanBuild(box, buildAnew, FILES, context);
    }
  });
}

test.run();
