// Puts the resolver together.

import type { Reporter } from '../diagnostics/reporter';
import { Notes } from '../genex/context';
import { evaluateText } from '../genex/evaluate';
import { hasGenex, parseGenex, type Sequence } from '../genex/parse';
import { type Bytes, upper } from '../host/bytes';
import type { Host } from '../host/host';
import { unique } from '../language/lists';
import { importedLocation } from '../model/imported';
import type { Project } from '../model/project';
import type { Target } from '../model/target';
import { isDllPlatform } from '../model/target-kinds';
import { artifacts, importFile, mainFile, sonameFile } from './artifacts';
import { buildDependencies } from './build-order';
import { checkTargets } from './check-targets';
import { positionIndependent } from './compatible';
import { generationNeeds, resolveCommand } from './custom-commands';
import { evaluateFileSet } from './file-sets';
import { includeDirectories } from './includes';
import { linkLanguage, ownLanguages } from './languages';
import { LinkFeatures } from './link-features';
import { directLinks, InterfaceLinks } from './link-items';
import { linkLine } from './link-line';
import { linkOrder } from './link-order';
import { objectDirectory } from './object-names';
import { compileOptions, linkOptions } from './options';
import { gather } from './requirements';
import type { EvaluationSite, Resolver } from './resolver';
import { directoryContext, perDirectory, type Query, remembered, type Session } from './session';
import { knowsSource, objectsOf, sources } from './sources';
import { targetProperty } from './target-property';

const parsed: Query<Bytes, Sequence> = remembered((_, text) => parseGenex(text));

function runtimeDlls(session: Session, target: Target): Bytes[] {
  if (!isDllPlatform(target.directory)) return [];
  const nodes = linkOrder(session, target, new LinkFeatures(session, target));
  const linked = nodes.flatMap((node) => [node, ...node.members]).flatMap((node) => node.link.target ?? []);
  return unique(linked)
    .filter(({ type }) => type === 'SHARED_LIBRARY')
    .filter((library) => !library.imported || importedLocation(library, session.config))
    .map((library) => mainFile(session, library).path);
}

export function createSession(project: Project, host: Host, reporter: Reporter): Session {
  const config = project.root.text('CMAKE_BUILD_TYPE');
  const session: Session = {
    project,
    host,
    reporter,
    config,
    upperConfig: upper(config),
    tables: new Map(),
    parse: (text) => parsed(session, text),
    property: (target, name, cx) => targetProperty(session, target, name, cx),
    mainFile: (target) => mainFile(session, target),
    importFile: (target) => importFile(session, target),
    sonameFile: (target) => sonameFile(session, target),
    objects: (target, only) => objectsOf(session, target, only),
    objectDirectory,
    runtimeDlls: (target) => runtimeDlls(session, target),
    linkLanguage: (target) => linkLanguage(session, target),
    knowsSource,
  };
  return session;
}

function evaluate(session: Session, text: Bytes, site: EvaluationSite): Bytes {
  if (!hasGenex(text)) return text;
  return evaluateText(text, {
    ...directoryContext(session, site.directory, site.backtrace, site.head, undefined, site.language),
    policies: site.policies ?? site.directory.policies,

    notes: new Notes(site.usedTargets),
    installPrefix: site.installPrefix,
  });
}

export function createResolver(project: Project, host: Host, reporter: Reporter): Resolver {
  const session = createSession(project, host, reporter);
  return {
    project,
    host,
    reporter,
    config: session.config,
    upperConfig: session.upperConfig,
    checkTargets: () => checkTargets(session),
    derived: (derive, directory, language) => perDirectory(session, derive, directory, language),
    evaluate: (text, site) => evaluate(session, text, site),
    sources: (target) => sources(session, target),
    customCommands: (target) => generationNeeds(session, target).commands,
    command: (command, target) => resolveCommand(session, command, target),
    includeDirectories: (target, language) => includeDirectories(session, target, language),
    compileDefinitions: (target, language) => gather(session, target, 'COMPILE_DEFINITIONS', 'compile', language),
    compileOptions: (target, language) => compileOptions(session, target, language),
    compileFeatures: (target) => gather(session, target, 'COMPILE_FEATURES', 'compile'),
    precompileHeaders: (target, language) => gather(session, target, 'PRECOMPILE_HEADERS', 'compile', language),
    positionIndependent: (target) => positionIndependent(session, target),
    linkOptions: (target) => linkOptions(session, target),
    directLinks: (target) => directLinks(session, target, 'link'),
    interfaceLinks: (target, usage = 'link') => InterfaceLinks.for(session, usage).of(target, target),
    languages: (target) => [...ownLanguages(session, target)].sort(),
    fileSet(target, set) {
      const { bases, files } = evaluateFileSet(session, target, set, target);
      return { baseDirectories: bases, files: files.map(({ value }) => value) };
    },
    linkLanguage: (target) => linkLanguage(session, target),
    linkLine: (target) => linkLine(session, target),
    artifacts: (target) => artifacts(session, target),
    objectDirectory,
    buildDependencies: (target) => buildDependencies(session, target),
  };
}
