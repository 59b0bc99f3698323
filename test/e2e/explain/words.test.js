// Every word of every line of a random project has an answer, and each line that an answer names really matters.
// PROJECTS gives the count, and SEED the seed.

const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ENV, ROOT, Sandbox } = require('../../support');

const { ConfigureError, configure } = require(ROOT);

const TARGETS = ['base', 'middle', 'top', 'app'];

/** Each gives lines for a target, with a number that makes their words unique. */
const RECIPES = [
  (t, n, scope) => [`target_compile_definitions(${t} ${scope} D${n}="a b")`],
  (t, n, scope) => [`target_compile_options(${t} ${scope} "SHELL:-include h${n}.h" $<$<CONFIG:Debug>:-Wd${n}>)`],
  (t, n, scope) => [`target_include_directories(${t} SYSTEM ${scope} inc${n})`],
  (t, n, scope) => [`target_link_options(${t} ${scope} LINKER:-z,k${n})`],
  (t, n, scope) => [`target_link_directories(${t} ${scope} /opt/l${n})`],
  (t, n, scope) => [`target_link_libraries(${t} ${scope} x${n} -Wl,--f${n} /opt/liby${n}.a)`],
  (t, _, scope) => [`target_compile_features(${t} ${scope} cxx_std_20)`],
  (t, n, scope) => [
    `set(V${n} -Wa${n})`,
    `list(APPEND V${n} -Wb${n})`,
    `target_compile_options(${t} ${scope} \${V${n}})`,
  ],
  (t, n) => [`set_property(TARGET ${t} APPEND_STRING PROPERTY COMPILE_FLAGS " -Wp${n}")`],
  (t, n) => [`set_property(TARGET ${t} APPEND_STRING PROPERTY LINK_FLAGS " -Wl,-p${n}")`],
  (t) => [`set_property(TARGET ${t} PROPERTY POSITION_INDEPENDENT_CODE ON)`],
  (t) => [`set_property(TARGET ${t} PROPERTY CXX_VISIBILITY_PRESET hidden)`],
  (t) => [`set_property(TARGET ${t} PROPERTY INTERPROCEDURAL_OPTIMIZATION ON)`],
  (t) => [`set_property(TARGET ${t} PROPERTY ENABLE_EXPORTS ON)`],
  (t) => [`set_property(TARGET ${t} PROPERTY CXX_COMPILER_LAUNCHER env)`],
  (t) => [`set_property(TARGET ${t} PROPERTY SOVERSION 3)`],
  (t) => [`set_property(TARGET ${t} PROPERTY BUILD_RPATH /opt/run)`],
  (t) => [`set_property(TARGET ${t} PROPERTY CXX_STANDARD 14)`],
  (t) => [`target_precompile_headers(${t} PRIVATE <vector>)`],
  (t, n) => [`set_property(SOURCE ${t}.cpp APPEND PROPERTY COMPILE_DEFINITIONS S${n})`],
  (_, n) => [`string(APPEND CMAKE_CXX_FLAGS " -Wv${n}")`],
  (_, n) => [`string(APPEND CMAKE_EXE_LINKER_FLAGS_DEBUG " -Wl,-v${n}")`],
  (_, n) => [`add_definitions(-Wadded${n})`],
];

const scopes = fc.constantFrom('PUBLIC', 'PRIVATE', 'INTERFACE');
const projects = fc.record({
  generator: fc.constantFrom('Ninja', 'Unix Makefiles'),
  libraries: fc.array(fc.tuple(fc.constantFrom('STATIC', 'SHARED', 'OBJECT'), scopes), { minLength: 3, maxLength: 3 }),
  uses: fc.tuple(...RECIPES.map(() => fc.tuple(fc.constantFrom(...TARGETS), scopes))),
});

function listFile({ libraries, uses }) {
  return [
    'cmake_minimum_required(VERSION 3.25)',
    'project(P CXX)',
    ...libraries.map(([type], at) => `add_library(${TARGETS[at]} ${type} ${TARGETS[at]}.cpp)`),
    'add_executable(app app.cpp)',
    ...libraries.map(([, scope], at) => `target_link_libraries(${TARGETS[at + 1]} ${scope} ${TARGETS[at]})`),
    ...uses.flatMap(([target, scope], at) => RECIPES[at](target, at, scope)),
  ];
}

const split = (line) => line.match(/(?:\\.|"(?:\\.|[^"])*"|\S)+/g).map((word) => word.replace(/\\(.)|"/g, '$1'));

/** How often each target's compile and link lines have each word. */
function wordsOf(project) {
  const counts = new Map();
  for (const { kind, target, commands } of project.steps()) {
    for (const word of /compile|link/.test(kind) ? commands.flatMap(({ line }) => split(line)) : [])
      counts.set(`${target} ${word}`, (counts.get(`${target} ${word}`) ?? 0) + 1);
  }
  return counts;
}

const placesIn = (leads) => leads.flatMap(({ place, leads: inner }) => [place, ...placesIn(inner)]);

for (const [at, sample] of fc
  .sample(projects, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.PROJECTS ?? 2) })
  .entries()) {
  test(`every word of random project ${at} has an answer, and the lines that it names matter`, () => {
    const lines = listFile(sample);
    const box = new Sandbox(Object.fromEntries(TARGETS.map((name) => [`${name}.cpp`, ''])));
    const open = (text) => {
      box.write({ 'CMakeLists.txt': text.join('\n') });
      const definitions = { CMAKE_BUILD_TYPE: 'Debug' };
      return configure({
        source: box.dir,
        build: box.path('build'),
        generator: sample.generator,
        definitions,
        env: ENV,
      });
    };
    const project = open(lines);
    const before = wordsOf(project);
    const blamed = new Map();
    for (const key of before.keys()) {
      const [, target, word] = /^(\S+) (.*)$/.exec(key);
      const { data, text } = project.why(word, { target });
      const chains = data.chains.filter(({ outcome }) => outcome === 'reaches');
      assert.ok(data.flags.some(({ value }) => value === word) || chains.length > 0, `${key}: ${text}`);
      if (!/^(?:rm|ln|-f|-sfn|--)$/.test(word)) assert.not.match(text, "tsmake's own step", key);
      const own = data.flags.filter(({ value }) => value === word);
      const places = [
        ...own.flatMap(({ place, trail }) => [place, ...placesIn(trail)]),
        ...chains.flatMap(({ hops, trail }) => [...hops.map(({ place }) => place), ...placesIn(trail)]),
      ];
      // A word with several origins outlasts the loss of one.
      if (own.length > 1 || chains.length > 1) continue;
      for (const { line } of places.filter(Boolean)) blamed.set(line, [...(blamed.get(line) ?? []), key]);
    }
    assert.ok(blamed.size > 15);
    for (const [line, keys] of blamed) {
      let after = new Map();
      try {
        after = wordsOf(open(lines.with(line - 1, '')));
      } catch (error) {
        if (!(error instanceof ConfigureError)) throw error;
      }
      const unmoved = keys.filter((key) => after.get(key) >= before.get(key));
      assert.equal(unmoved, [], `Line ${line} does not matter to ${unmoved}:\n${lines.join('\n')}`);
    }
  });
}

test.run();
