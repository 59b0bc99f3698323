// Builds dist/: the bundle, its launchers and workers, the API, the Modules folder, and V8's code cache and snapshot.
// With --quick it leaves out the API's declarations, the code cache and the snapshot.

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const vm = require('node:vm');

const root = path.join(__dirname, '..');
const dist = path.join(root, 'dist');

const LAUNCHERS = {
  'bin/tsmake': 'tsmake',
  'bin/tsctest': 'tsctest',
  'bin/tscpack': 'tscpack',
  'shims/cmake': 'tsmake',
  'shims/ctest': 'tsctest',
};

// Left out of the bundle, and loaded only by the features that need them.
const LOADED_ON_DEMAND = ['fs-extra', 'jsonc-parser', 'tar', 'yauzl', 'yazl'];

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
  // The launcher evaluates the file, and calls the function that it is.
  const program = {
    entryPoints: ['lib/cli/main.ts'],
    banner: { js: '(function (module, require, __dirname) { "use strict";' },
    footer: { js: 'return module.exports; })' },
  };
  bundle({ ...program, outfile: 'dist/tsmake.js', minify: true });
  bundle({ ...program, outfile: 'dist/tsmake.debug.js', sourcemap: 'linked' });
  const workers = fs
    .readdirSync(path.join(root, 'lib'), { recursive: true })
    .filter((name) => name.endsWith('.worker.ts'))
    .map((name) => ({ in: `lib/${name}`, out: path.basename(name, '.ts') }));
  bundle({ entryPoints: [{ in: 'lib/index.ts', out: 'index' }, ...workers], outdir: 'dist', sourcemap: 'linked' });
  bundle({
    entryPoints: { 'make-snapshot': 'lib/cli/snapshot/make.ts', 'snapshot-builder': 'lib/cli/snapshot/builder.ts' },
    outdir: 'dist',
  });
  fs.cpSync(path.join(root, 'lib/cli/snapshot/practice'), path.join(dist, 'practice'), { recursive: true });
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
  for (const [name, program] of Object.entries(LAUNCHERS)) {
    bundle({
      entryPoints: ['lib/cli/launcher.ts'],
      outfile: `dist/${name}`,
      define: { PROGRAM: JSON.stringify(program) },
      banner: { js: '#!/usr/bin/env node' },
    });
    fs.chmodSync(path.join(dist, name), 0o755);
  }
}

function writeModules() {
  fs.cpSync(path.join(root, 'lib/modules/cmake'), path.join(dist, 'Modules'), { recursive: true });
  const main = vm.runInThisContext(fs.readFileSync(path.join(dist, 'tsmake.js'), 'latin1'))({}, require, dist);
  fs.mkdirSync(path.join(dist, 'Modules/Platform'), { recursive: true });
  for (const [name, text] of main.generatedModuleFiles()) fs.writeFileSync(path.join(dist, 'Modules', name), text);
}

installTools();
fs.rmSync(dist, { recursive: true, force: true });
bundleAll();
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
  run(process.execPath, ['dist/make-snapshot.js']);
}
