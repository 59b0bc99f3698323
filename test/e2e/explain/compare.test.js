// --diff, --verify and --refresh. ROUNDS gives the count of random changes, and SEED the seed.

const fs = require('node:fs');
const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { TSMAKE } = require('../../support');
const { project } = require('./demo');

const SOURCES = { 'a.c': '', 'b.c': '', 'c.c': '', 'main.c': '' };
const TEXT = `add_library(one a.c b.c)
add_library(two SHARED c.c)
add_executable(app main.c)
if(PLANT STREQUAL order)
  target_link_libraries(app two one)
else()
  target_link_libraries(app one two)
endif()
if(PLANT STREQUAL flag)
  target_compile_options(one PUBLIC -Wplanted)
elseif(PLANT STREQUAL source)
  target_sources(one PRIVATE c.c)
endif()
install(TARGETS app)`;

const run = (box, args, options) => {
  const { status, output } = box.tsmake(args, options);
  return [status, output.replace(/ +/g, ' ')];
};

test('--diff groups by cause, names the line, and sees through generators', () => {
  const box = project(TEXT, SOURCES, 'C');
  box.configure();
  box.ok(TSMAKE, ['-B', 'deep/other', '-G', 'Unix Makefiles', '-DPLANT=flag']);
  const { status, stdout } = box.tsmake(['--diff', 'build', 'deep/other', '--json']);
  const { options, files, flags, order } = JSON.parse(stdout);
  assert.equal(
    [status, files, order, options.find(({ name }) => name === 'PLANT')],
    [1, [], [], { name: 'PLANT', second: 'flag' }],
  );
  assert.equal(
    flags.map((flag) => [flag.only, flag.words, flag.files, flag.place.line]),
    [['second', ['-Wplanted'], ['a.c', 'b.c', 'main.c'], 12]],
  );
  assert.equal(run(box, ['--diff', 'build', 'build']), [
    0,
    'No difference between build and build: the same options, 4 compile lines and 3 link lines.\n',
  ]);
  assert.is(run(box, ['--diff', 'build', 'nowhere'])[0], 2);
});

test("--diff reads CMake's Makefiles", () => {
  const box = project('add_executable(app main.c)', SOURCES, 'C');
  box.configure(['-G', 'Unix Makefiles']);
  const cc = /^CMAKE_C_COMPILER:\w+=(.*)/m.exec(box.read('build/CMakeCache.txt'))[1];
  const [folder, object] = ['CMakeFiles/app.dir', 'CMakeFiles/app.dir/main.c.o'];
  box.write({
    'theirs/CMakeCache.txt': box
      .read('build/CMakeCache.txt')
      .replace(/^#.*\n/gm, '')
      .replaceAll(box.path('build'), box.path('theirs')),
    'theirs/Makefile': '',
    'theirs/CMakeFiles/TargetDirectories.txt': `${box.path(`theirs/${folder}`)}\n`,
    [`theirs/${folder}/flags.make`]: 'C_DEFINES = -DTHEIRS=\\"1\\"\n\nC_FLAGS = \n',
    [`theirs/${folder}/link.txt`]: `${cc} @${folder}/objects1.rsp -o app\n`,
    [`theirs/${folder}/objects1.rsp`]: `${object}\n`,
    [`theirs/${folder}/build.make`]: `${object}: ${folder}/flags.make
${object}: ${box.path('main.c')}
${object}: ${folder}/compiler_depend.ts
\t@echo "Building"
\t${cc} $(C_DEFINES) $(C_FLAGS) -MD -MT ${object} -MF ${object}.d -o ${object} -c ${box.path('main.c')}

app: ${folder}/link.txt
`,
  });
  assert.equal(run(box, ['--diff', 'build', 'theirs']), [
    1,
    'Only in theirs:\n -DTHEIRS="1"\n compiling main.c of app\n',
  ]);
});

test('--verify passes the settings on, and finds a planted flag, source and link order', () => {
  // It stands in for a CMake that differs in what $PLANT names.
  const cmake = `#!/bin/sh
[ "$1" = --version ] && exec echo cmake version 4.4.0
exec "${TSMAKE}" "$@" -DPLANT:INTERNAL=$PLANT`;
  const box = project(TEXT, { ...SOURCES, 'bin/cmake': cmake }, 'C');
  fs.chmodSync(box.path('bin/cmake'), 0o755);
  box.configure(['-DCMAKE_BUILD_TYPE=Release', '-DAPI_TOKEN=hunter2hunter2'], { env: { CFLAGS: '-pipe' } });
  const shims = box.tsmake(['--shims']).stdout.trim();
  const verify = (PLANT) =>
    run(box, ['--verify', '-B', 'build'], { env: { PLANT, PATH: `${shims}:${box.path('bin')}:${process.env.PATH}` } });
  const [status, text] = verify('');
  assert.match(text, /bin\/cmake .*-DCMAKE_BUILD_TYPE.*=Release.*\nNo difference between tsmake and CMake/);
  assert.is(status, 0);
  assert.not.match(text, 'hunter2');
  for (const [plant, expected] of [
    [
      'flag',
      'Only in CMake:\n -Wplanted\n compiling 3 sources of one, app; from target_compile_options() at CMakeLists.txt:12\n',
    ],
    ['source', 'Only in CMake:\n one compiles c.c\n'],
    [
      'order',
      'In another order:\n <build>/libone.a is before <build>/libtwo.so in tsmake, and after it in CMake\n linking app\n',
    ],
  ]) {
    const [code, output] = verify(plant);
    assert.equal([code, output.replace(/^.*\n/, '')], [1, expected]);
  }
});

/** Stands in for a CMake that agrees with tsmake. */
function addCMake(box) {
  box.write({ 'bin/cmake': `#!/bin/sh\n[ "$1" = --version ] && exec echo cmake version 4.4.0\nexec "${TSMAKE}" "$@"` });
  fs.chmodSync(box.path('bin/cmake'), 0o755);
  return ['--verify=bin/cmake', '-B', 'build'];
}

test('--verify writes nothing into the build folder, and still reads from it', () => {
  const text = `foreach(folder \${GEN} \${LINKED} $ENV{OUT})
  configure_file(c.in \${folder}/c.h)
endforeach()
file(READ \${INPUT} input)
if(NOT input STREQUAL given OR NOT BESIDE)
  message(FATAL_ERROR "An input is lost")
endif()`;
  const box = project(text, {
    'c.in': '@CMAKE_BINARY_DIR@',
    'build/input': 'given',
    'build/tools.cmake': 'include(${CMAKE_CURRENT_LIST_DIR}/beside.cmake)',
    'build/beside.cmake': 'set(BESIDE 1)',
  });
  fs.symlinkSync('build', box.path('link'));
  const [build, env] = [box.path('build'), { OUT: box.path('build/out') }];
  const settings = [`-DGEN=${build}/g 2;${build}`, `-DLINKED=${box.path('link/g3')}`, `-DINPUT=${build}/input`];
  box.configure([...settings, '--toolchain', `${build}/tools.cmake`], { env });
  const [status, output] = run(box, addCMake(box), { env });
  assert.is(status, 0, output);
  for (const folder of ['g 2', '.', 'g3', 'out']) assert.is(box.read(`build/${folder}/c.h`).trim(), build);
});

test('--verify takes neither tsmake nor another program for CMake', () => {
  const box = project('');
  box.configure();
  const shims = box.tsmake(['--shims']).stdout.trim();
  for (const [program, reason] of [
    [TSMAKE, 'tsmake itself'],
    [`${shims}/cmake`, 'tsmake itself'],
    ['ninja', 'not CMake'],
  ]) {
    const [status, output] = run(box, [`--verify=${program}`, '-B', 'build']);
    assert.equal([status, output.replace(/\s+/g, ' ').includes(reason)], [2, true], output);
  }
});

test("--refresh, --verify and --why have the preset's environment, which is not stored", () => {
  const presets = (name) =>
    JSON.stringify({
      version: 6,
      configurePresets: [{ name, generator: 'Ninja', binaryDir: 'build', environment: { SDK: 'sdk-seven' } }],
    });
  const text = 'add_compile_definitions(D=$ENV{SDK})\nadd_library(one a.c)';
  const box = project(text, { ...SOURCES, 'CMakePresets.json': presets('dev') }, 'C');
  box.ok(TSMAKE, ['--preset', 'dev']);
  assert.is(run(box, addCMake(box))[0], 0);
  assert.match(run(box, ['--why', 'D=', '-B', 'build'])[1], 'D=sdk-seven');
  for (const folder of [['-B', 'build'], ['build']])
    assert.match(run(box, ['--refresh', ...folder])[1], 'The refresh has changed nothing.');
  assert.not.match(box.read('build/CMakeFiles/tsmake-givers'), 'sdk-seven');
  box.write({ 'CMakePresets.json': presets('renamed') });
  assert.match(run(box, ['--refresh', 'build'])[1], 'The preset "dev" configured this folder');
});

test('a refresh that fails or is killed loses nothing', () => {
  const box = project('add_executable(app main.c)', SOURCES, 'C');
  box.write({ mycc: '#!/bin/sh\nexec cc "$@"' });
  fs.chmodSync(box.path('mycc'), 0o755);
  box.configure([], { env: { CC: box.path('mycc'), CFLAGS: '-O1', LDFLAGS: '-s' } });
  const good = box.read('CMakeLists.txt');
  const state = () => ['CMakeCache.txt', 'build.ninja'].map((name) => box.read(`build/${name}`));
  box.configure();
  const before = state();
  const kill = 'execute_process(COMMAND sh -c "read pid < pid; kill -9 $pid" WORKING_DIRECTORY ${CMAKE_SOURCE_DIR})';
  for (const [text, CC] of [
    [`${good}\nif(`, ''],
    [`${good}\ntarget_link_libraries(app no::such)`, 'cc'],
    [`${good}\n${kill}`, 'cc'],
  ]) {
    box.write({ 'CMakeLists.txt': text });
    const script = `(${CC && `export CC=${CC};`} exec sh -c 'echo $$ > pid; exec "${TSMAKE}" --refresh -B build') || echo failed`;
    assert.match(box.ok('sh', ['-c', script]).stdout, /failed\n$/);
    box.write({ 'CMakeLists.txt': good });
    box.configure();
    assert.equal(state(), before, text);
  }
  assert.match(run(box, ['--refresh', '-B', 'build'])[1], 'The refresh has changed nothing.');
  assert.match(run(box, ['--refresh', '-B', 'build', '-UCMAKE_C_FLAGS'])[1], 'CMAKE_C_FLAGS "-O1" ""');
});

test('--refresh tries again a package folder that a search turned down', () => {
  const box = project('find_package(Foo CONFIG QUIET)\nmessage("found: ${Foo_FOUND}")');
  box.configure([`-DFoo_DIR=${box.path('foo')}`]);
  assert.match(run(box, ['--refresh', 'build'])[1], 'found: 0');
  box.write({ 'foo/FooConfig.cmake': '' });
  assert.match(run(box, ['--refresh', 'build'])[1], 'found: 1');
});

const NAMES = ['A', 'B', 'C'];

function refreshable(defaults) {
  const lines = NAMES.map(
    (name) => `set(${name} ${defaults[name]} CACHE STRING "")
find_library(LIB_${name} kit${name} PATHS new old NO_DEFAULT_PATH)
check_include_file(\${CMAKE_SOURCE_DIR}/new/libkit${name}.a HAS_${name})
target_compile_definitions(app PRIVATE ${name}=\${${name}} HAS_${name}=\${HAS_${name}})
if(LIB_${name})
  target_link_libraries(app \${LIB_${name}})
endif()`,
  );
  return `cmake_minimum_required(VERSION 3.28)\nproject(P C)\ninclude(CheckIncludeFile)\nadd_executable(app main.c)\n${lines.join('\n')}`;
}

test('after random changes, --refresh equals a new folder with the same settings', () => {
  const [defaults, given] = [{ A: 0, B: 0, C: 0 }, {}];
  const box = project('', { ...SOURCES, 'old/libkitA.a': '' });
  box.write({ 'CMakeLists.txt': refreshable(defaults) });
  const env = { CFLAGS: '-pipe' };
  box.configure([], { env });
  const change = fc.tuple(fc.constantFrom('default', 'option', 'old', 'new'), fc.constantFrom(...NAMES), fc.nat(3));
  const sampling = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.ROUNDS ?? 4) };
  const stateOf = (folder) =>
    ['CMakeCache.txt', 'build.ninja'].map((name) =>
      box
        .read(`${folder}/${name}`)
        .replaceAll(box.path(folder), '')
        .replace(/^\/\/.*\n/gm, ''),
    );
  for (const changes of fc.sample(fc.array(change, { minLength: 3, maxLength: 3 }), sampling)) {
    for (const [kind, name, value] of changes) {
      const library = `${kind}/libkit${name}.a`;
      if (kind === 'default') box.write({ 'CMakeLists.txt': refreshable(Object.assign(defaults, { [name]: value })) });
      else if (kind === 'option') {
        given[name] = `-D${name}=${value}`;
        box.configure([given[name]]);
      } else if (box.exists(library)) fs.rmSync(box.path(library));
      else box.write({ [library]: '' });
    }
    box.ok(TSMAKE, ['--refresh', '-B', 'build']);
    box.ok(TSMAKE, ['--fresh', '-B', 'fresh', '-G', 'Ninja', ...Object.values(given)], { env });
    assert.equal(stateOf('build'), stateOf('fresh'), JSON.stringify(changes));
  }
});

test('--refresh says what has changed', () => {
  const box = project('', { ...SOURCES });
  box.write({ 'CMakeLists.txt': refreshable({ A: 0, B: 0, C: 0 }) });
  box.configure(['-DB=0']);
  box.write({ 'CMakeLists.txt': refreshable({ A: 1, B: 1, C: 0 }), 'new/libkitC.a': '' });
  const [, text] = run(box, ['--refresh', '-B', 'build']);
  assert.match(text, 'build:\n A "0" "1"\n LIB_C "LIB_C-NOTFOUND" "<source>/new/libkitC.a"\n');
  assert.match(text, '-DA=1\n compiling main.c of app; from target_compile_definitions() at CMakeLists.txt:8');
  assert.match(text, 'HAS_C "" "1"');
  assert.match(run(box, ['--refresh', '-B', 'build'])[1], 'The refresh has changed nothing.');
});

test.run();
