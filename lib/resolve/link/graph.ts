// Everything that one target's link step takes in, and which of those must come before which.

import type { Bytes } from '../../base/bytes';
import { appendAll } from '../../base/collections';
import { splitList } from '../../language/values/lists';
import type { Target } from '../../model/target';
import { importedProperty } from '../imported';
import { objectOwner } from '../sources';
import { type Query, type ResolverState, remembered } from '../state';
import { DEFAULT_FEATURE, type LinkFeatures } from './features';
import { directLinks, InterfaceLinks, type Link, type LinkGroup } from './items';

export interface LinkNode {
  readonly index: number;
  /** An `indirect` shared library is needed by another one, but does not go on the line. */
  readonly kind: 'library' | 'flag' | 'object' | 'group' | 'indirect';
  readonly link: Link;
  feature: Bytes;
  members: readonly LinkNode[];
  /** What must come after it, with repeats. */
  needs: LinkNode[];
}

const NONE: readonly never[] = [];

function isFlag(text: Bytes): boolean {
  return text[0] === '-' && text[1] !== 'l' && !text.startsWith('-framework');
}

const sharedLinks: Query<Target, readonly Link[]> = remembered((state, target) =>
  directLinks(state, target, 'link').filter((link) => link.target?.type === 'SHARED_LIBRARY'),
);

const importedSharedLinks: Query<Target, readonly Link[]> = remembered((state, target) =>
  splitList(importedProperty(state, target, 'IMPORTED_LINK_DEPENDENT_LIBRARIES')).map((value) => ({
    value,
    backtrace: target.backtrace,
    target: target.directory.findTarget(value),
    feature: undefined,
    group: undefined,
  })),
);

export class LinkGraph {
  /** In the order of discovery, breadth first, which settles every tie in the link order. */
  readonly nodes: LinkNode[] = [];
  /** What the target itself lists, with any repeats. */
  readonly direct: LinkNode[] = [];
  private readonly groups: LinkNode[] = [];
  private readonly byKey = new Map<Target | Bytes, LinkNode>();
  /** For a library that is not a target: the others that follow it wherever it is listed, so it may need them. */
  private readonly followers = new Map<LinkNode, Set<LinkNode>>();
  private readonly interfaces: InterfaceLinks;

  constructor(
    private readonly state: ResolverState,
    private readonly head: Target,
    private readonly features: LinkFeatures,
  ) {
    this.interfaces = InterfaceLinks.for(state, 'link');
    const { nodes, groups } = this;
    this.addList(directLinks(state, head, 'link'), this.direct);
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at];
      const { target } = node.link;
      if (!target || node.kind === 'group') continue;
      // What a library needs counts for the group in which it was first met.
      const { needs } = (groups.length > 0 && this.firstGroupOf(node)) || node;
      this.addList(this.interfaces.of(target, head), needs);
    }
    this.addIndirectLibraries();
    for (const [node, followers] of this.followers) for (const follower of followers) node.needs.push(follower);
    if (this.groups.length > 0) this.routeThroughGroups();
  }

  private firstGroupOf(node: LinkNode): LinkNode | undefined {
    return this.groups.find((group) => group.index < node.index && group.members.includes(node));
  }

  private nodeFor(key: Target | Bytes, kind: LinkNode['kind'], link: Link, feature: Bytes): LinkNode {
    let node = this.byKey.get(key);
    if (!node) {
      node = { index: this.nodes.length, kind, link, feature, members: NONE, needs: [] };
      this.nodes.push(node);
      this.byKey.set(key, node);
    }
    return node;
  }

  private kindOf({ target, value, injectedBy }: Link): LinkNode['kind'] {
    if (target) return 'library';
    // As in CMake, an injected object file keeps its place on the line.
    return isFlag(value) ? 'flag' : !injectedBy && objectOwner(this.state, value) ? 'object' : 'library';
  }

  private addItem(link: Link): LinkNode {
    const feature = this.features.featureOf(link);
    const node = this.nodeFor(link.target ?? link.value, this.kindOf(link), link, feature ?? DEFAULT_FEATURE);
    if (feature !== undefined) node.feature = this.features.reconcile(link, node.feature, feature);
    return node;
  }

  private addGroup({ feature, members }: LinkGroup): LinkNode {
    const key = `<${feature}>${members.map((link) => link.target?.name ?? link.value).join(';')}`;
    const group = this.nodeFor(key, 'group', members[0], feature);
    if (group.members.length === 0) {
      group.members = members.map((link) => this.addItem(link));
      this.groups.push(group);
    }
    return group;
  }

  private addList(links: readonly Link[], listed: LinkNode[]): void {
    const { head } = this;
    let plain: LinkNode[] | undefined;
    for (let at = 0; at < links.length; at++) {
      const link = links[at];
      if ((link.target?.name ?? link.value) === head.name) continue;
      if (link.group && link !== link.group.members[0]) continue;
      const node = link.group ? this.addGroup(link.group) : this.addItem(link);
      if (!link.group && !link.target && this.kindOf(link) === 'object') continue;
      if (this.groups.length > 0) appendAll(listed, this.standInsFor(node));
      else listed.push(node);
      if (node.kind !== 'library' || link.target) continue;
      plain ??= [];
      plain.push(node);
    }
    if (plain) this.noteFollowers(plain);
  }

  private noteFollowers(plain: readonly LinkNode[]): void {
    plain.forEach((node, at) => {
      if (plain.indexOf(node) < at) return;
      const known = this.followers.get(node);
      const following = plain.slice(at + 1).filter((other) => other !== node && (known?.has(other) ?? true));
      this.followers.set(node, new Set(following));
    });
  }

  private addIndirect(node: LinkNode, link: Link): void {
    node.needs.push(this.nodeFor(link.target ?? link.value, 'indirect', link, DEFAULT_FEATURE));
  }

  /** The shared libraries that a library needs but does not hand to its consumers. */
  private addPrivateSharedLinks(node: LinkNode, target: Target): void {
    if (target.type !== 'SHARED_LIBRARY' && target.type !== 'STATIC_LIBRARY') return;
    const all = (target.imported ? importedSharedLinks : sharedLinks)(this.state, target);
    if (all.length === 0) return;
    const handedOn = target.imported ? NONE : this.interfaces.of(target, this.head);
    for (const link of all) if (!handedOn.some((other) => other.target === link.target)) this.addIndirect(node, link);
  }

  private addIndirectLibraries(): void {
    const { nodes } = this;
    const linkedCount = nodes.length;
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at];
      const { target } = node.link;
      if (!target || node.kind === 'group') continue;
      if (at >= linkedCount) for (const link of this.interfaces.of(target, this.head)) this.addIndirect(node, link);
      this.addPrivateSharedLinks(node, target);
    }
  }

  /** The groups so far that hold a library, which are linked in its place; or else the library itself. */
  private standInsFor(node: LinkNode): LinkNode[] {
    const holders = this.groups.filter((group) => group.members.includes(node));
    if (holders.some((group) => group.feature !== holders[0].feature)) {
      this.features.refuse(`"${node.link.value}" is in link groups with different features.`);
    }
    return holders.length > 0 ? holders : [node];
  }

  private routeThroughGroups(): void {
    for (const node of this.nodes) {
      node.needs = node.needs.flatMap((needed) => (node.members.includes(needed) ? [] : this.standInsFor(needed)));
    }
  }
}
