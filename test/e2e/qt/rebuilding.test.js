// One build brings everything up to date, and the next runs nothing.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { QtProject } = require('./stand-ins');

for (const generator of ['Ninja', 'Unix Makefiles']) {
  test(`${generator}: an edit reaches what includes the tools' outputs in one build, and nothing else`, () => {
    const box = new QtProject(
      `add_library(forms "a #1/plugin.cpp" plain.cpp listed.ui)
       target_include_directories(forms INTERFACE \${CMAKE_BINARY_DIR}/forms_autogen/include)
       set_property(TARGET forms PROPERTY AUTOUIC_SEARCH_PATHS designer)
       add_executable(app main.cpp)
       set_target_properties(app PROPERTIES AUTOUIC OFF AUTOMOC OFF)
       target_link_libraries(app forms)`,
      {
        'a #1/plugin.cpp': `// READS plugin.json\nQ_OBJECT\n#include "plugin.moc"\n#include "deep/ui_found.h"\nint sum() { return META + FOUND; }\n`,
        'a #1/plugin.json': 'VALUE META 1',
        'designer/deep/found.ui': 'VALUE FOUND 10',
        'listed.ui': 'VALUE LISTED 100',
        'plain.cpp': '',
        'plain.h': '\uFEFF#include "ui_listed.h"\n',
        'main.cpp': '#include "plain.h"\nint sum();\nint main() { return sum() + LISTED; }\n',
      },
    );
    const after = (files) => {
      box.edit(files);
      return [...box.rebuild(), box.run('build/app').status];
    };
    box.configure(['-G', generator]);
    assert.is(box.rebuild()[0], 'found.ui listed.ui plugin.cpp');
    assert.ok(box.isIdle());
    assert.equal(after({ 'a #1/plugin.json': 'VALUE META 2' }), ['plugin.cpp', 'plugin.cpp', 112]);
    assert.equal(after({ 'designer/deep/found.ui': 'VALUE FOUND 20' }), ['found.ui', 'plugin.cpp', 122]);
    assert.equal(after({ 'listed.ui': 'VALUE LISTED 200' }), ['listed.ui', 'main.cpp', 222]);
    assert.equal(after({ 'plain.cpp': '\n' }), ['', 'plain.cpp', 222]);
    assert.equal(after({ 'plain.h': '\nQ_OBJECT\n#include "ui_listed.h"\n' }), [
      'plain.h',
      'main.cpp mocs_compilation.cpp',
      222,
    ]);
    assert.ok(box.isIdle());
    box.configure(['-G', generator]);
    assert.ok(box.isIdle());

    box.edit({ 'listed.ui': 'BROKEN' });
    assert.match(box.tsmake(['--build', 'build']).output, /listed.ui is broken\n.*listed.ui: error: .* status 3/);
    box.takeRuns();
    assert.equal(after({ 'listed.ui': 'VALUE LISTED 0' }), ['listed.ui', 'main.cpp', 22]);
    box.build(['--target', 'clean']);
    assert.not(box.exists('build/forms_autogen'));
    assert.is(box.rebuild()[0], 'found.ui listed.ui plain.h plugin.cpp');
  });

  test(`${generator}: unity builds, precompiled headers, cycles, and files that come later or go`, () => {
    const box = new QtProject(
      `add_custom_command(OUTPUT \${CMAKE_SOURCE_DIR}/late.h COMMAND touch \${CMAKE_SOURCE_DIR}/late.h)
       set_property(SOURCE late.h PROPERTY SKIP_AUTOGEN ON)
       add_executable(app main.cpp other.cpp late.h)
       set_property(TARGET app PROPERTY UNITY_BUILD ON)
       target_precompile_headers(app PRIVATE <stddef.h>)
       add_library(ping empty.cpp)
       add_library(pong empty.cpp)
       target_link_libraries(ping pong)
       target_link_libraries(pong ping)
       target_link_libraries(app ping)`,
      {
        'main.cpp': '#include "main.h"\nint main() { return FORM; }\n',
        'main.h': '// READS late.h\nQ_OBJECT\n#include "ui_form.h"\n',
        'form.ui': 'VALUE FORM 1',
        'other.cpp': '',
        'other_p.h': '\nQ_OBJECT\n',
        'empty.cpp': '',
      },
    );
    box.configure(['-G', generator]);
    assert.is(box.rebuild()[0], 'form.ui main.h other_p.h');
    box.edit({ 'form.ui': 'VALUE FORM 2' });
    assert.equal(box.rebuild(), ['form.ui', 'unity_0_cxx.cxx']);
    assert.is(box.run('build/app').status, 2);

    // moc now reports late.h, which the build makes after moc has run.
    box.edit({ 'main.h': `${box.read('main.h')}\n` });
    fs.rmSync(box.path('other_p.h'));
    assert.is(box.rebuild()[0], 'main.h');
    assert.not(box.exists('build/app_autogen/EWIEGA46WW/moc_other_p.cpp'));
    assert.not.match(box.build().output, /Automatic|Building|ircular/);
  });

  test(`${generator}: moc waits for files that a custom target writes in passing, and for no more`, () => {
    const box = new QtProject(
      `add_custom_target(writer COMMAND cp -u \${CMAKE_SOURCE_DIR}/made.in made.h COMMAND cp -u \${CMAKE_SOURCE_DIR}/empty.cpp made.cpp)
       set_property(SOURCE \${CMAKE_BINARY_DIR}/made.h \${CMAKE_BINARY_DIR}/made.cpp PROPERTY GENERATED ON)
       add_library(reader \${CMAKE_BINARY_DIR}/made.cpp)
       add_dependencies(reader writer)
       file(GENERATE OUTPUT fixed.cpp CONTENT "")
       add_library(quiet \${CMAKE_BINARY_DIR}/fixed.cpp)`,
      { 'made.in': '\nQ_OBJECT\n', 'empty.cpp': '' },
    );
    box.configure(['-G', generator]);
    assert.is(box.rebuild()[0], 'made.h');
    assert.ok(box.isIdle());
    assert.not.match(box.build(['--target', 'quiet']).stdout, 'Waiting');
    box.edit({ 'made.in': '\n\nQ_OBJECT\n' });
    assert.equal(box.rebuild(), ['made.h', 'mocs_compilation.cpp']);
  });

  test(`${generator}: rcc follows listed, generated and nested resources`, () => {
    const box = new QtProject(
      `set(CMAKE_AUTOMOC OFF)
       set(CMAKE_AUTOUIC OFF)
       add_custom_command(OUTPUT de.qm COMMAND cp \${CMAKE_SOURCE_DIR}/de.ts de.qm DEPENDS de.ts)
       add_custom_command(OUTPUT made.qrc COMMAND cp \${CMAKE_SOURCE_DIR}/made.in made.qrc DEPENDS made.in)
       add_library(art texts.qrc icons.qrc made.qrc)`,
      {
        'texts.qrc':
          '<!-- <file>gone</file> -->\n<file alias="a>b">\n q&amp;a&#228;.txt\n</file><file>build/de.qm</file>',
        'icons.qrc': '<file>icons</file>',
        'made.in': '<file>../made #1.txt</file>',
        ...Object.fromEntries(['q&aä.txt', 'de.ts', 'icons/a.png', 'made #1.txt'].map((name) => [name, ''])),
      },
    );
    box.configure(['-G', generator]);
    assert.is(box.rebuild()[0], 'icons.qrc made.qrc texts.qrc');
    assert.ok(box.isIdle());
    const owners = { 'q&aä.txt': 'texts', 'de.ts': 'texts', 'icons/a.png': 'icons', 'made #1.txt': 'made' };
    for (const [name, owner] of Object.entries(owners)) {
      box.edit({ [name]: 'new' });
      assert.equal(box.rebuild(), [`${owner}.qrc`, `qrc_${owner}.cpp`]);
    }
  });

  test(`${generator}: rcc follows resources with any character in their names`, () => {
    const nested = [...`&'"*;<>?^\`|\\\t:$#%=[ )`].flatMap((char) => [`R&D/a${char}b`, `R&D/c${char}`]);
    const listed = ['photo (1)', 'a|b', 'a;b'];
    const box = new QtProject(
      `set(CMAKE_AUTOMOC OFF)
       set(CMAKE_AUTOUIC OFF)
       add_library(art OBJECT icons.qrc)`,
      {
        'icons.qrc': ['R&D', ...listed].map((name) => `<file>${name}</file>\n`).join(''),
        ...Object.fromEntries([...nested, ...listed].map((name) => [name, ''])),
      },
    );
    box.configure(['-G', generator]);
    assert.is(box.rebuild()[0], 'icons.qrc');
    assert.ok(box.isIdle());
    for (const name of ['R&D/a&b', 'R&D/c\\', ...listed]) {
      box.edit({ [name]: 'new' });
      assert.is(box.rebuild()[0], 'icons.qrc', name);
    }
    fs.rmSync(box.path('R&D/a;b'));
    assert.is(box.rebuild()[0], 'icons.qrc');
    assert.ok(box.isIdle());
  });
}

test('a moc that reports no dependencies is asked its version, and has them found by filters', () => {
  const box = new QtProject(
    `unset(Qt6Core_VERSION_MAJOR)
     set(CMAKE_AUTOUIC OFF)
     set(CMAKE_AUTORCC OFF)
     set(CMAKE_AUTOMOC_EXECUTABLE $<TARGET_FILE:Qt6::moc>)
     set(CMAKE_AUTOMOC_DEPEND_FILTERS TABLE [[TABLE\\(([a-z.]+)\\)]])
     add_library(old a.cpp a.h b.h)
     target_include_directories(old PRIVATE tables)`,
    {
      'a.cpp': '',
      'a.h': '\nQ_OBJECT\n// Q_PLUGIN_METADATA(IID "x"\n// FILE "a.json")\n',
      'b.h': '\nQ_OBJECT\n// TABLE(b.txt)\n',
      'a.json': '',
      'tables/b.txt': '',
    },
  );
  box.configure();
  assert.is(box.rebuild()[0], 'a.h b.h');
  assert.match(box.read('build/old_autogen/moc_predefs.h'), '#define __cplusplus');
  box.edit({ 'a.json': '{}' });
  assert.is(box.rebuild()[0], 'a.h');
  box.edit({ 'tables/b.txt': 'new' });
  assert.is(box.rebuild()[0], 'b.h');
  assert.ok(box.isIdle());
});

test('runs of moc overlap, and other options run them again', () => {
  const header = '\nQ_OBJECT // MEETS\n';
  const box = new QtProject('add_library(two a.h b.h)', { 'a.h': header, 'b.h': header });
  box.configure(['-DCMAKE_AUTOGEN_PARALLEL=2']);
  assert.is(box.rebuild()[0], 'a.h b.h');
  box.configure(['-DCMAKE_AUTOMOC_MOC_OPTIONS=-nw', '-DCMAKE_AUTOGEN_VERBOSE=ON']);
  assert.match(box.build().stdout, /AutoMoc: Generating "\S*moc_a.cpp" from "\S*a.h"\n\S*tool .* -nw /);
  assert.is(box.takeRuns(), 'a.h b.h');
});

test.run();
