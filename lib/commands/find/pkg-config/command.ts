// cmake_pkg_config(): turns .pc files into variables or targets without running pkg-config on them.

import { type Bytes, trim } from '../../../base/bytes';
import { basename, dirname, normalize } from '../../../base/paths';
import { FatalError, UserError } from '../../../diagnostics/errors';
import { runProgram } from '../../../host/process';
import { form, overloaded } from '../../../language/declarations';
import { type Parsed, parseKeywords, unknownArgument } from '../../../language/keywords';
import { oneOf } from '../../../language/usage';
import { isOn, truth } from '../../../language/values/truth';
import type { Context } from '../../../model/context';
import { Target } from '../../../model/target';
import { parseDependencies, parsePcFile, type Strictness, satisfies } from './pc-file';

const CHOICES = {
  STRICTNESS: ['STRICT', 'PERMISSIVE', 'BEST_EFFORT'],
  ENV_MODE: ['FDO', 'PKGCONF', 'IGNORE'],
} as const;

const OPTIONS = {
  REQUIRED: 'flag: Stops if it is not found.',
  EXACT: 'flag: Compares the version as text.',
  QUIET: 'flag: Prints nothing unless it is required.',
  NAME: 'value <name>: Follows PkgConfig:: in the name of the target.',
  PREFIX: 'value <prefix>: Keeps its targets apart from those of other calls.',
  STRICTNESS: `value ${oneOf(CHOICES.STRICTNESS)}: How a faulty file is taken.`,
  ENV_MODE: `value ${oneOf(CHOICES.ENV_MODE)}: Which environment variables count.`,
  DISABLE_UNINSTALLED: 'value <bool>: Passes over -uninstalled.pc files.',
  PC_SYSROOT_DIR: 'value <folder>: Goes before the folders in flags.',
  TOP_BUILD_DIR: 'value <folder>: The value of pc_top_builddir.',
  ALLOW_SYSTEM_INCLUDES: "value <bool>: Keeps -I flags for the system's folders.",
  ALLOW_SYSTEM_LIBS: "value <bool>: Keeps -L flags for the system's folders.",
  PC_LIBDIR: 'list <folder>: In place of the standard folders of .pc files.',
  PC_PATH: 'list <folder>: Searched first.',
  SYSTEM_INCLUDE_DIRS: "list <folder>: The system's folders of headers.",
  SYSTEM_LIBRARY_DIRS: "list <folder>: The system's folders of libraries.",
  BIND_PC_REQUIRES: 'list <name=target>: Targets that stand for required packages.',
} as const;

type Keywords = ReadonlyMap<Bytes, Bytes>;

/** One call: each setting comes from its option, else a variable, else the environment. */
class Query {
  readonly options: Parsed<typeof OPTIONS>;
  readonly name: Bytes;
  readonly sysroot: Bytes | undefined;

  constructor(
    readonly cx: Context,
    args: readonly Bytes[],
  ) {
    this.name = args[1];
    this.options = parseKeywords(OPTIONS, args, 2);
    if (this.options.rest.length > 1) throw unknownArgument(this.options.rest[1], Object.keys(OPTIONS));
    for (const keyword of ['STRICTNESS', 'ENV_MODE'] as const) {
      const [value, choices]: [Bytes | undefined, readonly Bytes[]] = [this.options[keyword], CHOICES[keyword]];
      if (value && !choices.includes(value)) throw new UserError(`${keyword} must be one of ${choices.join(', ')}.`);
    }
    this.sysroot = this.options.PC_SYSROOT_DIR ?? this.setting('SYSROOT_DIR', 'SYSROOT_DIR');
  }

  env(name: Bytes): Bytes | undefined {
    return this.options.ENV_MODE === 'IGNORE' ? '' : this.cx.host.env.get(name);
  }

  setting(variable: Bytes, environment: Bytes): Bytes | undefined {
    return this.cx.get(`CMAKE_PKG_CONFIG_${variable}`) ?? this.env(`PKG_CONFIG_${environment}`);
  }

  isOn(given: Bytes | undefined, variable: Bytes, environment: Bytes): boolean {
    const value = given ?? this.cx.get(`CMAKE_PKG_CONFIG_${variable}`);
    return value === undefined ? this.env(`PKG_CONFIG_${environment}`) !== undefined : isOn(value);
  }

  /** Failing a setting, asks pkg-config for its own `fact` and keeps the answer. */
  folders(variable: Bytes, environment: Bytes, fact: Bytes, fallback: Bytes): Bytes[] {
    let value = this.setting(variable, environment);
    if (value === undefined) {
      const program = this.cx.host.which('pkgconf') ?? this.cx.host.which('pkg-config');
      const answer =
        program && runProgram(this.cx.host, [program, '--variable', fact, 'pkg-config'], { readOnly: true });
      value = (answer && trim(answer.stdout)) || fallback;
      this.cx.setCache(`CMAKE_PKG_CONFIG_${variable}`, value.replaceAll(':', ';'), 'STRING', `pkg-config's ${fact}.`);
    }
    return value.split(/[:;]/).filter((folder) => folder !== '');
  }

  /** The package's keywords, or why it cannot be had. */
  read(name: Bytes, constraint: Bytes, exact: boolean): Keywords | string {
    const { cx, options } = this;
    const folders = [
      ...(options.PC_PATH ?? this.setting('PC_PATH', 'PATH')?.split(/[:;]/) ?? []),
      ...(options.PC_LIBDIR ??
        this.folders('PC_LIB_DIRS', 'LIBDIR', 'pc_path', '/usr/lib/pkgconfig:/usr/share/pkgconfig')),
    ].filter((folder) => folder !== '');
    const installedOnly = this.isOn(options.DISABLE_UNINSTALLED, 'DISABLE_UNINSTALLED', 'DISABLE_UNINSTALLED');
    const names = installedOnly ? [`${name}.pc`] : [`${name}-uninstalled.pc`, `${name}.pc`];
    const candidates = name.endsWith('.pc')
      ? [name]
      : folders.flatMap((folder) => names.map((each) => `${folder}/${each}`));
    const file = candidates.map((each) => cx.sourcePath(each)).find((each) => cx.files.isFile(each));
    if (!file) return `There is no pkg-config file for "${name}" in:\n ${folders.join('\n ')}`;

    const predefined = new Map(
      Object.entries({ pcfiledir: dirname(file), pc_sysrootdir: this.sysroot || '/', pc_path: folders.join(':') }),
    );
    const topBuildDir = options.TOP_BUILD_DIR ?? this.setting('TOP_BUILD_DIR', 'TOP_BUILD_DIR');
    if (topBuildDir) predefined.set('pc_top_builddir', topBuildDir);
    const keywords = parsePcFile(cx.files.read(file), predefined, (options.STRICTNESS ?? 'PERMISSIVE') as Strictness);
    if (typeof keywords === 'string') return `Cannot use "${file}": ${keywords}.`;
    const version = keywords.get('Version') ?? '';
    return satisfies(version, constraint, exact)
      ? keywords
      : `"${file}" has version ${version}, and "${constraint}" is wanted.`;
  }

  /** The flags of a keyword, with the sysroot before each folder, and without the folders in `system`. */
  flags(text: Bytes = '', system: readonly Bytes[] = []): Bytes[] {
    const flags = text.split(/[ \t]+/).filter((flag) => flag !== '');
    const rooted = flags.map((flag) =>
      /^-[IL]/.test(flag) ? flag.slice(0, 2) + (this.sysroot ?? '') + flag.slice(2) : flag,
    );
    return rooted.filter((flag) => !/^-[IL]/.test(flag) || !system.includes(normalize(flag.slice(2))));
  }

  fail(reason: string): void {
    if (this.options.REQUIRED) throw new FatalError(reason);
    if (!this.options.QUIET) this.cx.warn(reason);
  }
}

/** The flags that start with each marker, and then all the others. */
function partition(flags: readonly Bytes[], ...markers: readonly Bytes[]): Bytes[][] {
  const others = flags.filter((flag) => !markers.some((marker) => flag.startsWith(marker)));
  return [...markers.map((marker) => flags.filter((flag) => flag.startsWith(marker))), others];
}

function systemFolders(query: Query): [includes: Bytes[], libraries: Bytes[]] {
  const { options } = query;
  const extra = (variable: Bytes, ...environment: readonly Bytes[]): Bytes[] => {
    if ((options.ENV_MODE ?? 'PKGCONF') !== 'PKGCONF') return [];
    return (
      query.cx.get(`CMAKE_PKG_CONFIG_PKGCONF_${variable}`) ?? environment.map((name) => query.env(name)).join(':')
    ).split(/[:;]/);
  };
  const includes = query.isOn(options.ALLOW_SYSTEM_INCLUDES, 'ALLOW_SYS_INCLUDES', 'ALLOW_SYSTEM_CFLAGS')
    ? []
    : (options.SYSTEM_INCLUDE_DIRS ?? [
        ...query.folders('SYS_INCLUDE_DIRS', 'SYSTEM_INCLUDE_PATH', 'pc_system_includedirs', '/usr/include'),
        ...extra('INCLUDES', 'CPATH', 'C_INCLUDE_PATH', 'CPLUS_INCLUDE_PATH', 'OBJC_INCLUDE_PATH'),
      ]);
  const libraries = query.isOn(options.ALLOW_SYSTEM_LIBS, 'ALLOW_SYS_LIBS', 'ALLOW_SYSTEM_LIBS')
    ? []
    : (options.SYSTEM_LIBRARY_DIRS ?? [
        ...query.folders('SYS_LIB_DIRS', 'SYSTEM_LIBRARY_PATH', 'pc_system_libdirs', '/lib:/usr/lib'),
        ...extra('LIB_DIRS', 'LIBRARY_PATH'),
      ]);
  return [includes, libraries];
}

function extract(args: readonly Bytes[], cx: Context): void {
  const query = new Query(cx, args);
  const keywords = query.read(query.name, query.options.rest[0] ?? '', query.options.EXACT);
  if (typeof keywords === 'string') {
    query.fail(keywords);
    return;
  }
  const names = (keyword: Bytes): Bytes[] => parseDependencies(keywords.get(keyword)).map(({ name }) => name);
  const publish = (results: Record<string, Bytes | Bytes[] | undefined>, suffix = ''): void => {
    for (const [key, value] of Object.entries(results))
      cx.set(`CMAKE_PKG_CONFIG_${key}${suffix}`, [value ?? ''].flat().join(';'));
  };
  publish({ NAME: keywords.get('Name'), DESCRIPTION: keywords.get('Description'), VERSION: keywords.get('Version') });
  publish({ PROVIDES: names('Provides'), CONFLICTS: names('Conflicts') });
  const [systemIncludes, systemLibraries] = systemFolders(query);
  for (const [kind, suffix] of Object.entries({ '': '', '.private': '_PRIVATE' })) {
    const compile = query.flags(keywords.get(`Cflags${kind}`), systemIncludes);
    const link = query.flags(keywords.get(`Libs${kind}`), systemLibraries);
    const [INCLUDES, COMPILE_OPTIONS] = partition(compile, '-I');
    const [LIBDIRS, LIBNAMES, LINK_OPTIONS] = partition(link, '-L', '-l');
    publish({ REQUIRES: names(`Requires${kind}`), CFLAGS: compile.join(' '), LIBS: link.join(' ') }, suffix);
    publish({ INCLUDES, COMPILE_OPTIONS, LIBDIRS, LIBNAMES, LINK_OPTIONS }, suffix);
  }
}

function hiddenName({ options }: Query, name: Bytes): Bytes {
  return `@foreign_pkgcfg::${options.PREFIX ? `${options.PREFIX}_` : ''}${basename(name).replace(/\.pc$/, '')}`;
}

/** Makes a hidden target for the package and each that it requires. Returns why that failed, if it did. */
function populateTargets(query: Query): string | undefined {
  const { cx, options } = query;
  const bound = new Map((options.BIND_PC_REQUIRES ?? []).map((pair) => pair.split('=') as [Bytes, Bytes]));
  const wanted = [{ name: query.name, constraint: options.rest[0] ?? '' }];
  const made = new Map<Bytes, Target>();
  for (const { name, constraint } of wanted) {
    const targetName = hiddenName(query, name);
    const exact = options.EXACT && name === query.name;
    const known = (made.get(targetName) ?? cx.project.targets.get(targetName))?.properties.get('VERSION');
    if (known !== undefined) {
      if (satisfies(known, constraint, exact)) continue;
      return `"${name}" is already in use with version ${known}, and "${constraint}" is wanted.`;
    }
    const keywords = query.read(name, constraint, exact);
    if (typeof keywords === 'string') return keywords;
    const requires = parseDependencies(keywords.get('Requires'));
    wanted.push(...requires.filter((each) => !bound.has(each.name)));
    const [includes, compileOptions] = partition(query.flags(keywords.get('Cflags')), '-I');
    const [folders, libraries, linkOptions] = partition(query.flags(keywords.get('Libs')), '-L', '-l');
    const target = new Target(targetName, 'INTERFACE_LIBRARY', true, cx.directory, cx.policies, cx.backtrace());
    target.global = true;
    const properties = {
      SYSTEM: ['ON'],
      VERSION: [keywords.get('Version') ?? ''],
      INTERFACE_INCLUDE_DIRECTORIES: includes.map((flag) => flag.slice(2)),
      INTERFACE_COMPILE_OPTIONS: compileOptions,
      INTERFACE_LINK_DIRECTORIES: folders.map((flag) => flag.slice(2)),
      INTERFACE_LINK_OPTIONS: linkOptions,
      INTERFACE_LINK_LIBRARIES: [
        ...libraries,
        ...requires.map((each) => bound.get(each.name) ?? hiddenName(query, each.name)),
      ],
    };
    for (const [key, values] of Object.entries(properties))
      target.properties.set(key, values.join(';'), cx.backtrace());
    made.set(targetName, target);
  }
  for (const [name, target] of made) cx.project.targets.set(name, target);
  cx.directory.ownImportedTargets.push(...made.values());
  return undefined;
}

function populate(query: Query): boolean {
  const failure = populateTargets(query);
  query.cx.set(`PKGCONFIG_${query.name}_FOUND`, truth(!failure));
  if (failure) query.fail(failure);
  return !failure;
}

function importPackage(args: readonly Bytes[], cx: Context): void {
  const query = new Query(cx, args);
  const target = `PkgConfig::${query.options.NAME ?? query.name}`;
  if (!populate(query) || cx.hasTarget(target)) return;
  cx.invoke('add_library', target, 'INTERFACE', 'IMPORTED');
  cx.invoke('set_property', 'TARGET', target, 'PROPERTY', 'INTERFACE_LINK_LIBRARIES', hiddenName(query, query.name));
}

export const pkgConfigCommand = overloaded<Context>('Reads .pc files without pkg-config.', [
  form('EXTRACT <package> [<version>]', 'Sets the CMAKE_PKG_CONFIG_ variables.', OPTIONS, extract),
  form('POPULATE <package> [<version>]', 'Makes hidden targets for it and what it requires.', OPTIONS, (args, cx) =>
    populate(new Query(cx, args)),
  ),
  form('IMPORT <package> [<version>]', 'Also makes the target PkgConfig::<package>.', OPTIONS, importPackage),
]);
