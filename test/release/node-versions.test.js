// A sample of the cases, through the code cache, on the oldest and the newest Node.js that tsmake supports.

const fs = require('node:fs');
const os = require('node:os');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ROOT, Sandbox } = require('../support');
const { copyInstallation } = require('../support/installation');
const { skipping } = require('../support/needs');

/** .ci/packages installs them. */
const VERSIONS = [/[\d.]+/.exec(require('../../package.json').engines.node)[0], '26'];

/** They lean on Node.js itself: threads, processes, pipes, locks, archives and bytes. */
const SAMPLE = [
  'bytes-that-are-not-utf8',
  'command-mode-tools',
  'execute-process-pipelines',
  'fetchcontent-from-a-local-archive',
  'every-check-module',
  'install-export-move-and-consume',
  'locks',
  'presets-from-configure-to-workflow',
  'regex-dialect',
  'test-parallel-order-and-locks',
];

for (const version of VERSIONS) {
  const bin = `${os.homedir()}/.cache/tsmake-tests/node-${version}/bin`;
  const testOnIt = fs.existsSync(`${bin}/node`) ? test : skipping(`needs Node.js ${version}`);

  testOnIt(`a sample of the cases passes on Node.js ${version}`, () => {
    const box = new Sandbox();
    const tsmake = `${copyInstallation(box)}/bin/tsmake`;
    // The first run pins the copy to this Node.js. One that lacks a flag of V8 would complain.
    const env = { NODE_V8_COVERAGE: '', CASES_CMAKE: tsmake, CASES: `/(${SAMPLE.join('|')})$` };
    assert.is(box.ok(`${bin}/node`, [tsmake, '-S', `${ROOT}/docs/example`, '-B', 'build'], { env }).stderr, '');
    assert.match(fs.readFileSync(tsmake, 'utf8'), `PATH=${fs.realpathSync(bin)}:`);

    const { stdout } = box.ok(process.execPath, [`${ROOT}/test/cases.test.js`], { env });
    assert.ok(Number(/Passed: +(\d+)/.exec(stdout)[1]) >= SAMPLE.length, stdout);
  });
}

test.run();
