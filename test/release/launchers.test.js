// Build files call tsmake where PATH has no Node.js, as under sudo, wherever tsmake and Node.js are installed.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../support');
const { copyInstallation, copyNode, makeReadOnly } = require('../support/installation');

const PROJECT = {
  'package.json': '{ "type": "module" }',
  'CMakeLists.txt': `
    cmake_minimum_required(VERSION 3.20)
    project(p NONE)
    get_filename_component(bin \${CMAKE_COMMAND} DIRECTORY)
    enable_testing()
    add_test(NAME calls COMMAND \${CMAKE_COMMAND} -E true)
    add_custom_target(tested ALL COMMAND \${bin}/ctest VERBATIM)
    install(CODE [[
      set(ENV{yaml-cpp_DIR} kept)
      execute_process(COMMAND \${CMAKE_COMMAND} -P \${CMAKE_CURRENT_LIST_DIR}/../show.cmake COMMAND_ERROR_IS_FATAL ANY)]])`,
  'show.cmake': 'message(STATUS "<$ENV{yaml-cpp_DIR}> <$ENV{PATH}>")',
};

// Coverage is not wanted of the copies.
const withPath = (PATH) => ({ env: { PATH, NODE_V8_COVERAGE: '' } });

function project(isReadOnly) {
  const box = new Sandbox(PROJECT);
  const dist = copyInstallation(box, "it's a copy");
  box.write({ "it's a copy/package.json": '{}' });
  if (isReadOnly) makeReadOnly(dist);
  const entry = (name) => new RegExp(`^${name}:\\w+=(.*)`, 'm').exec(box.read('build/CMakeCache.txt'))[1];
  return {
    box,
    dist,
    entry,
    configure: (nodeFolder, ...args) =>
      box.ok(
        `${dist}/bin/tsmake`,
        ['-B', 'build', '-G', 'Ninja', ...args],
        withPath(`${nodeFolder}:${process.env.PATH}`),
      ),
    installsWith: (PATH) =>
      assert.match(
        box.ok(entry('CMAKE_MAKE_PROGRAM'), ['-C', 'build', 'install'], withPath(PATH)).stdout,
        `<kept> <${PATH}>`,
      ),
  };
}

const nodes = new Sandbox();
let nodeFolder = copyNode(nodes, 'first');

/** There is one copy of Node.js, so it is then nowhere else. */
function moveNode(prefix) {
  const to = nodes.path(prefix);
  fs.mkdirSync(to, { recursive: true });
  fs.renameSync(`${nodeFolder.slice(0, -'/bin'.length)}`, to);
  nodeFolder = `${to}/bin`;
  return nodeFolder;
}

for (const isReadOnly of [false, true]) {
  test(`a build folder of a ${isReadOnly ? 'read-only' : 'writable'} installation outlives a move of Node.js`, () => {
    const { box, dist, entry, configure, installsWith } = project(isReadOnly);
    configure(moveNode("it's node ü"));
    const command = isReadOnly ? box.path('build/CMakeFiles/tsmake/bin/tsmake') : `${dist}/bin/tsmake`;
    assert.is(entry('CMAKE_COMMAND'), command);
    installsWith('/nowhere');

    installsWith(moveNode('moved'));
    configure(nodeFolder, '--fresh');
    assert.is(entry('CMAKE_COMMAND'), command);
    installsWith('/nowhere');
  });
}

test('Node.js may have a path that no first line can hold', () => {
  for (const prefix of ['long/'.repeat(60), 'a "$quote']) {
    const { configure, installsWith } = project(false);
    configure(moveNode(prefix));
    installsWith('/nowhere');
  }
});

test('after a first run, the programs and shims get their environment whole and in order, with any PATH or none', () => {
  const { box, dist } = project(false);
  box.write({ 'old/node': '#!/bin/sh\nexit 1\n' });
  fs.chmodSync(box.path('old/node'), 0o755);
  assert.is(box.ok(`${dist}/bin/tsmake`, ['--shims'], withPath(moveNode('last'))).stdout, `${dist}/shims\n`);
  const odd = ['yaml-cpp_DIR=a\nb', '1st=', 'IFS=x', 'PWD=/stale', 'ü=ü', 'SHELLOPTS=xtrace'];
  for (const given of [odd, [`PATH=${box.path('old')}:a b:\${HOME}"`, ...odd]]) {
    for (const program of ['bin/tsmake', 'shims/cmake'])
      assert.is(
        box.ok('env', ['-i', ...given, `${dist}/${program}`, '-E', 'environment']).output,
        `${given.join('\n')}\n`,
      );
  }
});

test.run();
