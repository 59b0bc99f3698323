// Runs every case under test/cases. A case is a folder with expected.txt, which is what CMake 4.4.4 printed, and one of:
//   script.cmake  run with -P, both output streams together
//   run.sh        run by bash with $CMAKE, $CTEST and $GEN; standard output counts. If it uses $GEN, it runs for both generators.
// A line `# needs: ...` in that file names Debian packages.
// A case also gets a copy of each file of support/cases that its own files name.
// CASES=<regex> runs only the cases that match. CASES_CMAKE=<program> runs them with that CMake, and not with tsmake.

const { spawn } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ENV, Sandbox, TSCTEST, TSMAKE, testNeeding } = require('./support');

const CASES = path.join(__dirname, 'cases');
const SHARED = path.join(__dirname, 'support/cases');
const TIMEOUT = 300_000;

function programsOf(cmake) {
  if (!cmake) return { CMAKE: TSMAKE, CTEST: TSCTEST };
  const CMAKE = path.resolve(
    new Sandbox().ok('bash', ['-c', 'type -P "$0"', cmake], { cwd: process.cwd() }).stdout.trim(),
  );
  return { CMAKE, CTEST: path.join(path.dirname(CMAKE), path.basename(CMAKE) === 'tsmake' ? 'tsctest' : 'ctest') };
}

const read = (...parts) => fs.readFileSync(path.join(...parts), 'latin1');

function sharedFilesOf(name) {
  const own = fs.readdirSync(path.join(CASES, name), { withFileTypes: true }).filter((entry) => entry.isFile());
  const text = own.map((entry) => read(CASES, name, entry.name)).join('\n');
  const words = new Set(text.replace(/^from (\w+) import/gm, '$1.py').split(/[^\w.-]+/));
  return fs.readdirSync(SHARED).filter((file) => words.has(file) && !own.some((entry) => entry.name === file));
}

function findRuns() {
  const folders = fs
    .readdirSync(CASES, { recursive: true })
    .flatMap((name) => (path.basename(name) === 'expected.txt' ? path.dirname(name) : []))
    .sort()
    .filter((name) => new RegExp(process.env.CASES ?? '').test(name));
  return folders.flatMap((name) => {
    const hasDriver = fs.existsSync(path.join(CASES, name, 'run.sh'));
    const shared = sharedFilesOf(name);
    const own = read(CASES, name, hasDriver ? 'run.sh' : 'script.cmake');
    const text = [own, ...shared.map((file) => read(SHARED, file))].join('\n');
    const needs = (text.match(/(?<=^# needs:).*/gm) ?? []).flatMap((line) => line.trim().split(/\s+/));
    const args = hasDriver ? ['run.sh'] : ['-c', '"$CMAKE" -P script.cmake 2>&1; echo "exit $?"'];
    const generators = hasDriver && text.includes('$GEN') ? ['Ninja', 'Unix Makefiles'] : ['Ninja'];
    return generators.map((generator) => ({
      name,
      shared,
      needs,
      args,
      generator,
      isMeasured: generator === generators.at(-1),
    }));
  });
}

function run({ name, shared, args, generator, isMeasured }, programs) {
  const box = new Sandbox();
  const cwd = box.path('case');
  fs.cpSync(path.join(CASES, name), cwd, { recursive: true, verbatimSymlinks: true });
  for (const file of shared) fs.copyFileSync(path.join(SHARED, file), path.join(cwd, file));
  fs.rmSync(path.join(cwd, 'expected.txt'));
  const env = { ...ENV, ...programs, GEN: generator, XDG_CACHE_HOME: box.path('cache') };
  // Coverage does without the code cache, at twice the time. So of a case's two runs, one runs just as it does for users.
  if (!isMeasured) env.NODE_V8_COVERAGE = '';
  const child = spawn('bash', args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'], timeout: TIMEOUT });
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('latin1').on('data', (text) => {
      printed[stream] += text;
    });
  }
  return new Promise((resolve) => {
    child.on('close', () => resolve({ ...printed, stdout: printed.stdout.replaceAll(cwd, '<dir>') }));
  });
}

const runs = findRuns();
const results = new Map();

// uvu runs one test at a time, so all cases are started here, and each test waits for its own.
test.before(async () => {
  const { default: pLimit } = await import('p-limit');
  const limit = pLimit(os.availableParallelism());
  const programs = programsOf(process.env.CASES_CMAKE);
  for (const each of runs) if (testNeeding(...each.needs) === test) results.set(each, limit(run, each, programs));
});

for (const each of runs) {
  testNeeding(...each.needs)(`${each.name} [${each.generator}]`, async () => {
    const { stdout, stderr } = await results.get(each);
    const expected = read(CASES, each.name, 'expected.txt');
    assert.fixture(stdout, expected, `Standard error ended with:\n${stderr.slice(-1500)}`);
  });
}

test.run();
