// What users and editors are told about Qt's automatic tools.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { QtProject } = require('./stand-ins');

test('every fault in the sources is named with its line and a remedy', () => {
  const box = new QtProject('file(GLOB_RECURSE all src/*.cpp)\nadd_library(faulty ${all})', {
    'src/unincluded.cpp': '\n\nQ_OBJECT\n',
    'src/foreign.cpp': '\n#include "other.moc"\n',
    'src/headless.cpp': '#include <moc_none.cpp>\n',
    'src/formless.cpp': '#include "ui_none.h"\n',
    ...Object.fromEntries(
      ['a', 'b'].flatMap((folder) => [
        [`src/${folder}/item.cpp`, '#include "moc_item.cpp"\n'],
        [`src/${folder}/item.h`, ''],
      ]),
    ),
  });
  box.configure();
  const { status, output } = box.tsmake(['--build', 'build']);
  assert.is(status, 1);
  for (const expected of [
    /unincluded.cpp:3: error: This file has Q_OBJECT.* Add #include "unincluded.moc"/,
    /foreign.cpp:2: error: "other.moc" is the moc file of another source. Write #include "foreign.moc"/,
    /headless.cpp:1: error: There is no header for "moc_none.cpp".* SKIP_AUTOMOC/,
    /formless.cpp:1: error: There is no form .* AUTOUIC_SEARCH_PATHS.*\n.*src\/none.ui/,
    /b\/item.cpp:1: error: "moc_item.cpp" would be made from \S*b\/item.h here, and from \S*a\/item.h .* Rename/,
  ])
    assert.match(output, expected);
});

test('a needless include is a warning, and no include or clean costs a file of the user', () => {
  const box = new QtProject('add_library(a a.cpp)\nset_property(TARGET a PROPERTY AUTOGEN_BUILD_DIR "${WHERE}")', {
    'a.cpp': '#include "a.moc"\n',
    'ui_mine.h': 'mine',
    'mine.ui': '',
  });
  box.configure([`-DWHERE=${box.dir}`]);
  assert.match(box.build().output, /a.cpp:1: warning: "a.moc" is included, but this file has none of Q_OBJECT/);
  box.build(['--target', 'clean']);
  box.configure(['-DWHERE=']);
  box.edit({ 'a.cpp': '#include "../../../ui_mine.h"\n' });
  assert.match(box.tsmake(['--build', 'build']).output, /a.cpp" would overwrite "\S*ui_mine.h"/);
  assert.is(box.read('ui_mine.h'), 'mine');
});

test('faults in the settings are reported when configuring', () => {
  const set = (property) => `add_library(a a.cpp)\nset_property(TARGET a PROPERTY ${property})`;
  const old = (policy, code) => `cmake_policy(VERSION 3.9)\ncmake_policy(SET ${policy} NEW)\n${code}`;
  for (const [code, status, expected] of [
    ['unset(Qt6Core_VERSION_MAJOR)\nadd_library(a a.cpp)', 0, /No Qt was found for target "a"/],
    ['set(Qt6Core_VERSION_MAJOR 5)\nadd_library(a a.cpp)', 1, /there is no moc. Call find_package\(Qt5/],
    [set('AUTOMOC_DEPEND_FILTERS KEY'), 1, /must be pairs/],
    [set('AUTOMOC_DEPEND_FILTERS KEY "(a"'), 1, /AUTOMOC_DEPEND_FILTERS of target "a"/],
    [set('AUTOMOC_INCLUDE_DIRECTORIES here'), 1, /has "here". Give an absolute path/],
    ['add_library(a a.cpp)\nadd_custom_target(a_autogen)', 1, /need the name "a_autogen"/],
    [old('CMP0071', 'add_library(a a.cpp a.hh)'), 0, /CMP0100 is not set.* a.hh/],
    [
      `${set('AUTOUIC_OPTIONS -tr a')}\nadd_library(i INTERFACE)\ntarget_link_libraries(a i)
       set_property(TARGET i PROPERTY INTERFACE_AUTOUIC_OPTIONS -tr i)`,
      1,
      /cannot agree on AUTOUIC_OPTIONS/,
    ],
  ]) {
    const box = new QtProject(code, { 'a.cpp': '', 'a.hh': '' });
    const done = box.tsmake(['-B', 'build', '-G', 'Ninja']);
    assert.match(done.stderr.replace(/\s+/g, ' ').replaceAll(`${box.dir}/`, ''), expected);
    assert.is(done.status, status, code);
  }
});

test('editors and questions see the added targets, sources and include folder', () => {
  const box = new QtProject(
    `set(CMAKE_GLOBAL_AUTOGEN_TARGET ON)
     set(CMAKE_GLOBAL_AUTORCC_TARGET ON)
     set(CMAKE_GLOBAL_AUTORCC_TARGET_NAME resources)
     set_property(GLOBAL PROPERTY AUTOGEN_TARGETS_FOLDER Tools)
     set_property(GLOBAL PROPERTY AUTOGEN_SOURCE_GROUP Made)
     set_property(GLOBAL PROPERTY AUTORCC_SOURCE_GROUP Made/Resources)
     add_library(a a.cpp r.qrc)`,
    { 'a.cpp': '', 'a.h': '\nQ_OBJECT\n', 'r.qrc': '', 'build/.cmake/api/v1/query/codemodel-v2': '' },
  );
  box.configure();
  const replies = 'build/.cmake/api/v1/reply';
  const reply = (name) =>
    JSON.parse(
      box.read(`${replies}/${fs.readdirSync(box.path(replies)).find((file) => file.startsWith(`target-${name}-`))}`),
    );
  const { sources, sourceGroups, compileGroups } = reply('a');
  const compiled = sources.filter((source) => source.compileGroupIndex !== undefined);
  assert.equal(
    compiled.map(({ path, isGenerated, sourceGroupIndex }) => [path, isGenerated, sourceGroups[sourceGroupIndex].name]),
    [
      ['build/a_autogen/mocs_compilation.cpp', true, 'Made'],
      ['a.cpp', undefined, 'Source Files'],
      ['build/a_autogen/EWIEGA46WW/qrc_r.cpp', true, 'Made\\Resources'],
    ],
  );
  const [{ path, isSystem }] = compileGroups[0].includes;
  assert.equal([path, isSystem], [box.path('build/a_autogen/include'), true]);
  const { isGeneratorProvided, folder } = reply('a_autogen');
  assert.equal([isGeneratorProvided, folder], [true, { name: 'Tools' }]);

  const ask = (...args) => box.tsmake(['-B', 'build', ...args]).stdout;
  assert.match(ask('--why', 'a_autogen', '--target', 'a'), /a_autogen\/include reaches a:\n {2}a has it /);
  assert.match(ask('--command', 'qrc_r.cpp'), /tool -name r -o /);

  box.build(['--target', 'autogen']);
  assert.is(box.takeRuns(), 'a.h');
  box.build(['--target', 'resources']);
  assert.is(box.takeRuns(), 'r.qrc');
});

test.run();
