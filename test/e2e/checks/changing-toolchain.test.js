// A scratch toolchain, its headers and its libraries change at random, and the shortcuts must keep giving the answers
// of the direct way. CHANGES is the number of changes for each compiler, and SEED chooses them.

const fs = require('node:fs');
const path = require('node:path');
const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ENV, Sandbox, testNeeding } = require('../../support');

const CHANGES = Number(process.env.CHANGES ?? 8);
const SEED = Number(process.env.SEED ?? 1);

const PROJECT = `cmake_minimum_required(VERSION 3.25)
project(changing C)
foreach(module IncludeFile SymbolExists FunctionExists LibraryExists TypeSize CCompilerFlag CSourceRuns)
  include(Check\${module})
endforeach()
set(CMAKE_REQUIRED_INCLUDES \${TOP}/first \${TOP}/second)
set(CMAKE_EXTRA_INCLUDE_FILES api.h)
check_include_file(pkg/extra.h R_EXTRA)
foreach(name ALPHA BETA FROM_DRIVER)
  check_symbol_exists(\${name} "stddef.h;api.h" R_\${name})
endforeach()
check_type_size(thing R_THING BUILTIN_TYPES_ONLY)
check_c_compiler_flag(-Wshadow R_SHADOW)
set(CMAKE_REQUIRED_LINK_DIRECTORIES \${TOP}/first \${TOP}/second)
set(CMAKE_REQUIRED_LIBRARIES api)
foreach(name _exit alpha beta)
  check_function_exists(\${name} R_\${name})
endforeach()
check_c_source_runs("#include <api.h>\\nint main(void) { return sizeof(thing) != 2; }" R_RUNS)
include(CheckIPOSupported)
check_ipo_supported(RESULT supported)
set(R_IPO \${supported} CACHE INTERNAL "")
`;

const FIRST_API = '#include "inner.h"\n#if __has_include(<pkg/extra.h>)\n#define BETA\n#endif\n';
/** Several have one length, so that only a time can tell them apart. */
const HEADERS = {
  'api.h': [
    FIRST_API,
    'typedef char thing[2];\n#define ALPHA\n',
    'typedef char thing[3];\n#define BETA \n',
    '#include <pkg/extra.h>\n',
    '#define CHOSEN "inner.h"\n#include CHOSEN\n',
  ],
  'inner.h': ['typedef char thing[2];\n', 'typedef char thing[4];\n', '#define ALPHA\n', '#error\n'],
  'pkg/extra.h': ['', '#define ALPHA\n', '#include "../inner.h"\n'],
};
const LIBRARIES = ['libapi.so', 'libapi.a', 'libdep.so'];
const NAMES = [...Object.keys(HEADERS), ...LIBRARIES];
/** The search paths, and a folder that only links lead to. */
const FOLDERS = ['first', 'second', 'by-environment', 'elsewhere'];

const place = fc.record({ folder: fc.constantFrom(...FOLDERS), name: fc.constantFrom(...NAMES), version: fc.nat(59) });
const change = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(fc.constantFrom('install', 'edit'), place) },
  { weight: 3, arbitrary: fc.tuple(fc.constant('remove'), place) },
  { weight: 2, arbitrary: fc.tuple(fc.constantFrom('link', 'switchFolder'), place) },
  { weight: 2, arbitrary: fc.tuple(fc.constantFrom('driver', 'program', 'optimizer', 'environment'), place) },
);

class Machine {
  constructor(compiler) {
    // The project has a folder of its own: checks that name its files are treated with more care.
    this.project = new Sandbox({ 'CMakeLists.txt': PROJECT });
    this.box = new Sandbox({ 'first/api.h': FIRST_API, 'second/inner.h': HEADERS['inner.h'][0] });
    const { box } = this;
    for (const folder of ['bin', 'by-environment', 'elsewhere', 'other']) fs.mkdirSync(box.path(folder));
    fs.symlinkSync('elsewhere', box.path('current'));
    this.compiler = compiler;
    this.ask = (...args) => box.ok('gcc', args).stdout.trim();
    this.gccFolder = path.dirname(this.ask('-print-libgcc-file-name'));
    this.installGcc(path.basename(this.gccFolder));
    this.makeLibraries();
    this.install({ folder: 'second', name: 'libapi.so', version: 0 });
    box.ok('sh', ['-c', 'mkdir -p gnu/bin && cp -L "$(command -v gcc)" gnu/bin/gcc']);
    this.env = {
      CC: compiler === 'gcc' ? box.path('gnu/bin/gcc') : compiler,
      CFLAGS: compiler === 'gcc' ? '-O2' : `-O2 --gcc-toolchain=${box.path('gnu')}`,
      PATH: `${box.path('bin')}:${ENV.PATH}`,
      XDG_CACHE_HOME: new Sandbox().dir,
    };
  }

  installGcc(version) {
    const folder = this.box.path(`gnu/lib/gcc/${this.ask('-dumpmachine')}/${version}`);
    fs.mkdirSync(folder, { recursive: true });
    for (const name of fs.readdirSync(this.gccFolder)) fs.symlinkSync(`${this.gccFolder}/${name}`, `${folder}/${name}`);
    return folder;
  }

  makeLibraries() {
    const { box } = this;
    box.write({
      'made/alpha.c': 'int alpha(void) { return 1; }',
      'made/beta.c': 'int beta(void) { return 1; }',
      'made/needy.c': 'int beta(void); int alpha(void) { return beta(); }',
      'made/script.so': `INPUT(${box.path('current/libapi.a')})\n`,
    });
    const script = `for name in alpha beta needy; do gcc -fPIC -c $name.c; ar qc $name.a $name.o; done
      gcc -shared alpha.o -o alpha.so; gcc -shared beta.o -o beta.so; cp beta.so libdep.so
      gcc -shared needy.o -o needy.so -L. -ldep -Wl,-rpath,${box.path('current')}`;
    box.ok('sh', ['-ec', script], { cwd: 'made' });
    const read = (...names) => names.map((name) => fs.readFileSync(box.path(`made/${name}`)));
    this.versions = {
      ...HEADERS,
      'libapi.so': read('alpha.so', 'beta.so', 'needy.so', 'script.so'),
      'libapi.a': read('alpha.a', 'beta.a', 'needy.a'),
      'libdep.so': read('beta.so', 'alpha.so'),
    };
  }

  pathOf({ folder, name }) {
    const file = this.box.path(`${folder}/${name}`);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    return file;
  }

  remove(where) {
    fs.rmSync(this.pathOf(where), { force: true });
  }

  /** As a package manager does it: a new file, with an old time. */
  install(where) {
    this.remove(where);
    this.edit(where);
    fs.utimesSync(this.pathOf(where), 1e9, 1e9);
  }

  /** In place, and through a link. */
  edit(where) {
    const versions = this.versions[where.name];
    for (const folder of ['elsewhere', 'other']) this.pathOf({ ...where, folder });
    fs.writeFileSync(this.pathOf(where), versions[where.version % versions.length]);
  }

  link(where) {
    if (where.folder === 'elsewhere') return;
    this.remove(where);
    fs.symlinkSync(this.box.path(`current/${where.name}`), this.pathOf(where));
  }

  switchFolder() {
    const link = this.box.path('current');
    const next = fs.readlinkSync(link) === 'other' ? 'elsewhere' : 'other';
    fs.unlinkSync(link);
    fs.symlinkSync(next, link);
  }

  /** GCC gains or loses a specs file, and Clang a newer GCC that it cannot link with. */
  driver({ version }) {
    const home = `gnu/lib/gcc/${this.ask('-dumpmachine')}`;
    const added = this.compiler === 'gcc' ? `${home}/${path.basename(this.gccFolder)}/specs` : `${home}/99`;
    fs.rmSync(this.box.path(added), { recursive: true, force: true });
    if (version % 3 === 0) return;
    if (this.compiler === 'gcc') {
      this.box.write({
        [added]: `${this.ask('-dumpspecs')}\n\n*cpp:\n+ -D${version % 2 ? 'FROM_DRIVER' : 'ALPHA'}\n\n`,
      });
    } else fs.copyFileSync(this.box.path('made/beta.a'), `${this.installGcc('99')}/libapi.a`);
  }

  /** A linker that adds a library takes the place of the real one, or leaves it. */
  program({ version }) {
    const linker = `gnu/lib/gcc/${this.ask('-dumpmachine')}/${path.basename(this.gccFolder)}/ld`;
    const script = `#!/bin/sh\nexec /usr/bin/ld "$@" ${this.box.path('made/beta.a')}\n`;
    for (const [at, name] of ['bin/ld', linker].entries()) {
      fs.rmSync(this.box.path(name), { force: true });
      if (version % 6 === at) fs.writeFileSync(this.box.path(name), script, { mode: 0o755 });
    }
  }

  /** A tool that only link-time optimization uses breaks, or works again. */
  optimizer({ version }) {
    const home = `gnu/lib/gcc/${this.ask('-dumpmachine')}/${path.basename(this.gccFolder)}`;
    for (const [at, name] of ['lto1', 'lto-wrapper', 'liblto_plugin.so'].entries()) {
      const file = this.box.path(`${home}/${name}`);
      fs.rmSync(file, { force: true });
      if (version % 4 === at) fs.copyFileSync('/bin/false', file);
      else fs.symlinkSync(`${this.gccFolder}/${name}`, file);
    }
  }

  environment({ version }) {
    const name = ['CPATH', 'C_INCLUDE_PATH', 'LIBRARY_PATH', 'LD_LIBRARY_PATH'][version % 4];
    this.env[name] = this.env[name] ? undefined : this.box.path('by-environment');
  }

  answers(ways) {
    const { project, env } = this;
    fs.rmSync(project.path('build'), { recursive: true, force: true });
    project.configure([`-DTOP=${this.box.dir}`], { env: { ...env, TSMAKE_CHECKS: ways, TSMAKE_DEBUG: '1' } });
    return project
      .read('build/CMakeCache.txt')
      .match(/^(?:HAVE_)?R_.*$/gm)
      .join('\n');
  }

  /** Changes whenever an entry is written. */
  entries() {
    return this.box.ok('ls', ['-i', `${this.env.XDG_CACHE_HOME}/tsmake/checks`]).stdout.split('\n');
  }
}

for (const [compiler, register] of [
  ['gcc', test],
  ['clang', testNeeding('clang')],
]) {
  register(`with ${compiler}, the shortcuts give the direct answers through ${CHANGES} changes`, () => {
    const machine = new Machine(compiler);
    const seen = new Set([machine.answers('serial')]);
    assert.ok(seen.has(machine.answers('')));
    const kept = machine.entries();
    assert.ok(kept.length > 12, 'The checks are not kept, so this test would show nothing.');
    assert.ok(seen.has(machine.answers('')));
    assert.equal(machine.entries(), kept);

    const changes = fc.sample(change, { seed: SEED, numRuns: CHANGES, unbiased: true });
    for (const [number, [action, where]] of changes.entries()) {
      machine[action](where);
      const direct = machine.answers('serial');
      assert.fixture(machine.answers(''), direct, `After change ${number}: ${action} ${JSON.stringify(where)}`);
      seen.add(direct);
    }
    console.log(
      `${compiler}: ${CHANGES} changes led to ${seen.size} different sets of answers, all equal to the direct way's`,
    );
  });
}

test.run();
