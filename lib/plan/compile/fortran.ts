// The step that scans a target's Fortran sources, and what it is told about them.

import { FORTRAN } from '../../../toolchains/languages/fortran';
import type { Bytes } from '../../base/bytes';
import { splitShellWords } from '../../base/shell';
import { unique } from '../../language/values/lists';
import type { TextFile } from '../../model/additions';
import type { Traits } from '../../model/generators';
import type { Target } from '../../model/target';
import { compilesSources } from '../../model/target-kinds';
import type { Resolver } from '../../resolve/resolver';
import { type CollateInfo, planCollate } from '../collate';
import { printerFor, raw } from '../command';
import { group, perConfiguration } from '../order';
import { joinFlags, Settings, valuesOf } from '../settings';
import type { Step } from '../step';
import type { CompileFlags } from './flags';
import { compilerFolder, moduleFolder } from './fortran-flags';
import type { CompileRules } from './rules';
import type { CompileUnit } from './units';

/** What the sources with the same flags share. */
export interface FortranFlags {
  /** Definitions and include folders are among them, spelled with -D and -I. */
  readonly words: readonly Bytes[];
  /** Shell text that preprocesses `$1` into `$2`. Empty if the compiler cannot. */
  readonly preprocess: Bytes;
}

/** A target's files, all in its object folder. */
export interface FortranFiles {
  readonly info: Bytes;
  /** What the last scan found. */
  readonly scans: Bytes;
  readonly depfile: Bytes;
  readonly dyndep: Bytes;
  /** The modules that it and the targets before it provide. */
  readonly modules: Bytes;
  /** Not a file, but a name for its Fortran objects. */
  readonly objects: Bytes;
}

export interface FortranInfo extends CollateInfo {
  readonly format: Traits['dyndepFormat'];
  readonly cwd: Bytes;
  readonly files: FortranFiles;
  readonly moduleFolder: Bytes;
  /** What stands between the names in a submodule's file name, and what ends it. */
  readonly submodule: readonly [separator: Bytes, extension: Bytes];
  readonly buildsIntrinsics: boolean;
  /** The `modules` files of the nearest targets that are built before it. */
  readonly providers: readonly Bytes[];
  /** The file that lists the project's ModuleFolders. */
  readonly folders: Bytes;
  readonly flags: readonly FortranFlags[];
  readonly sources: readonly { readonly source: Bytes; readonly object: Bytes; readonly flags: number }[];
}

/** For each folder, the `modules` files of the targets that write to it. */
export type ModuleFolders = Readonly<Record<Bytes, readonly Bytes[]>>;

export function fortranFiles(resolver: Resolver, target: Target): FortranFiles {
  const start = `${resolver.objectDirectory(target)}/Fortran`;
  return {
    info: `${start}Info.json`,
    scans: `${start}Scans.json`,
    depfile: `${start}Scans.d`,
    dyndep: `${start}.dd`,
    modules: `${start}Provided.json`,
    objects: `${start}Objects`,
  };
}

function hasFortran(resolver: Resolver, target: Target): boolean {
  return (
    compilesSources(target) &&
    resolver.sources(target).some(({ kind, language }) => kind === 'compiled' && language === FORTRAN.name)
  );
}

/** The files of the targets with Fortran that come before this one, with no other such between. */
function providersOf({ resolver, target }: Settings): FortranFiles[] {
  const reached = new Set(resolver.buildDependencies(target));
  const providers: FortranFiles[] = [];
  for (const each of reached) {
    if (hasFortran(resolver, each)) providers.push(fortranFiles(resolver, each));
    else for (const next of resolver.buildDependencies(each)) reached.add(next);
  }
  return providers;
}

export function foldersFile(resolver: Resolver): Bytes {
  return `${perConfiguration(resolver, `${resolver.project.binaryDir}/CMakeFiles/FortranFolders`)}.json`;
}

/** The folders to make, and the file that lists them. */
export function planModuleFolders(
  resolver: Resolver,
  targets: readonly Target[],
): { folders: Bytes[]; files: TextFile[] } {
  if (!resolver.project.languages.includes(FORTRAN.name)) return { folders: [], files: [] };
  const folders: Record<Bytes, Bytes[]> = {};
  for (const target of targets.filter((each) => hasFortran(resolver, each))) {
    const folder = moduleFolder(new Settings(resolver, target));
    folders[folder] ??= [];
    folders[folder].push(fortranFiles(resolver, target).modules);
  }
  const file = { path: foldersFile(resolver), content: `${JSON.stringify(folders)}\n` };
  return { folders: Object.keys(folders), files: [file] };
}

function describeFlags({ definitions, includes, flags, implied }: CompileFlags, rules: CompileRules): FortranFlags {
  const { directory, resolver } = rules.settings;
  const template = directory.list('CMAKE_Fortran_PREPROCESS_SOURCE').join(' && ');
  // No build tool reads this line, so a variable of Make's can come only from the environment.
  const line = rules
    .line(template, { SOURCE: '"$1"', PREPROCESSED_SOURCE: '"$2"' })
    .map((part) => (part.kind === 'variable' ? raw(/^\w+$/.test(part.text) ? `\${${part.text}}` : '') : part));
  const printer = printerFor({ project: resolver.project, nativeConfig: resolver.config });
  return {
    words: [
      ...valuesOf(definitions).map((definition) => `-D${definition}`),
      ...valuesOf(includes).map((folder) => `-I${printer.expand(folder)}`),
      ...splitShellWords(joinFlags([directory.get('CMAKE_Fortran_COMPILER_ARG1'), implied, ...valuesOf(flags)])),
    ],
    preprocess: printer.line(line, rules.cwd),
  };
}

/** `orderOnly` is what the target's sources wait for. */
export function planFortranScan(
  settings: Settings,
  all: readonly CompileUnit[],
  rulesByFlags: ReadonlyMap<CompileFlags, CompileRules>,
  orderOnly: readonly Bytes[],
): Step[] {
  const units = all.filter(({ language }) => language === FORTRAN.name);
  if (units.length === 0) return [];
  const { directory, properties, resolver, target, traits } = settings;
  const files = fortranFiles(resolver, target);
  const providers = providersOf(settings);
  const numbers = new Map(unique(units.map(({ flags }) => flags)).map((flags, at) => [flags, at]));
  const info: FortranInfo = {
    language: FORTRAN.name,
    target: target.name,
    top: resolver.project.binaryDir,
    format: traits.dyndepFormat,
    cwd: compilerFolder(settings),
    files,
    moduleFolder: moduleFolder(settings),
    submodule: [
      directory.get('CMAKE_Fortran_SUBMODULE_SEP') ?? '@',
      directory.get('CMAKE_Fortran_SUBMODULE_EXT') ?? '.smod',
    ],
    buildsIntrinsics: ['INTRINSIC', 'INSTRINSIC'].some((word) => properties.isOn(`Fortran_BUILDING_${word}_MODULES`)),
    providers: providers.map(({ modules }) => modules),
    folders: foldersFile(resolver),
    flags: [...numbers.keys()].map((flags) => describeFlags(flags, rulesByFlags.get(flags) as CompileRules)),
    sources: units.map(({ source, object, flags }) => ({
      source: source.path,
      object,
      flags: numbers.get(flags) ?? 0,
    })),
  };
  // Make cannot learn during a build that one target's object must wait for another's.
  const awaited = traits.dyndepFormat === 'make' ? providers.map(({ objects }) => objects) : [];
  const scan = planCollate(settings, files.info, info, {
    outputs: [files.scans],
    byproducts: [files.dyndep, files.modules],
    inputs: [...units.map(({ source }) => source.path), ...info.providers],
    orderOnly: [...orderOnly, ...awaited],
    depfile: { format: 'gcc', path: files.depfile },
  });
  return [
    scan,
    group(
      files.objects,
      [],
      units.map(({ object }) => object),
      target,
    ),
  ];
}
