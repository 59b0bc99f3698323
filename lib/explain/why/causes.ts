// The settings that may have put a word on a target's lines: its properties, and the variables that someone has set.

import type { Bytes } from '../../base/bytes';
import { groupBy } from '../../base/collections';
import type { Backtrace } from '../../diagnostics/backtrace';
import { isFromCommandLine } from '../../model/cache';
import type { Project } from '../../model/project';
import type { Properties } from '../../model/properties';
import type { Target } from '../../model/target';
import { isDynamicLibrary } from '../../model/target-kinds';
import type { Settings } from '../../plan/settings';
import { isOwnFile, shortPath } from '../../record/places';
import { shorten } from '../answer';
import type { History } from '../history';
import { type Hiding, intercept } from './experiments';
import type { Origin } from './items';
import { hasShellWord } from './text';

export interface Cause {
  /** Equal for the same setting on another target. */
  readonly key: Bytes;
  readonly hide: Hiding;
  /** Whether the word itself is in the value. */
  holds(word: Bytes): boolean;
  origin(word: Bytes): Origin;
}

/** The elements of these come with their own origins. */
const ITEMIZED =
  /^(?:INTERFACE_)?(?:SOURCES|(?:SYSTEM_)?INCLUDE_DIRECTORIES|COMPILE_(?:DEFINITIONS\w*|OPTIONS|FEATURES)|LINK_(?:LIBRARIES\w*|OPTIONS|DIRECTORIES)|STATIC_LIBRARY_OPTIONS)$|^GENERATED$/;

/** Whether a command of the project's own did it, and not the setting up of a language. */
export function isByProject(project: Project, backtrace: Backtrace | undefined): boolean {
  const site = backtrace?.site;
  return (
    site !== undefined && !isOwnFile(project, site.source.path) && !/^(?:project|enable_language)$/i.test(site.command)
  );
}

function variableOrigin({ directory }: Target, history: History, name: Bytes, value: Bytes): Origin | undefined {
  const { project } = directory;
  const backtrace = history.originOfValue(name, value, directory)?.backtrace;
  const source = `${name}=${shorten(value, 1)}`;
  if (isByProject(project, backtrace)) return { source, backtrace, written: value };
  const isCached = project.cache.get(name) === value;
  return isCached ? { source: `${source} in the cache`, backtrace: undefined, written: value, entry: name } : undefined;
}

interface Owner {
  readonly properties: Properties;
  /** Such as ` of a.c`. */
  readonly suffix: Bytes;
}

/** A property of several sources or libraries is hidden on all at once. */
function propertyCause(target: Target, history: History, name: Bytes, owners: readonly Owner[]): Cause {
  const entries = owners.flatMap(({ properties, suffix }) =>
    properties.entries(name).map((entry) => ({ ...entry, suffix })),
  );
  return {
    key: `${name}=${entries[0]?.value}`,
    hide() {
      const undo = owners.map(({ properties }) => properties.hide(name));
      return () => {
        for (const restore of undo) restore();
      };
    },
    holds: (word) => entries.some(({ value }) => hasShellWord(value, word)),
    origin(word) {
      const holder = entries.find(({ value }) => hasShellWord(value, word));
      const { value, backtrace, suffix } = holder ?? entries[0];
      const isInitial = suffix === '' && (!backtrace || backtrace.site === target.backtrace?.site);
      const source = `the property ${name}${holder ? '' : `=${shorten(value, 1)}`}${suffix}`;
      // Asking for what a shared library has anyway changes nothing.
      if (name === 'POSITION_INDEPENDENT_CODE' && isDynamicLibrary(target.type))
        return { source: `${target.name} being a shared library`, backtrace: target.backtrace };
      if (!isInitial) return { source, backtrace, written: holder ? word : value };
      const byDefault = { source: `${source}, a default for the target`, backtrace: target.backtrace };
      return variableOrigin(target, history, `CMAKE_${name}`, value) ?? byDefault;
    },
  };
}

function linkedTargets({ resolver, target }: Settings): Set<Target> {
  const linked = new Set(resolver.directLinks(target).flatMap((link) => link.target ?? []));
  for (const library of linked)
    for (const link of resolver.interfaceLinks(library)) if (link.target) linked.add(link.target);
  return linked;
}

/** `reads` are the variables that the planner read for the target. */
export function causesOf(settings: Settings, history: History, reads: ReadonlyMap<Bytes, Bytes>): Cause[] {
  const { directory, resolver, target } = settings;
  const named = (owner: Owner, prefix = ''): { name: Bytes; owner: Owner }[] =>
    [...owner.properties.names()].flatMap((name) =>
      name.startsWith(prefix) && !ITEMIZED.test(name) ? { name, owner } : [],
    );
  const groups = [
    named({ properties: target.properties, suffix: '' }),
    resolver
      .sources(target)
      .flatMap(({ properties, path }) => named({ properties, suffix: ` of ${shortPath(resolver.project, path)}` })),
    [...linkedTargets(settings)].flatMap(({ properties, name }) =>
      named({ properties, suffix: ` of ${name}` }, 'INTERFACE_'),
    ),
  ];
  const properties = groups.flatMap((group) =>
    [...groupBy(group, ({ name }) => name)].map(([name, same]) =>
      propertyCause(
        target,
        history,
        name,
        same.map(({ owner }) => owner),
      ),
    ),
  );
  const variables = [...reads].flatMap(([name, value]): Cause[] => {
    const origin = variableOrigin(target, history, name, value);
    const entry = directory.project.cache.entry(name);
    // A declared entry, such as the compiler or its flags, is on the line itself or not at all.
    if (!origin || (origin.entry && entry && entry.type !== 'BOOL' && !isFromCommandLine(entry))) return [];
    const hide = (): (() => void) => intercept(directory, (each, given) => (each === name ? undefined : given));
    return [{ key: `${name}=${value}`, hide, holds: () => false, origin: () => origin }];
  });
  return [...properties, ...variables];
}
