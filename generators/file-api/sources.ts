// A target's sources for the codemodel, grouped by the flags that they are compiled with.

import type { Bytes } from '../../lib/base/bytes';
import { relativeIfWithin } from '../../lib/base/paths';
import { sourceGroupOf } from '../../lib/model/source-groups';
import { compilesSources } from '../../lib/model/target-kinds';
import { requiredStandard } from '../../lib/plan/compile/standards';
import { type CompileUnit, compileUnits } from '../../lib/plan/compile/units';
import { sysroot } from '../../lib/plan/rule';
import type { Settings } from '../../lib/plan/settings';
import type { Item, ResolvedSource } from '../../lib/resolve/resolver';
import { type BacktraceGraph, Numbering } from './backtrace-graph';
import { ifAny, ifTrue, type Json } from './reply';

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

function fileSetsOf(settings: Settings): { described: Json[]; indexByPath: Map<Bytes, number> } {
  const { sourceDir } = settings.resolver.project;
  const indexByPath = new Map<Bytes, number>();
  const described = [...settings.target.fileSets.values()].map((fileSet, index) => {
    const content = settings.resolver.fileSet(settings.target, fileSet);
    for (const path of content.files) indexByPath.set(path, index);
    const baseDirectories = content.baseDirectories.map((folder) => relativeIfWithin(sourceDir, folder));
    return { name: fileSet.name, type: fileSet.type, visibility: fileSet.visibility, baseDirectories };
  });
  return { described, indexByPath };
}

/** The members of a target object that describe its files. */
export function describeSources(settings: Settings, graph: BacktraceGraph): Json {
  const { resolver, target } = settings;
  const { sourceDir } = resolver.project;
  const units = compilesSources(target) ? compileUnits(settings) : [];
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
  const sources = listedFiles(settings, units).map(({ path, generated, backtrace }) => ({
    path: relativeIfWithin(sourceDir, path),
    isGenerated: ifTrue(generated),
    compileGroupIndex: groupOfPath.get(path),
    sourceGroupIndex: sourceGroups.numberOf(groupName(path, generated)),
    fileSetIndex: fileSets.indexByPath.get(path),
    backtrace: graph.add(backtrace),
  }));
  const membersOf = (key: 'compileGroupIndex' | 'sourceGroupIndex', group: number): number[] =>
    sources.flatMap((source, index) => (source[key] === group ? [index] : []));
  return {
    sources,
    fileSets: ifAny(fileSets.described),
    sourceGroups: ifAny(
      sourceGroups.values.map((name, index) => ({ name, sourceIndexes: membersOf('sourceGroupIndex', index) })),
    ),
    compileGroups: ifAny(
      compileGroups.values.map((group, index) => ({ ...group, sourceIndexes: membersOf('compileGroupIndex', index) })),
    ),
  };
}
