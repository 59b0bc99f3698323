const fs = require('node:fs');
const assert = require('uvu/assert');
const { ROOT, testNeeding } = require('../../support');
const { Packaged } = require('../../support/packaging');

const test = testNeeding('rpm', 'dpkg-dev', 'debugedit', 'libarchive-tools', 'zstd');

const program = () =>
  new Packaged(
    `
add_library(greet SHARED greet.c)
set_target_properties(greet PROPERTIES SOVERSION 3)
add_executable(hello hello.c)
target_link_libraries(hello greet)
set_target_properties(hello PROPERTIES INSTALL_RPATH "$ORIGIN/../lib")
install(TARGETS hello greet RUNTIME DESTINATION bin LIBRARY DESTINATION lib)`,
    {
      'greet.c': '#include <stdio.h>\nvoid greet(void) { puts("hi"); }\n',
      'hello.c': 'void greet(void);\nint main(void) { greet(); }\n',
    },
    { languages: 'C', options: ['-DCMAKE_BUILD_TYPE=Debug'] },
  );

const ask = (box, name, ...query) => box.ok('rpm', ['--dbpath', box.path('db'), '-qp', ...query, `out/${name}`]).stdout;
const hasDebugInfo = (box, path) => box.ok('readelf', ['-S', path]).stdout.includes('.debug_info');

test('a DEB installs with dpkg and runs, and its debug information is in a package of its own', () => {
  const box = program();
  box.pack('DEB', [
    'DEBIAN_PACKAGE_SHLIBDEPS=ON',
    'DEBIAN_PACKAGE_GENERATE_SHLIBS=ON',
    'DEBIAN_DEBUGINFO_PACKAGE=ON',
    'DEBIAN_COMPRESSION_TYPE=zstd',
    'DEBIAN_PACKAGE_SECTION=net\nEssential: yes',
  ]);
  assert.equal(box.packages(), ['demo-1.0-Linux-dbgsym.ddeb', 'demo-1.0-Linux.deb']);
  const field = (name) => box.ok('dpkg-deb', ['-f', 'out/demo-1.0-Linux.deb', name]).stdout.trim();
  assert.match(field('Depends'), /^libc6 \(>= [\d.]+\)$/);
  assert.is(field('Section'), 'net Essential: yes');

  box.write({ 'root/var/lib/dpkg/status': '', 'root/var/lib/dpkg/updates/.keep': '' });
  const options = [
    `--root=${box.path('root')}`,
    `--log=${box.path('log')}`,
    '--force-depends',
    '--force-not-root',
    '--force-bad-path',
  ];
  box.ok('dpkg', [...options, '-i', ...box.packages().map((name) => `out/${name}`)]);
  assert.is(box.ok(box.path('root/usr/bin/hello')).stdout, 'hi\n');
  assert.is(box.read('root/var/lib/dpkg/info/demo.shlibs'), 'libgreet 3 demo (= 1.0)\n');
  assert.not(hasDebugInfo(box, 'root/usr/bin/hello'));
  const [, start, rest] = /Build ID: (..)(\w+)/.exec(box.ok('readelf', ['-n', 'root/usr/bin/hello']).stdout);
  assert.ok(hasDebugInfo(box, `root/usr/lib/debug/.build-id/${start}/${rest}.debug`));
});

test('a debuginfo RPM has the sources, and a source RPM rebuilds into a binary one', () => {
  const box = program();
  box.pack('RPM', ['RPM_DEBUGINFO_PACKAGE=ON', 'RPM_DEBUGINFO_FILE_NAME=symbols.rpm']);
  const listed = ask(box, 'symbols.rpm', '-l');
  assert.match(listed, '/usr/src/debug/demo-1.0-Linux/src_0/greet.c\n');
  assert.is(listed.match(/\.debug$/gm).length, 2);

  box.pack('RPM', [
    '--config',
    'CPackSourceConfig.cmake',
    'IGNORE_FILES=/build/;/out/;/db/',
    'RPM_SOURCE_PKG_PACKAGING_INSTALL_PREFIX=/opt/demo',
  ]);
  const env = { PATH: `${ROOT}/dist/bin:${process.env.PATH}`, HOME: box.dir };
  box.ok(
    'rpmbuild',
    ['--dbpath', box.path('db'), '--define', `_topdir ${box.path('out/top')}`, '--rebuild', 'out/demo-1.0-1.src.rpm'],
    { env },
  );
  assert.match(ask(box, 'top/RPMS/demo-1.0-Linux.rpm', '-l'), '/opt/demo/bin/hello\n');
});

test('an RPM keeps prose as text, mends links between prefixes that moved, and takes a template', () => {
  const description = '%files are 100% %(echo run)\n# one\nof %{name}';
  const box = new Packaged(`
file(CREATE_LINK /usr/share/demo/a.txt "\${CMAKE_BINARY_DIR}/link" SYMBOLIC)
install(FILES a.txt DESTINATION share/demo)
install(FILES a.txt DESTINATION share/man/man1 RENAME a.1)
install(FILES "\${CMAKE_BINARY_DIR}/link" DESTINATION bin)
set(CPACK_RPM_RELOCATION_PATHS bin share)
set(CPACK_RPM_PACKAGE_ARCHITECTURE noarch)
set(CPACK_RPM_PACKAGE_DESCRIPTION [[${description}]])`);
  const name = 'demo-1.0-Linux.rpm';
  box.pack('RPM');
  assert.is(
    ask(box, name, '--qf', '%{ARCH}\n%{DESCRIPTION}'),
    'noarch\n\xa0%files are 100% %(echo run)\n\xa0# one\nof demo',
  );
  assert.match(ask(box, name, '-lv'), '/usr/bin/link -> ../share/demo/a.txt\n');
  fs.mkdirSync(box.path('moved'));
  const moved = {
    RPM_INSTALL_PREFIX0: '/usr',
    RPM_INSTALL_PREFIX1: box.path('moved'),
    RPM_INSTALL_PREFIX2: box.path('data'),
  };
  box.ok('sh', ['-c', ask(box, name, '--qf', '%{POSTIN}')], { env: moved });
  assert.is(fs.readlinkSync(box.path('moved/link')), box.path('data/demo/a.txt'));

  assert.is(box.tryPack('RPM', ['RPM_GENERATE_USER_BINARY_SPECFILE_TEMPLATE=ON']).status, 1);
  box.write({ 'own.spec.in': `Packager: Us\n${box.read('out/_CPack_Packages/Linux/RPM/SPECS/demo.spec.in')}` });
  box.pack('RPM', [`RPM_USER_BINARY_SPECFILE=${box.path('own.spec.in')}`]);
  assert.is(ask(box, name, '--qf', '%{PACKAGER}'), 'Us');

  assert.match(box.tryPack('RPM', ['RPM_PACKAGE_REQUIRES=a >']).stderr, 'rpmbuild failed');
  assert.is(ask(box, name, '--qf', '%{PACKAGER}'), 'Us');
});

test.run();
