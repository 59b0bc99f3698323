const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { TSMAKE } = require('../../support');
const { Packaged, TSCPACK } = require('../../support/packaging');

const TGZ = 'demo-1.0-Linux.tar.gz';
const flat = (text) => text.replace(/\s+/g, ' ');

test('scripts reach the stage with or without DESTDIR, and absolute destinations are caught and named', () => {
  const box = new Packaged(`
install(FILES a.txt DESTINATION "\${CMAKE_SOURCE_DIR}/outside")
install(CODE [[
  file(WRITE "\${CMAKE_INSTALL_PREFIX}/plain" "")
  file(WRITE "$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/with-destdir" "")
  execute_process(COMMAND sh -c "touch $DESTDIR\${CMAKE_INSTALL_PREFIX}/by-shell")
]])`);
  const { stderr } = box.pack('TGZ', ['INCLUDE_TOPLEVEL_DIRECTORY=OFF'], { env: { DESTDIR: box.path('given') } });
  assert.equal(box.namesIn(TGZ), ['by-shell', 'plain', 'with-destdir']);
  assert.match(stderr, box.path('outside/a.txt'));
  assert.not(box.exists('outside') || box.exists('given'));
  assert.is(box.tryPack('TGZ', ['ERROR_ON_ABSOLUTE_INSTALL_DESTINATION=ON']).status, 1);
});

test('no destination, link or name leads out of the staging folder', () => {
  const box = new Packaged(
    `
set(CMAKE_INSTALL_PREFIX "\${CMAKE_SOURCE_DIR}/prefix")
file(CREATE_LINK "\${CMAKE_SOURCE_DIR}/outside" "\${CMAKE_BINARY_DIR}/door" SYMBOLIC)
install(FILES a.txt DESTINATION ../../../../../outside COMPONENT climbs)
install(FILES "\${CMAKE_BINARY_DIR}/door" DESTINATION . COMPONENT linked)
install(FILES a.txt DESTINATION door COMPONENT linked)
install(CODE [[file(WRITE "\${CMAKE_INSTALL_PREFIX}/a.txt" "")]] COMPONENT forgetful)
install(CODE [[execute_process(COMMAND \${CMAKE_COMMAND} -E make_directory "\${CMAKE_INSTALL_PREFIX}")]] COMPONENT heedless)`,
    { 'outside/keep': '' },
  );
  const only = (component) => `INSTALL_CMAKE_PROJECTS=${box.path('build')};demo;${component};/`;
  for (const [args, message] of [
    [[only('climbs')], 'leads out of the staging folder'],
    [[only('linked')], 'leads out of the staging folder'],
    [[only('forgetful'), 'SET_DESTDIR=ON'], 'Put $ENV{DESTDIR} before'],
    [[only('heedless'), 'SET_DESTDIR=ON'], 'Put $ENV{DESTDIR} before'],
    [['TOPLEVEL_TAG=../../outside/..'], 'leads out'],
    [['PACKAGE_FILE_NAME=../../../../outside'], 'leads out'],
    [['PACKAGING_INSTALL_PREFIX=/../../../../../outside'], 'leads out'],
  ]) {
    const { status, stderr } = box.tryPack('TGZ', args);
    assert.is(status, 1, args.join(' '));
    assert.match(flat(stderr), message);
  }
  assert.match(box.pack('TGZ', [only('none'), `TOPLEVEL_DIRECTORY=${box.path('outside')}`]).stderr, 'is ignored');
  assert.equal(fs.readdirSync(box.path('outside')), ['keep']);
  assert.not(box.exists('prefix'));
});

test('a failure keeps every older package, and leaves no new one', () => {
  const box = new Packaged('install(FILES a.txt DESTINATION .)\nset(CPACK_PACKAGE_CHECKSUM MD5)', {
    'refuse.cmake': 'if(CPACK_GENERATOR STREQUAL ZIP)\nmessage(SEND_ERROR "not signed")\nendif()',
  });
  box.pack('TGZ');
  const before = fs.readFileSync(box.path(`out/${TGZ}`));
  box.write({ 'a.txt': 'other\n' });
  assert.is(box.tryPack('TGZ;ZIP', [`POST_BUILD_SCRIPTS=${box.path('refuse.cmake')}`]).status, 1);
  assert.equal(box.ok('find', ['out', '-name', 'demo*', '-type', 'f']).stdout.trim().split('\n').sort(), [
    `out/${TGZ}`,
    `out/${TGZ}.md5`,
  ]);
  assert.ok(before.equals(fs.readFileSync(box.path(`out/${TGZ}`))));
});

test('packing leaves the install manifest as it was, and copies files whatever CMAKE_INSTALL_MODE says', () => {
  const box = new Packaged('install(FILES a.txt DESTINATION .)');
  box.ok(TSMAKE, ['--install', 'build', '--prefix', box.path('prefix')]);
  box.pack('TGZ', [], { env: { CMAKE_INSTALL_MODE: 'SYMLINK' } });
  assert.is(box.read('build/install_manifest.txt'), box.path('prefix/a.txt'));
  assert.is(box.ok('tar', ['-xOf', `out/${TGZ}`]).stdout, 'a\n');
});

test('-C chooses configurations, and variables, commands and scripts add to the stage', () => {
  const box = new Packaged(
    `
foreach(name Debug Release MinSizeRel)
  install(FILES a.txt DESTINATION . RENAME \${name} CONFIGURATIONS \${name})
endforeach()
install(CODE [[get_property(role GLOBAL PROPERTY CMAKE_ROLE)
file(WRITE "\${CMAKE_INSTALL_PREFIX}/\${FLAVOUR}-\${role}" "")]])
set(CPACK_INSTALL_COMMANDS [[sh -c 'touch "$CMAKE_INSTALL_PREFIX/command"']])
set(CPACK_INSTALL_SCRIPTS "\${CMAKE_SOURCE_DIR}/more.cmake")
set(CPACK_INCLUDE_TOPLEVEL_DIRECTORY OFF)`,
    { 'more.cmake': 'file(WRITE "${CMAKE_INSTALL_PREFIX}/script" "")' },
  );
  box.pack('TGZ', ['-C', 'Debug;Release', 'CUSTOM_INSTALL_VARIABLES=FLAVOUR=a=b']);
  assert.equal(box.namesIn(TGZ), ['Debug', 'Release', 'a=b-CPACK', 'command', 'script']);
});

for (const generator of ['Ninja', 'Unix Makefiles']) {
  test(`${generator}: package builds first, and package_source keeps links and leaves out what is ignored`, () => {
    const box = new Packaged(
      `
add_custom_target(made ALL COMMAND touch made.txt)
install(FILES "\${CMAKE_BINARY_DIR}/made.txt" DESTINATION .)
set(CPACK_GENERATOR TGZ)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_PACKAGE_DIRECTORY "\${CMAKE_SOURCE_DIR}/out")
set(CPACK_SOURCE_IGNORE_FILES /build/ "~$" "/docs/$")`,
      { 'a.txt~': '', 'docs/kept': '' },
      { options: ['-G', generator] },
    );
    fs.symlinkSync('nowhere', box.path('link'));
    box.build(['--target', 'package_source']);
    assert.not(box.exists('build/made.txt'));
    assert.equal(
      box.namesIn('demo-1.0-Source.tar.gz'),
      ['CMakeLists.txt', 'a.txt', 'docs/kept', 'link'].map((name) => `demo-1.0-Source/${name}`),
    );
    box.build(['--target', 'package']);
    assert.equal(box.namesIn(TGZ), ['demo-1.0-Linux/made.txt']);
    fs.rmSync(box.path('build/made.txt'));
    // As in CPack, a folder for Make is built first.
    assert.is(box.tryPack('TGZ').status, generator === 'Ninja' ? 1 : 0);
  });
}

test('a workflow refuses a generator before it builds', () => {
  const steps = (name) =>
    [
      ['configure', 'c'],
      ['build', 'b'],
      ['package', name],
    ].map(([type, name]) => ({ type, name }));
  const box = new Packaged('add_custom_target(made ALL COMMAND touch made.txt)\nset(CPACK_GENERATOR TGZ WIX)', {
    'CMakePresets.json': JSON.stringify({
      version: 6,
      configurePresets: [{ name: 'c', generator: 'Ninja', binaryDir: 'flow' }],
      buildPresets: [{ name: 'b', configurePreset: 'c' }],
      packagePresets: [
        { name: 'named', configurePreset: 'c', generators: ['NSIS'] },
        { name: 'own', configurePreset: 'c' },
      ],
      workflowPresets: ['named', 'own'].map((name) => ({ name, steps: steps(name) })),
    }),
  });
  assert.match(box.tsmake(['--workflow', '--preset', 'named']).stderr, 'no generator "NSIS"');
  assert.not(box.exists('flow'));
  assert.match(box.tsmake(['--workflow', '--preset', 'own']).stderr, 'no generator "WIX"');
  assert.not(box.exists('flow/made.txt'));
});

test('the default generators work, CPACK_BINARY_ZIP adds one, and a template shapes the configuration', () => {
  const box = new Packaged('install(FILES a.txt DESTINATION .)\nset(CPACK_BINARY_ZIP ON)', {
    'CPackConfig.cmake.in': '@_CPACK_OTHER_VARIABLES_@\nset(CPACK_PACKAGE_FILE_NAME own-@PROJECT_NAME@)\n',
  });
  box.pack('');
  assert.equal(box.packages(), ['own-demo.sh', 'own-demo.tar.Z', 'own-demo.tar.gz', 'own-demo.zip']);
});

test('bad settings are refused by name', () => {
  const box = new Packaged(`install(FILES a.txt DESTINATION . COMPONENT one)
install(FILES CMakeLists.txt DESTINATION . RENAME a.txt COMPONENT two)`);
  const apart = 'ARCHIVE_COMPONENT_INSTALL=ON';
  for (const [generator, args, message] of [
    ['TGZ;7Z', [], 'no generator "7Z"'],
    ['tgz', [], 'Did you mean TGZ'],
    ['TGZ', ['COMPRESSION_LEVEL=12'], 'CPACK_COMPRESSION_LEVEL must be a number from 0 to 9'],
    ['TGZ', ['PACKAGE_CHECKSUM=CRC'], 'not "CRC"'],
    ['TGZ', ['ARCHIVE_ENCODING=CP932'], 'CP932'],
    ['TGZ', ['INSTALL_CMAKE_PROJECTS=a;b'], 'four values'],
    ['TGZ', ['PRE_BUILD_SCRIPTS=absent.cmake'], 'CPACK_PRE_BUILD_SCRIPTS names "absent.cmake"'],
    ['TGZ', [apart, 'COMPONENTS_GROUPING=ALL_COMPONENTS_IN_ONE'], 'different things as "a.txt"'],
    ['TGZ', [apart, 'ARCHIVE_ONE_FILE_NAME=x', 'ARCHIVE_TWO_FILE_NAME=x'], 'Two packages'],
    ['ZIP;ZIP_STORE', [], 'Two packages'],
    ['External', ['EXTERNAL_REQUESTED_VERSIONS=2.0'], 'only 1.0'],
    ['TGZ', ['--config', 'absent.cmake'], 'is not there'],
  ]) {
    const { status, stderr } = box.tryPack(generator, args);
    assert.is(status, 1, message);
    assert.match(flat(stderr), message);
  }
  assert.equal(box.packages(), []);
  assert.match(box.run(TSCPACK).stderr, 'has no CPackConfig.cmake');
  assert.match(box.ok(TSCPACK, ['--help']).stdout, /Generators\n {2}DEB/);
});

test.run();
