// tsmake works outside the checkout, however it was installed.

const fs = require('node:fs');
const assert = require('uvu/assert');
const { ROOT, Sandbox, testNeeding } = require('../support');

const test = testNeeding('git');
const box = new Sandbox();

// The environment of `npm test` would tie npm to this checkout, and coverage is not wanted of the copies.
const unset = Object.keys(process.env).filter((name) =>
  /^npm_(package|lifecycle|command|config_local_prefix)/.test(name),
);
const env = {
  ...Object.fromEntries(unset.map((name) => [name, undefined])),
  NODE_V8_COVERAGE: '',
  NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
};

function buildsTheExample(tsmake, build) {
  box.ok(tsmake, ['-S', `${ROOT}/docs/example`, '-B', build, '-G', 'Ninja'], { env });
  box.ok(tsmake, ['--build', build], { env });
  assert.is(box.ok(box.path(`${build}/hello`)).stdout, 'Hello from example 1.0\n');
  assert.match(
    box.ok(tsmake.replace(/tsmake$/, 'tsctest'), ['--test-dir', build], { env }).stdout,
    '100% tests passed',
  );
}

test.before(() => {
  const names = box
    .ok('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: ROOT })
    .stdout.split('\0');
  for (const name of names.filter((each) => each && !each.startsWith('test/') && fs.existsSync(`${ROOT}/${each}`))) {
    fs.cpSync(`${ROOT}/${name}`, box.path(`checkout/${name}`));
  }
  const git = (...args) =>
    box.ok('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args], { cwd: 'checkout' });
  git('init', '-q');
  git('add', '.');
  git('commit', '-qm', 'Copy');
});

test('with the commands of the README, and install scripts off', () => {
  const [commands] = /^npm pack .*?(?=^```)/ms.exec(fs.readFileSync(`${ROOT}/README.md`, 'utf8'));
  const settings = { npm_config_ignore_scripts: 'true', npm_config_prefix: box.path('prefix') };
  box.ok('sh', ['-ec', commands], { cwd: 'checkout', env: { ...env, ...settings } });
  assert.match(box.read('prefix/bin/tsmake'), /^#!\/usr\/bin\/env node\n/, 'the tarball names no Node.js');
  assert.ok(box.exists('prefix/lib/node_modules/tsmake/dist/code'), 'the tarball has the code cache');
  buildsTheExample(box.path('prefix/bin/tsmake'), 'from-readme');
  // These load libraries that are outside the bundle, one of them native.
  box.write({ 'libraries.cmake': 'file(LOCK lock)\nfile(ARCHIVE_CREATE OUTPUT a.zip PATHS lock FORMAT zip)' });
  box.ok(box.path('prefix/bin/tsmake'), ['-P', 'libraries.cmake'], { env });

  box.write({
    'prefix/lib/use.ts':
      "import { configure } from 'tsmake';\nexport const names: string[] = configure({ source: '.', build: 'b' }).targets().map((each) => each.name);\n",
  });
  const args = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'use.ts'];
  box.ok(`${ROOT}/node_modules/.bin/tsc`, args, { cwd: 'prefix/lib', env });
});

test.run();
