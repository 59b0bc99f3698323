// Puts the resolver together.

import { type Bytes, upper } from '../base/bytes';
import { basename, dirname } from '../base/paths';
import type { Reporter } from '../diagnostics/reporter';
import { Notes } from '../genex/context';
import { evaluateText } from '../genex/evaluate';
import { nodeTable } from '../genex/nodes';
import { hasGenex, parseGenex, type Sequence } from '../genex/parse';
import type { Host } from '../host/host';
import { unique } from '../language/values/lists';
import { importedLocation } from '../model/imported';
import type { Project } from '../model/project';
import type { Target } from '../model/target';
import { isDllPlatform } from '../model/target-kinds';
import { artifacts, importFile, mainFile, sonameFile } from './artifacts';
import { checkTargets } from './check-targets';
import { compilerDebugFile, linkerDebugFile } from './debug-files';
import { importedProperty } from './imported';
import { installName } from './install-names';
import { deviceLink } from './link/device';
import { frameworkFolders, linkedItems } from './link/frameworks';
import { directLinks, InterfaceLinks } from './link/items';
import { linkLine } from './link/line';
import { buildDependencies } from './order';
import type { EvaluationSite, Resolver } from './resolver';
import { knowsSource, objectsOf, sources } from './sources';
import { generationNeeds, resolveCommand } from './sources/custom-commands';
import { evaluateFileSet } from './sources/file-sets';
import { linkLanguage, ownLanguages } from './sources/languages';
import { installedObjectName, objectDirectory } from './sources/object-names';
import { namesIn } from './sources/paths';
import { directoryContext, perDirectory, type Query, type ResolverState, remembered } from './state';
import { agreedValue, positionIndependent } from './usage/compatible';
import { includeDirectories, systemFrameworkFolders } from './usage/includes';
import { moduleProviders } from './usage/module-providers';
import { compileOptions, linkOptions } from './usage/options';
import { gather } from './usage/requirements';
import { customRequirements, targetProperty } from './usage/target-property';

const parsed: Query<Bytes, Sequence> = remembered((_, text) => parseGenex(text));

function runtimeDlls(state: ResolverState, target: Target): Bytes[] {
  if (!isDllPlatform(target.directory)) return [];
  return unique(linkedItems(state, target).flatMap((link) => link.target ?? []))
    .filter(({ type }) => type === 'SHARED_LIBRARY')
    .filter((library) => !library.imported || importedLocation(library, state.config))
    .map((library) => mainFile(state, library).path);
}

export function createState(
  project: Project,
  host: Host,
  reporter: Reporter,
  config: Bytes,
  native?: ResolverState,
): ResolverState {
  const state: ResolverState = {
    project,
    host,
    reporter,
    config,
    additions: project.additionsFor(config),
    upperConfig: upper(config),
    native,
    tables: new Map(),
    nodes: () => project.part(nodeTable),
    parse: (text) => parsed(state, text),
    property: (target, name, cx) => targetProperty(state, target, name, cx),
    mainFile: (target) => mainFile(state, target),
    importFile: (target) => importFile(state, target),
    sonameFile: (target) => sonameFile(state, target),
    debugFile: (target) => linkerDebugFile(state, target),
    objects: (target, only) => objectsOf(state, target, only),
    objectDirectory: (target) => objectDirectory(state, target),
    runtimeDlls: (target) => runtimeDlls(state, target),
    linkLanguage: (target) => linkLanguage(state, target),
    knowsSource,
  };
  return state;
}

function evaluate(state: ResolverState, text: Bytes, site: EvaluationSite): Bytes {
  if (!hasGenex(text)) return text;
  return evaluateText(text, {
    ...directoryContext(state, site.directory, site.backtrace, site.head, undefined, site.language),
    policies: site.policies ?? site.directory.policies,

    notes: new Notes(site.usedTargets),
    installPrefix: site.installPrefix,
  });
}

export function createResolver(
  project: Project,
  host: Host,
  reporter: Reporter,
  config: Bytes = project.buildType,
): Resolver {
  return resolverOf(createState(project, host, reporter, config), undefined);
}

function resolverOf(state: ResolverState, native: Resolver | undefined): Resolver {
  const { project, host, reporter, config } = state;
  const resolver: Resolver = {
    project,
    host,
    reporter,
    config,
    additions: state.additions,
    upperConfig: state.upperConfig,
    native,
    across: (other) => resolverOf(createState(project, host, reporter, other, state), resolver),
    checkTargets: () => checkTargets(state),
    derived: (derive, directory, language) => perDirectory(state, derive, directory, language),
    evaluate: (text, site) => evaluate(state, text, site),
    isOnDisk: (path) => namesIn(state, dirname(path)).has(basename(path)),
    sources: (target) => sources(state, target),
    customCommands: (target) => generationNeeds(state, target).commands,
    tools: (target) => generationNeeds(state, target).tools,
    command: (command, target) => resolveCommand(state, command, target),
    includeDirectories: (target, language) => includeDirectories(state, target, language),
    compileDefinitions: (target, language) => gather(state, target, 'COMPILE_DEFINITIONS', 'compile', language),
    compileOptions: (target, language) => compileOptions(state, target, language),
    compileFeatures: (target) => gather(state, target, 'COMPILE_FEATURES', 'compile'),
    precompileHeaders: (target, language) => gather(state, target, 'PRECOMPILE_HEADERS', 'compile', language),
    positionIndependent: (target) => positionIndependent(state, target),
    agreedString: (target, property) => agreedValue(state, target, property, 'STRING'),
    linkOptions: (target) => linkOptions(state, target),
    directLinks: (target, usage = 'link') => directLinks(state, target, usage),
    interfaceLinks: (target, usage = 'link') => InterfaceLinks.for(state, usage).of(target, target),
    moduleProviders: (target) => moduleProviders(state, target),
    languages: (target) => [...ownLanguages(state, target)].sort(),
    fileSet(target, set) {
      const { bases, files } = evaluateFileSet(state, target, set, target);
      return { baseDirectories: bases, files: files.map(({ value }) => value) };
    },
    linkLanguage: (target) => linkLanguage(state, target),
    linkLine: (target) => linkLine(state, target),
    deviceLink: (target) => deviceLink(state, target),
    linkedItems: (target) => linkedItems(state, target),
    frameworkFolders: (target) => frameworkFolders(state, target),
    systemFrameworkFolders: (target) => systemFrameworkFolders(state, target),
    artifacts: (target) => artifacts(state, target),
    installName: (target, prefix) => installName(state, target, prefix),
    linkerDebugFile: (target) => linkerDebugFile(state, target)?.path,
    compilerDebugFile: (target) => compilerDebugFile(state, target),
    objectDirectory: (target) => objectDirectory(state, target),
    installedObjectName: (target, source) => installedObjectName(state, target, source),
    customRequirements: (target) => customRequirements(state, target),
    importedProperty: (target, name) => importedProperty(state, target, name),
    buildDependencies: (target) => buildDependencies(state, target),
  };
  return resolver;
}
