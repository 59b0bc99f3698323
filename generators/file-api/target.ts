// The codemodel's object for one target.

import type { Bytes } from '../../lib/base/bytes';
import { absolute, basename, relativeIfWithin } from '../../lib/base/paths';
import { quoteForShell } from '../../lib/base/shell';
import type { Backtrace } from '../../lib/diagnostics/backtrace';
import { importedLocation } from '../../lib/model/imported';
import { installPlan } from '../../lib/model/install';
import type { Target } from '../../lib/model/target';
import { isBuilt } from '../../lib/model/target-kinds';
import { languageFlags } from '../../lib/plan/compile/flags';
import { hasLinkStep } from '../../lib/plan/link';
import { libraryItems, librarySearchFlags, linkFlags } from '../../lib/plan/link/flags';
import { sysroot } from '../../lib/plan/rule';
import { anonymous, Settings, valuesOf } from '../../lib/plan/settings';
import type { Item, Resolver } from '../../lib/resolve/resolver';
import { objectsOf } from '../install/target-rules';
import { BacktraceGraph, type Substitutes } from './backtrace-graph';
import { directoryPaths, installedFiles } from './installers';
import { describeRelations } from './relations';
import { ifAny, ifTrue, type Json } from './reply';
import { describeSources } from './sources';
import { targetId } from './target-id';

const USAGE_REQUIREMENTS = [
  ...['INCLUDE_DIRECTORIES', 'COMPILE_DEFINITIONS', 'COMPILE_OPTIONS', 'COMPILE_FEATURES', 'PRECOMPILE_HEADERS'],
  ...['SOURCES', 'LINK_OPTIONS', 'LINK_DIRECTORIES'],
].map((name) => `INTERFACE_${name}`);

/** An inherited requirement is shown at the command that linked the library, not at the one that set it there. */
function inheritedThrough(resolver: Resolver, target: Target): Substitutes {
  const substitutes = new Map<Backtrace | undefined, Backtrace | undefined>();
  const seen = new Set([target]);
  for (const direct of resolver.directLinks(target)) {
    const pending = [direct];
    for (const { target: library } of pending) {
      if (!library || seen.has(library)) continue;
      seen.add(library);
      pending.push(...resolver.interfaceLinks(library));
      for (const { backtrace } of USAGE_REQUIREMENTS.flatMap((name) => library.properties.entries(name))) {
        if (backtrace && !substitutes.has(backtrace)) substitutes.set(backtrace, direct.backtrace);
      }
    }
  }
  return substitutes;
}

function artifactsOf({ resolver, target }: Settings): Bytes[] {
  if (target.type === 'OBJECT_LIBRARY') return objectsOf(resolver, target);
  if (!hasLinkStep(target.type)) return [];
  const { namelink, importLibrary } = resolver.artifacts(target);
  return importLibrary ? [namelink, importLibrary] : [namelink];
}

function describeLinking(settings: Settings, graph: BacktraceGraph): Json {
  const { directory, resolver, target } = settings;
  if (!hasLinkStep(target.type)) return {};
  const language = resolver.linkLanguage(target);
  const nameOnDisk = basename(resolver.artifacts(target).namelink);
  const lto = ifTrue(settings.optimizesAtLinkTime(language));
  const fragments = (role: Bytes, items: readonly Item[]): Json[] =>
    items.map(({ value, backtrace }) => ({ fragment: value, role, backtrace: graph.add(backtrace) }));
  const flags = fragments('flags', linkFlags(settings, language));
  if (target.type === 'STATIC_LIBRARY') return { nameOnDisk, archive: { commandFragments: ifAny(flags), lto } };

  const libraries = libraryItems(settings, language).map((item) =>
    item.kind === 'path'
      ? { ...item, value: quoteForShell(relativeIfWithin(resolver.project.binaryDir, item.value)) }
      : item,
  );
  const commandFragments = ifAny([
    ...fragments('flags', target.type === 'EXECUTABLE' ? anonymous(languageFlags(settings, language)) : []),
    ...flags,
    ...fragments('libraryPath', librarySearchFlags(settings, language)),
    ...fragments('libraries', libraries),
  ]);
  const root = sysroot(directory, 'LINK');
  return { nameOnDisk, link: { language, commandFragments, lto, sysroot: root && { path: root } } };
}

function describeInstall({ directory, resolver, target }: Settings, graph: BacktraceGraph): Json | undefined {
  const destinations = resolver.project
    .part(installPlan)
    .rules.filter(
      (rule) => rule.kind === 'target' && rule.target === target && installedFiles(resolver, rule).length > 0,
    )
    .map(({ destination, directory, backtrace }) => ({
      path: resolver.evaluate(destination, { directory, backtrace }),
      backtrace: graph.add(backtrace),
    }));
  return ifAny(destinations) && { prefix: { path: directory.text('CMAKE_INSTALL_PREFIX') }, destinations };
}

function describeLaunchers(settings: Settings): readonly Json[] | undefined {
  const { directory, target } = settings;
  if (target.type !== 'EXECUTABLE') return undefined;
  const launcher = (type: Bytes, property: Bytes): Json[] => {
    const [command, ...rest] = valuesOf(settings.items(property));
    return command ? [{ type, command, arguments: ifAny(rest) }] : [];
  };
  const emulator = directory.isOn('CMAKE_CROSSCOMPILING') ? launcher('emulator', 'CROSSCOMPILING_EMULATOR') : [];
  return ifAny([...launcher('test', 'TEST_LAUNCHER'), ...emulator]);
}

function describeBuilding(settings: Settings, graph: BacktraceGraph): Json {
  const { directory, resolver } = settings;
  const debuggerFolder = settings.evaluated('DEBUGGER_WORKING_DIRECTORY');
  return {
    artifacts: ifAny(
      artifactsOf(settings).map((path) => ({ path: relativeIfWithin(resolver.project.binaryDir, path) })),
    ),
    install: describeInstall(settings, graph),
    launchers: describeLaunchers(settings),
    debugger: debuggerFolder ? { workingDirectory: absolute(debuggerFolder, directory.binaryDir) } : undefined,
    ...describeLinking(settings, graph),
  };
}

/** For an imported target, or an interface library with nothing to build. */
function describeAbstract({ resolver, target }: Settings): Json {
  const path = target.imported && hasLinkStep(target.type) ? importedLocation(target, resolver.config) : undefined;
  return {
    abstract: true,
    imported: ifTrue(target.imported),
    local: ifTrue(target.imported && !target.global),
    symbolic: ifTrue(target.symbolic),
    ...(path && {
      nameOnDisk: basename(path),
      artifacts: [{ path: relativeIfWithin(resolver.project.binaryDir, path) }],
    }),
  };
}

export function targetObject(resolver: Resolver, target: Target): Json {
  const settings = new Settings(resolver, target);
  const substitutes = isBuilt(target) ? inheritedThrough(resolver, target) : undefined;
  const graph = new BacktraceGraph(resolver.project.sourceDir, substitutes);
  const folder = target.properties.get('FOLDER');
  return {
    name: target.name,
    id: targetId(target),
    type: target.type,
    isGeneratorProvided: ifTrue(target.generatorProvided),
    backtrace: graph.add(target.backtrace),
    folder: folder === undefined ? undefined : { name: folder },
    paths: directoryPaths(target.directory),
    ...(isBuilt(target) ? describeBuilding(settings, graph) : describeAbstract(settings)),
    ...describeRelations(resolver, target, graph),
    ...describeSources(settings, graph),
    backtraceGraph: graph,
  };
}
