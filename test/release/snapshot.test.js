// The launcher starts from V8's snapshot where that fits, and users can tell only by the time.

const fs = require('node:fs');
const path = require('node:path');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ROOT, Sandbox } = require('../support');

const box = new Sandbox({
  'how.cmake': `
    execute_process(COMMAND sh -c "tr '\\\\0' ' ' </proc/$PPID/cmdline" OUTPUT_VARIABLE line)
    if(line MATCHES --snapshot-blob)
      message(snapshot)
    else()
      message(plain)
    endif()`,
});
// An odd path, and a Node.js whose time can be changed.
const dist = box.path("it's a $copy/dist");
const node = box.path('node');
const tsmake = `${dist}/bin/tsmake`;
const env = { NODE_V8_COVERAGE: '', NODE_OPTIONS: undefined };
const run = (program, args, more) => box.ok(program, args, { env: { ...env, ...more } });
const startOf = (program, more) => run(program, ['-P', 'how.cmake'], more).stderr.trim();

test.before(() => {
  fs.cpSync(path.join(ROOT, 'dist'), dist, { recursive: true, filter: (from) => !from.endsWith('/types') });
  for (const name of ['node_modules', 'toolchains']) fs.symlinkSync(path.join(ROOT, name), `${dist}/../${name}`);
  fs.copyFileSync(process.execPath, node, fs.constants.COPYFILE_FICLONE);
});

test('a copy of an installation does without until it has made its own', () => {
  assert.is(startOf(tsmake), 'plain');
  run(node, [`${dist}/make-snapshot.js`]);
  assert.is(startOf(tsmake), 'snapshot');
  fs.symlinkSync(tsmake, box.path('link'));
  assert.is(startOf(box.path('link')), 'snapshot');
  assert.is(startOf(`${dist}/shims/cmake`), 'snapshot');
  assert.is(run(process.execPath, [tsmake, '-P', 'how.cmake']).stderr, 'plain\n');
});

test('the environment arrives whole and in order, with or without the snapshot', () => {
  const given = [`PATH=${process.env.PATH}`, 'yaml-cpp_DIR=a\nb', '1st=', 'IFS=x', 'PWD=/stale', 'ü=ü'];
  for (const options of ['NODE_OPTIONS=', 'NODE_OPTIONS=--no-warnings']) {
    const printed = run('env', ['-i', options, ...given, tsmake, '-E', 'environment']).stdout;
    assert.is(printed, `${[options, ...given].join('\n')}\n`);
  }
});

test('odd names survive in an environment too large to save whole', () => {
  const large = { A: 'a'.repeat(100_000), B: 'b'.repeat(100_000), 'yaml-cpp_DIR': '/there' };
  const lines = run(tsmake, ['-E', 'environment'], large).stdout.split('\n');
  for (const [name, value] of Object.entries(large)) assert.ok(lines.includes(`${name}=${value}`), name);
});

test('nothing of the process that made the snapshot shows', () => {
  box.write({
    'facts.cmake': `
      string(RANDOM LENGTH 20 random)
      string(TIMESTAMP seconds %s)
      string(TIMESTAMP zone %z)
      message("\${random} \${seconds} \${zone} \${CMAKE_CURRENT_BINARY_DIR}")`,
  });
  const facts = () => run(tsmake, ['-P', 'facts.cmake'], { TZ: 'UTC-9' }).stderr.trim().split(' ');
  const before = Math.floor(Date.now() / 1000);
  const [random, seconds, zone, folder] = facts();
  assert.ok(seconds >= before && seconds <= Date.now() / 1000);
  assert.equal([zone, folder], ['+0900', box.dir]);
  assert.is.not(facts()[0], random);
});

test('threads and libraries outside the bundle work', () => {
  box.write({
    'CMakeLists.txt': `
      cmake_minimum_required(VERSION 3.20)
      project(checked C)
      include(CheckIncludeFile)
      check_include_file(stdio.h PRESENT)
      check_include_file(absent.h ABSENT)
      execute_process(COMMAND echo piped COMMAND cat OUTPUT_VARIABLE piped)
      file(ARCHIVE_CREATE OUTPUT \${CMAKE_BINARY_DIR}/a.zip PATHS how.cmake FORMAT zip)
      message("\${PRESENT},\${ABSENT},\${piped}")`,
  });
  assert.is(run(tsmake, ['-B', 'build']).stderr, '1,,piped\n\n');
  assert.is(run(tsmake, ['-E', 'tar', 'tf', 'build/a.zip']).stdout, 'how.cmake\n');
});

test('other flags, another processor or a changed Node.js do without', () => {
  assert.is(startOf(tsmake, { NODE_OPTIONS: '--max-old-space-size=999' }), 'plain');

  const launcher = fs.readFileSync(tsmake, 'utf8');
  fs.writeFileSync(tsmake, launcher.replace('cpu:type:', 'another:type:'));
  assert.is(startOf(tsmake), 'plain');
  fs.writeFileSync(tsmake, launcher);
  assert.is(startOf(tsmake), 'snapshot');

  for (const seconds of [1000, Date.now() / 1000 + 1000]) {
    fs.utimesSync(node, seconds, seconds);
    assert.is(startOf(tsmake), 'plain');
  }
  fs.rmSync(node);
  assert.is(startOf(tsmake), 'plain');
});

test('a snapshot that fails its self-test is not used', () => {
  fs.writeFileSync(`${dist}/practice/self-test.cmake`, 'message(FATAL_ERROR broken)');
  assert.match(run(process.execPath, [`${dist}/make-snapshot.js`]).stderr, 'without a snapshot');
  assert.is(startOf(tsmake), 'plain');
  assert.not(fs.existsSync(`${dist}/tsmake.snapshot`));
});

test.run();
