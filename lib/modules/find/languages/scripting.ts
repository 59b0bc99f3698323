// The libraries and interpreters of Lua, Perl and Tcl.

import { type Bytes, upper } from '../../../base/bytes';
import { unique } from '../../../language/values/lists';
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

/** Newest first, with one that is asked for and not known yet. */
function luaReleases({ cx }: Finder): Bytes[] {
  const asked = /^[0-9]+\.[0-9]+/.exec(cx.text('Lua_FIND_VERSION'));
  return unique(['5.5', '5.4', '5.3', '5.2', '5.1', '5.0', ...(asked ?? [])]);
}

function findLua(finder: Finder, releases: readonly Bytes[]): void {
  const { cx, name } = finder;
  const spellings = (release: Bytes): Bytes[] =>
    [release.replace('.', ''), release, `-${release}`, `.${release}`].map((each) => `lua${each}`);
  const hints = finder.folders('$LUA_DIR');
  const suits = (folder: Bytes): boolean => checkVersion(cx, name, luaVersion(finder, folder)).suits;
  const earlier = finder.value('LUA_INCLUDE_DIR');
  if (earlier && !suits(earlier)) for (const place of [[], ['CACHE']]) cx.invoke('unset', 'LUA_INCLUDE_DIR', ...place);
  const includeDir = finder.path('LUA_INCLUDE_DIR', 'lua.h', {
    hints,
    suffixes: [...releases.flatMap(spellings), 'lua', ''].flatMap((folder) => [folder, `include/${folder}`]),
    accept: suits,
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
  PERL_SITESEARCH: 'installsitesearch',
  PERL_SITEARCH: 'installsitearch',
  PERL_SITELIB: 'installsitelib',
  PERL_VENDORARCH: 'installvendorarch',
  PERL_VENDORLIB: 'installvendorlib',
  PERL_ARCHLIB: 'archlib',
  PERL_PRIVLIB: 'privlib',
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

const TCL_RELEASES = ['', '9.1', '9.0', '8.6', '8.5', '8.4'];
const tclNames = (stem: Bytes): Bytes[] =>
  TCL_RELEASES.flatMap((release) => [stem + release, stem + release.replace('.', '')]);

/** A folder of the prefixes in which other parts of Tcl have been found. Before any has, that is the root's. */
function nearTcl(finder: Finder, folder: Bytes): { hints: Bytes[] } {
  const parts = { TCL_INCLUDE_PATH: 1, TK_INCLUDE_PATH: 1, TCL_LIBRARY: 2, TK_LIBRARY: 2, TCL_TCLSH: 2, TK_WISH: 2 };
  const prefixes = Object.entries(parts).flatMap(
    ([variable, depth]) => finder.value(variable)?.split('/').slice(0, -depth).join('/') ?? [],
  );
  return { hints: (prefixes.length > 0 ? prefixes : ['']).map((prefix) => `${prefix}/${folder}`) };
}

function findTclsh(finder: Finder): void {
  const tclsh = finder.program('TCL_TCLSH', tclNames('tclsh'), nearTcl(finder, 'bin'));
  const version = tclsh && finder.ask([tclsh], 'stdout', 'puts $tcl_version');
  finder.set({ Tclsh_VERSION: version, TCLSH_VERSION_STRING: version });
  finder.conclude('TCL_TCLSH');
}

function findWish(finder: Finder): void {
  finder.set({ Wish_FOUND: !!finder.program('TK_WISH', tclNames('wish'), nearTcl(finder, 'bin')) });
}

function findTcl(finder: Finder): void {
  finder.dependency('Tclsh');
  findWish(finder);
  for (const stem of listNames('tcl tk')) {
    finder.library(`${upper(stem)}_LIBRARY`, tclNames(stem), { paths: nearTcl(finder, 'lib').hints });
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
  Lua: (finder) => findLua(finder, luaReleases(finder)),
  Lua51: (finder) => findLua(finder, ['5.1']),
  PerlLibs: findPerlLibs,
  TCL: findTcl,
  TclStub: findTclStub,
  Tclsh: findTclsh,
  Wish: findWish,
};
