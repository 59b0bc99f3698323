// The manual's tables: complete where that can be known, and found by the names that projects use.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { POLICY_IDS } = require('../../../lib/language/policies');
const { lookUp, TOPIC_KINDS, topicsOf } = require('../../../lib/manual');
const { ROOT } = require('../../support');

const namesOf = (topics) => topics.map(({ name }) => name);

test('a topic is there once, and has a name and a sentence', () => {
  for (const kind of TOPIC_KINDS) {
    const keys = topicsOf(kind).map(({ name, scope }) => `${name} ${scope}`);
    assert.equal(keys, [...new Set(keys)]);
    for (const { name, help } of topicsOf(kind)) assert.match(`${name} ${help}`, /^[\w<>-]+ .+\.$/);
  }
});

test('every policy is described, and every module that is described exists', () => {
  assert.equal(namesOf(topicsOf('policy')), POLICY_IDS);
  const missing = namesOf(topicsOf('module')).filter((name) => !fs.existsSync(`${ROOT}/dist/Modules/${name}.cmake`));
  assert.equal(missing, []);
});

test('a name finds the closest topic with placeholders', () => {
  const found = (kind, name) => namesOf(lookUp(kind, name)).join();
  assert.is(found('variable', 'CMAKE_CXX_FLAGS'), 'CMAKE_<LANG>_FLAGS');
  assert.is(found('variable', 'CMAKE_EXE_LINKER_FLAGS'), 'CMAKE_EXE_LINKER_FLAGS');
  assert.is(found('variable', 'CMAKE_C_FLAGS_INIT'), 'CMAKE_<LANG>_FLAGS_INIT');
  assert.is(found('variable', 'CMAKE_ASM_NASM_FLAGS_ASAN'), 'CMAKE_<LANG>_FLAGS_<CONFIG>');
  assert.is(found('variable', 'CMAKE_Fortran_COMPILER_VERSION'), 'CMAKE_<LANG>_COMPILER_VERSION');
  assert.is(found('variable', 'MY_FLAGS'), '');
  assert.is(found('property', 'IMPORTED_LOCATION_DEBUG'), 'IMPORTED_LOCATION_<CONFIG>');
  assert.is(found('command', 'ADD_Library'), 'add_library');
  assert.equal(
    lookUp('property', 'LABELS').map(({ scope }) => scope),
    ['target', 'directory', 'test'],
  );
});

test.run();
