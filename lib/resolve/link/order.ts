// Puts a link graph in a row: each library before those that it needs, and cycles of archives repeated.

import type { Bytes } from '../../base/bytes';
import { concatMap } from '../../base/collections';
import type { Target } from '../../model/target';
import { importedProperty } from '../imported';
import { postOrder, stronglyConnected } from '../order/components';
import { linkLanguage } from '../sources/languages';
import type { ResolverState } from '../state';
import type { LinkFeatures } from './features';
import { LinkGraph, type LinkNode } from './graph';

const NOBODY: readonly number[] = [];

function multiplicity(state: ResolverState, { link: { target } }: LinkNode): number {
  if (!target) return 0;
  const { properties } = target;
  const count = target.imported
    ? importedProperty(state, target, 'IMPORTED_LINK_INTERFACE_MULTIPLICITY')
    : (properties.get(`LINK_INTERFACE_MULTIPLICITY_${state.upperConfig}`) ??
      properties.get('LINK_INTERFACE_MULTIPLICITY'));
  return Number(count) || 0;
}

/** Without repeats. */
function sortedIndexes({ needs }: LinkNode): number[] {
  const indexes: number[] = [];
  // By insertion: the lists are short and mostly in order, and Array.sort is slow to start.
  for (let next = 0; next < needs.length; next++) {
    const { index } = needs[next];
    let at = indexes.length;
    while (at > 0 && indexes[at - 1] > index) at--;
    if (at > 0 && indexes[at - 1] === index) continue;
    for (let moved = indexes.length; moved > at; moved--) indexes[moved] = indexes[moved - 1];
    indexes[at] = index;
  }
  return indexes;
}

/** The graph with each cycle as one component. */
interface Condensed {
  readonly components: readonly (readonly number[])[];
  readonly componentOf: readonly number[];
  readonly needs: readonly (readonly number[])[];
}

function condense(nodes: readonly LinkNode[], features: LinkFeatures): Condensed {
  const edges = nodes.map(sortedIndexes);
  const components = stronglyConnected(edges);
  const componentOf = nodes.map(() => 0);
  for (let component = 0; component < components.length; component++) {
    const members = components[component];
    for (let at = 0; at < members.length; at++) componentOf[members[at]] = component;
    if (members.length > 1 && members.some((member) => nodes[member].kind === 'group')) {
      features.refuse(
        `Its link groups are part of a cycle: ${members.map((each) => nodes[each].link.value).join(', ')}.`,
      );
    }
  }
  const needs: number[][] = components.map(() => []);
  for (let node = 0; node < edges.length; node++) {
    for (let at = 0; at < edges[node].length; at++) {
      const needed = componentOf[edges[node][at]];
      if (needed !== componentOf[node]) needs[componentOf[node]].push(needed);
    }
  }
  return { components, componentOf, needs };
}

/** The target's own items as given, then whatever those still need. */
function nominalOrder(
  state: ResolverState,
  { nodes, direct }: LinkGraph,
  features: LinkFeatures,
  freely: boolean,
): LinkNode[] {
  const { components, componentOf, needs } = condense(nodes, features);
  const row: LinkNode[] = [];
  /** Of a component that something on the line waits for: the members not yet seen in this round, and the rounds. */
  const missing = components.map(() => NOBODY);
  const rounds = components.map(() => 0);
  const owe = (component: number): void => {
    const members = components[component];
    missing[component] = members;
    rounds[component] =
      members.length === 1 ? 1 : Math.max(2, ...members.map((each) => multiplicity(state, nodes[each])));
  };
  const emit = (index: number): void => {
    row.push(nodes[index]);
    const component = componentOf[index];
    if (rounds[component] === 0) owe(component);
    if (components[component].length > 1) {
      missing[component] = missing[component].filter((member) => member !== index);
      if (missing[component].length > 0) return;
      missing[component] = components[component];
    }
    if (--rounds[component] === 0) needs[component].forEach(owe);
  };
  for (const { index } of direct) {
    if (freely) owe(componentOf[index]);
    else emit(index);
  }
  // Walking backwards and reversing keeps unrelated items in the order of their discovery.
  const sorted = postOrder(needs, true);
  for (let at = sorted.length - 1; at >= 0; at--) while (rounds[sorted[at]] > 0) emit(missing[sorted[at]][0]);
  return row;
}

/** One setting of CMAKE_<LANG>_LINK_LIBRARIES_PROCESSING, which counts since CMP0156. */
function processing(state: ResolverState, head: Target, key: Bytes): Bytes | undefined {
  if (!head.policies.isNew('CMP0156')) return undefined;
  const settings = head.directory.list(`CMAKE_${linkLanguage(state, head)}_LINK_LIBRARIES_PROCESSING`);
  return settings.find((setting) => setting.startsWith(`${key}=`))?.slice(key.length + 1);
}

const EVERYWHERE = -2;
const NOWHERE = -1;

function withoutRepeats(
  state: ResolverState,
  head: Target,
  { nodes }: LinkGraph,
  row: readonly LinkNode[],
  features: LinkFeatures,
): LinkNode[] {
  const scope = processing(state, head, 'DEDUPLICATION') ?? 'SHARED';
  const forward = processing(state, head, 'ORDER') === 'FORWARD';
  const grouped = new Set(
    concatMap(
      row.filter(({ kind }) => kind === 'group'),
      ({ members }) => members,
    ),
  );
  /** Where on the row each node stays. */
  const kept = nodes.map(() => EVERYWHERE);
  row.forEach((node, at) => {
    const type = node.link.target?.type;
    const byType = node.kind !== 'flag' && (scope === 'ALL' || (scope === 'SHARED' && type === 'SHARED_LIBRARY'));
    if (node.kind === 'group' || !(features.deduplicates(node.feature) ?? byType)) return;
    const keepsFirst = forward || (scope === 'ALL' && type === 'STATIC_LIBRARY' && head.policies.isNew('CMP0179'));
    if (grouped.has(node)) kept[node.index] = NOWHERE;
    else if (!keepsFirst || kept[node.index] === EVERYWHERE) kept[node.index] = at;
  });
  return row.filter(({ index }, at) => kept[index] === EVERYWHERE || kept[index] === at);
}

export function linkOrder(state: ResolverState, head: Target, features: LinkFeatures): LinkNode[] {
  const strategy = head.properties.get('LINK_LIBRARIES_STRATEGY') || 'REORDER_MINIMALLY';
  if (strategy !== 'REORDER_MINIMALLY' && strategy !== 'REORDER_FREELY') {
    features.refuse(`LINK_LIBRARIES_STRATEGY must be REORDER_MINIMALLY or REORDER_FREELY, not "${strategy}".`);
  }
  const graph = new LinkGraph(state, head, features);
  const row = nominalOrder(state, graph, features, strategy === 'REORDER_FREELY');
  // The linker takes every object file whole, and they may need any of the libraries.
  return [
    ...graph.nodes.filter((node) => node.kind === 'object'),
    ...withoutRepeats(state, head, graph, row, features),
  ];
}
