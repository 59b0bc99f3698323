// Times tsmake beside CMake, in turns. CMAKE names the CMake to use; by default it is on PATH.
// npm run bench -- [workload...] [--runs <n>] [--source <folder> [-D<name>=<value>...]]

const { spawn } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const { parseArgs } = require('node:util');
const { ENV, Sandbox, TSMAKE } = require('../support');
const { GENERATED, OF_A_PROJECT } = require('./workloads');

const { values: given, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '3' },
    source: { type: 'string' },
    define: { type: 'string', short: 'D', multiple: true, default: [] },
  },
});
const WORKLOADS = given.source ? OF_A_PROJECT : GENERATED;
const TOOLS = [process.env.CMAKE ?? 'cmake', TSMAKE];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const remove = (box, name) => fs.rmSync(box.path(name), { recursive: true, force: true });

function seconds(action) {
  const start = performance.now();
  action();
  return (performance.now() - start) / 1000;
}

/** The checks' results and the compile lines: a run counts only if both tools give the same. */
function resultOf(box) {
  const entries = box.exists('build/compile_commands.json') ? JSON.parse(box.read('build/compile_commands.json')) : [];
  // The two quote and space differently.
  const commands = entries.map(({ command }) => command.replace(/["\\]/g, '').replace(/ +/g, ' '));
  return [...(box.read('build/CMakeCache.txt').match(/^HAVE_.*/gm) ?? []), ...commands].sort().join('\n');
}

const FOLDERS = ['-S', 'source', '-B', 'build'];
const DEFINITIONS = ['CMAKE_EXPORT_COMPILE_COMMANDS=ON', ...given.define].map((each) => `-D${each}`);
const NINJA = [...FOLDERS, '-G', 'Ninja', ...DEFINITIONS];

function configureAnew(box, tool) {
  remove(box, 'build');
  box.ok(tool, NINJA);
}

/** The list file of the middle object file. */
function middleListFile(box) {
  const files = JSON.parse(box.read('build/compile_commands.json'))
    .map(({ output }) => output.replace(box.path('build'), 'source').replace(/CMakeFiles\/.*/, 'CMakeLists.txt'))
    .filter((file) => box.exists(file))
    .sort();
  return files[files.length >> 1] ?? 'source/CMakeLists.txt';
}

/** Adds a definition to a list file, for as long as `use` runs. */
function whileEdited(box, use, number = 0) {
  const file = middleListFile(box);
  const text = fs.readFileSync(box.path(file));
  box.write({ [file]: Buffer.concat([text, Buffer.from(`\nadd_compile_definitions(EDIT=${number})\n`)]) });
  try {
    return use();
  } finally {
    box.write({ [file]: text });
  }
}

const regenerate = (box, tool) => box.ok(tool, ['--regenerate-during-build', ...FOLDERS]);
const timeEdit = (box, action) => whileEdited(box, () => ({ time: seconds(action), result: resultOf(box) }));

function afterEdit(box, tool) {
  configureAnew(box, tool);
  return timeEdit(box, () => regenerate(box, tool));
}

/** From the third save to new build files. CMake, which cannot stay, is started by the save. */
function underWatch(box, tool) {
  configureAnew(box, tool);
  if (tool !== TSMAKE) {
    // As often as under --watch, since some projects give another result each time.
    for (let count = 0; count < 3; count++) regenerate(box, tool);
    return timeEdit(box, () => regenerate(box, tool));
  }
  const log = fs.openSync(box.path('log'), 'w');
  const watcher = spawn(tool, ['--watch', '-B', 'build'], { cwd: box.dir, env: ENV, stdio: ['ignore', log, log] });
  const awaitLine = (line, count) => {
    for (const start = Date.now(); box.read('log').split(line).length <= count; ) {
      if (Date.now() - start > 120_000) throw new Error(`--watch stopped at:\n${box.read('log')}`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  };
  try {
    awaitLine('Watching', 1);
    whileEdited(box, () => awaitLine('Watching', 2), 1);
    awaitLine('Watching', 3);
    return timeEdit(box, () => awaitLine('have been written', 4));
  } finally {
    watcher.kill('SIGKILL');
    fs.closeSync(log);
  }
}

const MEASUREMENTS = {
  'configure after an edit': afterEdit,
  'an edit under --watch': underWatch,
  'configure with nothing changed'(box, tool) {
    configureAnew(box, tool);
    box.ok(tool, NINJA);
    return { time: seconds(() => box.ok(tool, NINJA)), result: resultOf(box) };
  },
  build(box, tool) {
    configureAnew(box, tool);
    const time = seconds(() => box.ok('ninja', ['-C', 'build']));
    const names = fs.readdirSync(box.path('build/made'), { recursive: true }).filter((name) => name.includes('/'));
    return {
      time,
      result: names
        .sort()
        .map((name) => `${name} ${box.read(`build/made/${name}`)}`)
        .join(),
    };
  },
  test(box, tool) {
    configureAnew(box, tool);
    const [, driver] = /^CMAKE_CTEST_COMMAND:\w+=(.*)/m.exec(box.read('build/CMakeCache.txt'));
    let output;
    const time = seconds(() => ({ output } = box.ok(driver, ['--test-dir', 'build'])));
    return { time, result: output.split(' Passed ').length };
  },
  configure(box, tool, { warm }) {
    remove(box, 'build');
    if (!warm) remove(box, 'cache');
    return {
      time: seconds(() => box.ok(tool, NINJA, { env: { XDG_CACHE_HOME: box.path('cache') } })),
      result: resultOf(box),
    };
  },
  'make with nothing to do'(box, tool) {
    const build = `build${TOOLS.indexOf(tool)}`;
    if (!box.exists(build)) {
      box.ok(tool, ['-S', 'source', '-B', build, '-G', 'Unix Makefiles']);
      box.ok('make', ['-C', build, `-j${os.availableParallelism()}`]);
    }
    const libraries = fs.readdirSync(box.path(build), { recursive: true }).filter((name) => /\.(a|so)$/.test(name));
    return { time: seconds(() => box.ok('make', ['-C', build])), result: libraries.sort().join('\n') };
  },
};

/** A real project is copied, as it gets edited, and some write to their own folder. */
function sandboxOf({ files }) {
  const box = new Sandbox();
  if (files) for (const [name, text] of Object.entries(files())) box.write({ [`source/${name}`]: text });
  else fs.cpSync(given.source, box.path('source'), { recursive: true, verbatimSymlinks: true });
  return box;
}

function expectSame(name, run) {
  const [theirs, ours] = run.map(({ result }) => String(result).split('\n'));
  const at = [...theirs, undefined].findIndex((line, index) => line !== ours[index]);
  if (at >= 0) throw new Error(`${name}: the results differ\n CMake: ${theirs[at]}\ntsmake: ${ours[at]}`);
}

function measure(name) {
  const workload = WORKLOADS[name];
  const box = sandboxOf(workload);
  const once = (tool) => MEASUREMENTS[workload.timed](box, tool, workload);
  if (workload.warm) once(TSMAKE);
  const runs = Array.from({ length: Number(given.runs) }, () => TOOLS.map(once));
  for (const run of runs) expectSame(name, run);
  const [theirs, ours] = [0, 1].map((side) => median(runs.map((run) => run[side].time)).toFixed(3));
  const ratio = median(runs.map((run) => run[0].time / run[1].time));
  console.log(`${name.padEnd(8)}${ratio.toFixed(2).padStart(6)}x   CMake ${theirs} s, tsmake ${ours} s`);
}

const names = positionals.length > 0 ? positionals : Object.keys(WORKLOADS);
try {
  const unknown = names.find((name) => !Object.hasOwn(WORKLOADS, name));
  if (unknown) throw new Error(`There is no workload "${unknown}". There are: ${Object.keys(WORKLOADS).join(', ')}.`);
  console.log(
    `Beside ${new Sandbox().ok(TOOLS[0], ['--version']).stdout.split('\n')[0]}, on ${os.availableParallelism()} cores`,
  );
  for (const name of names) measure(name);
} catch (error) {
  console.error(
    error.code === 'ENOENT' ? 'The benchmark needs CMake: put it on PATH, or name it in CMAKE.' : error.message,
  );
  process.exitCode = 1;
}
