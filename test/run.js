// Runs the test files whose paths contain one of the arguments, or all of them, side by side in processes of their own.
// With --coverage, too few covered lines count as one more failure. With SKIPS=fail, so does each skipped test.

const { spawn } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { Coverage } = require('./support/coverage');
const { SKIP_MARK } = require('./support/needs');

const REGISTER = path.join(__dirname, 'support/register.js');
const coverage = process.argv.includes('--coverage') ? new Coverage() : undefined;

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
  const counts = coverage?.newFolder();
  const child = spawn(process.execPath, ['-r', REGISTER, path.join(__dirname, name)], {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: {
      ...process.env,
      NO_COLOR: undefined,
      FORCE_COLOR: undefined,
      NODE_V8_COVERAGE: counts,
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
      const time = `${((Date.now() - start) / 1000).toFixed(1)} s, ${count('CPU')} s of CPU`;
      console.log(`${failed ? 'FAIL' : 'ok  '} ${name}: ${passed} in ${time}`);
      if (failed) console.log(output);
      coverage?.collect(counts);
      resolve({ passed, failed, skipped });
    });
  });
}

async function main() {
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
  // The floor is for the whole suite.
  if (coverage && !coverage.report(skipped.length === 0)) failed++;
  for (const line of skipped) console.log(`skip ${line}`);
  if (skipped.length > 0) console.log(`${skipped.length} skipped. .ci/packages installs what they need.`);
  if (process.env.SKIPS === 'fail') failed += skipped.length;
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
}

main();
