// A target's sources for the codemodel, grouped by the flags that they are compiled with.

import type { Bytes } from '../../lib/base/bytes';
import { addTo } from '../../lib/base/collections';
import { absolute, basename, relativeIfWithin } from '../../lib/base/paths';
import type { Backtrace } from '../../lib/diagnostics/backtrace';
import { ignoringUserErrors } from '../../lib/diagnostics/errors';
import { splitList, unique } from '../../lib/language/values/lists';
import { sourceGroupOf } from '../../lib/model/source-groups';
import type { FileSet } from '../../lib/model/target';
import { compilesSources, isBuilt } from '../../lib/model/target-kinds';
import { requiredStandard } from '../../lib/plan/compile/standards';
import { type CompileUnit, compileUnits } from '../../lib/plan/compile/units';
import { sysroot } from '../../lib/plan/rule';
import type { Settings } from '../../lib/plan/settings';
import type { Item, ResolvedSource } from '../../lib/resolve/resolver';
import { type BacktraceGraph, Numbering } from './backtrace-graph';
import { ifAny, ifTrue, indexesWhere, type Json } from './reply';

type Listed = Pick<ResolvedSource, 'path' | 'generated' | 'backtrace'>;

function compileGroup(settings: Settings, unit: CompileUnit, graph: BacktraceGraph): Json {
  const { flags, language } = unit;
  const standard = requiredStandard(settings, language);
  const root = sysroot(settings.directory, 'COMPILE');
  const named = (key: string, item: Item): Json => ({ [key]: item.value, backtrace: graph.add(item.backtrace) });
  const definitions = new Map(flags.definitions.toReversed().map((item) => [item.value, item]));
  const headers = (unit.createsHeader ?? unit.usesHeader)?.headers ?? [];
  return {
    language,
    languageStandard: standard && {
      standard: standard.value,
      backtraces: standard.backtrace && [graph.add(standard.backtrace)],
    },
    compileCommandFragments: ifAny(flags.flags.map((item) => named('fragment', item))),
    includes: ifAny(flags.includes.map((item) => ({ ...named('path', item), isSystem: ifTrue(item.system) }))),
    precompileHeaders: ifAny(headers.map((item) => named('header', item))),
    defines: ifAny([...definitions.keys()].sort().map((value) => named('define', definitions.get(value) as Item))),
    sysroot: root === undefined ? undefined : { path: root },
  };
}

/** CMake lists a custom command as a file that does not exist, beside its first output. */
function ruleFiles({ directory, resolver, target }: Settings): Listed[] {
  const generated = (path: Bytes): Listed => ({ path, generated: true, backtrace: undefined });
  const commands = resolver.customCommands(target);
  const own = target.type === 'UTILITY' &&
    target.command && [...target.command.commandLines, ...target.command.depends];
  const marker = `${directory.binaryDir}/CMakeFiles/${target.name}`;
  return [
    ...(own && own.length > 0
      ? [{ ...generated(marker), backtrace: target.backtrace }, generated(`${marker}.rule`)]
      : []),
    ...commands.flatMap(({ declared, inputs, outputs }) => {
      const main = declared.mainDependency && inputs.find((input) => input.endsWith(declared.mainDependency ?? ''));
      if (!main) return [generated(`${outputs[0]}.rule`)];
      return [{ ...generated(main), generated: resolver.project.generatedFiles.has(main) }];
    }),
  ];
}

function listedFiles(settings: Settings, units: readonly CompileUnit[]): Listed[] {
  const headers = units.flatMap((unit) => unit.createsHeader ?? []);
  const all = [
    ...headers.map((header) => header.source),
    ...settings.resolver.sources(settings.target),
    ...headers.map(({ header }) => ({ path: header, generated: false, backtrace: undefined })).reverse(),
    ...ruleFiles(settings),
  ];
  const byPath = new Map<Bytes, Listed>();
  for (const file of all) if (!byPath.has(file.path)) byPath.set(file.path, file);
  return [...byPath.values()];
}

/** A file's place in a file set. */
interface Membership {
  readonly index: number;
  readonly set: FileSet;
}

function fileSetsOf({ resolver, target }: Settings): { described: Json[]; byPath: Map<Bytes, Membership[]> } {
  const byPath = new Map<Bytes, Membership[]>();
  const described = [...target.fileSets.values()].map((set, index) => {
    // What is wrong with a target that nothing uses is no error for the build.
    const { files = [], baseDirectories: bases = [] } = ignoringUserErrors(() => resolver.fileSet(target, set)) ?? {};
    for (const path of unique(files)) addTo(byPath, path, { index, set });
    const baseDirectories = bases.map((folder) => relativeIfWithin(resolver.project.sourceDir, folder));
    return { name: set.name, type: set.type, visibility: set.visibility, baseDirectories };
  });
  return { described, byPath };
}

const addedAt = ({ files }: FileSet, path: Bytes): Backtrace | undefined =>
  (files.find(({ value }) => value.includes(basename(path))) ?? files[0]).backtrace;

/** As in CMake, the last file set that has a file says whether it is for consumers. */
function interfaceFiles({ directory, resolver, target }: Settings, sets: Map<Bytes, Membership[]>): Listed[] {
  const site = { directory, backtrace: target.backtrace, head: target };
  const text = ignoringUserErrors(() => resolver.evaluate(target.properties.get('INTERFACE_SOURCES') ?? '', site));
  const plain = splitList(text).map((path) => absolute(path, directory.sourceDir));
  const inSets = [...sets].flatMap(([path, all]) => (all.at(-1)?.set.visibility === 'PRIVATE' ? [] : path));
  const { generatedFiles } = resolver.project;
  return unique([...plain, ...inSets]).map((path) => ({
    path,
    generated: generatedFiles.has(path),
    backtrace: undefined,
  }));
}

/** The members of a target object that describe its files. */
export function describeSources(settings: Settings, graph: BacktraceGraph): Json {
  const { resolver, target } = settings;
  const { sourceDir } = resolver.project;
  const units = isBuilt(target) && compilesSources(target) ? compileUnits(settings) : [];
  const compileGroups = new Numbering<Json>();
  const groupOfFlags = new Map<CompileUnit['flags'], number>();
  const groupOfPath = new Map<Bytes, number>();
  for (const unit of units) {
    const number = groupOfFlags.get(unit.flags) ?? compileGroups.numberOf(compileGroup(settings, unit, graph));
    groupOfFlags.set(unit.flags, number);
    groupOfPath.set(unit.source.path, number);
  }

  const fileSets = fileSetsOf(settings);
  const groupName = (path: Bytes, generated: boolean): Bytes => {
    const name = sourceGroupOf(settings.directory, path);
    return generated && name === 'Object Files' ? 'Object Libraries' : name;
  };
  const sourceGroups = new Numbering<Bytes>();
  const describe = ({ path, generated }: Listed) => {
    const indexes = fileSets.byPath.get(path)?.map(({ index }) => index);
    return {
      path: relativeIfWithin(sourceDir, path),
      isGenerated: ifTrue(generated),
      sourceGroupIndex: sourceGroups.numberOf(groupName(path, generated)),
      fileSetIndex: indexes?.at(-1),
      fileSetIndexes: indexes,
    };
  };
  const sources = (isBuilt(target) ? listedFiles(settings, units) : []).map((file) => {
    const memberships = fileSets.byPath.get(file.path) ?? [];
    const additions = memberships.length > 1 ? memberships.map(({ set }) => addedAt(set, file.path)) : [file.backtrace];
    return {
      ...describe(file),
      compileGroupIndex: groupOfPath.get(file.path),
      backtrace: graph.add(file.backtrace),
      backtraces: ifAny(additions.flatMap((backtrace) => graph.add(backtrace) ?? [])),
    };
  });
  const interfaceSources = interfaceFiles(settings, fileSets.byPath).map(describe);
  return {
    sources,
    interfaceSources: ifAny(interfaceSources),
    fileSets: ifAny(fileSets.described),
    sourceGroups: ifAny(
      sourceGroups.values.map((name, index) => ({
        name,
        sourceIndexes: indexesWhere(sources, (source) => source.sourceGroupIndex === index) ?? [],
        interfaceSourceIndexes: indexesWhere(interfaceSources, (source) => source.sourceGroupIndex === index),
      })),
    ),
    compileGroups: ifAny(
      compileGroups.values.map((group, index) => ({
        ...group,
        sourceIndexes: indexesWhere(sources, (source) => source.compileGroupIndex === index),
      })),
    ),
  };
}
