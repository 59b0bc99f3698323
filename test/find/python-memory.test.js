// What a Python says about itself is kept per user, for as long as nothing that decides it has changed.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox, TSMAKE } = require('../support');

const PYTHON = fs.realpathSync('/usr/bin/python3');
const PROJECT = `cmake_minimum_required(VERSION 3.25)
project(asks NONE)
find_package(Python3 COMPONENTS Interpreter)
message(STATUS "site=[\${Python3_SITELIB}]")`;

/** Each configure gives the folder under the sandbox in which Python lives, and whether it was asked. */
function configurer(box, program) {
  return (more) => {
    // A file that has only just changed is not trusted.
    box.ok('sleep', ['0.05']);
    const env = { XDG_CACHE_HOME: box.path('cache'), PATH: '/usr/bin:/bin', PYENV_VERSION: undefined, ...more };
    const tracing = ['-f', '-e', 'trace=execve', '-o', 'logs/calls', '-s', '200'];
    const options = ['--fresh', '-S.', '-Bbuild', '-GNinja', `-DPython3_EXECUTABLE=${box.path(program)}`];
    const { stdout } = box.ok('strace', [...tracing, TSMAKE, ...options], { env });
    const home = /site=\[(.*?)(?:\/lib\/.*)?\]/.exec(stdout)[1].replace(`${box.dir}/`, '');
    return [home, box.read('logs/calls').includes('"-c", "import')];
  };
}

function makeEnvironment(box, folder) {
  box.write({ [`${folder}/pyvenv.cfg`]: 'home = /usr/bin\n', [`${folder}/bin/activate`]: '' });
  fs.symlinkSync(PYTHON, box.path(`${folder}/bin/python3`));
}

test("an interpreter's answers are kept until its installation or environment changes", () => {
  const box = new Sandbox({ 'CMakeLists.txt': PROJECT, 'logs/calls': '' });
  makeEnvironment(box, 'env');
  const configure = configurer(box, 'env/bin/python3');
  assert.equal(configure(), ['env', true]);
  assert.equal(configure(), ['env', false]);
  assert.equal(configure({ PYTHONNOUSERSITE: '1' }), ['env', true]);
  fs.rmSync(box.path('env/pyvenv.cfg'));
  assert.equal(configure(), ['/usr/local', true]);
});

test('an unknown wrapper is asked every time', () => {
  const box = new Sandbox({ 'CMakeLists.txt': PROJECT, 'logs/calls': '', python3: `#!/bin/sh\nexec ${PYTHON} "$@"\n` });
  fs.chmodSync(box.path('python3'), 0o755);
  const configure = configurer(box, 'python3');
  assert.equal([configure()[1], configure()[1]], [true, true]);
});

test("a pyenv shim's answers follow the chosen version", () => {
  const box = new Sandbox({ 'CMakeLists.txt': PROJECT, 'logs/calls': '', 'pyenv/version': 'one' });
  const root = box.path('pyenv');
  const programs = {
    'pyenv/shims/python3': `#!/bin/sh
program=python3
export PYENV_ROOT="${root}"
exec "${root}/libexec/pyenv" exec "$program" "$@"\n`,
    'pyenv/libexec/pyenv': `#!/bin/sh
version=\${PYENV_VERSION:-$(cat .python-version 2>/dev/null || cat "$PYENV_ROOT/version")}
shift 2
exec "$PYENV_ROOT/versions/$version/bin/python3" "$@"\n`,
  };
  box.write(programs);
  for (const name of Object.keys(programs)) fs.chmodSync(box.path(name), 0o755);
  for (const version of ['one', 'two']) makeEnvironment(box, `pyenv/versions/${version}`);
  const configure = configurer(box, 'pyenv/shims/python3');
  const asksOnceFor = (version, env) => {
    assert.equal(configure(env), [version && `pyenv/versions/${version}`, true]);
    assert.equal(configure(env), [version && `pyenv/versions/${version}`, false]);
  };

  asksOnceFor('one');
  asksOnceFor('two', { PYENV_VERSION: 'two' });
  box.write({ 'pyenv/version': 'two' });
  asksOnceFor('two');
  box.write({ '.python-version': 'three' });
  asksOnceFor('');
  makeEnvironment(box, 'pyenv/versions/three');
  asksOnceFor('three');

  box.write({ 'pyenv/pyenv.d/version-name/mine.bash': '' });
  assert.equal([configure()[1], configure()[1]], [true, true]);
});

test.run();
