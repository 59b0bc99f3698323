// FindRuby: the interpreter, which is then asked for its headers and library.

import type { Bytes } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import type { Finder } from '../finder';
import { checkVersion } from '../standard-args';

const RELEASES = ['4.0', '3.4', '3.3', '3.2', '3.1', '3.0', '2.7', '2.6', '2.5', '2.4', '2.3', '2.2', '2.1', '2.0'];
const NAMES = ['ruby', ...RELEASES.flatMap((release) => [`ruby${release}`, `ruby${release.replace('.', '')}`])];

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

function interview(finder: Finder, ruby: Bytes): Bytes[] {
  const script = 'ARGV.each { |key| puts "=#{RbConfig::CONFIG[key]}" }';
  const answer = finder.askVersion([ruby, '-rrbconfig', '-e', script, ...Object.values(RUBY_SETTINGS)]);
  return answer?.split('\n').map((line) => line.slice(1)) ?? [];
}

/** The folders of the interpreters that rvm and rbenv have chosen. */
function virtualFolders(finder: Finder): Bytes[] {
  const hints = [...finder.folders('$RBENV_ROOT'), ...finder.folders('$HOME').map((home) => `${home}/.rbenv`)];
  const rbenv = finder.locate('program', 'rbenv', { hints, suffixes: ['bin'], only: !finder.env('RBENV_ROOT') });
  const chosen = rbenv && finder.ask([rbenv, 'which', 'ruby']);
  return [...finder.folders('$MY_RUBY_HOME').map((home) => `${home}/bin`), ...(chosen ? [dirname(chosen)] : [])];
}

function findInterpreter(finder: Finder): Bytes | undefined {
  const { cx } = finder;
  const policy = finder.value('Ruby_FIND_VIRTUALENV') ?? 'FIRST';
  finder.set({ Ruby_FIND_VIRTUALENV: policy });
  if (!cx.policy('CMP0185') && !cx.isTrue('Ruby_EXECUTABLE'))
    finder.set({ Ruby_EXECUTABLE: finder.value('RUBY_EXECUTABLE') });
  const accept = (ruby: Bytes): boolean => {
    const [version] = interview(finder, ruby);
    return !!version && checkVersion(cx, 'Ruby', version).suits;
  };
  const where = { accept, options: ['NAMES_PER_DIR'] };
  const hints = policy === 'STANDARD' || cx.isTrue('Ruby_EXECUTABLE') ? [] : virtualFolders(finder);
  const virtual = finder.program('Ruby_EXECUTABLE', NAMES, { ...where, hints, only: true });
  return virtual ?? (policy === 'ONLY' ? undefined : finder.program('Ruby_EXECUTABLE', NAMES, where));
}

export function findRuby(finder: Finder): void {
  const { cx } = finder;
  const ruby = findInterpreter(finder);
  const answers = ruby ? interview(finder, ruby) : [];
  for (const [at, key] of Object.keys(RUBY_SETTINGS).entries()) finder.set({ [`Ruby_${key}`]: answers[at] });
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
  cx.markAdvanced('Ruby_HAS_VENDOR_RUBY');
  const within = (key: Bytes) => ({ hints: [finder.value(`Ruby_${key}`)] });
  const includeDir = ruby && finder.path('Ruby_INCLUDE_DIR', 'ruby.h', within('HDR_DIR'));
  const configDir = ruby && finder.path('Ruby_CONFIG_INCLUDE_DIR', 'ruby/config.h', within('ARCHHDR_DIR'));
  const names = [cx.text('Ruby_SO_NAME'), `${cx.text('Ruby_SO_NAME')}-static`, 'ruby', 'ruby-static'];
  const library = ruby && finder.library('Ruby_LIBRARY', names, within('POSSIBLE_LIB_PATH'));
  finder.set({ Ruby_Interpreter_FOUND: answers.length > 0, Ruby_Development_FOUND: !!includeDir });
  finder.set({
    Ruby_INCLUDE_DIRS: includeDir ? [includeDir, configDir] : undefined,
    Ruby_LIBRARIES: library,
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
  if (
    !finder.withComponents(finder.wanted('Interpreter Development'), () =>
      finder.conclude(required, { handleComponents: true }),
    )
  )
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
