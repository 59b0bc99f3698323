const fs = require('node:fs');
const path = require('node:path');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ROOT, Sandbox } = require('../support');

// Large enough for tsmake to want other flags for V8, and slow enough for its compiled code to be worth keeping.
const LARGE_PROJECT = `
cmake_minimum_required(VERSION 3.20)
project(large NONE)
foreach(number RANGE 500)
  add_custom_target(target\${number})
endforeach()
execute_process(COMMAND sleep 0.3)
`;

// For a new process, since V8 ignores the cache of a source that it has compiled before.
const IS_REFUSED = `new vm.Script(fs.readFileSync('dist/tsmake.js', 'latin1'), {
  cachedData: fs.readFileSync('dist/tsmake.cache'),
}).cachedDataRejected`;
const WITHOUT_COVERAGE = { env: { NODE_V8_COVERAGE: '' } };

test('a code cache that Node.js refuses is replaced by one that it accepts', () => {
  const box = new Sandbox({ 'CMakeLists.txt': LARGE_PROJECT });
  fs.cpSync(path.join(ROOT, 'dist'), box.path('dist'), { recursive: true, filter: (from) => !from.endsWith('/types') });
  box.write({ 'dist/tsmake.cache': 'made by another version of Node.js' });
  const isRefused = () => JSON.parse(box.ok(process.execPath, ['-p', IS_REFUSED], WITHOUT_COVERAGE).stdout);
  assert.is(isRefused(), true);

  box.ok(box.path('dist/bin/tsmake'), ['-B', 'build'], WITHOUT_COVERAGE);
  assert.is(isRefused(), false);
});

test.run();
