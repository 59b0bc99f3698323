// With both generators: variables in commands are never silently empty, and nothing of the user's is removed.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox, TSMAKE } = require('../../support');

const HEAD = 'cmake_minimum_required(VERSION 3.20)\nproject(p NONE)\n';
const C_HEAD = HEAD.replace('NONE', 'C');

function configured(generator, text, files = {}) {
  const box = new Sandbox({ ...files, 'CMakeLists.txt': text });
  box.configure(['-G', generator]);
  return box;
}

const printing = (name, args) => `add_custom_target(${name} COMMAND printf [[%s:]] ${args} > ${name}.txt)\n`;

for (const generator of ['Ninja', 'Unix Makefiles']) {
  test(`${generator}: the top folders stay one word, also in a command that needs a script`, () => {
    const box = new Sandbox({
      'a b/CMakeLists.txt': `${HEAD}${printing('loose', '$(CMAKE_SOURCE_DIR)/x $@')}
        add_custom_target(exact COMMAND printf %s: "$(CMAKE_BINARY_DIR)/* x" > exact.txt VERBATIM)
        add_custom_target(scripts COMMAND printf %s: "\n" $(EQUALS) $(CMAKE_BINARY_DIR) > scripts.txt VERBATIM)`,
    });
    box.ok(TSMAKE, ['-S', 'a b', '-B', 'c d', '-G', generator]);
    box.ok(TSMAKE, ['--build', 'c d', '-t', 'loose', 'exact', 'scripts']);
    assert.is(box.read('c d/loose.txt'), `${box.dir}/a b/x:CMakeFiles/loose:`);
    assert.is(box.read('c d/exact.txt'), `${box.dir}/c d/* x:`);
    assert.is(box.read('c d/scripts.txt'), `\n:=:${box.dir}/c d:`);
    fs.rmSync(box.path('c d/scripts.txt'));
    box.ok(TSMAKE, ['--build', 'c d', '-t', 'scripts']);
    assert.ok(box.exists('c d/scripts.txt'));
  });

  test(`${generator}: clean leaves what no step made`, () => {
    const box = configured(
      generator,
      `${C_HEAD}add_custom_target(before)
       set_source_files_properties(\${CMAKE_SOURCE_DIR}/marked.c PROPERTIES GENERATED ON)
       add_custom_command(OUTPUT \${CMAKE_SOURCE_DIR}/named.h DEPENDS CMakeLists.txt)
       set_property(DIRECTORY PROPERTY ADDITIONAL_MAKE_CLEAN_FILES \${CMAKE_SOURCE_DIR}/for-make)
       add_library(a \${CMAKE_SOURCE_DIR}/marked.c named.h)
       add_dependencies(a before)`,
      { 'marked.c': 'int a;\n', 'named.h': '', 'for-make': '' },
    );
    box.build();
    box.build(['-t', 'clean']);
    const left = ['marked.c', 'named.h', 'for-make', 'build/liba.a'].map((name) => box.exists(name));
    assert.equal(left, [true, true, generator === 'Ninja', false]);
  });

  test(`${generator}: a generated file comes back when it is deleted, and stays as it is when it is edited`, () => {
    const box = configured(
      generator,
      `${HEAD}add_library(a INTERFACE)\ninstall(TARGETS a EXPORT e)\ninstall(EXPORT e DESTINATION x)`,
    );
    box.write({ 'build/cmake_install.cmake': '# edited' });
    box.build();
    assert.is(box.read('build/cmake_install.cmake'), '# edited');
    fs.rmSync(box.path('build/CMakeFiles/Export'), { recursive: true });
    box.build();
    box.ok(TSMAKE, ['--install', 'build', '--prefix', 'prefix']);
    assert.ok(box.exists('prefix/x/e.cmake'));
  });

  test(`${generator}: a glob sees into a new folder and through a switched link, and an idle build starts no tsmake`, () => {
    const box = new Sandbox({
      'v1/deep/a.txt': '',
      'v2/deep/b.txt': '',
      'CMakeLists.txt': `${HEAD}file(GLOB_RECURSE found RELATIVE \${CMAKE_SOURCE_DIR}/now CONFIGURE_DEPENDS now/*.txt)
        file(WRITE \${CMAKE_BINARY_DIR}/found "\${found}")`,
    });
    const after = (script) => {
      box.ok('sh', ['-c', script]);
      box.build();
      return box.read('build/found');
    };
    box.configure(['-G', generator]);
    assert.is(after('ln -s v1 now'), 'deep/a.txt');
    assert.is(after('ln -sfn v2 now'), 'deep/b.txt');
    assert.is(after('mkdir v2/new'), 'deep/b.txt');
    assert.is(after('touch v2/new/c.txt'), 'deep/b.txt;new/c.txt');
    box.build();
    box.ok(generator === 'Ninja' ? 'ninja' : 'make', [], { cwd: 'build', env: { NODE_OPTIONS: '--no-such-option' } });
  });
}

test('Make expands what it would for CMake, within functions and for scripts too', () => {
  const box = configured(
    'Unix Makefiles',
    `${C_HEAD}${printing('braces', '[[${CMAKE_BINARY_DIR}/x]] $UNSET/x')}
     add_custom_target(script COMMAND printf %s: "\n" $(GIVEN) > script.txt VERBATIM)
     add_custom_command(OUTPUT deep/made.h DEPENDS a.c
       COMMAND printf %s: "$(@D)" "$(notdir $@ $<)" "$(filter-out -DB,$(C_FLAGS))" $(my__a_OBJECTS) > $@)
     add_library(my-a a.c deep/made.h)
     target_compile_options(my-a PRIVATE -Wp,-DA -DB)`,
    { 'a.c': 'int a;\n' },
  );
  box.build(['-t', 'braces', 'script', 'my-a', '--', "GIVEN=it's"]);
  assert.is(box.read('build/braces.txt'), `${box.dir}/build/x:NSET/x:`);
  assert.is(box.read('build/script.txt'), "\n:it's:");
  assert.is(box.read('build/deep/made.h'), 'deep:made.h:a.c:-Wp,-DA:CMakeFiles/my-a.dir/a.c.o:');
});

test('with Ninja, a command stops where a variable would be empty', () => {
  const commands = { plain: '$(UNSET)/x', call: '"$(shell pwd)/x"', braces: '[[${UNSET}/x]]', bare: '$UNSET/x' };
  const lines = Object.entries(commands).map(([name, args]) => printing(name, args));
  const box = configured(
    'Ninja',
    `${HEAD}${lines.join('')}add_custom_target(script COMMAND echo "\n" $(UNSET)/x > script.txt VERBATIM)
     ${printing('harmless', 'x$UNSET $$(pwd)')}`,
  );
  const names = [...Object.keys(commands), 'script'];
  const done = box.run('ninja', ['-k0', ...names, 'harmless'], { cwd: 'build' });
  assert.match(done.output, /CMakeLists.txt:3: Only Make can expand \$\(UNSET\)/);
  assert.equal(
    names.filter((name) => box.exists(`build/${name}.txt`)),
    [],
  );
  assert.is(box.read('build/harmless.txt'), `x:${box.dir}/build:`);
});

test('a compilation database from elsewhere is replaced only on request', () => {
  const files = { 'a.c': '', 'build/compile_commands.json': '[{"mine": 1}]' };
  const box = configured('Ninja', `${C_HEAD}if(WITH)\nadd_library(a a.c)\nendif()`, files);
  assert.match(box.configure(['-DWITH=ON']).stdout, 'Keeping');
  assert.match(box.read('build/compile_commands.json'), 'mine');
  box.configure(['-DCMAKE_EXPORT_COMPILE_COMMANDS=ON']);
  assert.match(box.read('build/compile_commands.json'), 'a.c');
});

test.run();
