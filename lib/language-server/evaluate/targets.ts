// What is known of the targets and of generator expressions once the project has been read.

import { type Bytes, toNative } from '../../base/bytes';
import { addTo } from '../../base/collections';
import { ignoringUserErrors } from '../../diagnostics/errors';
import { splitList, unique } from '../../language/values/lists';
import type { Entry } from '../../model/properties';
import type { Target } from '../../model/target';
import { compilesSources } from '../../model/target-kinds';
import type { Item, Resolver } from '../../resolve/resolver';
import type { Requirements, Spot, TargetFacts } from '../findings';
import { note, type Observer, type PendingExpression, shortened } from './observer';
import type { Origins } from './origins';
import { namesLiterally, type Spots } from './spots';

type Gather = (resolver: Resolver, target: Target, language: Bytes) => readonly Item[];

const KINDS: readonly (readonly [title: string, property: Bytes, gather: Gather])[] = [
  ['Definitions', 'COMPILE_DEFINITIONS', (resolver, ...of) => resolver.compileDefinitions(...of)],
  ['Include folders', 'INCLUDE_DIRECTORIES', (resolver, ...of) => resolver.includeDirectories(...of)],
  ['Compile options', 'COMPILE_OPTIONS', (resolver, ...of) => resolver.compileOptions(...of)],
  ['Compile features', 'COMPILE_FEATURES', (resolver, target) => resolver.compileFeatures(target)],
  ['Link options', 'LINK_OPTIONS', (resolver, target) => resolver.linkOptions(target)],
];

/** A target whose sources are missing still has requirements. */
function languagesOf(resolver: Resolver, target: Target | undefined): readonly Bytes[] {
  const own = target && compilesSources(target) ? ignoringUserErrors(() => resolver.languages(target)) : undefined;
  return own?.length ? own : [resolver.project.languages[0] ?? ''];
}

/** What it links, and what those hand on to it. */
function linkClosure(resolver: Resolver, target: Target): Item[] {
  const links = [...(compilesSources(target) ? resolver.directLinks(target) : resolver.interfaceLinks(target))];
  const reached = new Set([target]);
  for (const link of links) {
    if (!link.target || reached.has(link.target)) continue;
    reached.add(link.target);
    links.push(...resolver.interfaceLinks(link.target));
  }
  return links;
}

function requirementsOf(resolver: Resolver, target: Target, name: Bytes, spots: Spots): Requirements[] {
  if (target.type === 'UTILITY') return [];
  const section = (title: string, find: () => readonly Item[]): Requirements[] => {
    const found = ignoringUserErrors(find) ?? [];
    const first = new Map(found.toReversed().map((item) => [item.value, item.backtrace]));
    const items = unique(found.map(({ value }) => value)).map((value) => ({
      value: shortened(value),
      setAt: spots.naming(first.get(value), value),
    }));
    return items.length > 0 ? [{ title, items }] : [];
  };
  const site = {
    directory: target.directory,
    backtrace: undefined,
    head: target,
    language: languagesOf(resolver, target)[0],
  };
  const evaluated = (expression: Bytes): Item[] =>
    splitList(resolver.evaluate(expression, site)).map((value) => ({ value, backtrace: undefined }));
  const own = compilesSources(target) ? KINDS : [];
  const hasFile = !/INTERFACE|OBJECT/.test(target.type);
  return [
    ...section('File', () => (hasFile ? evaluated(`$<TARGET_FILE:${name}>`) : [])),
    ...own.flatMap(([title, , gather]) =>
      section(title, () => languagesOf(resolver, target).flatMap((language) => gather(resolver, target, language))),
    ),
    ...section('Links', () => linkClosure(resolver, target)),
    ...KINDS.flatMap(([title, property]) =>
      section(`${title} for its users`, () => evaluated(`$<TARGET_PROPERTY:${name},INTERFACE_${property}>`)),
    ),
  ];
}

const NAMES_A_TARGET = /^(?:target_\w+|set_target_properties|set_property|add_dependencies)$/i;

/** The model remembers the calls that gave a target something, and those that linked it. */
function indirectUses(targets: readonly Target[], spots: Spots): Map<Bytes, Spot[]> {
  const uses = new Map<Bytes, Spot[]>();
  const add = (name: Bytes, { backtrace }: Entry): void => {
    const site = backtrace?.site;
    if (!site || !NAMES_A_TARGET.test(site.command) || namesLiterally(site, name)) return;
    const spot = spots.of(site);
    const isKnown = uses.get(name)?.some(({ file, line }) => file === spot.file && line === spot.line);
    if (!isKnown && spots.sites({ site, parent: undefined }).length > 0) addTo(uses, name, spot);
  };
  for (const { name, properties, dependencies, directory } of targets) {
    for (const property of properties.names()) for (const entry of properties.entries(property)) add(name, entry);
    for (const entry of [
      ...properties.entries('LINK_LIBRARIES'),
      ...properties.entries('INTERFACE_LINK_LIBRARIES'),
      ...dependencies,
    ])
      for (const item of splitList(entry.value)) if (directory.findTarget(item)) add(item, entry);
  }
  return uses;
}

export function describeTargets(
  resolver: Resolver,
  spots: Spots,
  origins: Origins,
  { words }: Observer,
): Map<string, TargetFacts> {
  const { project } = resolver;
  const all = new Map(project.targets);
  for (const { localTargets } of project.directories)
    for (const [name, target] of localTargets) if (!all.has(name)) all.set(name, target);
  const uses = indirectUses(unique([...all.values()]), spots);
  // In an expression, a name follows a colon.
  const named = new Set([...words].flatMap((word) => [word, word.replace(/^\w*:(?!:)/, '')]));
  const describe = ([name, target]: [Bytes, Target]): [string, TargetFacts] => [
    toNative(name),
    {
      name: toNative(target.name),
      type: target.type,
      isImported: target.imported,
      madeAt: spots.naming(origins.aliases.get(name) ?? target.backtrace, name),
      uses: uses.get(name) ?? [],
      requirements: named.has(name) ? requirementsOf(resolver, target, target.name, spots) : [],
    },
  ];
  return new Map([...all].map(describe));
}

/** For the target that the call is about, in each of its languages. */
export function evaluateExpression(
  resolver: Resolver,
  { observation, key, text, directory, subjects }: PendingExpression,
): void {
  const head = subjects.map((name) => directory.findTarget(name)).find(Boolean);
  const languages = languagesOf(resolver, head);
  const results = languages.map((language) =>
    ignoringUserErrors(() => resolver.evaluate(text, { directory, backtrace: undefined, head, language })),
  );
  const isUniform = unique(results).length === 1;
  for (const [at, result] of results.entries()) {
    const labelled = isUniform ? result : `${languages[at]}: ${result ?? ''}`;
    if (labelled !== undefined) note(observation, observation.results, key, shortened(labelled));
  }
}
