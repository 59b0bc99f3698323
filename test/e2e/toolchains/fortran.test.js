// Fortran's modules where CMake is no guide: messages, stale files, and what each generator makes of them.

const fs = require('node:fs');
const assert = require('uvu/assert');
const { Sandbox, testNeeding } = require('../../support');

const test = testNeeding('gfortran');

function project(rest, files) {
  const lists = `cmake_minimum_required(VERSION 3.20)\nproject(p Fortran)\n${rest}\n`;
  return new Sandbox({ 'CMakeLists.txt': lists, ...files });
}

const constant = (name, value) => `module ${name}\ninteger, parameter :: k = ${value}\nend\n`;
const printing = (name) => `use ${name}\nprint '(i0)', k\nend\n`;
const failure = (box) => {
  const { status, output } = box.tsmake(['--build', 'build']);
  assert.is.not(status, 0, output);
  return output;
};

for (const generator of ['Ninja', 'Unix Makefiles']) {
  test(`${generator}: a cycle is named, a lost module is missed, and clean removes modules`, () => {
    const box = project('add_executable(app main.f90 a.f90 b.f90)', {
      'main.f90': printing('a'),
      'a.f90': 'module a\nuse b\nend\n',
      'b.f90': 'module b\nuse a\nend\n',
    });
    box.configure(['-G', generator]);
    assert.match(failure(box), /form a cycle.*a\.f90 \(a\) uses b/s);
    box.write({ 'b.f90': constant('b', 1) });
    box.build();
    box.write({ 'b.f90': constant('renamed', 1) });
    assert.match(failure(box), /Cannot open module file .b\.mod/);
    box.build(['--target', 'clean']);
    assert.equal(
      fs.readdirSync(box.path('build')).filter((name) => name.endsWith('.mod')),
      [],
    );
  });

  test(`${generator}: submodules, generated sources and outside modules are followed`, () => {
    const parent = (secret) =>
      `module p\ninteger, parameter, private :: secret = ${secret}\ninterface\nmodule subroutine s\nend subroutine\nend interface\nend\n`;
    const box = project(
      `add_executable(writer writer.f90)
      add_custom_command(OUTPUT made.f90 COMMAND writer > made.f90 DEPENDS writer)
      add_executable(app main.f90 leaf.f90 branch.f90 p.f90 made.f90)
      target_include_directories(app PRIVATE "out side")`,
      {
        'writer.f90': `print *, 'module made; integer, parameter :: m = 3; end'\nend\n`,
        'main.f90': 'use p\ncall s\nend\n',
        'leaf.f90': `submodule (p:branch) leaf\nuse made\nuse far\ncontains\nmodule procedure s\nprint '(3i1)', secret, m, k\nend procedure\nend\n`,
        'branch.f90': 'submodule (p) branch\nend\n',
        'p.f90': parent(1),
      },
    );
    const install = (value) => {
      box.write({ 'out side/far.f90': constant('far', value) });
      box.ok('gfortran', ['-c', 'far.f90'], { cwd: 'out side' });
    };
    const result = () => box.build(['-j', '2']) && box.ok(box.path('build/app')).stdout;
    install(5);
    box.configure(['-G', generator]);
    assert.is(result(), '135\n');
    box.write({ 'p.f90': parent(2) });
    assert.is(result(), '235\n');
    fs.rmSync(box.path('build/CMakeFiles/app.dir/Fortran.dd'));
    assert.is(result(), '235\n');
    assert.ok(box.exists('build/CMakeFiles/app.dir/Fortran.dd'));
    install(6);
    assert.is(result(), '236\n');
  });

  test(`${generator}: a macro from -Wp, a response file or a wrapper names a module`, () => {
    const users = Object.fromEntries(
      ['PASSED', 'FILED', 'WRAPPED'].map((name) => [`${name}.F90`, `use ${name}\nend\n`]),
    );
    const box = project(
      `add_library(l OBJECT ${Object.keys(users).join(' ')} z.f90)
      target_compile_options(l PRIVATE -Wp,-DPASSED=z @\${PROJECT_SOURCE_DIR}/flags)`,
      { ...users, 'z.f90': constant('z', 1), flags: '-DFILED=z\n', fc: '#!/bin/sh\nexec gfortran -DWRAPPED=z "$@"\n' },
    );
    fs.chmodSync(box.path('fc'), 0o755);
    box.configure(['-G', generator, `-DCMAKE_Fortran_COMPILER=${box.path('fc')}`]);
    box.build();
    box.write({ 'z.f90': constant('z', 2) });
    assert.is(box.build().stdout.match(/Building Fortran object/g).length, 4);
  });

  test(`${generator}: two sources of a target that define one module are named`, () => {
    const box = project('add_library(l a.f90 b.f90)', { 'a.f90': constant('m', 1), 'b.f90': constant('m', 2) });
    box.configure(['-G', generator]);
    const said = generator === 'Ninja' ? failure(box) : box.build().output;
    assert.match(said.replace(/\s+/g, ' '), /"m" is provided by both \S+a\.f90 and \S+b\.f90/);
  });

  test(`${generator}: the module of a removed target does not hide one that has moved`, () => {
    const box = project('add_library(old m.f90)\nadd_executable(app main.f90)\ntarget_link_libraries(app old)', {
      'main.f90': printing('m'),
      'm.f90': constant('m', 1),
      'sub/m.f90': constant('m', 2),
      'sub/CMakeLists.txt':
        'add_library(new m.f90)\ntarget_include_directories(new PUBLIC ${CMAKE_CURRENT_BINARY_DIR})',
    });
    box.configure(['-G', generator]);
    box.build();
    const lists = box.read('CMakeLists.txt').replace('add_library(old m.f90)', 'add_subdirectory(sub)');
    box.write({ 'CMakeLists.txt': lists.replace('app old', 'app new') });
    box.build();
    assert.is(box.ok(box.path('build/app')).stdout, '2\n');
  });
}

test('the sources of a check are compiled in order', () => {
  const check = `try_compile(OK SOURCES \${PROJECT_SOURCE_DIR}/user.f90 SOURCE_FROM_CONTENT m.f90 "module m\nend")`;
  const box = project(`${check}\nmessage(STATUS "result \${OK}")`, { 'user.f90': 'use m\nend\n' });
  assert.match(box.configure().stdout, 'result TRUE');
});

test('a source is preprocessed for its scan only if a macro could change its modules', () => {
  const users = {
    'renamed.F90': 'use NAME\nend\n',
    'chained.F90': 'use CHAIN\nend\n',
    'phrase.F90': 'PHRASE\nend\n',
    'keyword.F90': 'KEYWORD m\nend\n',
    'unaffected.F90': 'use m\ncall KEYWORD\nend\n',
  };
  const box = project(
    `add_library(l OBJECT ${Object.keys(users).join(' ')} m.f90)
    target_compile_definitions(l PRIVATE NAME=m CHAIN=NAME "PHRASE=use m" KEYWORD=use)
    set(CMAKE_Fortran_PREPROCESS_SOURCE "echo <SOURCE> >> scanned" \${CMAKE_Fortran_PREPROCESS_SOURCE})`,
    { ...users, 'm.f90': constant('m', 1) },
  );
  box.configure(['-G', 'Unix Makefiles']);
  box.build();
  const scanned = box.read('build/scanned').match(/\w+(?=\.F90$)(?<!words)/gm);
  assert.equal(scanned.sort(), ['chained', 'keyword', 'phrase', 'renamed']);
});

test('--why names the properties behind its flags', () => {
  const box = project(
    `set(CMAKE_Fortran_MODULE_DIRECTORY modules)
    add_library(l a.f)
    set_property(SOURCE a.f PROPERTY Fortran_FORMAT FREE)`,
    { 'a.f': '' },
  );
  box.configure();
  const why = (flag) => box.tsmake(['-B', 'build', '--why', flag, '--target', 'l']).stdout;
  assert.match(why('-Jmodules'), 'CMAKE_Fortran_MODULE_DIRECTORY=modules at CMakeLists.txt:3');
  assert.match(why('-ffree-form'), 'Fortran_FORMAT=FREE of a.f at CMakeLists.txt:5');
});

test('with Make, two targets may write the same module', () => {
  const box = project('add_executable(one main.f90 one.f90)\nadd_executable(two main.f90 two.f90)', {
    'main.f90': printing('same'),
    'one.f90': constant('same', 1),
    'two.f90': constant('same', 2),
  });
  box.configure(['-G', 'Unix Makefiles']);
  assert.match(box.build().stdout, /\[100%\] Linking Fortran executable two/);
  assert.not.match(box.build().stdout, 'Building');
  assert.is(box.ok('sh', ['-c', 'build/one; build/two']).stdout, '1\n2\n');
  assert.match(box.tsmake(['-B', 'build', '--command', 'one.f90']).stdout, /-c \S+one\.f90 -o CMakeFiles/);
});

test.run();
