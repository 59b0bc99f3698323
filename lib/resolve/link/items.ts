// What one target says it links to: its own link libraries, and those that it hands to its consumers.

import { type Bytes, isSpace } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Usage } from '../../genex/context';
import { parseLinkMarker } from '../../genex/nodes/link';
import { hasGenex } from '../../genex/parse';
import type { Entry } from '../../model/properties';
import type { Target } from '../../model/target';
import { findLinkable } from '../../model/target-kinds';
import { importedProperty } from '../imported';
import type { LinkReference } from '../resolver';
import {
  allTargets,
  directoryContext,
  elementsOf,
  isDeclared,
  type Query,
  type ResolverState,
  remembered,
  tableOf,
  wholeEntries,
} from '../state';
import { addPlainLinks, isPlainList } from './plain-links';

/** One `$<LINK_GROUP>`. */
export interface LinkGroup {
  readonly feature: Bytes;
  readonly members: Link[];
}

/** A target, a path, a library's name or a flag. */
export interface Link extends LinkReference {
  /** From `$<LINK_LIBRARY>`. */
  readonly feature: Bytes | undefined;
  readonly group: LinkGroup | undefined;
}

const INJECTED = 'INTERFACE_LINK_LIBRARIES_DIRECT';
const EXCLUDED = 'INTERFACE_LINK_LIBRARIES_DIRECT_EXCLUDE';
const NO_LINKS: readonly Link[] = [];

function evaluateLinks(
  state: ResolverState,
  owner: Target,
  head: Target,
  property: Bytes,
  entries: readonly Entry[],
  usage: Usage,
  keepsLinkOnly = false,
): { links: Link[]; readHead: boolean } {
  const links: Link[] = [];
  if (entries.every(isPlainList)) {
    for (const entry of entries) addPlainLinks(links, entry, owner, keepsLinkOnly ? 'link' : usage);
    return { links, readHead: false };
  }
  const frame = { target: owner, property, parent: undefined, usage, keepsLinkOnly };
  const cx = directoryContext(state, owner.directory, head.backtrace, head, frame);
  let feature: Bytes | undefined;
  let group: LinkGroup | undefined;
  for (const entry of wholeEntries(entries)) {
    const backtrace = entry.backtrace ?? cx.backtrace;
    for (const value of elementsOf(entry, cx)) {
      const marker = parseLinkMarker(value);
      if (marker?.kind === 'LINK_LIBRARY') feature = marker.opens ? marker.feature : undefined;
      else if (marker) group = marker.opens ? { feature: marker.feature, members: [] } : undefined;
      else {
        if (isSpace(value.charCodeAt(0)) || isSpace(value.charCodeAt(value.length - 1))) {
          const problem = `Target "${owner.name}" links to "${value}", which starts or ends with white space.`;
          throw new UserError(`${problem} Remove it with string(STRIP).`, owner.backtrace);
        }
        const link = {
          value,
          backtrace,
          target: findLinkable(entry.directory ?? owner.directory, value),
          feature,
          group,
        };
        links.push(link);
        group?.members.push(link);
      }
    }
  }
  return { links, readHead: cx.notes.readHead };
}

function interfaceEntries(state: ResolverState, target: Target, property: Bytes): readonly Entry[] {
  if (!target.imported || target.properties.has(property) || property !== 'INTERFACE_LINK_LIBRARIES') {
    return target.properties.entries(property);
  }
  const legacy = importedProperty(state, target, 'IMPORTED_LINK_INTERFACE_LIBRARIES');
  return legacy && target.type !== 'INTERFACE_LIBRARY' ? [{ value: legacy, backtrace: target.backtrace }] : [];
}

const readersOf: Query<Bytes, Map<Usage, InterfaceLinks>> = remembered(() => new Map());

/** Reads one link property of any target on behalf of a consumer. */
export class InterfaceLinks {
  /** The answers that are the same for every consumer. */
  private readonly shared = new Map<Target, readonly Link[]>();

  private constructor(
    private readonly state: ResolverState,
    private readonly usage: Usage,
    private readonly property: Bytes,
  ) {}

  static for(state: ResolverState, usage: Usage, property: Bytes = 'INTERFACE_LINK_LIBRARIES'): InterfaceLinks {
    const readers = readersOf(state, property);
    let reader = readers.get(usage);
    if (!reader) {
      reader = new InterfaceLinks(state, usage, property);
      readers.set(usage, reader);
    }
    return reader;
  }

  /** Whether the links that `of` has given for the target depend on the consumer. */
  varies(target: Target): boolean {
    return !this.shared.has(target);
  }

  of(target: Target, head: Target): readonly Link[] {
    return this.shared.get(target) ?? this.read(target, head);
  }

  private read(target: Target, head: Target): readonly Link[] {
    const entries = interfaceEntries(this.state, target, this.property);
    if (entries.length === 0) {
      this.shared.set(target, NO_LINKS);
      return NO_LINKS;
    }
    const { links: all, readHead } = evaluateLinks(this.state, target, head, this.property, entries, this.usage);
    const links = this.property === EXCLUDED ? all : all.filter((link) => link.target !== target);
    if (!readHead) this.shared.set(target, links);
    return links;
  }
}

function keyOf(link: Link): Target | Bytes {
  return link.target ?? link.value;
}

/** Gives each group just the members that the list has. */
function regrouped(links: readonly Link[]): Link[] {
  const groups = new Map<LinkGroup, LinkGroup>();
  return links.map((link) => {
    if (!link.group) return link;
    const group = groups.get(link.group) ?? { feature: link.group.feature, members: [] };
    groups.set(link.group, group);
    const member = { ...link, group };
    group.members.push(member);
    return member;
  });
}

/** Applies INTERFACE_LINK_LIBRARIES_DIRECT and its _EXCLUDE: what is injected goes before what asked for it, in its group. */
function withInjectedLinks(state: ResolverState, head: Target, declared: readonly Link[], usage: Usage): Link[] {
  const transitive = InterfaceLinks.for(state, usage);
  const injections = InterfaceLinks.for(state, usage, INJECTED);
  const exclusions = InterfaceLinks.for(state, usage, EXCLUDED);
  const links: Link[] = [];
  let group: LinkGroup | undefined;
  const present = new Set(declared.map(keyOf));
  const excluded = new Set<Target | Bytes>();
  const followed = new Set<Target>();
  const pending = declared.map((link) => ({ link, role: 'declared' })).reverse();
  for (let step = pending.pop(); step; step = pending.pop()) {
    const { link, role } = step;
    const { target } = link;
    if (role === 'declared') group = link.group;
    if (target && !followed.has(target)) {
      followed.add(target);
      for (const each of exclusions.of(target, head)) excluded.add(keyOf(each));
      pending.push(step);
      for (const each of transitive.of(target, head).toReversed()) pending.push({ link: each, role: 'indirect' });
      for (const each of injections.of(target, head).toReversed())
        pending.push({ link: { ...each, injectedBy: target }, role: 'injected' });
    } else if (role === 'declared' || (role === 'injected' && !present.has(keyOf(link)))) {
      present.add(keyOf(link));
      links.push(role === 'declared' ? link : { ...link, group: group ?? link.group });
    }
  }
  return regrouped(links.filter((link) => !excluded.has(keyOf(link))));
}

const injectsLinks: Query<undefined, boolean> = remembered(
  (state) => isDeclared(state, INJECTED) || isDeclared(state, EXCLUDED),
);

function computeDirectLinks(state: ResolverState, target: Target, usage: Usage): readonly Link[] {
  const entries = target.imported ? [] : target.properties.entries('LINK_LIBRARIES');
  const injects = injectsLinks(state, undefined);
  if (usage === 'link' && !injects && !entries.some((entry) => hasGenex(entry.value))) {
    return directLinks(state, target, 'compile');
  }
  // Before CMP0131, $<LINK_ONLY> has no effect in a target's own libraries.
  const keepsLinkOnly = !target.policies.isNew('CMP0131');
  const all = evaluateLinks(state, target, target, 'LINK_LIBRARIES', entries, usage, keepsLinkOnly).links;
  const self = all.find((link) => link.target === target);
  if (self && (self.value === target.name || target.policies.isNew('CMP0108'))) {
    throw new UserError(`Target "${target.name}" links to itself.`, target.backtrace);
  }
  const links = self ? all.filter((link) => link.target !== target) : all;

  return injects ? withInjectedLinks(state, target, links, usage) : links;
}

/** The libraries that a target links to itself, in order and with any repeats. */
export function directLinks(state: ResolverState, target: Target, usage: Usage): readonly Link[] {
  const table = tableOf<Target, readonly Link[]>(state, usage);
  let links = table.get(target);
  if (!links) {
    links = computeDirectLinks(state, target, usage);
    table.set(target, links);
  }
  return links;
}

/** Drops what was worked out before the target's link language was known. */
export function forgetDirectLinks(state: ResolverState, target: Target): void {
  for (const usage of ['compile', 'link']) tableOf(state, usage).delete(target);
}

/** The targets that `links` lead to, each once, depth first. The walk does not go beyond those in `ends`. */
export function reachableTargets(
  state: ResolverState,
  head: Target,
  links: readonly Link[],
  usage: Usage,
  ends?: ReadonlyMap<Target, unknown>,
): Target[] {
  const interfaces = InterfaceLinks.for(state, usage);
  const seen = new Set<Target>();
  const reached: Target[] = [];
  const pending: Target[] = [];
  for (let next = links; ; ) {
    for (let at = next.length - 1; at >= 0; at--) {
      const { target } = next[at];
      if (target) pending.push(target);
    }
    let target = pending.pop();
    while (target && seen.add(target).size === reached.length) target = pending.pop();
    if (!target) return reached;
    reached.push(target);
    next = ends?.has(target) ? NO_LINKS : interfaces.of(target, head);
  }
}

/** The targets whose usage requirements reach `head`, in the order in which they apply. */
export function linkClosure(state: ResolverState, head: Target, usage: Usage): readonly Target[] {
  // Keeping every closure would take memory quadratic in the depth, and questions come target by target.
  const latest = tableOf<Usage, [readonly Link[], Target[]]>(state, linkClosure);
  const links = directLinks(state, head, usage);
  const known = latest.get(usage);
  if (known?.[0] === links) return known[1];
  const closure = reachableTargets(state, head, links, usage);
  latest.set(usage, [links, closure]);
  return closure;
}

/** Whether any target may hand different links to different consumers. The expressions named here never do. */
export const linksVary: Query<undefined, boolean> = remembered((state) =>
  allTargets(state.project).some((target) => {
    const declared = target.properties.get('INTERFACE_LINK_LIBRARIES') ?? '';
    return /\$<(?!LINK_ONLY:|BUILD_INTERFACE:|INSTALL_INTERFACE:|CONFIG:|BOOL:|NOT:|TARGET_NAME:|[01]:|\$<)/.test(
      declared,
    );
  }),
);
