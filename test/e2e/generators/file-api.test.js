// The File API: queries of every form, and the parts of the codemodel that editors read.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox, runScript } = require('../../support');

const API = 'build/.cmake/api/v1';

function repliesOf(box) {
  const load = ({ jsonFile }) => JSON.parse(box.read(`${API}/reply/${jsonFile}`));
  const indexes = fs.readdirSync(box.path(`${API}/reply`)).filter((name) => name.startsWith('index-'));
  assert.is(indexes.length, 1);
  return { load, reply: load({ jsonFile: indexes[0] }).reply };
}

test('a client that asks for the versions in -E capabilities gets them', () => {
  const box = new Sandbox({ 'CMakeLists.txt': 'cmake_minimum_required(VERSION 3.27)\nproject(p NONE)' });
  const { requests } = JSON.parse(box.tsmake(['-E', 'capabilities']).stdout).fileApi;
  box.write({ [`${API}/query/client-eager/query.json`]: JSON.stringify({ requests }) });
  box.configure();
  const { responses } = repliesOf(box).reply['client-eager']['query.json'];
  assert.equal(
    responses.map(({ kind, version }) => ({ kind, version: [version] })),
    requests,
  );
});

test("a backtrace starts at its directory's list file, and has a node for each included file", () => {
  const box = new Sandbox({
    'CMakeLists.txt': 'cmake_minimum_required(VERSION 3.27)\nproject(p NONE)\nadd_subdirectory(sub)',
    'sub/CMakeLists.txt': 'function(declare)\n  add_custom_target(job)\nendfunction()\ninclude(part.cmake)',
    'sub/part.cmake': 'declare()',
    [`${API}/query/codemodel-v2`]: '',
  });
  box.configure();
  const { load, reply } = repliesOf(box);
  const { backtrace, backtraceGraph } = load(load(reply['codemodel-v2']).configurations[0].targets[0]);
  const { nodes, files } = backtraceGraph;
  const places = [];
  for (let node = nodes[backtrace]; node; node = nodes[node.parent]) places.push([files[node.file], node.line]);
  assert.equal(places, [
    ['sub/CMakeLists.txt', 2],
    ['sub/part.cmake', 1],
    ['sub/part.cmake', undefined],
    ['sub/CMakeLists.txt', 4],
    ['sub/CMakeLists.txt', undefined],
  ]);
});

test('a bad query gets an error in its place, and the others their answers', () => {
  const requests = [
    { kind: 'cache', version: [9, { major: 2, minor: 0 }] },
    { kind: 'cache', version: { major: 2, minor: 7 } },
    { kind: 'cache', version: 'two' },
    { kind: 'horoscope', version: 1 },
    3,
  ];
  const box = new Sandbox({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.27)
      project(p NONE)
      file(GLOB_RECURSE notes CONFIGURE_DEPENDS notes/*.txt)
      cmake_file_api(QUERY API_VERSION 1 CMAKEFILES 7 1.0)`,
    'notes/a.txt': '',
    [`${API}/query/toolchains-v1`]: '',
    [`${API}/query/cache-v9`]: '',
    [`${API}/query/client-good/query.json`]: JSON.stringify({ client: 'caf\u00e9', requests }),
    [`${API}/query/client-broken/query.json`]: '{',
  });
  box.configure();
  box.configure();
  const { load, reply } = repliesOf(box);
  assert.equal(load(reply['toolchains-v1']).toolchains, []);
  assert.ok(reply['cache-v9'].error);
  assert.ok(reply['client-broken']['query.json'].error);
  const { client, responses } = reply['client-good']['query.json'];
  assert.is(client, 'caf\u00e9');
  assert.equal(
    responses.map((response) => response.kind),
    ['cache', undefined, undefined, undefined, undefined],
  );
  assert.equal(load(reply['cmakeFiles-v1']).globsDependent, [
    { expression: box.path('notes/*.txt'), recurse: true, paths: [box.path('notes/a.txt')] },
  ]);
});

test('cmake_file_api refuses versions that it cannot answer', () => {
  for (const words of ['API_VERSION 2', 'API_VERSION 1 CACHE 9', 'API_VERSION 1 CACHE two']) {
    assert.is(runScript(`cmake_file_api(QUERY ${words})`).status, 1, words);
  }
});

test('the codemodel describes linking, file sets and installing', () => {
  const box = new Sandbox({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.29)
      project(p C)
      add_library(lib SHARED a.c)
      set_target_properties(lib PROPERTIES SOVERSION 1)
      target_sources(lib PUBLIC FILE_SET HEADERS FILES a.h)
      add_executable(app a.c)
      target_link_libraries(app lib)
      target_precompile_headers(app PRIVATE <stdio.h>)
      set_target_properties(app PROPERTIES C_STANDARD 99 TEST_LAUNCHER "env;A=1" SKIP_BUILD_RPATH ON)
      install(TARGETS lib EXPORT all LIBRARY DESTINATION lib FILE_SET HEADERS)
      install(EXPORT all DESTINATION cmake)
      install(FILES a.h DESTINATION doc RENAME b.h)
      install(DIRECTORY doc/ DESTINATION doc OPTIONAL)
      install(CODE "")`,
    'a.c': '',
    'a.h': '',
    [`${API}/query/codemodel-v2`]: '',
  });
  box.configure();
  const { load, reply } = repliesOf(box);
  const [{ directories, targets }] = load(reply['codemodel-v2']).configurations;
  const [app, lib] = targets.map(load);

  assert.equal(app.launchers, [{ type: 'test', command: 'env', arguments: ['A=1'] }]);
  assert.is(app.link.commandFragments.at(-1).fragment, 'liblib.so.1');
  const group = app.compileGroups[app.sources.find((source) => source.path === 'a.c').compileGroupIndex];
  assert.equal([group.languageStandard.standard, group.precompileHeaders[0].header], ['99', '<stdio.h>']);
  assert.equal(lib.fileSets, [{ name: 'HEADERS', type: 'HEADERS', visibility: 'PUBLIC', baseDirectories: ['.'] }]);
  assert.is(lib.sources.find((source) => source.path === 'a.h').fileSetIndex, 0);
  assert.equal(
    load(directories[0]).installers.map(({ type, paths }) => [
      type,
      paths?.[0].replace?.(/.*Export.\w+./, '') ?? paths?.[0],
    ]),
    [
      ['target', 'liblib.so.1'],
      ['target', 'liblib.so'],
      ['fileSet', 'a.h'],
      ['export', 'all.cmake'],
      ['file', { from: 'a.h', to: 'b.h' }],
      ['directory', { from: 'doc', to: '.' }],
      ['code', undefined],
    ],
  );
});

test('abstract targets are described, even broken ones that nothing uses', () => {
  const box = new Sandbox({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.27)
project(p NONE)
add_library(Old::broken INTERFACE IMPORTED)
set_target_properties(Old::broken PROPERTIES INTERFACE_LINK_LIBRARIES $<NO_SUCH:1> INTERFACE_SOURCES $<NO_SUCH:1>)
add_library(Old::file SHARED IMPORTED GLOBAL)
set_target_properties(Old::file PROPERTIES IMPORTED_LOCATION /opt/libold.so)
add_library(headers INTERFACE)
target_sources(headers INTERFACE FILE_SET HEADERS FILES a.h)
target_link_libraries(headers INTERFACE $<LINK_ONLY:Old::file> m)`,
    'a.h': '',
    [`${API}/query/codemodel-v2`]: '',
  });
  assert.is(box.configure().stderr, '');
  const { load, reply } = repliesOf(box);
  const [broken, file, headers] = load(reply['codemodel-v2']).configurations[0].abstractTargets.map(load);
  assert.equal([broken.local, broken.interfaceLinkLibraries], [true, undefined]);
  assert.equal([file.local, file.artifacts], [undefined, [{ path: '/opt/libold.so' }]]);
  assert.equal(
    headers.interfaceLinkLibraries.map(({ id, fragment }) => id ?? fragment),
    [file.id, 'm'],
  );
  assert.equal([headers.interfaceCompileDependencies, headers.interfaceSources[0].path], [undefined, 'a.h']);
});

test('a failure to generate adds an error index, which the next success removes', () => {
  const box = new Sandbox({
    'CMakeLists.txt':
      'cmake_minimum_required(VERSION 3.27)\nproject(p NONE)\nadd_custom_target(t COMMAND echo ${WORD})',
    [`${API}/query/codemodel-v2`]: '',
  });
  const stemsAfter = (word) => {
    box.tsmake(['-B', 'build', `-DWORD=${word}`]);
    return fs
      .readdirSync(box.path(`${API}/reply`))
      .flatMap((name) => /^(?:codemodel|error|index)/.exec(name) ?? [])
      .join();
  };
  assert.equal(['$<BAD:1>', 'good', '$<BAD:1>', '$<BAD:2>', 'good'].map(stemsAfter), [
    'error',
    'codemodel,index',
    'codemodel,error,index',
    'codemodel,error,index',
    'codemodel,index',
  ]);
});

test("a script's SARIF log has its syntax error, under an address that is a URI", () => {
  const box = new Sandbox({ 'a é.cmake': 'if(' });
  assert.is(box.tsmake(['--sarif-output=logs/a.sarif', '-P', 'a é.cmake']).status, 1);
  const [{ level, locations }, ...others] = JSON.parse(box.read('logs/a.sarif')).runs[0].results;
  assert.equal([level, others], ['error', []]);
  assert.is(locations[0].physicalLocation.artifactLocation.uri, `${box.dir}/a%20%C3%A9.cmake`);
});

test.run();
