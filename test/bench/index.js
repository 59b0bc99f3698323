// Times tsmake beside CMake, in turns: npm run bench [workload...]. CMAKE names the CMake to use; by default it is on PATH.

const fs = require('node:fs');
const os = require('node:os');
const { Sandbox, TSMAKE } = require('../support');
const WORKLOADS = require('./workloads');

const RUNS = 3;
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
  const commands = entries.map(({ command }) => command.split(/ +/).join(' '));
  return [...(box.read('build/CMakeCache.txt').match(/^HAVE_.*/gm) ?? []), ...commands].sort().join('\n');
}

const MEASUREMENTS = {
  configure(box, tool, { warm }) {
    remove(box, 'build');
    if (!warm) remove(box, 'cache');
    const args = ['-B', 'build', '-G', 'Ninja', '-DCMAKE_EXPORT_COMPILE_COMMANDS=ON'];
    return {
      time: seconds(() => box.ok(tool, args, { env: { XDG_CACHE_HOME: box.path('cache') } })),
      result: resultOf(box),
    };
  },
  'make with nothing to do'(box, tool) {
    const build = `build${TOOLS.indexOf(tool)}`;
    if (!box.exists(build)) {
      box.ok(tool, ['-B', build, '-G', 'Unix Makefiles']);
      box.ok('make', ['-C', build, `-j${os.availableParallelism()}`]);
    }
    const libraries = fs.readdirSync(box.path(build), { recursive: true }).filter((name) => /\.(a|so)$/.test(name));
    return { time: seconds(() => box.ok('make', ['-C', build])), result: libraries.sort().join('\n') };
  },
};

function measure(name) {
  const workload = WORKLOADS[name];
  const box = new Sandbox(workload.files());
  const once = (tool) => MEASUREMENTS[workload.timed](box, tool, workload);
  if (workload.warm) once(TSMAKE);
  const runs = Array.from({ length: RUNS }, () => TOOLS.map(once));
  if (runs.some(([theirs, ours]) => theirs.result !== ours.result)) throw new Error(`${name}: the results differ`);
  const [theirs, ours] = [0, 1].map((side) => median(runs.map((run) => run[side].time)).toFixed(3));
  const ratio = median(runs.map((run) => run[0].time / run[1].time));
  console.log(`${name.padEnd(8)}${ratio.toFixed(1).padStart(6)}x   CMake ${theirs} s, tsmake ${ours} s`);
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WORKLOADS);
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
