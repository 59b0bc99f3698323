// The libraries and interpreters of Lua, Perl, Ruby and Tcl.

import { type Bytes, upper } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import { Finder, listNames, type Recipes } from '../finder';
import { checkVersion } from '../standard-args';

function luaVersion(finder: Finder, includeDir: Bytes): Bytes | undefined {
  const header = `${includeDir}/lua.h`;
  const macros = ['MAJOR', 'MINOR', 'RELEASE'].map((part) => `LUA_VERSION_${part}`);
  return (
    finder.macroVersion(header, macros) ??
    finder.macroVersion(
      header,
      macros.map((macro) => `${macro}_N`),
    ) ??
    finder.extract(header, /define[ \t]+LUA_(?:RELEASE|VERSION)[ \t]+"Lua ([0-9]+\.[0-9]+\.[0-9]+)"/)
  );
}

function findLua(finder: Finder, releases: readonly Bytes[]): void {
  const { cx, name } = finder;
  const spellings = (release: Bytes): Bytes[] =>
    [release.replace('.', ''), release, `-${release}`].map((each) => `lua${each}`);
  const hints = finder.settings('LUA_DIR');
  const includeDir = finder.path('LUA_INCLUDE_DIR', 'lua.h', {
    hints,
    suffixes: [...releases.flatMap(spellings), 'lua', ''].flatMap((folder) => [folder, `include/${folder}`]),
    accept: (folder) => checkVersion(cx, name, luaVersion(finder, folder)).suits,
  });
  const version = includeDir && luaVersion(finder, includeDir);
  const names = [...(version ? [version.split('.').slice(0, 2).join('.')] : releases).flatMap(spellings), 'lua'];
  const library = finder.library('LUA_LIBRARY', names, { hints, suffixes: ['lib'], options: ['NAMES_PER_DIR'] });
  const math = library && cx.isTrue('UNIX') ? finder.library('LUA_MATH_LIBRARY', 'm') : undefined;
  finder.set({ [`${name}_VERSION`]: version, LUA_VERSION_STRING: version });
  finder.set({
    LUA_LIBRARIES: library && [library, math, library.endsWith('.a') ? finder.value('CMAKE_DL_LIBS') : undefined],
  });
  for (const prefix of [name, 'LUA'])
    finder.setVersionParts(
      version,
      ['MAJOR', 'MINOR', 'PATCH'].map((part) => `${prefix}_VERSION_${part}`),
    );
  finder.conclude('LUA_LIBRARIES LUA_INCLUDE_DIR');
}

/** Each variable, and the setting of Perl's that it holds. */
const PERL_SETTINGS = {
  PERL_PREFIX: 'prefix',
  PERL_ARCHNAME: 'archname',
  PERL_EXTRA_C_FLAGS: 'cppflags',
  PERL_SITEARCH: 'installsitearch',
  PERL_SITELIB: 'installsitelib',
  PERL_VENDORARCH: 'installvendorarch',
  PERL_VENDORLIB: 'installvendorlib',
  PERL_ARCHLIB: 'installarchlib',
  PERL_PRIVLIB: 'installprivlib',
  PERL_UPDATE_ARCHLIB: 'installarchlib',
  PERL_UPDATE_PRIVLIB: 'installprivlib',
  PERL_POSSIBLE_LIBRARY_NAMES: 'libperl',
};

function findPerlLibs(finder: Finder): void {
  const { cx } = finder;
  if (finder.dependency('Perl')) {
    const answer = finder.ask([
      cx.text('PERL_EXECUTABLE'),
      ...Object.values(PERL_SETTINGS).map((setting) => `-V:${setting}`),
    ]);
    for (const [variable, setting] of Object.entries(PERL_SETTINGS)) {
      finder.set({ [variable]: new RegExp(`^${setting}='(.*)';`, 'm').exec(answer ?? '')?.[1] });
    }
    const paths = [`${cx.text('PERL_ARCHLIB')}/CORE`];
    const includeDir = finder.path('PERL_INCLUDE_PATH', 'perl.h', { paths });
    const library = finder.library('PERL_LIBRARY', [...cx.list('PERL_POSSIBLE_LIBRARY_NAMES'), 'perl'], { paths });
    const version = finder.value('Perl_VERSION');
    finder.set({ PERL_INCLUDE_DIR: includeDir, PERL_INCLUDE_DIRS: includeDir, PERL_LIBRARIES: library });
    finder.set({ PerlLibs_VERSION: version, PERL_VERSION: version });
  }
  finder.conclude('PERL_LIBRARY PERL_INCLUDE_PATH');
}

/** Each variable after Ruby_, and its key in RbConfig. */
const RUBY_SETTINGS = {
  VERSION: 'RUBY_PROGRAM_VERSION',
  ARCH: 'arch',
  ARCH_DIR: 'archdir',
  HDR_DIR: 'rubyhdrdir',
  ARCHHDR_DIR: 'rubyarchhdrdir',
  RUBY_LIB_DIR: 'rubylibdir',
  SITEARCH_DIR: 'sitearchdir',
  SITELIB_DIR: 'sitelibdir',
  VENDORARCH_DIR: 'vendorarchdir',
  VENDORLIB_DIR: 'vendorlibdir',
  POSSIBLE_LIB_PATH: 'libdir',
  SO_NAME: 'RUBY_SO_NAME',
};

function findRuby(finder: Finder): void {
  const { cx } = finder;
  const ruby = finder.program('Ruby_EXECUTABLE', 'ruby', { hints: finder.settings('RUBY_EXECUTABLE').map(dirname) });
  const script = 'ARGV.each { |key| puts "=#{RbConfig::CONFIG[key]}" }';
  const answers =
    (ruby && finder.ask([ruby, '-rrbconfig', '-e', script, ...Object.values(RUBY_SETTINGS)])?.split('\n')) || [];
  for (const [at, key] of Object.keys(RUBY_SETTINGS).entries()) finder.set({ [`Ruby_${key}`]: answers[at]?.slice(1) });
  const parts = ['VERSION_MAJOR', 'VERSION_MINOR', 'VERSION_PATCH'];
  const numbers = finder.value('Ruby_VERSION')?.split('.') ?? [];
  for (const [at, number] of numbers.entries())
    finder.setting(`Ruby_${parts[at]}`, number, "A part of Ruby's version.");
  if (ruby)
    cx.setCache(
      'Ruby_HAS_VENDOR_RUBY',
      String(cx.isTrue('Ruby_VENDORLIB_DIR')),
      'BOOL',
      'Whether Ruby has vendor folders.',
    );
  const components = finder.components.length > 0 ? finder.components : ['Interpreter', 'Development'];
  const develops = ruby && components.includes('Development');
  const includeDir = develops && finder.path('Ruby_INCLUDE_DIR', 'ruby.h', { hints: [finder.value('Ruby_HDR_DIR')] });
  const configDir =
    develops && finder.path('Ruby_CONFIG_INCLUDE_DIR', 'ruby/config.h', { hints: [finder.value('Ruby_ARCHHDR_DIR')] });
  const library =
    develops &&
    finder.library('Ruby_LIBRARY', [cx.text('Ruby_SO_NAME'), 'ruby'], {
      hints: [finder.value('Ruby_POSSIBLE_LIB_PATH')],
    });
  finder.set({ Ruby_Interpreter_FOUND: answers.length > 0, Ruby_Development_FOUND: !!includeDir });
  finder.set({
    Ruby_INCLUDE_DIRS: includeDir ? [includeDir, configDir || undefined] : undefined,
    Ruby_LIBRARIES: library || undefined,
  });
  if (!cx.policy('CMP0185')) {
    for (const key of [...Object.keys(RUBY_SETTINGS), ...parts, 'EXECUTABLE', 'LIBRARY', 'INCLUDE_DIRS'])
      finder.set({ [`RUBY_${key}`]: finder.value(`Ruby_${key}`) });
    finder.set({
      RUBY_INCLUDE_PATH: finder.value('Ruby_INCLUDE_DIRS'),
      RUBY_RUBY_LIB_PATH: finder.value('Ruby_RUBY_LIB_DIR'),
    });
  }
  const required = finder.components.length > 0 ? 'Ruby_EXECUTABLE' : 'Ruby_EXECUTABLE Ruby_INCLUDE_DIR';
  if (!finder.with({ Ruby_FIND_COMPONENTS: components }, () => finder.conclude(required, { handleComponents: true })))
    return;
  finder.importProgram('Ruby::Interpreter', ruby);
  const headers = { INTERFACE_INCLUDE_DIRECTORIES: finder.value('Ruby_INCLUDE_DIRS') };
  if (includeDir)
    finder.importInterface('Ruby::Module', {
      ...headers,
      INTERFACE_LINK_OPTIONS: 'LINKER:--unresolved-symbols=ignore-all',
    });
  if (includeDir && library) finder.importLibrary('Ruby::Ruby', library, headers);
}

const TCL_RELEASES = ['', '9.1', '9.0', '8.6', '8.5', '8.4'];
const tclNames = (stem: Bytes): Bytes[] =>
  TCL_RELEASES.flatMap((release) => [stem + release, stem + release.replace('.', '')]);

function findTclsh(finder: Finder): void {
  const tclsh = finder.program('TCL_TCLSH', tclNames('tclsh'));
  const version = tclsh && finder.ask([tclsh], 'stdout', 'puts $tcl_version');
  finder.set({ Tclsh_VERSION: version, TCLSH_VERSION_STRING: version });
  finder.conclude('TCL_TCLSH');
}

function findWish(finder: Finder): void {
  finder.set({ Wish_FOUND: !!finder.program('TK_WISH', tclNames('wish')) });
}

function findTcl(finder: Finder): void {
  finder.dependency('Tclsh');
  findWish(finder);
  for (const stem of listNames('tcl tk')) {
    finder.library(`${upper(stem)}_LIBRARY`, tclNames(stem));
    finder.path(`${upper(stem)}_INCLUDE_PATH`, `${stem}.h`, { suffixes: [...tclNames('tcl'), ...tclNames('tk')] });
  }
  const [tcl, tk] = ['TCL_LIBRARY TCL_INCLUDE_PATH', 'TK_LIBRARY TK_INCLUDE_PATH'];
  finder.conclude(tcl);
  for (const [name, required] of Object.entries({ TCLTK: `${tcl} ${tk}`, TK: tk })) {
    finder.with({ [`${name}_FIND_QUIETLY`]: finder.quiet }, () => new Finder(finder.cx, name).conclude(required));
  }
}

function findTclStub(finder: Finder): void {
  finder.dependency('TCL');
  const stubs = listNames('tcl tk ttk').map((stem) =>
    finder.library(`${upper(stem)}_STUB_LIBRARY`, tclNames(`${stem}stub`)),
  );
  finder.set({ TclStub_FOUND: stubs.every(Boolean) });
}

export const SCRIPTING_RECIPES: Recipes = {
  Lua: (finder) => findLua(finder, ['5.5', '5.4', '5.3', '5.2', '5.1', '5.0']),
  Lua51: (finder) => findLua(finder, ['5.1']),
  PerlLibs: findPerlLibs,
  Ruby: findRuby,
  TCL: findTcl,
  TclStub: findTclStub,
  Tclsh: findTclsh,
  Wish: findWish,
};
