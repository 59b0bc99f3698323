const fs = require('node:fs');
const path = require('node:path');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ROOT, Sandbox } = require('../support');

// Long enough for tsmake to want other flags for V8, and to find its compiled code worth keeping.
const LONG_SCRIPT = `
foreach(round RANGE 200000)
  set(last \${round})
endforeach()
execute_process(COMMAND sleep 0.3)
message(STATUS "\${last}")
`;

// For a new process, since V8 ignores the cache of a source that it has compiled before.
const IS_REFUSED = `new vm.Script(fs.readFileSync('dist/tsmake.js', 'latin1'), {
  cachedData: fs.readFileSync('dist/tsmake.cache'),
}).cachedDataRejected`;
const WITHOUT_COVERAGE = { env: { NODE_V8_COVERAGE: '' } };

test('a code cache that Node.js refuses is replaced by one that it accepts', () => {
  const box = new Sandbox({ 'long.cmake': LONG_SCRIPT });
  fs.cpSync(path.join(ROOT, 'dist'), box.path('dist'), { recursive: true, filter: (from) => !from.endsWith('/types') });
  box.write({ 'dist/tsmake.cache': 'made by another version of Node.js' });
  const isRefused = () => JSON.parse(box.ok(process.execPath, ['-p', IS_REFUSED], WITHOUT_COVERAGE).stdout);
  assert.is(isRefused(), true);

  const done = box.ok(box.path('dist/bin/tsmake'), ['-P', 'long.cmake'], WITHOUT_COVERAGE);
  assert.is(done.stdout, '-- 200000\n');
  assert.is(isRefused(), false);
});

test.run();
