// tsmake works outside the checkout, however it was installed.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ROOT, Sandbox } = require('../support');

const box = new Sandbox();
const repository = `git+file://${box.path('checkout')}`;

// The environment of `npm test` would tie npm to this checkout, and coverage is not wanted of the copies.
const unset = Object.keys(process.env).filter((name) => /^npm_(package|lifecycle|config_local_prefix)/.test(name));
const env = {
  ...Object.fromEntries(unset.map((name) => [name, undefined])),
  NODE_V8_COVERAGE: '',
  NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
};
const npm = (args, cwd) => box.ok('npm', [...args, '--no-audit', '--no-fund', '--prefer-offline'], { cwd, env });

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

test('from the tarball', () => {
  box.write({ 'packed/package.json': '{}' });
  npm(['pack', '--pack-destination', box.path('packed')], 'checkout');
  npm(['install', `./${fs.readdirSync(box.path('packed')).find((name) => name.endsWith('.tgz'))}`], 'packed');
  buildsTheExample(box.path('packed/node_modules/.bin/tsmake'), 'from-tarball');
  box.write({
    'packed/use.ts':
      "import { configure } from 'tsmake';\nexport const names: string[] = configure({ source: '.', build: 'b' }).targets().map((each) => each.name);\n",
  });
  box.ok(
    `${ROOT}/node_modules/.bin/tsc`,
    ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'use.ts'],
    { cwd: 'packed', env },
  );
});

test('as a dependency, from a git URL', () => {
  box.write({ 'user/package.json': '{}' });
  npm(['install', repository], 'user');
  buildsTheExample(box.path('user/node_modules/.bin/tsmake'), 'from-git');
});

test('globally, from a git URL', () => {
  npm(['install', '-g', '--install-links', '--prefix', box.path('prefix'), repository], '.');
  buildsTheExample(box.path('prefix/bin/tsmake'), 'from-global');
  const snapshot = 'prefix/lib/node_modules/tsmake/dist/tsmake.snapshot';
  assert.ok(box.exists(snapshot) && box.read('prefix/bin/tsmake').includes(box.path(snapshot)));
});

test.run();
