// Builds dist/: the bundle, its launchers and workers, and the Modules folder.

const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');

const root = path.join(__dirname, '..');
const dist = path.join(root, 'dist');

const options = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  charset: 'ascii',
  // Loaded only by the features that need them.
  external: ['adm-zip', 'fs-extra', 'jsonc-parser', 'tar'],
  logLevel: 'warning',
};

function write(name, content, mode) {
  fs.mkdirSync(path.dirname(path.join(dist, name)), { recursive: true });
  fs.writeFileSync(path.join(dist, name), content, { mode });
}

fs.rmSync(dist, { recursive: true, force: true });

const workers = fs
  .readdirSync(path.join(root, 'lib'), { recursive: true })
  .filter((name) => name.endsWith('.worker.ts'))
  .map((name) => ({ in: `lib/${name}`, out: path.basename(name, '.ts') }));
esbuild.buildSync({
  ...options,
  entryPoints: [{ in: 'lib/cli/main.ts', out: 'tsmake' }, ...workers],
  outdir: dist,
  sourcemap: 'linked',
});

for (const [name, program] of [
  ['bin/tsmake', 'tsmake'],
  ['bin/tsctest', 'tsctest'],
  ['bin/tscpack', 'tscpack'],
  ['shims/cmake', 'tsmake'],
  ['shims/ctest', 'tsctest'],
]) {
  write(name, `#!/usr/bin/env node\nrequire('../tsmake.js').main('${program}');\n`, 0o755);
}

fs.cpSync(path.join(root, 'lib/modules/cmake'), path.join(dist, 'Modules'), { recursive: true });
for (const [name, text] of require(path.join(dist, 'tsmake.js')).generatedModuleFiles()) write(`Modules/${name}`, text);
