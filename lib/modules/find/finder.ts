// The tools with which every Find module works. They call real commands, so that a trace shows what was done.

import { languagesWith } from '../../../toolchains/languages';
import { type Bytes, trim, upper } from '../../base/bytes';
import { normalize } from '../../base/paths';
import { environmentPaths } from '../../commands/find/places';
import { runProgram } from '../../host/process';
import { withVariables } from '../../language/eval/temporary-variables';
import { splitList } from '../../language/values/lists';
import { truth } from '../../language/values/truth';
import type { Context, NativeModule } from '../../model/context';
import { includeModule } from '../../model/module-path';
import type { Part } from '../../model/project';
import { includeCompanions } from './companions';
import { selectConfigurations } from './library-configurations';
import { conclude, type Verdict } from './standard-args';

/** A list's missing elements are left out, and a missing value sets nothing. */
export type Value = Bytes | readonly (Bytes | undefined)[] | boolean | undefined;
export type Values = Readonly<Record<string, Value>>;

export interface Where {
  readonly hints?: readonly (Bytes | undefined)[];
  readonly paths?: readonly Bytes[];
  readonly suffixes?: readonly Bytes[];
  /** More keywords for the find command. */
  readonly options?: readonly Bytes[];
  /** Searches the hints and nothing else. */
  readonly only?: boolean;
  /** Leaves the cache entry unmarked, where it would be advanced. */
  readonly visible?: boolean;
  /** Takes static libraries only. */
  readonly static?: boolean;
  /** Skips the candidates that it refuses. */
  readonly accept?: (candidate: Bytes) => boolean;
}

/** Names separated by spaces, or a list. */
export type Names = string | readonly Bytes[];

export function listNames(names: Names | undefined): readonly Bytes[] {
  return typeof names === 'string' ? names.split(/[ \n]+/).filter((name) => name !== '') : (names ?? []);
}

function spell(value: Exclude<Value, undefined>): Bytes {
  if (typeof value === 'boolean') return truth(value);
  return typeof value === 'string' ? value : value.filter((element) => element).join(';');
}

/** How a program is run to ask it something. */
export const ASKING = { readOnly: true, input: undefined, env: { LC_ALL: 'C' } };

const versionAnswers: Part<Map<string, Bytes | undefined>> = () => new Map();

const VALIDATOR = '__tsmake_accept_candidate';

/** For the checks that a module makes, which the caller's settings must not affect. */
const CLEAN_CHECK_STATE = Object.fromEntries(
  ['FLAGS', 'DEFINITIONS', 'INCLUDES', 'LINK_OPTIONS', 'LIBRARIES'].map((part) => [`CMAKE_REQUIRED_${part}`, '']),
);

export class Finder {
  constructor(
    readonly cx: Context,
    readonly name: Bytes,
  ) {}

  get quiet(): boolean {
    return this.cx.isTrue(`${this.name}_FIND_QUIETLY`);
  }

  get components(): Bytes[] {
    return this.cx.list(`${this.name}_FIND_COMPONENTS`);
  }

  isRequired(component: Bytes): boolean {
    return this.cx.isTrue(`${this.name}_FIND_REQUIRED_${component}`);
  }

  /** The variable's value if it is a true one. */
  value(variable: Bytes): Bytes | undefined {
    return this.cx.isTrue(variable) ? this.cx.get(variable) : undefined;
  }

  env(variable: Bytes): Bytes | undefined {
    return this.cx.host.env.get(variable) || undefined;
  }

  set(values: Values): void {
    for (const [name, value] of Object.entries(values))
      if (value !== undefined) this.cx.invoke('set', name, spell(value));
  }

  /** Gives each of the variables the same value. */
  setEach(variables: Names | undefined, value: Value): void {
    for (const variable of listNames(variables)) this.set({ [variable]: value });
  }

  /** Makes an advanced cache entry that the user may override. */
  setting(variable: Bytes, value: Bytes, help: Bytes): void {
    this.cx.setCache(variable, value, 'STRING', help);
    this.cx.markAdvanced(variable);
  }

  /** Sets the variables for the duration of `action`. */
  with<T>(values: Values, action: () => T): T {
    const given = Object.entries(values).flatMap(([name, value]): [Bytes, Bytes][] =>
      value === undefined ? [] : [[name, spell(value)]],
    );
    return withVariables(this.cx, given, action);
  }

  path(variable: Bytes, names: Names, where?: Where): Bytes | undefined {
    return this.search('find_path', variable, names, where);
  }

  file(variable: Bytes, names: Names, where?: Where): Bytes | undefined {
    return this.search('find_file', variable, names, where);
  }

  program(variable: Bytes, names: Names, where?: Where): Bytes | undefined {
    return this.search('find_program', variable, names, where);
  }

  library(variable: Bytes, names: Names, where?: Where): Bytes | undefined {
    const suffixes = where?.static ? '.a' : undefined;
    return this.with({ CMAKE_FIND_LIBRARY_SUFFIXES: suffixes }, () =>
      this.search('find_library', variable, names, where),
    );
  }

  /** Searches afresh, and leaves no variable behind. */
  locate(kind: 'library' | 'path' | 'program', names: Names, where: Where = {}): Bytes | undefined {
    const uncached = { ...where, options: ['NO_CACHE', ...(where.options ?? [])] };
    const found = this.with({ _tsmake_located: 'NOTFOUND' }, () => this[kind]('_tsmake_located', names, uncached));
    return found && normalize(found);
  }

  /** <base>_LIBRARY from a release and a debug build, unless the user has set it. */
  libraryPair(
    base: Bytes,
    names: Names,
    debugNames: Names,
    where: Where = {},
    result = `${base}_LIBRARY`,
  ): Bytes | undefined {
    if (!this.cx.isTrue(result)) {
      const perFolder = { ...where, options: ['NAMES_PER_DIR', ...(where.options ?? [])] };
      this.library(`${base}_LIBRARY_RELEASE`, names, perFolder);
      this.library(`${base}_LIBRARY_DEBUG`, debugNames, perFolder);
      selectConfigurations(this.cx, base);
    }
    return this.value(result);
  }

  /** Finds another package, as quietly as this one is sought. */
  dependency(name: Bytes, ...args: readonly Bytes[]): boolean {
    this.cx.invoke('find_package', name, ...args, ...(this.quiet && !args.includes('QUIET') ? ['QUIET'] : []));
    return this.cx.isTrue(`${name}_FOUND`);
  }

  /** Tries the package's own file, to which find_package() passes the version and components on. */
  loadsOwnFile(name = this.name, ...args: readonly Bytes[]): boolean {
    this.with({ [`${name}_FIND_REQUIRED`]: '' }, () => this.dependency(name, 'QUIET', 'NO_MODULE', ...args));
    return this.cx.isTrue(`${name}_FOUND`);
  }

  /** The folders that variables list. A name that starts with $ is one of the environment. */
  folders(variables: Names | undefined): Bytes[] {
    return listNames(variables).flatMap((variable) =>
      variable.startsWith('$') ? environmentPaths(this.cx, variable.slice(1)) : splitList(this.value(variable)),
    );
  }

  /** The file of an imported target, by preference that of its release build. */
  locationOf(target: Bytes): Bytes | undefined {
    const properties = this.cx.directory.findTarget(target)?.properties;
    const configurations = ['RELEASE', ...(properties?.list('IMPORTED_CONFIGURATIONS') ?? [])];
    const keys = ['IMPORTED_LOCATION', ...configurations.map((each) => `IMPORTED_LOCATION_${upper(each)}`)];
    return keys.map((key) => properties?.get(key)).find((file) => file);
  }

  /** Adds a command that works with the context of its caller, and takes lists apart as a function would. */
  define(command: Bytes, run: (args: readonly Bytes[], finder: Finder) => void): void {
    this.cx.runtime.define<Context>(command, (args, caller) =>
      run(args.flatMap(splitList), new Finder(caller, this.name)),
    );
  }

  /** Where pkg-config, if there is one, says that a module's headers and libraries are. */
  pkgConfigHints(prefix: Bytes, module: Bytes): { includes: Bytes[]; libraries: Bytes[] } {
    const { cx } = this;
    if (this.dependency('PkgConfig', 'QUIET')) cx.invoke('pkg_check_modules', prefix, 'QUIET', module);
    return {
      includes: [...cx.list(`${prefix}_INCLUDEDIR`), ...cx.list(`${prefix}_INCLUDE_DIRS`)],
      libraries: [...cx.list(`${prefix}_LIBDIR`), ...cx.list(`${prefix}_LIBRARY_DIRS`)],
    };
  }

  /** The first group of a pattern in a file. */
  extract(file: Bytes, pattern: RegExp): Bytes | undefined {
    return pattern.exec(this.cx.files.tryRead(file) ?? '')?.[1];
  }

  /** The version that macros of a header spell, joined with dots. */
  macroVersion(header: Bytes, macros: Names): Bytes | undefined {
    const text = this.cx.files.tryRead(header) ?? '';
    const parts = listNames(macros).map(
      (macro) =>
        new RegExp(`^[ \\t]*#[ \\t]*define[ \\t]+${macro}[ \\t]+[("]*([0-9][^" \\t\\r\\n)]*)`, 'm').exec(text)?.[1],
    );
    return parts.includes(undefined) ? undefined : parts.join('.');
  }

  /** What a program that only answers a question prints, if it succeeds. */
  ask(command: readonly Bytes[], stream: 'stdout' | 'both' = 'stdout', input?: Bytes): Bytes | undefined {
    const { status, stdout, stderr } = runProgram(this.cx.host, command, { ...ASKING, input });
    return status === 0 ? trim(stream === 'both' ? stdout + stderr : stdout) : undefined;
  }

  /** As ask(), but each program is asked once in a run, however often its package is sought. */
  askVersion(command: readonly Bytes[], stream: 'stdout' | 'both' = 'stdout'): Bytes | undefined {
    const known = this.cx.project.part(versionAnswers);
    const key = command.join('\0');
    if (known.get(key) === undefined) known.set(key, this.ask(command, stream));
    return known.get(key);
  }

  /** Sets <prefix>_VERSION, and the same with _MAJOR and so on for its first parts. */
  setVersion(prefix: Bytes, version: Bytes | undefined, parts = 3): void {
    this.set({ [`${prefix}_VERSION`]: version });
    const levels = ['MAJOR', 'MINOR', 'PATCH', 'TWEAK'].slice(0, parts);
    this.setVersionParts(
      version,
      levels.map((level) => `${prefix}_VERSION_${level}`),
    );
  }

  /** Gives each part of a version to the variable at its position. */
  setVersionParts(version: Bytes | undefined, variables: Names): void {
    const parts = version?.split('.');
    if (parts)
      for (const [at, variable] of listNames(variables).entries())
        this.set({ [variable]: /^[0-9]*/.exec(parts[at] ?? '')?.[0] });
  }

  /** C if it is enabled, else C++, else nothing. */
  checkLanguage(): Bytes | undefined {
    return languagesWith('isDefault').find((language) => this.cx.isTrue(`CMAKE_${language}_COMPILER_LOADED`));
  }

  /** Calls check_symbol_exists() for SymbolExists, and so on. Checks whose results are not yet read run side by side. */
  startCheck(kind: string, args: readonly Bytes[], state: Values = {}): void {
    const command = `check${kind.replace(/[A-Z]/g, '_$&').toLowerCase()}`;
    includeModule(this.cx, `Check${kind}`);
    const settings = { ...CLEAN_CHECK_STATE, CMAKE_REQUIRED_QUIET: this.quiet, ...state };
    this.with(settings, () => this.cx.invoke(command, ...args));
  }

  /** The last argument is the check's result variable. */
  check(kind: string, args: readonly Bytes[], state?: Values): boolean {
    this.startCheck(kind, args, state);
    return this.cx.isTrue(args[args.length - 1]);
  }

  compiles(source: Bytes, variable: Bytes, state?: Values, language = this.checkLanguage()): boolean {
    return !!language && this.check('SourceCompiles', [language, source, variable], state);
  }

  /** The version is <name>_VERSION unless the verdict names another variable. */
  conclude(required: Names, verdict: Partial<Verdict> = {}): boolean {
    const defaults = { versionVariable: `${this.name}_VERSION`, handleRange: true };
    return conclude(this.cx, this.name, { ...defaults, ...verdict, required: listNames(required) });
  }

  /** Runs `action` as if these components had been asked for, each with whether it is required. */
  withComponents<T>(components: Iterable<readonly [Bytes, boolean]>, action: () => T): T {
    const wanted = new Map(components);
    const demands = [...wanted].map(([each, isRequired]) => [`${this.name}_FIND_REQUIRED_${each}`, isRequired]);
    return this.with({ [`${this.name}_FIND_COMPONENTS`]: [...wanted.keys()], ...Object.fromEntries(demands) }, action);
  }

  /** The components, each with whether it is required. The defaults are required, and count if none is named. */
  wanted(defaults: Names = []): Map<Bytes, boolean> {
    const { components } = this;
    if (components.length === 0) return new Map(listNames(defaults).map((component) => [component, true]));
    return new Map(components.map((component) => [component, this.isRequired(component)]));
  }

  importInterface(target: Bytes, properties: Values = {}): void {
    this.import('add_library', target, ['INTERFACE'], properties);
  }

  importLibrary(target: Bytes, location: Value, properties: Values = {}, type = 'UNKNOWN'): void {
    this.import('add_library', target, [type], { IMPORTED_LOCATION: location, ...properties });
  }

  /** Imports what libraryPair() found. Without `plain`, a library known by configuration has no general location. */
  importPair(target: Bytes, base: Bytes, properties: Values = {}, plain = true): void {
    const [release, debug] = [this.value(`${base}_LIBRARY_RELEASE`), this.value(`${base}_LIBRARY_DEBUG`)];
    const single = splitList(this.value(`${base}_LIBRARY`)).length === 1;
    this.importLibrary(target, single && (plain || !(release ?? debug)) ? this.value(`${base}_LIBRARY`) : undefined, {
      IMPORTED_CONFIGURATIONS: (release ?? debug) && [release && 'RELEASE', debug && 'DEBUG'],
      IMPORTED_LOCATION_RELEASE: release,
      IMPORTED_LOCATION_DEBUG: debug,
      ...properties,
    });
  }

  importProgram(target: Bytes, location: Bytes | undefined): void {
    if (location) this.import('add_executable', target, [], { IMPORTED_LOCATION: location });
  }

  private import(command: Bytes, target: Bytes, type: readonly Bytes[], properties: Values): void {
    const { cx } = this;
    if (cx.session.role !== 'project' || cx.hasTarget(target)) return;
    cx.invoke(command, target, ...type, 'IMPORTED');
    for (const [name, value] of Object.entries(properties)) {
      if (value !== undefined) cx.invoke('set_property', 'TARGET', target, 'PROPERTY', name, spell(value));
    }
  }

  private search(command: Bytes, variable: Bytes, names: Names, where: Where = {}): Bytes | undefined {
    const { hints, paths, suffixes, options = [], accept } = where;
    const lists = Object.entries({ NAMES: listNames(names), HINTS: hints, PATHS: paths, PATH_SUFFIXES: suffixes });
    const args = lists.flatMap(([keyword, values]) => (values ? [keyword, ...splitList(spell(values))] : []));
    if (accept) {
      this.cx.runtime.define(VALIDATOR, ([result, candidate], caller) => caller.set(result, spell(accept(candidate))));
      args.push('VALIDATOR', VALIDATOR);
    }
    this.cx.invoke(command, variable, ...args, ...options, ...(where.only ? ['NO_DEFAULT_PATH'] : []), 'OPTIONAL');
    if (!where.visible) this.cx.markAdvanced(variable);
    return this.value(variable);
  }
}

export type Recipe = (finder: Finder) => void;
export type Recipes = Readonly<Record<string, Recipe>>;

export function toModule(name: Bytes, recipe: Recipe): NativeModule {
  return (cx) => {
    includeCompanions(cx, name);
    recipe(new Finder(cx, name));
  };
}
