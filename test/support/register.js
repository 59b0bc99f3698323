// Runs before each test file. It lets tests require the TypeScript sources directly, and reports the file's CPU time.

const fs = require('node:fs');

const tsconfigRaw = fs.readFileSync(`${__dirname}/../../tsconfig.json`, 'utf8');
const TICKS_IN_A_SECOND = 100;

require.extensions['.ts'] = (module, file) => {
  const options = { loader: 'ts', format: 'cjs', target: 'node20', sourcemap: 'inline', sourcefile: file, tsconfigRaw };
  module._compile(require('esbuild').transformSync(fs.readFileSync(file, 'utf8'), options).code, file);
};

if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => {
    // User and system time, of this process and of all that it waited for.
    const ticks = fs.readFileSync('/proc/self/stat', 'latin1').split(') ').at(-1).split(' ').slice(11, 15);
    console.log(`  CPU: ${Math.round(ticks.reduce((sum, each) => sum + Number(each), 0) / TICKS_IN_A_SECOND)}`);
  });
}
