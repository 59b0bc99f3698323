const { test } = require('uvu');
const assert = require('uvu/assert');
const { ENV, ROOT, Sandbox, TSMAKE } = require('../../support');

function sandbox(configurePresets, files = {}) {
  return new Sandbox({
    'CMakeLists.txt': 'cmake_minimum_required(VERSION 3.25)\nproject(p NONE)',
    'CMakePresets.json': JSON.stringify({ version: 6, configurePresets }),
    ...files,
  });
}

test('a binaryDir whose macros give nothing does not mean the source folder', () => {
  const box = sandbox([{ name: 'a', generator: 'Ninja', binaryDir: '$env{NOT_SET}' }]);
  assert.match(box.tsmake(['--preset', 'a']).stderr, /gives\s+nothing/);
  assert.not(box.exists('CMakeCache.txt'));
  box.ok(TSMAKE, ['--preset', 'a', '-B', 'build']);
});

test('presets that inherit along very many ways are worked out once each', () => {
  const presets = Array.from({ length: 2000 }, (_, at) => ({
    name: `p${at}`,
    hidden: at > 0,
    ...(at < 1998 ? { inherits: [`p${at + 1}`, `p${at + 2}`] } : { generator: 'Ninja', binaryDir: `out${at}` }),
  }));
  const box = sandbox(presets);
  box.ok(TSMAKE, ['--preset', 'p0']);
  assert.ok(box.exists('out1998/build.ninja'));
});

test('a cycle of presets or of files names its place', () => {
  const circle = sandbox([{ name: 'a' }, { name: 'b', inherits: 'c' }, { name: 'c', inherits: ['a', 'b'] }]);
  assert.match(circle.tsmake(['--list-presets']).stderr, /CMakePresets.json:1.*"[bc]" inherits from itself/s);
  const including = (name) => JSON.stringify({ version: 6, include: [name] });
  const files = sandbox([], { 'CMakePresets.json': including('a.json'), 'a.json': including('a.json') });
  assert.match(files.tsmake(['--list-presets']).stderr, /a.json:1.*leads back/s);
});

test("the API takes a preset's settings", () => {
  const box = sandbox([{ name: 'a', generator: 'Ninja', cacheVariables: { X: 'set' } }]);
  const options = { source: box.dir, build: box.path('build'), args: ['--preset', 'a'], env: ENV };
  const project = require(ROOT).configure(options);
  assert.equal([project.generator, project.variable('X')], ['Ninja', 'set']);
});

test.run();
