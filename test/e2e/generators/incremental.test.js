// A project is changed at random: edits, deleted outputs, older copies and other options. After every few changes the
// incremental build must be right, and the next must have nothing to do. CHANGES gives the count, and SEED the seed.

const fs = require('node:fs');
const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../../support');
const { compareWithCleanBuild } = require('./clean-build');

const CHANGES = Number(process.env.CHANGES ?? 20);
const SEED = Number(process.env.SEED ?? 1);
const BUILDS_BETWEEN_COMPARISONS = 10;

const LIBRARIES = [0, 1];
const EDITS = ['header', 'source', 'flag', 'table', 'command', 'kind', 'extra', 'include', 'shipped'];
const OPTIONS = {
  CMAKE_BUILD_TYPE: ['', 'Debug', 'Release'],
  CMAKE_UNITY_BUILD: ['OFF', 'ON'],
  PRECOMPILE: ['OFF', 'ON'],
  OFFSET: ['0', '1', '2'],
};

const MULTI_CONFIG = 'Ninja Multi-Config';

const PRODUCT = /(?:^|\/)app$|\.(?:o|a|so)$/;
const GENERATED_HEADER = /\/(?:table|copy)\.h$/;
const FROM_CONFIGURE = /config\.h$|cmake_install\.cmake$|compile_commands\.json$|unity_\w+\.c$|cmake_pch\.h$/;

function filesOf({ libraries, template }) {
  const files = {
    'config.h.in': `#define CONFIGURED ${template}\n`,
    'main.c': `#include "config.h"
      int printf(const char *, ...);
      ${LIBRARIES.map((n) => `void f${n}(void);`).join(' ')}
      int main(void) { printf("%d %d", CONFIGURED, OPTIMIZED); ${LIBRARIES.map((n) => `f${n}();`).join(' ')} }\n`,
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)
      project(random C)
      set(CMAKE_INCLUDE_CURRENT_DIR ON)
      configure_file(config.h.in config.h)
      ${LIBRARIES.map((n) => `add_subdirectory(l${n})`).join('\n')}
      add_executable(app main.c)
      target_compile_definitions(app PRIVATE OPTIMIZED=$<CONFIG:Release>)
      target_link_libraries(app ${LIBRARIES.map((n) => `l${n}`).join(' ')})`,
  };
  for (const [n, library] of libraries.entries()) {
    files[`l${n}/table.txt`] = `#define TABLE ${library.table}\n`;
    files[`l${n}/shipped.txt`] = `#define SHIPPED ${library.shipped}\n`;
    files[`l${n}/common.h`] = 'int printf(const char *, ...);\n';
    if (library.include % 2) files[`l${n}/own.h`] = `#define HEADER ${library.header}\n`;
    if (library.extra % 2) files[`l${n}/extra.c`] = `int extra${n} = 7;\n`;
    files[`l${n}/f.c`] = `#include "table.h"\n#include "shipped.h"\n#include "common.h"
      ${library.include % 2 ? '#include "own.h"' : '#define HEADER 0'}
      ${library.extra % 2 ? `extern int extra${n};` : `enum { extra${n} };`}
      void f${n}(void) { printf(" %d,%d,%d,%d,%d,%d,%d", ${library.source}, HEADER, FLAG, TABLE, COMMAND, SHIPPED, extra${n}); }\n`;
    files[`l${n}/CMakeLists.txt`] = `file(GLOB sources CONFIGURE_DEPENDS *.c)
      set(here \${CMAKE_CURRENT_SOURCE_DIR})
      add_custom_command(OUTPUT table.h copy.h DEPENDS table.txt VERBATIM
        COMMAND cp \${here}/table.txt copy.h
        COMMAND sed "$a#define COMMAND ${library.command} + \${OFFSET}" copy.h > table.h)
      add_custom_command(OUTPUT \${here}/shipped.h COMMAND cp \${here}/shipped.txt \${here}/shipped.h DEPENDS shipped.txt)
      add_library(l${n} ${library.kind % 2 ? 'SHARED' : 'STATIC'} \${sources} table.h \${here}/shipped.h)
      target_compile_definitions(l${n} PRIVATE FLAG=${library.flag})
      if(PRECOMPILE)
        target_precompile_headers(l${n} PRIVATE common.h)
      endif()`;
  }
  return files;
}

function expectedOutput({ libraries, template, options }) {
  const values = (l) => [
    ...[l.source, (l.include % 2) * l.header, l.flag, l.table],
    ...[l.command + Number(options.OFFSET), l.shipped, 7 * (l.extra % 2)],
  ];
  return [template, Number(options.CMAKE_BUILD_TYPE === 'Release'), ...libraries.map(values)].join(' ');
}

class Trial {
  state = {
    template: 1,
    libraries: LIBRARIES.map(() => Object.fromEntries(EDITS.map((edit) => [edit, 1]))),
  };
  choices = OPTIONS;
  files = filesOf(this.state);
  box = new Sandbox(this.files);
  /** For each output, the contents that it has had, by their times. */
  history = new Map();
  numbers = fc.sample(fc.noBias(fc.nat()), { seed: SEED, numRuns: 6 * CHANGES });

  constructor(generator) {
    this.generator = generator;
    // There, a change of the build type picks another configuration of the same folder.
    if (generator === MULTI_CONFIG)
      this.choices = { ...OPTIONS, CMAKE_BUILD_TYPE: ['Debug', 'Release'], CMAKE_CROSS_CONFIGS: ['', 'all'] };
    this.state.options = Object.fromEntries(Object.entries(this.choices).map(([name, values]) => [name, values[0]]));
  }

  /** With cross configurations, Release's build file makes either. */
  get target() {
    const { CMAKE_BUILD_TYPE: config, CMAKE_CROSS_CONFIGS: cross } = this.state.options;
    if (this.generator !== MULTI_CONFIG) return { args: [], app: 'build/app' };
    const args = cross ? ['--config', 'Release', '--target', `all:${config}`] : ['--config', config];
    return { args, app: `build/${config}/app` };
  }

  pick(items) {
    return items[this.numbers.pop() % items.length];
  }

  outputs(...patterns) {
    const names = fs.readdirSync(this.box.path('build'), { recursive: true }).sort();
    return names.filter((name) => patterns.some((pattern) => pattern.test(name))).map((name) => `build/${name}`);
  }

  configure(...more) {
    const options = Object.entries(this.state.options).map(([name, value]) => `-D${name}=${value}`);
    this.box.configure(['-G', this.generator, ...options, ...more]);
  }

  edit() {
    const edit = this.pick(['template', ...EDITS]);
    const n = this.pick(LIBRARIES);
    (edit === 'template' ? this.state : this.state.libraries[n])[edit]++;
    const { box, files } = this;
    this.files = filesOf(this.state);
    for (const name of Object.keys(files)) if (!(name in this.files)) fs.rmSync(box.path(name));
    box.write(Object.fromEntries(Object.entries(this.files).filter(([name, text]) => files[name] !== text)));
    // As if the source had come or gone by a copy that keeps times.
    if (edit === 'extra') fs.utimesSync(box.path(`l${n}`), 1e9, 1e9);
    return `${edit} of l${n}`;
  }

  deletion() {
    const kind = this.pick([PRODUCT, GENERATED_HEADER, FROM_CONFIGURE]);
    const name = this.pick([...this.outputs(kind), 'l0/shipped.h']);
    fs.rmSync(this.box.path(name), { force: true });
    return name;
  }

  /** Make notices any copy that is older than what it made. Ninja notices a product that is older than its inputs. */
  olderCopy() {
    const isNinja = this.generator.startsWith('Ninja');
    const name = this.pick([...this.history.keys()].filter((each) => !isNinja || !GENERATED_HEADER.test(each)));
    const versions = [...this.history.get(name)];
    const [time, content] = this.pick(versions);
    const seconds = isNinja || time === versions.at(-1)[0] ? 1e9 : time / 1000;
    this.box.write({ [name]: content });
    fs.utimesSync(this.box.path(name), seconds, seconds);
    return name;
  }

  option() {
    const name = this.pick(Object.keys(this.choices));
    this.state.options[name] = this.pick(this.choices[name].filter((value) => value !== this.state.options[name]));
    const more = this.pick([[], [], [], ['--fresh']]);
    this.configure(...more);
    return `${name} ${more}`;
  }

  build(context) {
    const { box } = this;
    const { args, app } = this.target;
    box.build(['-j', '3', ...args]);
    assert.is(box.ok(box.path(app)).stdout, expectedOutput(this.state), context);
    assert.match(
      box.build(args).stdout,
      /^(?:.*globbed.*\n)?(?:ninja: no work to do|g?make: Nothing to be done)/,
      context,
    );
    for (const name of this.outputs(PRODUCT, GENERATED_HEADER)) {
      const versions = this.history.get(name) ?? new Map();
      this.history.set(name, versions.set(fs.statSync(box.path(name)).mtimeMs, fs.readFileSync(box.path(name))));
    }
  }

  compareWithCleanBuild(context) {
    const shipped = LIBRARIES.map((n) => this.box.path(`l${n}/shipped.h`));
    for (const path of shipped) fs.renameSync(path, `${path}.aside`);
    const build = () => {
      this.configure();
      this.box.build(['-j', '3', ...this.target.args]);
    };
    compareWithCleanBuild(this.box, build, { compared: [PRODUCT, GENERATED_HEADER, FROM_CONFIGURE] }, context);
    for (const path of shipped) fs.renameSync(`${path}.aside`, path);
  }
}

for (const generator of ['Ninja', MULTI_CONFIG, 'Unix Makefiles']) {
  test(`${generator}: an incremental build equals a clean one`, () => {
    const trial = new Trial(generator);
    trial.configure();
    trial.build('at first');
    const counts = { edit: 0, deletion: 0, olderCopy: 0, option: 0, builds: 0, comparisons: 0 };
    for (let made = 0; made < CHANGES; ) {
      const changes = [];
      for (let left = trial.pick([1, 2, 3, 4]); left > 0 && made < CHANGES; left--, made++) {
        const kind = trial.pick(['edit', 'edit', 'deletion', 'olderCopy', 'option']);
        changes.push(`${kind} ${trial[kind]()}`);
        counts[kind]++;
      }
      const context = `with seed ${SEED}, up to change ${made}: ${changes.join('; ')}`;
      trial.build(context);
      if (++counts.builds % BUILDS_BETWEEN_COMPARISONS !== 0 && made < CHANGES) continue;
      trial.compareWithCleanBuild(context);
      counts.comparisons++;
    }
    console.log(`${generator}, seed ${SEED}: ${CHANGES} changes, no wrong build. ${JSON.stringify(counts)}`);
  });
}

test.run();
