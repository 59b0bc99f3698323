// Runs the test files whose paths contain one of the arguments, or all of them, side by side in processes of their own.
// With --coverage, too few covered lines count as one more failure. With SKIPS=fail, so does each skipped test.

const { spawn, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { SKIP_MARK } = require('./support/needs');

const REGISTER = path.join(__dirname, 'support/register.js');
const ROOT = path.join(__dirname, '..');
const withCoverage = process.argv.includes('--coverage');
const COVERAGE = path.join(ROOT, require('../package.json').c8['temp-directory']);

function findTestFiles(filters) {
  return fs
    .readdirSync(__dirname, { recursive: true })
    .filter(
      (name) => name.endsWith('.test.js') && (filters.length === 0 || filters.some((part) => name.includes(part))),
    )
    .sort();
}

/** uvu runs a file's suites when the file is the main module, and prints their totals. */
function runFile(name) {
  const start = Date.now();
  const child = spawn(process.execPath, ['-r', REGISTER, path.join(__dirname, name)], {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: {
      ...process.env,
      NO_COLOR: undefined,
      FORCE_COLOR: undefined,
      NODE_V8_COVERAGE: withCoverage ? COVERAGE : undefined,
    },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      output += text;
    });
  }
  return new Promise((resolve) => {
    child.on('close', (status) => {
      const count = (label) => Number(new RegExp(`^  ${label}: +(\\d+)`, 'm').exec(output)?.[1] ?? 0);
      const passed = count('Passed');
      const skipped = (output.match(new RegExp(`(?<=${SKIP_MARK}).*`, 'g')) ?? []).map((each) => `${name}: ${each}`);
      const failed = Math.max(count('Total') - passed, status === 0 && passed + skipped.length > 0 ? 0 : 1);
      console.log(`${failed ? 'FAIL' : 'ok  '} ${name}: ${passed} in ${((Date.now() - start) / 1000).toFixed(1)} s`);
      if (failed) console.log(output);
      resolve({ passed, failed, skipped });
    });
  });
}

/** The floor is for the whole suite, so a run that skipped tests only reports its figure. */
function isCovered(isWhole) {
  const args = ['report', `--check-coverage=${isWhole}`];
  return spawnSync(path.join(ROOT, 'node_modules/.bin/c8'), args, { cwd: ROOT, stdio: 'inherit' }).status === 0;
}

async function main() {
  if (withCoverage) fs.rmSync(COVERAGE, { recursive: true, force: true });
  const { default: pLimit } = await import('p-limit');
  const limit = pLimit(os.availableParallelism());
  const results = await Promise.all(
    findTestFiles(process.argv.slice(2).filter((argument) => argument !== '--coverage')).map((name) =>
      limit(runFile, name),
    ),
  );
  const sum = (key) => results.reduce((total, result) => total + result[key], 0);
  const skipped = results.flatMap((result) => result.skipped);
  const passed = sum('passed');
  let failed = sum('failed');
  if (withCoverage && !isCovered(skipped.length === 0)) failed++;
  for (const line of skipped) console.log(`skip ${line}`);
  if (skipped.length > 0) console.log(`${skipped.length} skipped. .ci/packages installs what they need.`);
  if (process.env.SKIPS === 'fail') failed += skipped.length;
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
}

main();
