// The per-user cache of checks: when it answers, and that nothing wrong with it changes a result.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox, TSMAKE } = require('../../support');

const PROJECT = `cmake_minimum_required(VERSION 3.25)
project(cached C)
include(CheckSymbolExists)
set(CMAKE_REQUIRED_INCLUDES \${CMAKE_SOURCE_DIR}/inc)
check_symbol_exists(OPTIONAL api.h OPTIONAL)
message(STATUS "optional=[\${OPTIONAL}]")
`;
const HEADER = '#if __has_include(<deep/optional.h>)\n#define OPTIONAL\n#endif\n';

function sandbox() {
  const box = new Sandbox({ 'CMakeLists.txt': PROJECT, 'inc/api.h': HEADER, 'inc/deep/other.h': '' });
  let builds = 0;
  const folder = box.path('cache/tsmake/checks');
  return {
    box,
    entries: () => (fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => `${folder}/${name}`) : []),
    configure(env = {}) {
      const build = `build${builds++}`;
      const done = box.tsmake(['-B', build, '-G', 'Ninja'], { env: { XDG_CACHE_HOME: box.path('cache'), ...env } });
      assert.is(done.status, 0, done.output);
      return { found: done.stdout.includes('optional=[1]'), compiled: box.exists(`${build}/CMakeFiles/CMakeScratch`) };
    },
  };
}

test('another build folder runs no compiler, until a file arrives or an entry is damaged', () => {
  const { box, configure, entries } = sandbox();
  assert.equal(configure(), { found: false, compiled: true });
  assert.equal(configure(), { found: false, compiled: false });
  for (const path of entries()) {
    const content = fs.readFileSync(path);
    content[content.length >> 1] ^= 1;
    fs.writeFileSync(path, content);
  }
  assert.equal(configure(), { found: false, compiled: true });
  box.write({ 'inc/deep/optional.h': '' });
  assert.equal(configure(), { found: true, compiled: true });
  assert.is(box.tsmake(['--clear-check-cache'], { env: { XDG_CACHE_HOME: box.path('cache') } }).status, 0);
  assert.equal(entries(), []);
});

test('a missing folder on PATH does not keep results out, although its parent keeps changing', () => {
  const { configure } = sandbox();
  const env = { PATH: `${require('node:os').tmpdir()}/absent/bin:${process.env.PATH}` };
  configure(env);
  assert.equal(configure(env), { found: false, compiled: false });
});

test('a program with debugging information is kept, and so is a failure that mentions signals', () => {
  const box = new Sandbox({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.25)
      project(cached C)
      include(CheckIncludeFile)
      check_include_file(no_signal.h HEADER)
      try_run(status built SOURCE_FROM_CONTENT m.c "char large[1 << 21] = {7}; int main(void) { return *large; }")
      message(STATUS "[\${HEADER}] \${status}")`,
  });
  const env = { XDG_CACHE_HOME: box.path('cache'), CFLAGS: '-g' };
  const configure = (build) => box.ok(TSMAKE, ['-B', build, '-G', 'Ninja'], { env }).stdout;
  const written = () => box.ok('ls', ['-i', 'cache/tsmake/checks']).stdout;
  assert.match(configure('first'), '[] 7');
  const first = written();
  assert.match(configure('second'), '[] 7');
  assert.is(written(), first);
});

test('link-time optimization is checked once, until a tool that only it starts has changed', () => {
  const box = new Sandbox({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.25)
      project(cached C)
      include(CheckIPOSupported)
      check_ipo_supported(RESULT supported)
      message(STATUS "supported=\${supported}")`,
  });
  const env = { XDG_CACHE_HOME: box.path('cache'), PATH: `${box.path('bin')}:${process.env.PATH}` };
  const configure = (build) => [
    /supported=(.*)/.exec(box.ok(TSMAKE, ['-B', build, '-G', 'Ninja'], { env }).stdout)[1],
    box.exists(`${build}/CMakeFiles/CMakeScratch`),
  ];
  assert.equal(configure('first'), ['YES', true]);
  assert.equal(configure('second'), ['YES', false]);
  box.ok('sh', ['-c', 'mkdir bin && cp /bin/false bin/ar && cp /bin/false bin/$(gcc -dumpmachine)-ar']);
  assert.equal(configure('second'), ['NO', true]);
});

test('it can be off, unwritable or small', () => {
  const { box, configure, entries } = sandbox();
  configure({ TSMAKE_CHECK_CACHE: 'off' });
  assert.equal(configure({ XDG_CACHE_HOME: box.path('CMakeLists.txt') }), { found: false, compiled: true });
  assert.equal(entries(), []);
  configure({ TSMAKE_CHECK_CACHE_SIZE: '0.01' });
  assert.ok(entries().reduce((sum, path) => sum + fs.statSync(path).size, 0) <= 0.01 * 2 ** 20);
});

test('checks pass with a linker that a build would ask for its dependencies', () => {
  const { box, configure } = sandbox();
  box.write({ 'inc/deep/optional.h': '' });
  assert.ok(configure({ LDFLAGS: '-fuse-ld=gold' }).found);
});

test('checks for this processor are kept', () => {
  const { configure } = sandbox();
  configure({ CFLAGS: '-march=native' });
  assert.equal(configure({ CFLAGS: '-march=native' }), { found: false, compiled: false });
});

test('it shows nothing of the environment or of what compilers print', () => {
  const { box, configure, entries } = sandbox();
  configure({ CPATH: box.path('../made-up-secret'), LD_TOKEN: 'made-up-secret' });
  assert.ok(entries().length > 2);
  for (const path of entries()) assert.not.match(fs.readFileSync(path, 'latin1'), /made-up-secret|gcc|undeclared/);
});

test('entries of the first release are removed', () => {
  const { box, configure } = sandbox();
  box.write({ 'cache/tsmake/checks/usage': '9\n', 'cache/tsmake/checks/0a1b2c3d-1f': 'CONDA_TOKEN,made-up-secret' });
  configure();
  assert.not.ok(box.exists('cache/tsmake/checks/0a1b2c3d-1f'));
  assert.equal(configure(), { found: false, compiled: false });
});

test('a folder that others can write to is neither read nor written', () => {
  const { box, configure } = sandbox();
  configure();
  for (const folder of ['cache/tsmake/checks', 'cache/tsmake']) {
    fs.chmodSync(box.path(folder), 0o777);
    const { stdout } = box.configure(['--fresh'], { env: { XDG_CACHE_HOME: box.path('cache') } });
    assert.match(stdout, `not used, because other users can write to ${box.path(folder)}\n`);
    assert.ok(box.exists('build/CMakeFiles/CMakeScratch'));
    fs.chmodSync(box.path(folder), 0o700);
  }
});

test('a bad setting is refused', () => {
  const { box } = sandbox();
  assert.match(box.tsmake(['-B', 'a'], { env: { TSMAKE_CHECKS: 'fast' } }).stderr, /TSMAKE_CHECKS holds "fast"/);
  assert.match(box.tsmake(['-B', 'b'], { env: { TSMAKE_CHECK_JOBS: '0' } }).stderr, /must be a positive number/);
});

test.run();
