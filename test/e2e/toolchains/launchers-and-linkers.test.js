// ccache, distcc, clang-tidy and the choice of linker, with the real programs.

const { spawn } = require('node:child_process');
const { once } = require('node:events');
const net = require('node:net');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ENV, Sandbox, testNeeding } = require('../../support');

const LOOPBACK = '127.0.0.1';

function sandbox(body = 'add_executable(main main.c)') {
  return new Sandbox({
    'main.c': 'int main(int count, char **words) { if (!words) return count; return 0; }\n',
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.30)\nproject(p C)\n${body}`,
  });
}

testNeeding('ccache')('ccache, named by the environment, serves a second build', () => {
  const box = sandbox();
  const env = { CCACHE_DIR: box.path('ccache'), CCACHE_CONFIGPATH: box.path('ccache.conf') };
  box.configure([], { env: { ...env, CMAKE_C_COMPILER_LAUNCHER: 'ccache' } });
  box.build([], { env });
  box.build(['--clean-first'], { env });
  assert.match(box.ok('ccache', ['--print-stats'], { env }).stdout, /^(direct|preprocessed)_cache_hit\t1$/m);
  assert.not.match(box.read('build/compile_commands.json'), 'ccache');
});

testNeeding('lld', 'mold')('LINKER_TYPE chooses the linker, behind a linker launcher', () => {
  const box = sandbox(
    `set(CMAKE_C_LINKER_LAUNCHER env LAUNCHED=1)
     add_executable(default main.c)
     add_executable(own main.c)
     set_property(TARGET own PROPERTY LINKER_TYPE MOLD)
     message(STATUS "[\${CMAKE_C_COMPILER_LINKER_ID} \${CMAKE_C_LINK_LIBRARIES_PROCESSING}]")`,
  );
  assert.match(box.configure(['-DCMAKE_LINKER_TYPE=LLD']).stdout, '[LLD ORDER=REVERSE;DEDUPLICATION=ALL]');
  assert.match(box.build(['--verbose']).stdout, /env LAUNCHED=1 .* -fuse-ld=mold /);
  const comment = (file) => box.ok('readelf', ['-p', '.comment', `build/${file}`]).stdout;
  assert.match(comment('default'), 'LLD');
  assert.match(comment('own'), 'mold');
  assert.match(box.build().stdout, 'no work to do');
});

testNeeding('clang-tidy')('a finding of clang-tidy stops the build', () => {
  const box = sandbox();
  box.configure(['-DCMAKE_C_CLANG_TIDY=clang-tidy;-checks=-*,readability-braces-*;-warnings-as-errors=*']);
  const done = box.tsmake(['--build', 'build']);
  assert.is.not(done.status, 0);
  assert.match(done.output, /main\.c:1:.*readability-braces-around-statements/);
});

async function freePort() {
  const server = net.createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts a distccd for clients on this machine. `said` waits for a line of its log. */
function startDistccd(port) {
  const options = `--daemon --no-detach --log-stderr --log-level info --jobs 1 --listen ${LOOPBACK} --allow ${LOOPBACK}`;
  const daemon = spawn('distccd', [...options.split(' '), '--port', String(port)], { env: ENV });
  let log = '';
  daemon.stderr.on('data', (chunk) => {
    log += chunk;
  });
  const said = async (text) => {
    while (!log.includes(text))
      await once(daemon.stderr, 'data', { signal: AbortSignal.timeout(30_000) }).catch(() => assert.unreachable(log));
  };
  return { daemon, said };
}

testNeeding('distcc')('distcc compiles on a server', async () => {
  const box = sandbox();
  const port = await freePort();
  const { daemon, said } = startDistccd(port);
  try {
    await said('preforking');
    const env = { DISTCC_HOSTS: `${LOOPBACK}:${port}`, DISTCC_FALLBACK: '0', DISTCC_DIR: box.dir };
    box.configure(['-DCMAKE_C_COMPILER=gcc', '-DCMAKE_C_COMPILER_LAUNCHER=distcc'], { env });
    box.build([], { env });
    box.ok(box.path('build/main'));
    await said('COMPILE_OK');
  } finally {
    daemon.kill();
  }
});

test.run();
