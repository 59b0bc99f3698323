// The script that stands in for tsmake -E in build steps must do what tsmake does, on any tree and with any arguments.

const fs = require('node:fs');
const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { runCommandMode } = require('../../../lib/cli/command-mode');
const { Host } = require('../../../lib/host/host');
const { ENV, Sandbox, TSMAKE } = require('../../support');

const box = new Sandbox({
  'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)
    project(p NONE)
    add_custom_target(all_of_them ALL VERBATIM
      COMMAND \${CMAKE_COMMAND} -E make_directory "a b/c"
      COMMAND \${CMAKE_COMMAND} -E echo one "$two" > "a b/said" && \${CMAKE_COMMAND} -E copy "a b/said" "a b/c"
      COMMAND \${CMAKE_COMMAND} -E chdir "a b" \${CMAKE_COMMAND} -E true
      COMMAND \${CMAKE_COMMAND} -E env X=1 -- sh -c "echo $X > env")`,
  // In place of tsmake, it only says that it was needed.
  needed: '#!/bin/sh\nexit 77\n',
  'count.js': "require('node:fs').appendFileSync(process.env.STARTS, 'x');",
});
fs.chmodSync(box.path('needed'), 0o755);
box.configure();
const SCRIPT = box.path('build/CMakeFiles/tsmake-E.sh');

test('a build starts Node.js only for what the script leaves to it, unless the script is turned off', () => {
  for (const [value, starts] of [
    ['', 1],
    ['off', 6],
  ]) {
    box.write({ starts: '' });
    const env = { TSMAKE_SHELL_STEPS: value, STARTS: box.path('starts'), NODE_OPTIONS: `-r ${box.path('count.js')}` };
    box.ok('ninja', ['-C', 'build'], { env });
    assert.equal([box.read('build/a b/c/said'), box.read('build/env')], ['one $two\n', '1\n']);
    assert.is(box.read('starts').length, starts);
  }
});

const OLD = 1_000_000_000;
const FILES = {
  file: 0o644,
  same: 0o600,
  'read only': 0o444,
  'é$*\n': 0o755,
  '-f': 0o644,
  'dir/file': 0o640,
  'dir/in/x': 0o644,
};
const LINKS = { link: 'file', dangling: 'nowhere', 'to dir': 'dir', 'dir/up': '../file' };
const NAMES = [
  ...[...Object.keys(FILES), ...Object.keys(LINKS)].flatMap((name) => [name, name]),
  ...[
    'empty',
    'hard',
    'dir',
    'dir',
    'dir/',
    'dir/.',
    'dir/in',
    'to dir/',
    'to dir/file',
    'void',
    'file/',
    'file/x',
    './file',
  ],
  ...[
    'new',
    'new',
    'new one',
    'new/',
    'new/deep/er',
    'new/../other',
    'dir/new',
    'dir/../new',
    '',
    '-t',
    '--',
    'a\\b',
    '*',
  ],
];

function makeTree(root) {
  fs.rmSync(root, { recursive: true, force: true });
  for (const folder of ['dir/in', 'void']) fs.mkdirSync(`${root}/${folder}`, { recursive: true });
  for (const [at, [name, mode]] of [...Object.entries(FILES), ['empty', 0o664]].entries()) {
    fs.writeFileSync(`${root}/${name}`, { empty: '', same: 'file' }[name] ?? name);
    fs.chmodSync(`${root}/${name}`, mode);
    fs.utimesSync(`${root}/${name}`, OLD, OLD + (at % 3));
  }
  for (const [name, target] of Object.entries(LINKS)) fs.symlinkSync(target, `${root}/${name}`);
  fs.linkSync(`${root}/file`, `${root}/hard`);
}

function describeTree(path) {
  const stat = fs.lstatSync(path);
  if (stat.isSymbolicLink()) return `-> ${fs.readlinkSync(path)}`;
  if (stat.isDirectory())
    return {
      mode: stat.mode,
      ...Object.fromEntries(fs.readdirSync(path).map((name) => [name, describeTree(`${path}/${name}`)])),
    };
  return `${stat.mode.toString(8)} ${stat.nlink} ${Math.min(stat.mtimeMs / 1000 - OLD, 9)} ${fs.readFileSync(path)}`;
}

function byTsmake(args, cwd) {
  let output = '';
  const status = runCommandMode(
    args.map((word) => Buffer.from(word).toString('latin1')),
    new Host(new Map(), cwd, (_, text) => (output += text.replace(/tsmake-\w+\.tmp/, ''))),
  );
  return { status, output };
}

const FILE_TOOLS =
  'compare_files copy copy_if_different copy_if_newer create_symlink make_directory remove remove_directory rename rm touch touch_nocreate';
const name = fc.constantFrom(...NAMES);
const call = (tools, ...rest) => fc.tuple(fc.constantFrom(...tools), ...rest).map((words) => words.flat());
const some = fc.array(name, { minLength: 1, maxLength: 2 });
const CALLS = fc.oneof(
  call(['copy', 'copy_if_different', 'copy_if_newer'], name, name),
  call(['copy', 'copy_if_different', 'copy_if_newer'], some, fc.constantFrom('dir', 'void/', 'to dir', '.')),
  call(['create_symlink', 'rename', 'compare_files'], name, name),
  call(['make_directory', 'touch', 'touch_nocreate', 'remove_directory'], some),
  call(['rm', 'remove'], fc.constantFrom([], '-f', '-f', '-r', '-rf'), some),
);

test('commands that change files leave the same tree, status and messages', () => {
  const cwd = box.path('tree');
  const doneByShell = new Set();
  const examples = [['make_directory', 'new/deep/er', 'dir']];
  for (const args of fc.sample(CALLS, { seed: 19, numRuns: Number(process.env.RUNS ?? 300), examples })) {
    makeTree(cwd);
    const expected = { ...byTsmake(args, cwd), tree: describeTree(cwd) };
    makeTree(cwd);
    const { status, output } = box.run('/bin/sh', [SCRIPT, box.path('needed'), '-E', ...args], { cwd });
    if (status !== 77) doneByShell.add(args[0]);
    const rest = status === 77 ? byTsmake(args, cwd) : { status, output: '' };
    assert.equal({ ...rest, output: output + rest.output, tree: describeTree(cwd) }, expected, JSON.stringify(args));
  }
  assert.equal([...doneByShell].sort(), FILE_TOOLS.split(' '));
});

test('commands that print or run a program give the same output and status', () => {
  makeTree(box.path('tree'));
  const show = ['sh', '-c', 'echo "$A|$B|$HOME|$(pwd -P)|$*"; exit 3', 'sh', '--', 'C=1'];
  const env = { B: 'b', PATH: ENV.PATH };
  for (const [inShell, ...args] of [
    [true, 'echo', '-n', 'a\\nb', '', '%s  *'],
    [true, 'echo_append'],
    [true, 'false'],
    [true, 'env', '--unset=B', 'A=a b', 'a-b=', '--', ...show],
    [true, 'env', 'PATH=/usr/bin:/bin', 'printenv', 'PATH'],
    [true, 'chdir', 'to dir', ...show],
    [true, 'chdir', 'dir', 'printenv', 'PWD', 'OLDPWD'],
    [false, 'env', 'A=1', '--unset=A', ...show],
    [false, 'env', '--modify', 'B=string_append:c', ...show],
    [false, 'env', 'PATH=/nowhere', 'sh'],
    [false, 'env', 'A=1'],
    [false, 'chdir', 'new', ...show],
    [false, 'chdir', 'dir', './file'],
  ]) {
    const run = (...command) =>
      box.run('/bin/sh', ['-c', '"$@"', 'sh', ...command, '-E', ...args], { cwd: 'tree', env });
    const ours = run('/bin/sh', SCRIPT, box.path('needed'));
    assert.equal(ours, inShell ? run(TSMAKE) : { status: 77, stdout: '', stderr: '', output: '' }, args.join(' '));
  }
});

test.run();
