// What end-to-end tests share: scratch folders, and running tsmake and other programs in them.

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const assert = require('uvu/assert');
const { testNeeding } = require('./needs');

const ROOT = path.join(__dirname, '../..');
const TSMAKE = path.join(ROOT, 'dist/bin/tsmake');
const TSCTEST = path.join(ROOT, 'dist/bin/tsctest');

const scratchRoot = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'tsmake-test-')));
process.on('exit', () => fs.rmSync(scratchRoot, { recursive: true, force: true }));

const ENV = {
  ...process.env,
  LC_ALL: 'C.UTF-8',
  XDG_CACHE_HOME: path.join(scratchRoot, 'cache'),
  TSMAKE_CMAKE_MODULES: 'off',
};
// Node.js would read the certificates at every start.
delete ENV.NODE_EXTRA_CA_CERTS;

/** A scratch folder that is removed when the tests end. */
class Sandbox {
  constructor(files = {}) {
    this.dir = fs.mkdtempSync(path.join(scratchRoot, 'box-'));
    this.write(files);
  }

  path(name) {
    return path.join(this.dir, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  exists(name) {
    return fs.existsSync(this.path(name));
  }

  /** Returns { status, stdout, stderr, output }. */
  run(program, args = [], { env, cwd = '.', ...options } = {}) {
    const done = spawnSync(program, args, {
      cwd: path.resolve(this.dir, cwd),
      env: { ...ENV, ...env },
      encoding: 'utf8',
      maxBuffer: 1 << 30,
      timeout: 300_000,
      ...options,
    });
    if (done.error) throw done.error;
    return { status: done.status, stdout: done.stdout, stderr: done.stderr, output: done.stdout + done.stderr };
  }

  /** As run, and the program must succeed. */
  ok(program, args = [], options = {}) {
    const done = this.run(program, args, options);
    assert.is(done.status, 0, `${program} ${args.join(' ')} failed:\n${done.output}`);
    return done;
  }

  tsmake(args, options) {
    return this.run(TSMAKE, args, options);
  }

  /** Configures the sandbox into `build`, for Ninja unless the arguments say otherwise. */
  configure(args = [], options = {}) {
    return this.ok(
      TSMAKE,
      ['-S', '.', '-B', 'build', ...(args.includes('-G') ? [] : ['-G', 'Ninja']), ...args],
      options,
    );
  }

  build(args = [], options = {}) {
    return this.ok(TSMAKE, ['--build', 'build', ...args], options);
  }
}

/** Runs the text as a -P script. */
function runScript(text, files = {}) {
  return new Sandbox({ ...files, 'script.cmake': text }).tsmake(['-P', 'script.cmake']);
}

module.exports = { ENV, ROOT, Sandbox, TSCTEST, TSMAKE, runScript, testNeeding };
