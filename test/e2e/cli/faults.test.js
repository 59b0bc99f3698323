// Interruptions, full disks and broken surroundings: each gets its cause and the way out, and loses no setting.

const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { setTimeout: delay } = require('node:timers/promises');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ENV, ROOT, Sandbox, TSMAKE, testNeeding } = require('../../support');

const HEAD = 'cmake_minimum_required(VERSION 3.20)\n';
const ARGS = ['-S', '.', '-B', 'build', '-G', 'Ninja'];
const project = (body = '', languages = 'C') =>
  new Sandbox({
    'a.c': 'int main(void) { return 0; }\n',
    'CMakeLists.txt': `${HEAD}project(p ${languages})\noption(MINE "" OFF)\n${body}\n`,
  });
const start = (box, args, options) => spawn(TSMAKE, args, { cwd: box.dir, env: ENV, stdio: 'ignore', ...options });

async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    assert.ok(tries < 3000, `timed out waiting for ${condition}`);
    await delay(10);
  }
}

function isRunning(pid) {
  return fs.existsSync(`/proc/${pid}`) && !/\) Z/.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
}

function refuses(done, pattern) {
  assert.is(done.status, 1, done.output);
  assert.match(done.stderr.replace(/\s+/g, ' '), pattern);
}

test('killed at any moment, it keeps the settings and the next run succeeds', async () => {
  const box = project(
    'include(CheckIncludeFile)\ncheck_include_file(stdio.h HAVE_STDIO_${ROUND})\nadd_executable(a a.c)',
  );
  const began = Date.now();
  box.configure(['-DMINE=ON']);
  const duration = Date.now() - began;
  for (let round = 1; round <= 8; round++) {
    const child = start(box, [...ARGS, `-DROUND=${round}`]);
    const ended = once(child, 'exit');
    await delay((duration * round) / 10);
    child.kill('SIGKILL');
    await ended;
    assert.match(box.read('build/CMakeCache.txt'), 'MINE:BOOL=ON');
  }
  box.configure();
  box.build();
  assert.is(box.ok(box.path('build/a')).status, 0);
});

test('Ctrl-C ends the child processes, and the settings just given are kept', async () => {
  const box = project('execute_process(COMMAND sh -c "echo $$ > pid.tmp; mv pid.tmp pid; exec sleep 60")', 'NONE');
  const child = start(box, [...ARGS, '-DMINE=ON'], { detached: true });
  await until(() => box.exists('pid'));
  // A terminal signals the whole foreground group.
  process.kill(-child.pid, 'SIGINT');
  assert.equal(await once(child, 'exit'), [null, 'SIGINT']);
  await until(() => !isRunning(box.read('pid').trim()));
  assert.match(box.read('build/CMakeCache.txt'), /^MINE:\w+=ON$/m);
});

test('the death of a shell that runs checks is an error, and not a hang', () => {
  const box = project(`include(CheckIncludeFile)
set(CMAKE_C_COMPILE_OBJECT "kill -9 $$")
set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES CMAKE_C_COMPILE_OBJECT)
check_include_file(stdio.h HAVE_STDIO)
message(\${HAVE_STDIO})`);
  refuses(box.tsmake(ARGS), /Cannot run compiler checks: the shell that runs them has ended/);
});

test('checks and scripts run when TMPDIR names no folder', () => {
  const box = project('execute_process(COMMAND sh -c "echo said" OUTPUT_VARIABLE text)\nmessage(${text})');
  const env = { TMPDIR: box.path('absent'), TSMAKE_CHECK_CACHE: 'off' };
  assert.is(box.ok(TSMAKE, ARGS, { env }).stderr, 'said\n\n');
});

test('when the disk is full the old files stay whole', () => {
  const box = project('foreach(n RANGE ${COUNT})\nadd_executable(a${n} a.c)\nendforeach()');
  box.configure(['-DMINE=ON', '-DCOUNT=0']);
  const before = box.read('build/build.ninja');
  // A limit on file size fails a write halfway, as a full disk does.
  refuses(
    box.run('bash', ['-c', 'trap "" XFSZ; ulimit -f 40; exec "$0" -B build -DCOUNT=300', TSMAKE]),
    /Cannot write ".*": .*too large/,
  );
  assert.is(box.read('build/build.ninja'), before);
  assert.equal(
    fs.readdirSync(box.path('build')).filter((name) => name.includes('.tmp')),
    [],
  );
  box.configure();
  assert.match(box.read('build/CMakeCache.txt'), 'MINE:BOOL=ON');
});

test('two runs in one build folder take turns, and neither loses its setting', async () => {
  const box = project(
    'file(APPEND ${CMAKE_SOURCE_DIR}/log "(")\nexecute_process(COMMAND sleep 0.3)\nfile(APPEND ${CMAKE_SOURCE_DIR}/log ")")',
    'NONE',
  );
  const exits = await Promise.all(
    ['-DONE=1', '-DTWO=2'].map((setting) => once(start(box, [...ARGS, setting]), 'exit')),
  );
  assert.equal(
    exits.map(([status]) => status),
    [0, 0],
  );
  assert.is(box.read('log'), '()()');
  assert.match(box.read('build/CMakeCache.txt'), /ONE:\w+=1[\s\S]*TWO:\w+=2/);
});

test('a failed configure leaves the last good build files', () => {
  const box = project('add_executable(a a.c)\nif(MINE)\nadd_executable(b missing.c)\nendif()');
  box.configure();
  const before = box.read('build/build.ninja');
  refuses(box.tsmake(['build', '-DMINE=ON']), /CMakeLists.txt:6 \(add_executable\).*missing\.c/);
  assert.is(box.read('build/build.ninja'), before);
});

test('a missing compiler, ninja or make is named, with the way out', () => {
  refuses(project().tsmake(ARGS, { env: { CC: 'no-such-cc' } }), /no-such-cc.*CMAKE_C_COMPILER/);
  const box = project('', 'NONE');
  const bare = { env: { PATH: box.dir } };
  refuses(box.run(process.execPath, [TSMAKE, ...ARGS], bare), /needs the program ninja.*Install it/);
  refuses(box.run(process.execPath, [TSMAKE, '-B', 'other'], bare), /needs the program make.*Install it/);
});

test('an unwritable folder, a damaged cache and a moved source folder each say what to do', () => {
  const box = project('', 'NONE');
  refuses(box.tsmake(['-B', '/proc/self']), /Cannot write to the build folder.*Choose another with -B/);
  box.configure(['-DMINE=ON']);
  const cache = box.read('build/CMakeCache.txt');
  box.write({ 'build/CMakeCache.txt': `${cache}half a li` });
  refuses(
    box.tsmake(['build']),
    new RegExp(`CMakeCache.txt:${cache.split('\n').length}: The cache is damaged.*--fresh`),
  );
  box.write({ 'build/CMakeCache.txt': `\ufeff${cache.replaceAll('\n', '\r\n').trimEnd()}` });
  box.ok(TSMAKE, ['build']);
  assert.is(box.read('build/CMakeCache.txt'), cache);
  refuses(box.tsmake(['build', '-G', 'Unix Makefiles']), /made for "Ninja".*--fresh/);
  fs.mkdirSync(box.path('moved'));
  fs.renameSync(box.path('CMakeLists.txt'), box.path('moved/CMakeLists.txt'));
  refuses(box.tsmake(['build']), /If it has moved.*--fresh -S/);
  refuses(box.tsmake(['-S', 'moved', '-B', 'build']), /made for another source folder/);
});

test('a closed output pipe stops it with one line', () => {
  const box = project('foreach(n RANGE 100000)\nmessage(STATUS ${n})\nendforeach()', 'NONE');
  assert.match(
    box.run('sh', ['-c', '"$0" -B build | head -1', TSMAKE]).stderr,
    /^tsmake: stopped because its output pipe was closed[^\n]*\n$/,
  );
});

testNeeding('clang')('changing the compiler runs the checks again and keeps the other settings', () => {
  const box = project(
    'include(CheckSymbolExists)\ncheck_symbol_exists(__clang__ stdio.h IS_CLANG)\nadd_executable(a a.c)',
  );
  box.configure(['-DCMAKE_C_COMPILER=gcc', '-DMINE=ON', '-DCMAKE_BUILD_TYPE=Release']);
  box.configure(['-DCMAKE_C_COMPILER=clang']);
  assert.match(box.read('build/CMakeCache.txt'), /MINE:BOOL=ON[\s\S]*IS_CLANG:INTERNAL=1/);
  assert.match(box.read('build/compile_commands.json'), /clang +-O3/);
});

for (const generator of ['Ninja', 'Unix Makefiles']) {
  test(`${generator}: the same input gives the same bytes`, () => {
    const box = new Sandbox();
    const snapshot = () => {
      fs.rmSync(box.path('build'), { recursive: true, force: true });
      box.ok(TSMAKE, ['-S', `${ROOT}/docs/example`, '-B', 'build', '-G', generator], {
        env: { TSMAKE_CHECK_CACHE: 'off' },
      });
      // The journal is a log: it says how long each check took.
      const names = fs
        .readdirSync(box.path('build'), { recursive: true })
        .filter((name) => !name.endsWith('tsmake-journal'))
        .sort();
      return names
        .filter((name) => fs.statSync(box.path(`build/${name}`)).isFile())
        .map((name) => [name, box.read(`build/${name}`)]);
    };
    assert.equal(snapshot(), snapshot());
  });
}

test("--fresh and a reconfigure remove only what is the build folder's own", () => {
  const box = new Sandbox({
    'CMakeLists.txt': 'cmake_minimum_required(VERSION 3.25)\nproject(p NONE)',
    'build/CMakeFiles/mine': '',
    'kept/mine': '',
  });
  box.configure(['--fresh']);
  box.ok('sh', ['-c', 'rmdir pkgRedirects && ln -s ../../kept pkgRedirects'], { cwd: 'build/CMakeFiles' });
  box.configure();
  assert.ok(box.exists('build/CMakeFiles/mine') && box.exists('kept/mine'));
});

test.run();
