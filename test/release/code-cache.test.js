// The code cache is made without an install script, is used when it fits, and is neither run nor an error when not.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../support');
const { copyInstallation, makeReadOnly } = require('../support/installation');

// Prints what became of the cache.
const SPY = `
const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(text, options) {
    super(text, options);
    if (options.filename.endsWith('/tsmake.js')) console.error(options.cachedData ? (this.cachedDataRejected ? 'refused' : 'used') : 'none');
  }
};
if (process.env.NODE_VERSION_TO_CLAIM) Object.defineProperty(process, 'version', { value: process.env.NODE_VERSION_TO_CLAIM });
`;

function installation() {
  const box = new Sandbox({ 'spy.js': SPY, 'CMakeLists.txt': 'cmake_minimum_required(VERSION 3.20)\nproject(p NONE)' });
  const dist = copyInstallation(box);
  const usual = { NODE_V8_COVERAGE: '', NODE_OPTIONS: `-r ${box.path('spy.js')}`, XDG_CACHE_HOME: box.path('cache') };
  const run = (args, env) => box.ok(`${dist}/bin/tsmake`, args, { env: { ...usual, ...env } });
  const cacheOf = (args = ['--version'], env = {}) => run(args, env).stderr.trim();
  const cacheFile = () => `${dist}/code/${fs.readdirSync(`${dist}/code`).find((name) => !name.startsWith('quick'))}`;
  return { box, dist, run, cacheOf, cacheFile };
}

test('the first runs of a kind make it, and later ones only read it', () => {
  const { box, cacheOf, cacheFile } = installation();
  const configure = () => cacheOf(['-B', 'build', '--fresh']);
  assert.equal([configure(), configure(), configure(), configure()], ['none', 'used', 'used', 'used']);
  const { ino } = fs.statSync(cacheFile());
  assert.is(configure(), 'used');
  assert.is(fs.statSync(cacheFile()).ino, ino);
  assert.not(box.exists('cache/tsmake/code'));
});

test('a damaged one is replaced', () => {
  const { cacheOf, cacheFile } = installation();
  cacheOf();
  for (const damage of [(bytes) => bytes.fill(255, 2000, 9000), (bytes) => bytes.subarray(0, 9000), () => '']) {
    fs.writeFileSync(cacheFile(), damage(fs.readFileSync(cacheFile())));
    assert.equal([cacheOf(), cacheOf()], ['none', 'used']);
  }
});

test('one of another Node.js, or of another bundle of the same length, is not run', () => {
  const { dist, run, cacheOf } = installation();
  cacheOf();
  assert.is(cacheOf(['--version'], { NODE_VERSION_TO_CLAIM: 'v99.0.0' }), 'none');
  cacheOf();
  const bundle = `${dist}/tsmake.js`;
  fs.writeFileSync(bundle, fs.readFileSync(bundle, 'latin1').replaceAll('This is tsmake', 'THIS IS TSMAKE'), 'latin1');
  const { stdout, stderr } = run(['--version']);
  assert.is(stderr, 'none\n');
  assert.match(stdout, 'THIS IS TSMAKE');
});

test('that of a read-only installation is private to the user, and is done without if there is no place for it', () => {
  const { box, dist, cacheOf } = installation();
  makeReadOnly(dist);
  assert.equal([cacheOf(), cacheOf()], ['none', 'used']);
  assert.not(fs.existsSync(`${dist}/code`));
  assert.is(fs.statSync(box.path('cache/tsmake/code')).mode & 0o777, 0o700);
  for (const env of [{ XDG_CACHE_HOME: box.path('spy.js') }, { XDG_CACHE_HOME: undefined, HOME: undefined }])
    assert.equal([cacheOf(['--version'], env), cacheOf(['--version'], env)], ['none', 'none']);
});

test.run();
