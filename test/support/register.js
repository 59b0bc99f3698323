// Lets tests require the TypeScript sources directly.

const fs = require('node:fs');
const { transformSync } = require('esbuild');

const tsconfigRaw = fs.readFileSync(`${__dirname}/../../tsconfig.json`, 'utf8');

require.extensions['.ts'] = (module, file) => {
  const options = { loader: 'ts', format: 'cjs', target: 'node20', sourcemap: 'inline', sourcefile: file, tsconfigRaw };
  module._compile(transformSync(fs.readFileSync(file, 'utf8'), options).code, file);
};
