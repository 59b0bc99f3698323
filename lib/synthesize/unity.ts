// Unity builds: adds the files that each include several of a target's sources.

import { LANGUAGES } from '../../toolchains/languages';
import type { Bytes } from '../base/bytes';
import { addTo, appendAll } from '../base/collections';
import { hash } from '../base/hash';
import { dirname, isWithin, relative } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import type { UnityFile } from '../model/additions';
import { languageSetting } from '../model/language-settings';
import type { Project } from '../model/project';
import type { Properties } from '../model/properties';
import type { Target } from '../model/target';
import { compilesSources } from '../model/target-kinds';
import type { ResolvedSource, Resolver } from '../resolve/resolver';
import { supportDirectory } from '../resolve/sources/object-names';
import { scannedSources } from '../resolve/sources/scanning';

/** A source with any of these needs a command line of its own. */
const OWN_FLAGS = ['COMPILE_OPTIONS', 'COMPILE_DEFINITIONS', 'COMPILE_FLAGS', 'INCLUDE_DIRECTORIES'];

function standsAlone(properties: Properties | undefined): boolean {
  if (!properties) return false;
  return properties.isOn('SKIP_UNITY_BUILD_INCLUSION') || OWN_FLAGS.some((name) => properties.has(name));
}

/** By the part of the unity file's name that tells them apart. */
function groupsOf(target: Target, sources: readonly ResolvedSource[]): Map<Bytes, ResolvedSource[]> {
  const mode = target.properties.get('UNITY_BUILD_MODE') ?? 'BATCH';
  if (mode !== 'BATCH' && mode !== 'GROUP') {
    throw new UserError(
      `UNITY_BUILD_MODE of target "${target.name}" is "${mode}". It must be BATCH or GROUP.`,
      target.backtrace,
    );
  }
  const size = Number.parseInt(target.properties.get('UNITY_BUILD_BATCH_SIZE') ?? '8', 10) || sources.length;
  const groups = new Map<Bytes, ResolvedSource[]>();
  sources.forEach((source, index) => {
    const name = mode === 'GROUP' ? source.properties.get('UNITY_GROUP') : String(Math.floor(index / size));
    if (name) addTo(groups, name, source);
  });
  return groups;
}

/** One file serves all configurations. */
interface Unity {
  readonly name: Bytes;
  readonly language: Bytes;
  readonly members: readonly Bytes[];
}

function candidatesOf(resolver: Resolver, target: Target): ResolvedSource[] {
  // A file may speak of modules only at its start.
  const scanned = scannedSources(resolver, target);
  return resolver
    .sources(target)
    .filter((source) => source.kind === 'compiled' && !scanned.has(source))
    .filter(({ properties, fileSet }) => !standsAlone(properties) && !standsAlone(fileSet?.properties));
}

function unitiesOf(target: Target, candidates: readonly ResolvedSource[]): Unity[] {
  const prefix = target.properties.get('UNITY_BUILD_FILENAME_PREFIX') ?? 'unity_';
  const unities = LANGUAGES.flatMap(({ name: language, unitySuffix }) => {
    if (!unitySuffix) return [];
    const groups = groupsOf(
      target,
      candidates.filter((source) => source.language === language),
    );
    return [...groups].map(([name, members]) => ({
      name: `Unity/${prefix}${name}_${unitySuffix}`,
      language,
      members: members.map((member) => member.path),
    }));
  });
  return unities.reverse();
}

/** A name for a source that does not depend on where the source and build trees are. */
function portableName({ binaryDir, sourceDir }: Project, path: Bytes): Bytes {
  if (isWithin(path, binaryDir)) return `BLD_${relative(binaryDir, path)}`;
  return isWithin(path, sourceDir) ? `SRC_${relative(sourceDir, path)}` : `ABS_${path}`;
}

function includedAs({ properties, directory: { project } }: Target, path: Bytes, unity: Bytes): Bytes {
  if (!properties.isOn('UNITY_BUILD_RELOCATABLE')) return path;
  if (isWithin(path, project.binaryDir)) return relative(dirname(unity), path);
  return isWithin(path, project.sourceDir) ? relative(project.sourceDir, path) : path;
}

function sectionOf(target: Target, path: Bytes, unity: Bytes): Bytes {
  const { directory, properties } = target;
  const macro = properties.get('UNITY_BUILD_UNIQUE_ID');
  return [
    macro && `#undef ${macro}\n#define ${macro} unity_${hash('MD5', portableName(directory.project, path))}`,
    properties.get('UNITY_BUILD_CODE_BEFORE_INCLUDE'),
    `#include "${includedAs(target, path, unity)}" /* NOLINT */`,
    properties.get('UNITY_BUILD_CODE_AFTER_INCLUDE'),
  ]
    .filter(Boolean)
    .join('\n');
}

const macroOf = ({ upperConfig }: Resolver): Bytes => `CMAKE_UNITY_CONFIG_${upperConfig.replace(/\W/g, '_')}`;

function addUnityFilesOf(resolvers: readonly Resolver[], target: Target): void {
  const candidates: ResolvedSource[] = [];
  /** For each source, the configurations that have it. */
  const users = new Map<Bytes, Resolver[]>();
  for (const resolver of resolvers) {
    for (const source of candidatesOf(resolver, target)) {
      if (!users.has(source.path)) candidates.push(source);
      addTo(users, source.path, resolver);
    }
  }
  const guardOf = (member: Bytes): Bytes => {
    const own = users.get(member) ?? [];
    return own.length === resolvers.length ? '' : own.map((each) => `defined(${macroOf(each)})`).join(' || ');
  };
  const files = unitiesOf(target, candidates).map((unity) => {
    const path = `${supportDirectory(target)}/${unity.name}`;
    const sections = unity.members.map((member) => {
      const [guard, section] = [guardOf(member), sectionOf(target, member, path)];
      return guard ? `#if ${guard}\n${section}\n#endif` : section;
    });
    const content = `/* Generated by tsmake. */\n\n${sections.join('\n\n')}\n`;
    return { ...unity, path, content, varies: unity.members.some(guardOf) };
  });
  for (const resolver of resolvers) {
    const { additions, project } = resolver;
    const own = files.map(({ name, path, language, members, varies }): UnityFile => {
      const object = `${resolver.objectDirectory(target)}/${name}${languageSetting(project, language, 'OUTPUT_EXTENSION')}`;
      return { path, language, object, members, macro: varies ? macroOf(resolver) : undefined };
    });
    additions.unityFiles.set(target, own);
    appendAll(additions.files, files);
  }
}

export function addUnityFiles(resolvers: readonly Resolver[]): void {
  for (const { targets } of resolvers[0].project.directories) {
    for (const target of targets) {
      if (target.properties.isOn('UNITY_BUILD') && compilesSources(target)) addUnityFilesOf(resolvers, target);
    }
  }
}
