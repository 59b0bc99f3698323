// Builds dist/: the bundle, its launchers and workers, the API, the Modules and Templates folders, and V8's code cache.
// With --quick it leaves out the API's declarations and the code cache.

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const vm = require('node:vm');

const root = path.join(__dirname, '..');
const dist = path.join(root, 'dist');

const LAUNCHERS = {
  'bin/tsmake': 'tsmake',
  'bin/tsctest': 'tsctest',
  'bin/tscpack': 'tscpack',
  // For projects that look for them beside CMAKE_COMMAND.
  'bin/ctest': 'tsctest',
  'bin/cpack': 'tscpack',
  'shims/cmake': 'tsmake',
  'shims/ccmake': 'ccmake',
  'shims/ctest': 'tsctest',
  'shims/cpack': 'tscpack',
};

// Left out of the bundle, and loaded only by the features that need them.
const LOADED_ON_DEMAND = [
  '@vscode/debugadapter',
  'vscode-languageserver',
  'vscode-languageserver-textdocument',
  'fs-extra',
  'fs-native-extensions',
  'jsonc-parser',
  'tar',
  'terminal-kit',
  'yauzl',
  'yazl',
];

function run(program, args, options) {
  return spawnSync(program, args, { cwd: root, stdio: 'inherit', ...options }).status === 0;
}

/** A global install from a git URL runs this script without the development dependencies. */
function installTools() {
  if (fs.existsSync(path.join(root, 'node_modules/esbuild'))) return;
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_(global|prefix|location)/i.test(name)),
  );
  if (!run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], { env })) process.exit(1);
}

function bundle(options) {
  require('esbuild').buildSync({
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    charset: 'ascii',
    external: LOADED_ON_DEMAND,
    logLevel: 'warning',
    ...options,
  });
}

function bundleAll() {
  bundle({ entryPoints: ['lib/cli/start.ts'], outfile: 'dist/start.js', sourcemap: 'linked' });
  // The start-up file evaluates these, and calls the function that each is.
  // They are not minified, so that stack traces and coverage are of the very file that users run.
  bundle({
    entryPoints: { tsmake: 'lib/cli/main.ts', 'quick-exit': 'lib/cli/quick-exit.ts' },
    outdir: 'dist',
    banner: { js: '(function (module, require, __dirname) { "use strict";' },
    footer: { js: 'return module.exports; })' },
    sourcemap: 'linked',
  });
  const workers = fs
    .readdirSync(path.join(root, 'lib'), { recursive: true })
    .filter((name) => name.endsWith('.worker.ts'))
    .map((name) => ({ in: `lib/${name}`, out: path.basename(name, '.ts') }));
  bundle({ entryPoints: [{ in: 'lib/index.ts', out: 'index' }, ...workers], outdir: 'dist', sourcemap: 'linked' });
  // The script that --html puts into its page.
  bundle({
    entryPoints: { report: 'lib/explain/html/browser/main.ts' },
    outdir: 'dist',
    platform: 'browser',
    target: 'es2022',
    format: 'iife',
    minify: true,
    external: [],
  });
}

function writeLaunchers() {
  for (const [name, program] of Object.entries(LAUNCHERS)) {
    fs.mkdirSync(path.dirname(path.join(dist, name)), { recursive: true });
    fs.writeFileSync(path.join(dist, name), `#!/usr/bin/env node\nrequire('../start.js').start('${program}');\n`, {
      mode: 0o755,
    });
  }
}

function writeModules() {
  fs.cpSync(path.join(root, 'lib/modules/cmake'), path.join(dist, 'Modules'), { recursive: true });
  fs.cpSync(path.join(root, 'lib/modules/templates'), path.join(dist, 'Templates'), { recursive: true });
  const main = vm.runInThisContext(fs.readFileSync(path.join(dist, 'tsmake.js'), 'latin1'))({}, require, dist);
  for (const [name, text] of main.generatedModuleFiles()) {
    const file = path.join(dist, 'Modules', name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
}

/**
 * The code cache holds what the first runs call, so let those be typical: with an empty and a filled per-user cache,
 * and in a folder that is configured already. One that fails, for want of a compiler say, only adds less.
 */
function fillCodeCache() {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'tsmake-practice-'));
  const options = { cwd: scratch, env: { PATH: process.env.PATH, XDG_CACHE_HOME: scratch }, stdio: 'ignore' };
  const start = (program, ...args) => run(process.execPath, [path.join(dist, 'bin', program), ...args], options);
  const tsmake = (...args) => start('tsmake', ...args);
  for (const generator of ['Ninja', 'Unix Makefiles', 'Ninja', 'Unix Makefiles']) {
    tsmake('-S', path.join(__dirname, 'practice'), '-B', generator, '-G', generator, '-DCMAKE_BUILD_TYPE=Release');
    tsmake('-P', path.join(__dirname, 'practice/scripting.cmake'));
  }
  const test = 'enable_testing()\nadd_test(NAME passes COMMAND true)\n';
  fs.writeFileSync(
    path.join(scratch, 'CMakeLists.txt'),
    `cmake_minimum_required(VERSION 3.20)\nproject(p NONE)\n${test}`,
  );
  // The third of these is skipped.
  for (let count = 0; count < 3; count++) tsmake('-B', 'again');
  for (let count = 0; count < 4; count++) {
    tsmake('--build', 'again');
    start('tsctest', '--test-dir', 'again');
  }
  fs.rmSync(scratch, { recursive: true });
}

installTools();
fs.rmSync(dist, { recursive: true, force: true });
bundleAll();
writeLaunchers();
writeModules();
if (!process.argv.includes('--quick')) {
  run('node_modules/.bin/tsc', [
    '--declaration',
    '--emitDeclarationOnly',
    '--noCheck',
    '--rootDir',
    '.',
    '--outDir',
    'dist/types',
  ]);
  fillCodeCache();
  // Those runs pinned the launchers to this machine's Node.js.
  if (['pack', 'publish'].includes(process.env.npm_command)) writeLaunchers();
}
