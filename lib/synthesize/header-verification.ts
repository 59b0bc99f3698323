// Adds the targets that check whether each header of a header set compiles on its own.

import { headerLanguage, languageNamed, languagesWith } from '../../toolchains/languages';
import type { Bytes } from '../base/bytes';
import { concatMap } from '../base/collections';
import { isWithin, relative } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { fileSetsListedBy } from '../model/file-sets';
import { Properties } from '../model/properties';
import type { SourceFile } from '../model/source-file';
import { type FileSet, Target, type TargetType } from '../model/target';
import type { Resolver } from '../resolve/resolver';

type Kind = 'INTERFACE' | 'PRIVATE';

const SWITCHES = { INTERFACE: 'VERIFY_INTERFACE_HEADER_SETS', PRIVATE: 'VERIFY_PRIVATE_HEADER_SETS' } as const;
const KINDS: readonly Kind[] = ['INTERFACE', 'PRIVATE'];

/** What every target starts with, from its directory and from CMAKE_<NAME>. */
const DIRECTORY_PROPERTIES = ['INCLUDE_DIRECTORIES', 'COMPILE_OPTIONS'];
const INITIAL_PROPERTIES = [
  ...['STANDARD', 'STANDARD_REQUIRED', 'EXTENSIONS', 'VISIBILITY_PRESET', 'COMPILER_LAUNCHER'],
  ...['CLANG_TIDY', 'CPPCHECK', 'CPPLINT', 'INCLUDE_WHAT_YOU_USE'],
]
  .flatMap((name) => languagesWith('headers').map((language) => `${language}_${name}`))
  .concat('VISIBILITY_INLINES_HIDDEN', 'POSITION_INDEPENDENT_CODE', 'COMPILE_WARNING_AS_ERROR')
  .concat('EXPORT_COMPILE_COMMANDS', 'JOB_POOL_COMPILE');

/** What a private header sees besides, as the target's own sources do. */
const OWN_PROPERTIES = ['COMPILE_DEFINITIONS', 'COMPILE_FEATURES', 'COMPILE_FLAGS', 'LINK_LIBRARIES'];

const suffixOf = (kind: Kind): Bytes => `verify_${kind.toLowerCase()}_header_sets`;

function wantsVerifying({ policies, properties, type }: Target, kind: Kind): boolean {
  if (type === 'UTILITY' || !properties.isOn(SWITCHES[kind])) return false;
  if (kind === 'PRIVATE') return true;
  return type === 'EXECUTABLE'
    ? policies.isNew('CMP0209') || properties.isOn('ENABLE_EXPORTS')
    : type !== 'MODULE_LIBRARY';
}

function setsToVerify(target: Target, kind: Kind): FileSet[] {
  const all = fileSetsListedBy(target, kind === 'INTERFACE' ? 'INTERFACE_HEADER_SETS' : 'HEADER_SETS') ?? [];
  const property = `${kind}_HEADER_SETS_TO_VERIFY`;
  const names = target.properties.list(property);
  const unknown = names.find((name) => !all.some((set) => set.name === name));
  if (unknown !== undefined) {
    const problem = `${property} of target "${target.name}" names "${unknown}", which is not such a header set.`;
    throw new UserError(problem, target.backtrace);
  }
  return all.filter((set) => (names.length === 0 || names.includes(set.name)) && !set.properties.isOn('SKIP_LINTING'));
}

/** That of a header without a LANGUAGE: one that reads the headers of all the target's languages, or else the project's. */
function defaultLanguage(resolver: Resolver, target: Target): Bytes | undefined {
  const own = resolver.sources(target).map((source) => source.language);
  return (headerLanguage(own) ?? headerLanguage(resolver.project.languages))?.name;
}

/** Adds, for each header, a source that includes only that header. */
function addSources(resolver: Resolver, target: Target, kind: Kind, folder: Bytes): SourceFile[] {
  const { directory } = target;
  const byDefault = defaultLanguage(resolver, target);
  return setsToVerify(target, kind).flatMap((set) => {
    const { baseDirectories, files } = resolver.fileSet(target, set);
    return files.flatMap((header) => {
      const properties = directory.findSource(header)?.properties ?? new Properties();
      const language = languageNamed(properties.get('LANGUAGE') ?? byDefault ?? '');
      if (!language?.headers || properties.isOn('SKIP_LINTING')) return [];
      const name = relative(baseDirectories.find((base) => isWithin(header, base)) ?? '/', header);
      const source = directory.declareSource(`${folder}/${name}.${language.extension}`);
      source.properties.set('LANGUAGE', language.name);
      resolver.project.promisedFiles.add(source.name);
      resolver.additions.files.push({
        path: source.name,
        content: `#include <${name}> /* IWYU pragma: associated NOLINT */\n`,
      });
      return [source];
    });
  });
}

function addTarget(name: Bytes, type: TargetType, beside: Target, directory = beside.directory): Target {
  const target = new Target(name, type, false, directory, beside.policies.with('CMP0119', 'NEW'), beside.backtrace);
  target.properties.set('EXCLUDE_FROM_ALL', 'TRUE');
  directory.targets.push(target);
  directory.project.targets.set(name, target);
  return target;
}

function addVerifier(resolvers: readonly Resolver[], target: Target, kind: Kind): Target {
  const { directory } = target;
  const name = `${target.name}_${suffixOf(kind)}`;
  const sources = resolvers.map((resolver) => addSources(resolver, target, kind, `${directory.binaryDir}/${name}`));
  const verifier = addTarget(name, sources.flat().length > 0 ? 'OBJECT_LIBRARY' : 'UTILITY', target);
  const { properties } = verifier;
  for (const [at, { config }] of resolvers.entries()) {
    for (const { name: path } of sources[at])
      properties.append('SOURCES', resolvers.length === 1 ? path : `$<$<STREQUAL:$<CONFIG>,${config}>:${path}>`);
  }
  properties.set('DISABLE_PRECOMPILE_HEADERS', 'ON');
  properties.set('CXX_SCAN_FOR_MODULES', 'OFF');
  verifier.dependencies.push({ value: target.name, backtrace: undefined });
  if (kind === 'PRIVATE') {
    for (const property of [...DIRECTORY_PROPERTIES, ...INITIAL_PROPERTIES, ...OWN_PROPERTIES]) {
      properties.copy(property, target.properties);
    }
  } else {
    for (const property of DIRECTORY_PROPERTIES) properties.copy(property, directory.properties);
    for (const property of INITIAL_PROPERTIES) properties.set(property, directory.get(`CMAKE_${property}`));
    properties.set('LINK_LIBRARIES', target.name);
  }
  return verifier;
}

function addUmbrella(name: Bytes, members: readonly Target[]): Target[] {
  if (members.length === 0) return [];
  const { project } = members[0].directory;
  const umbrella = project.targets.get(name) ?? addTarget(name, 'UTILITY', members[0], project.root);
  for (const member of members) umbrella.dependencies.push({ value: member.name, backtrace: undefined });
  return [umbrella];
}

export function addHeaderVerifiers(resolvers: readonly Resolver[]): void {
  const targets = concatMap(resolvers[0].project.directories, (directory) => directory.targets);
  const umbrellas = KINDS.flatMap((kind) => {
    const wanting = targets.filter((target) => wantsVerifying(target, kind));
    return addUmbrella(
      `all_${suffixOf(kind)}`,
      wanting.map((target) => addVerifier(resolvers, target, kind)),
    );
  });
  addUmbrella('all_verify_header_sets', umbrellas);
}
