// The project that docs/explaining.md shows, configured in a sandbox.

const fs = require('node:fs');
const path = require('node:path');
const { Sandbox, TSMAKE } = require('../../support');

const OPTIONS = ['-DCMAKE_BUILD_TYPE=Debug', '-DWITH_TLS=ON', '-DLEVEL=2', '-DCMAKE_C_FLAGS=-O1'];

function configureDemo(options = []) {
  const box = new Sandbox();
  fs.cpSync(path.join(__dirname, 'demo'), box.dir, { recursive: true });
  box.configure([...OPTIONS, `-DCMAKE_PREFIX_PATH=${box.path('pkg')}`, ...options]);
  return box;
}

/** The answer, with the sandbox's path as /demo and each run of spaces as one. */
function ask(box, ...args) {
  return box
    .ok(TSMAKE, ['-B', 'build', ...args])
    .output.replaceAll(box.dir, '/demo')
    .replace(/ +/g, ' ');
}

function askJson(box, ...args) {
  return JSON.parse(box.ok(TSMAKE, ['-B', 'build', '--json', ...args]).stdout);
}

/** A project without compilers, unless `languages` names some. */
function project(text, files = {}, languages = 'NONE') {
  const head = `cmake_minimum_required(VERSION 3.28)\nproject(P ${languages})\n`;
  return new Sandbox({ ...files, 'CMakeLists.txt': head + text });
}

module.exports = { ask, askJson, configureDemo, project };
