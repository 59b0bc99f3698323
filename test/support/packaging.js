// What the tests of tscpack share.

const fs = require('node:fs');
const { ROOT, Sandbox } = require('.');

const TSCPACK = `${ROOT}/dist/bin/tscpack`;

/** A configured project named demo, version 1.0, whose build folder is `build`. */
class Packaged extends Sandbox {
  constructor(body, files = {}, { languages = 'NONE', options = [] } = {}) {
    super({
      'a.txt': 'a\n',
      ...files,
      'CMakeLists.txt': `cmake_minimum_required(VERSION 4.3)
project(demo VERSION 1.0 LANGUAGES ${languages})
set(CPACK_PACKAGE_CONTACT "A <a@demo.example>")
set(CPACK_VERBATIM_VARIABLES ON)
${body}
include(CPack)
`,
    });
    this.configure(options);
    if (languages !== 'NONE') this.build();
  }

  /** The packages go to `out`. A word with "=" sets the CPACK_ variable of that name. */
  tryPack(generators, args = [], options = {}) {
    const words = args.map((word) => (word.includes('=') ? `-DCPACK_${word}` : word));
    return this.run(TSCPACK, ['-G', generators, '-B', this.path('out'), ...words], { cwd: 'build', ...options });
  }

  pack(...given) {
    const done = this.tryPack(...given);
    if (done.status !== 0) throw new Error(done.output);
    return done;
  }

  packages() {
    return fs
      .readdirSync(this.path('out'))
      .filter((name) => name !== '_CPack_Packages')
      .sort();
  }

  /** The names in an archive, without those of folders. */
  namesIn(archive) {
    return this.ok('tar', ['-tf', `out/${archive}`])
      .stdout.split('\n')
      .filter((name) => /[^/]$/.test(name));
  }
}

module.exports = { Packaged, TSCPACK };
