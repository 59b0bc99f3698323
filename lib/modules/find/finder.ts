// The tools with which every Find module works: the request, programs and checks, the verdict, and imported targets.

import { languagesWith } from '../../../toolchains/languages';
import { type Bytes, trim, upper } from '../../base/bytes';
import { runProgram } from '../../host/process';
import { splitList } from '../../language/values/lists';
import type { Context, NativeModule } from '../../model/context';
import { includeModule } from '../../model/module-path';
import type { Part } from '../../model/project';
import { includeCompanions } from './companions';
import { listNames, type Names, Searcher, spell, type Value, type Values } from './searcher';
import { conclude, type Verdict } from './standard-args';

export { listNames, type Names, type Values, type Where } from './searcher';

/** How a program is run to ask it something. */
export const ASKING = { readOnly: true, input: undefined, env: { LC_ALL: 'C' } };

const versionAnswers: Part<Map<string, Bytes | undefined>> = () => new Map();

/** For the checks that a module makes, which the caller's settings must not affect. */
const CLEAN_CHECK_STATE = Object.fromEntries(
  ['FLAGS', 'DEFINITIONS', 'INCLUDES', 'LINK_OPTIONS', 'LIBRARIES'].map((part) => [`CMAKE_REQUIRED_${part}`, '']),
);

export class Finder extends Searcher {
  get quiet(): boolean {
    return this.cx.isTrue(`${this.name}_FIND_QUIETLY`);
  }

  get components(): Bytes[] {
    return this.cx.list(`${this.name}_FIND_COMPONENTS`);
  }

  isRequired(component: Bytes): boolean {
    return this.cx.isTrue(`${this.name}_FIND_REQUIRED_${component}`);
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
}

export type Recipe = (finder: Finder) => void;
export type Recipes = Readonly<Record<string, Recipe>>;

export function toModule(name: Bytes, recipe: Recipe): NativeModule {
  return (cx) => {
    includeCompanions(cx, name);
    recipe(new Finder(cx, name));
  };
}
