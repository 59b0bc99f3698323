// How the language server finds a build folder, and that opening a project does nothing to it.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox, TSMAKE } = require('../../support');
const { withEditor } = require('../../support/editor');
const { FILES, TOP } = require('./project');

const HEAD = 'cmake_minimum_required(VERSION 3.25)\n';

function snapshot(box) {
  return fs
    .readdirSync(box.dir, { recursive: true })
    .sort()
    .map((name) => [name, fs.lstatSync(box.path(name)).ctimeMs]);
}

test('without a build folder, it still knows values and targets', async () => {
  const box = new Sandbox({ ...FILES, 'alone/script.cmake': '' });
  await withEditor(box.dir, {}, async (editor) => {
    assert.match(await editor.hover('stones/CMakeLists.txt', '${wei|ght}'), '`700`');
    assert.match(await editor.hover(TOP, 'libraries(mi|ll'), /WEIGHT=700.*no build folder/s);
    assert.equal(
      (await editor.diagnostics(TOP)).filter(({ severity }) => severity < 3),
      [],
    );
    const script = new Sandbox().path('script.cmake');
    editor.edit(script, 'math(EXPR a "1 + 1")\nmessage(${a})\nlist(GET ${given} 3 b)\nmesage(a)\n');
    assert.match(await editor.hover(script, '${|a}'), '`a` = `2`');
    assert.equal(
      (await editor.diagnostics(script)).map(({ range }) => range.start.line),
      [3],
    );
  });
});

test('it finds the build folder, or takes the one that is named', async () => {
  const presets = ['one', 'two'].map((name) => ({
    name,
    binaryDir: `\${sourceDir}/../${name}`,
    cacheVariables: { WHO: name },
  }));
  const box = new Sandbox({
    'real/CMakeLists.txt': `${HEAD}project(a NONE)\nadd_subdirectory(sub)\n`,
    'real/sub/CMakeLists.txt': 'message("${WHO}")\n',
    'real/CMakePresets.json': JSON.stringify({ version: 3, configurePresets: presets }),
  });
  fs.symlinkSync('real', box.path('link'));
  const configure = (folder, who) => box.ok(TSMAKE, ['-S', 'link', '-B', folder, `-DWHO=${who}`]);
  await withEditor(box.path('real'), {}, async (editor) => {
    const who = async (settings) => {
      editor.tell('workspace/didChangeConfiguration', { settings: { tsmake: settings } });
      return /`WHO` (?:= `(\w+)`)?/.exec(await editor.hover('sub/CMakeLists.txt', '${W|HO}'))[1];
    };
    assert.is(await who({}), undefined);
    assert.is(await who({ preset: 'two' }), 'two');
    configure('real/cmake-build-debug', 'other');
    assert.is(await who({}), 'other');
    configure('one', 'preset');
    assert.is(await who({}), 'preset');
    configure('real/build', 'usual');
    assert.is(await who({}), 'usual');
    assert.is(await who({ buildDirectory: 'cmake-build-debug' }), 'other');
    assert.is(await who({ preset: 'three' }), 'usual');
    assert.match(editor.messages.join(), 'no configure preset "three"');
    // No editor tells of these two: a configure, and the path that the cache has for the file.
    configure('real/build', 'again');
    editor.edit('sub/CMakeLists.txt', 'message("${WHO}")\nset(unsaved ${WHO}!)\n');
    assert.match(await editor.hover('sub/CMakeLists.txt', 'set(un|saved'), '`again!`');
  });
});

const EFFECTS = `
set(tool \${CMAKE_SOURCE_DIR}/tool)
execute_process(COMMAND \${tool} OUTPUT_VARIABLE said)
cmake_language(CALL execute_process COMMAND \${CMAKE_COMMAND} -E touch \${CMAKE_SOURCE_DIR}/touched)
file(WRITE made.txt written)
file(READ made.txt back)
file(READ /dev/stdin line)
file(APPEND main.c "//")
file(MAKE_DIRECTORY folder)
file(TOUCH main.c)
file(CHMOD main.c PERMISSIONS OWNER_READ)
file(COPY main.c DESTINATION \${CMAKE_SOURCE_DIR}/copied)
file(CREATE_LINK main.c \${CMAKE_SOURCE_DIR}/linked SYMBOLIC)
file(DOWNLOAD file://\${tool} \${CMAKE_SOURCE_DIR}/downloaded)
file(ARCHIVE_CREATE OUTPUT \${CMAKE_SOURCE_DIR}/a.tar PATHS main.c)
file(LOCK \${CMAKE_SOURCE_DIR}/lock)
file(GENERATE OUTPUT \${CMAKE_SOURCE_DIR}/generated CONTENT a)
configure_file(main.c \${CMAKE_SOURCE_DIR}/configured)
foreach(name GIT Python3 PKG_CONFIG)
  set(\${name}_EXECUTABLE \${tool})
endforeach()
find_package(Git)
find_package(Python3)
find_package(PkgConfig)
set(CMAKE_CXX_COMPILER \${tool})
enable_language(CXX)
try_run(ran built SOURCES \${CMAKE_SOURCE_DIR}/main.c)
try_compile(whole PROJECT a SOURCE_DIR \${CMAKE_SOURCE_DIR}/inner BINARY_DIR \${CMAKE_SOURCE_DIR}/tried)
include(FetchContent)
FetchContent_Declare(far DOWNLOAD_COMMAND \${tool})
FetchContent_MakeAvailable(far)
export(PACKAGE a)
file(RENAME \${tool} \${CMAKE_SOURCE_DIR}/renamed)
file(REMOVE_RECURSE \${CMAKE_SOURCE_DIR}/inner)
add_executable(a main.c)
target_link_libraries(a far::far)
message("\${back} \${said}")
`;

test('opening a project runs none of its programs and writes nothing', async () => {
  const head = `${HEAD}project(a C)\n`;
  for (const isConfigured of [false, true]) {
    const box = new Sandbox({ [TOP]: head, 'main.c': FILES['main.c'], 'inner/CMakeLists.txt': head, 'home/.keep': '' });
    fs.writeFileSync(box.path('tool'), `#!/bin/sh\ntouch ${box.path('ran')}\n`, { mode: 0o755 });
    if (isConfigured) box.configure();
    box.write({ [TOP]: head + EFFECTS });
    const before = snapshot(box);
    const env = { HOME: box.path('home'), XDG_CACHE_HOME: box.path('home'), TMPDIR: box.path('home') };
    await withEditor(box.dir, { env }, async (editor) => {
      assert.match(await editor.hover(TOP, '${ba|ck}'), '`written`');
      assert.match(await editor.hover(TOP, '${sa|id}'), 'stands for what a program prints');
      // What is only missing because nothing ran is no error.
      assert.equal(
        (await editor.diagnostics(TOP)).filter(({ severity }) => severity === 1),
        [],
      );
    });
    assert.equal(snapshot(box), before);
  }
});

test("of what the configure ran, only the machine's own tools are asked again", async () => {
  const box = new Sandbox({
    [TOP]: `${HEAD}project(a NONE)\nfind_package(Git)\nfind_package(Patch)\nmessage("\${GIT_VERSION_STRING}")\n`,
  });
  const outside = new Sandbox();
  fs.writeFileSync(outside.path('git'), '#!/bin/sh\necho git version 9.8.7\n', { mode: 0o755 });
  fs.writeFileSync(box.path('git'), `#!/bin/sh\ntouch ${box.path('ran')}\necho git version 1.2.3\n`, { mode: 0o755 });
  for (const folder of [outside, box]) {
    box.configure([`-DGIT_EXECUTABLE=${folder.path('git')}`]);
    fs.rmSync(box.path('ran'), { force: true });
    const shown = await withEditor(box.dir, {}, (editor) => editor.hover(TOP, '${GIT_|VERSION'));
    assert.is(shown.includes('9.8.7'), folder === outside, shown);
    assert.not(box.exists('ran'));
  }
});

test.run();
