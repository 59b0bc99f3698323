// Runs every case under test/cases. A case is a folder with expected.txt, which is what CMake 4.4.4 printed, and one of:
//   script.cmake  run with -P, both output streams together
//   run.sh        run by bash with $CMAKE, $CTEST and $GEN; standard output counts. If it uses $GEN, it runs for both generators.
// CASES=<regex> runs only the cases that match.

const { spawn } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { suite } = require('uvu');
const assert = require('uvu/assert');
const { ENV, Sandbox, TSCTEST, TSMAKE } = require('./support');

const CASES = path.join(__dirname, 'cases');
const TIMEOUT = 300_000;

function findRuns() {
  const folders = fs
    .readdirSync(CASES, { recursive: true })
    .flatMap((name) => (path.basename(name) === 'expected.txt' ? path.dirname(name) : []))
    .sort()
    .filter((name) => new RegExp(process.env.CASES ?? '').test(name));
  return folders.flatMap((name) => {
    const driver = path.join(CASES, name, 'run.sh');
    const hasDriver = fs.existsSync(driver);
    const usesGenerator = hasDriver && fs.readFileSync(driver, 'latin1').includes('$GEN');
    const args = hasDriver ? ['run.sh'] : ['-c', '"$CMAKE" -P script.cmake 2>&1; echo "exit $?"'];
    return (usesGenerator ? ['Ninja', 'Unix Makefiles'] : ['Ninja']).map((generator) => ({ name, args, generator }));
  });
}

function run({ name, args, generator }) {
  const box = new Sandbox();
  const cwd = box.path('case');
  fs.cpSync(path.join(CASES, name), cwd, { recursive: true, verbatimSymlinks: true });
  fs.rmSync(path.join(cwd, 'expected.txt'));
  const env = { ...ENV, CMAKE: TSMAKE, CTEST: TSCTEST, GEN: generator, XDG_CACHE_HOME: box.path('cache') };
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

const cases = suite('cases');
const runs = findRuns();
const results = new Map();

cases.before(async () => {
  const { default: pLimit } = await import('p-limit');
  const limit = pLimit(os.availableParallelism());
  for (const each of runs) results.set(each, limit(run, each));
});

for (const each of runs) {
  cases(`${each.name} [${each.generator}]`, async () => {
    const { stdout, stderr } = await results.get(each);
    const expected = fs.readFileSync(path.join(CASES, each.name, 'expected.txt'), 'latin1');
    assert.fixture(stdout, expected, `Standard error ended with:\n${stderr.slice(-1500)}`);
  });
}

cases.run();
