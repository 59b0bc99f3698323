// The imports of a project's C++ modules are changed at random, so that their order turns round and modules change files.
// After every few changes the incremental build must be right, and the next must have nothing to do.
// Now and then, and at the end, it must equal a clean build. CHANGES gives the count, and SEED the seed.

const fs = require('node:fs');
const fc = require('fast-check');
const assert = require('uvu/assert');
const { Sandbox, testNeeding } = require('../../support');
const { compareWithCleanBuild } = require('./clean-build');

const test = testNeeding('clang-19', 'clang-tools-19');

const CHANGES = Number(process.env.CHANGES ?? 9);
const SEED = Number(process.env.SEED ?? 1);
const BUILDS_BETWEEN_COMPARISONS = 10;

/** The library has the first two files. The program has another standard, and so compiles their interfaces again. */
const PROJECT = `cmake_minimum_required(VERSION 3.28)
project(random CXX)
set(CMAKE_CXX_STANDARD 20)
add_library(low STATIC)
target_sources(low PUBLIC FILE_SET CXX_MODULES FILES 0.cppm 1.cppm)
add_executable(app main.cpp)
target_sources(app PRIVATE FILE_SET CXX_MODULES FILES 2.cppm 3.cppm)
set_property(TARGET app PROPERTY CXX_STANDARD \${STANDARD})
target_link_libraries(app PRIVATE low)`;

/** `modules` are in an order in which they can be compiled. */
function filesOf(modules) {
  const importing = (names) => names.map((name) => `import ${name};\n`).join('');
  const sum = (first, names) => [first, ...names.map((name) => `${name}_value`)].join(' + ');
  const names = modules.map(({ name }) => name);
  const files = {
    'CMakeLists.txt': PROJECT,
    'main.cpp': `${importing(names)}extern "C" int printf(const char *, ...);\nint main() { printf("%d", ${sum(0, names)}); }\n`,
  };
  for (const { name, file, value, imports } of modules) {
    // Whether an import counts is for the preprocessor to say.
    files[`${file}.cppm`] = `module;\n#include "${name}.h"\nexport module ${name};
${names.map((other) => (other === name ? '' : `#ifdef USE_${other}\nimport ${other};\n#endif\n`)).join('')}
export constexpr int ${name}_value = ${value} + OTHERS;\n`;
    files[`${name}.h`] =
      `${imports.map((other) => `#define USE_${other}\n`).join('')}#define OTHERS ${sum(0, imports)}\n`;
  }
  return files;
}

function expectedOutput(modules) {
  const values = {};
  for (const { name, value, imports } of modules)
    values[name] = imports.reduce((sum, each) => sum + values[each], value);
  return String(Object.values(values).reduce((sum, each) => sum + each));
}

test('an incremental build follows imports', () => {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed: SEED, numRuns: 4 * CHANGES });
  const pick = (items) => items[numbers.pop() % items.length];
  const modules = ['a', 'b', 'c', 'd'].map((name, file, names) => ({
    name,
    file,
    value: 1,
    imports: names.slice(0, file),
  }));
  let files = filesOf(modules);
  const box = new Sandbox(files);
  let standard = 20;
  const configure = () => box.configure(['-DCMAKE_CXX_COMPILER=clang++-19', `-DSTANDARD=${standard}`]);
  const buildAnew = () => {
    configure();
    box.build();
  };
  const edits = {
    value: () => pick(modules).value++,
    import() {
      const at = pick([1, 2, 3]);
      const { name } = pick(modules.slice(0, at));
      const { imports } = modules[at];
      modules[at].imports = imports.includes(name) ? imports.filter((each) => each !== name) : [...imports, name];
    },
    reversal() {
      const at = pick([0, 2]);
      const [first, second] = modules.slice(at);
      second.imports = second.imports.filter((name) => name !== first.name);
      first.imports.push(second.name);
      modules.splice(at, 2, second, first);
    },
    exchange() {
      const [first, second] = modules.slice(pick([0, 2]));
      [first.file, second.file] = [second.file, first.file];
    },
    deletion() {
      const made = fs.readdirSync(box.path('build'), { recursive: true }).sort();
      fs.rmSync(
        box.path(`build/${pick(made.filter((name) => /\.(?:pcm|bmi|modmap|ddi|dd)$|Modules\.json$/.test(name)))}`),
      );
    },
    standard() {
      standard = pick([20, 23]);
      configure();
    },
  };
  buildAnew();
  for (let made = 0, builds = 1; made < CHANGES; builds++) {
    const changes = Array.from({ length: pick([1, 2, 3]) }, () => pick(Object.keys(edits)));
    for (const change of changes) edits[change]();
    made += changes.length;
    const earlier = files;
    files = filesOf(modules);
    box.write(Object.fromEntries(Object.entries(files).filter(([name, text]) => earlier[name] !== text)));
    const context = `with seed ${SEED}, up to change ${made}: ${changes.join('; ')}`;
    box.build();
    assert.is(box.ok(box.path('build/app')).stdout, expectedOutput(modules), context);
    assert.match(box.build().stdout, 'no work to do', context);
    if (builds % BUILDS_BETWEEN_COMPARISONS === 0 || made >= CHANGES)
      compareWithCleanBuild(box, buildAnew, { compared: [/^app$|\.(?:o|a|modmap)$/] }, context);
  }
});

test.run();
