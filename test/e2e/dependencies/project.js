// A project with one dependency, and the repositories and archives that it may come from.

const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { Sandbox } = require('../../support');

const GIT_ENV = {
  no_proxy: '*',
  GIT_TERMINAL_PROMPT: '0',
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_COUNT: '1',
  GIT_CONFIG_KEY_0: 'protocol.file.allow',
  GIT_CONFIG_VALUE_0: 'always',
  ...Object.fromEntries(
    ['AUTHOR', 'COMMITTER'].flatMap((role) => [
      [`GIT_${role}_NAME`, 'a'],
      [`GIT_${role}_EMAIL`, 'a@example.invalid'],
    ]),
  ),
};
const NO_BUILD = 'CONFIGURE_COMMAND "" BUILD_COMMAND "" INSTALL_COMMAND ""';
/** Running it twice shows. */
const PATCH = 'PATCH_COMMAND sh -c "echo patch >>file"';

/** `one` has the tags v1 and v2, and `two` is a fork. The sources go to `third/dep`. */
class Project extends Sandbox {
  constructor({ external = false, generator = 'Ninja', version = '3.24' } = {}) {
    super();
    Object.assign(this, { external, generator, version });
    this.sh(`mkdir -p up/one; cd up/one; git init -qb main; echo ignored >.gitignore; seq 20 >other
      for v in 1 2; do echo $v >file; git add .; git commit -qm $v; git tag v$v; git archive --prefix=kit/ -o ../v$v.tgz @; done
      git clone -q . ../two`);
  }

  sh(script) {
    return this.ok('bash', ['-ec', script], { env: GIT_ENV }).stdout;
  }

  /** Configures and builds with these options, in which @/ stands for the folder of the origins. */
  fetch(options) {
    const all = `dep SOURCE_DIR ${this.path('third/dep')} ${options.replaceAll('@/', `${this.path('up')}/`)}`;
    const calls = this.external
      ? `include(ExternalProject)\nExternalProject_Add(${all} ${NO_BUILD})`
      : `include(FetchContent)\nFetchContent_Declare(${all})\nFetchContent_MakeAvailable(dep)`;
    this.write({ 'CMakeLists.txt': `cmake_minimum_required(VERSION ${this.version})\nproject(p NONE)\n${calls}\n` });
    const configured = this.tsmake(['-S', '.', '-B', 'build', '-G', this.generator], { env: GIT_ENV });
    return this.external && configured.status === 0 ? this.tsmake(['--build', 'build'], { env: GIT_ENV }) : configured;
  }

  /** As fetch, which must succeed. Returns what it printed. */
  get(options) {
    const { status, output } = this.fetch(options);
    if (status !== 0) throw new Error(output);
    return output;
  }

  /** Serves the folder of the origins until `server` is killed, and gives the host and port. */
  async serve() {
    this.write({ 'up/together': '1' });
    this.server = spawn(process.execPath, [`${__dirname}/server.js`], {
      cwd: this.path('up'),
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    return `127.0.0.1:${Number(String((await once(this.server.stdout, 'data'))[0]))}`;
  }

  get folders() {
    return fs.readdirSync(this.path('third'));
  }
}

module.exports = { PATCH, Project };
