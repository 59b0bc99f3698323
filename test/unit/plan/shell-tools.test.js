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
  'compare_files copy copy_directory copy_directory_if_different copy_directory_if_newer copy_if_different copy_if_newer create_hardlink create_symlink make_directory remove remove_directory rename rm touch touch_nocreate';
const name = fc.constantFrom(...NAMES);
const call = (tools, ...rest) => fc.tuple(fc.constantFrom(...tools), ...rest).map((words) => words.flat());
const some = fc.array(name, { minLength: 1, maxLength: 2 });
const FOLDER_COPIERS = ['copy_directory', 'copy_directory_if_different', 'copy_directory_if_newer'];
const CALLS = fc.oneof(
  call(['copy', 'copy_if_different', 'copy_if_newer'], name, name),
  call(['copy', 'copy_if_different', 'copy_if_newer'], some, fc.constantFrom('dir', 'void/', 'to dir', '.')),
  call(['create_hardlink', 'create_symlink', 'rename', 'compare_files'], name, name),
  call(FOLDER_COPIERS, fc.oneof(some, fc.constantFrom('dir/in', 'dir/in/', 'void')), name),
  call(['make_directory', 'touch', 'touch_nocreate', 'remove_directory'], some),
  call(['rm', 'remove'], fc.constantFrom([], '-f', '-f', '-r', '-rf'), some),
);

const numRuns = Number(process.env.RUNS ?? 300);

/** Runs a call both ways on what `make` makes, and says whether the shell did without tsmake. */
function compare(args, make) {
  const cwd = box.path('tree');
  make(cwd);
  const expected = { ...byTsmake(args, cwd), tree: describeTree(cwd) };
  make(cwd);
  const { status, output } = box.run('/bin/sh', [SCRIPT, box.path('needed'), '-E', ...args], { cwd });
  const rest = status === 77 ? byTsmake(args, cwd) : { status, output: '' };
  assert.equal({ ...rest, output: output + rest.output, tree: describeTree(cwd) }, expected, JSON.stringify(args));
  return status !== 77;
}

test('commands that change files leave the same tree, status and messages', () => {
  const examples = [
    ['make_directory', 'new/deep/er', 'dir'],
    ['create_hardlink', 'file', 'new'],
  ];
  const calls = fc.sample(CALLS, { seed: 19, numRuns, examples });
  const doneByShell = new Set(calls.filter((args) => compare(args, makeTree)).map(([tool]) => tool));
  assert.equal([...doneByShell].sort(), FILE_TOOLS.split(' '));
});

/** Few names, so that the two sides meet. Later entries that find something in their way are left out. */
const PART = fc.constantFrom('a', 'a', 'b', 'b', '.c', '..d', '-é *\n\\');
const ENTRY = fc.record({
  sides: fc.constantFrom(['from'], ['from'], ['to'], ['from', 'to'], ['from', 'to']),
  parts: fc.array(PART, { minLength: 1, maxLength: 2 }),
  kind: fc.constantFrom(...Array(12).fill('file'), 'folder', 'folder', 'link', 'hard'),
  texts: fc.constantFrom(['1', '1'], ['1', '1'], ['1', '2'], ['', '1'], ['', '']),
  mode: fc.constantFrom(0o644, 0o755, 0o444, 0o600),
  age: fc.constantFrom(0, 0, 1, 2, 2),
});

function makeSides(root, entries) {
  fs.rmSync(root, { recursive: true, force: true });
  fs.mkdirSync(`${root}/from`, { recursive: true, mode: 0o750 });
  for (const { sides, parts, kind, texts, mode, age } of entries) {
    for (const [at, path] of sides.map((side) => [root, side, ...parts].join('/')).entries()) {
      const folder = path.slice(0, path.lastIndexOf('/'));
      if (fs.lstatSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) continue;
      if (fs.lstatSync(path, { throwIfNoEntry: false })) continue;
      fs.mkdirSync(folder, { recursive: true });
      const original = [root, 'from', ...parts].join('/');
      if (kind === 'folder') fs.mkdirSync(path, 0o700);
      else if (kind === 'link') fs.symlinkSync('b', path);
      else if (kind === 'hard' && fs.existsSync(original) && fs.lstatSync(original).isFile())
        fs.linkSync(original, path);
      else {
        fs.writeFileSync(path, texts[at], { mode: at ? 0o640 : mode });
        fs.utimesSync(path, OLD, OLD + (at ? age : 1));
      }
    }
  }
}

test('folders are copied alike, whatever is in them and in their way', () => {
  const ends = fc.oneof(
    { weight: 4, arbitrary: fc.constant(['from', 'to']) },
    fc.constantFrom(['from/', 'to/new/er/'], ['./from/.', '.'], ['from/a', 'from'], ['to/a', 'to/'], ['from', 'from']),
  );
  const samples = fc.sample(fc.tuple(call(FOLDER_COPIERS, ends), fc.array(ENTRY, { maxLength: 8 })), {
    seed: 19,
    numRuns: numRuns / 2,
  });
  const doneByShell = samples.filter(([args, entries]) => compare(args, (root) => makeSides(root, entries)));
  assert.ok(doneByShell.length > samples.length / 3, String(doneByShell.length));
});

test('commands that print or run a program give the same output and status', () => {
  makeTree(box.path('tree'));
  const show = ['sh', '-c', 'echo "$A|$B|$HOME|$(pwd -P)|$*"; exit 3', 'sh', '--', 'C=1'];
  const env = { B: 'b', PATH: ENV.PATH };
  for (const [inShell, ...args] of [
    [true, 'echo', '-n', 'a\\nb', '', '%s  *'],
    [true, 'echo_append'],
    [true, 'false'],
    [true, 'cat', 'file', 'empty', 'link', 'é$*\n'],
    [false, 'cat', 'file', 'dir'],
    [false, 'cat', 'file', '-'],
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
