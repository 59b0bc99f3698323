// Puts a link graph in a row: each library before those that it needs, and cycles of archives repeated.

import type { Bytes } from '../host/bytes';
import type { Target } from '../model/target';
import { postOrder, stronglyConnected } from './components';
import { importedProperty } from './imported';
import { linkLanguage } from './languages';
import type { LinkFeatures } from './link-features';
import { LinkGraph, type LinkNode } from './link-graph';
import type { Session } from './session';

/** A component that something already on the line is waiting for. */
interface Debt {
  /** The members not yet seen in this round, sorted. */
  missing: readonly number[];
  rounds: number;
}

const NOBODY: readonly number[] = [];

function multiplicity(session: Session, { link: { target } }: LinkNode): number {
  if (!target) return 0;
  const { properties } = target;
  const count = target.imported
    ? importedProperty(session, target, 'IMPORTED_LINK_INTERFACE_MULTIPLICITY')
    : (properties.get(`LINK_INTERFACE_MULTIPLICITY_${session.upperConfig}`) ??
      properties.get('LINK_INTERFACE_MULTIPLICITY'));
  return Number(count) || 0;
}

function sortedIndexes(nodes: Iterable<LinkNode>): number[] {
  const indexes: number[] = [];
  // By insertion: the lists are short and mostly in order, and Array.sort is slow to start.
  for (const { index } of nodes) {
    let at = indexes.length;
    for (; at > 0 && indexes[at - 1] > index; at--) indexes[at] = indexes[at - 1];
    indexes[at] = index;
  }
  return indexes;
}

/** The target's own items as given, then whatever those still need. */
function nominalOrder(
  session: Session,
  { nodes, direct }: LinkGraph,
  features: LinkFeatures,
  freely: boolean,
): LinkNode[] {
  const edges = nodes.map((node) => sortedIndexes(node.needs));
  const components = stronglyConnected(edges);
  const componentOf: number[] = new Array(nodes.length);
  components.forEach((members, component) => {
    for (const member of members) componentOf[member] = component;
    if (members.length > 1 && members.some((member) => nodes[member].kind === 'group')) {
      features.refuse(
        `Its link groups are part of a cycle: ${members.map((each) => nodes[each].link.value).join(', ')}.`,
      );
    }
  });
  const needs: number[][] = components.map(() => []);
  edges.forEach((targets, node) => {
    for (const next of targets)
      if (componentOf[next] !== componentOf[node]) needs[componentOf[node]].push(componentOf[next]);
  });
  // Walking backwards and reversing keeps unrelated items in the order of their discovery.
  const sorted = postOrder([...components.keys()].reverse(), (component) => needs[component].toReversed()).reverse();

  const row: LinkNode[] = [];
  const debts = new Map<number, Debt>();
  const owe = (component: number): Debt => {
    const members = components[component];
    const rounds = members.length === 1 ? 1 : Math.max(2, ...members.map((each) => multiplicity(session, nodes[each])));
    const debt = { missing: members, rounds };
    debts.set(component, debt);
    return debt;
  };
  const emit = (index: number): void => {
    row.push(nodes[index]);
    const component = componentOf[index];
    const debt = debts.get(component) ?? owe(component);
    debt.missing =
      debt.missing.length === 1 && debt.missing[0] === index
        ? NOBODY
        : debt.missing.filter((member) => member !== index);
    if (debt.missing.length > 0) return;
    if (--debt.rounds > 0) debt.missing = components[component];
    else {
      debts.delete(component);
      needs[component].forEach(owe);
    }
  };
  for (const { index } of direct) {
    if (freely) owe(componentOf[index]);
    else emit(index);
  }
  for (const component of sorted) {
    for (let debt = debts.get(component); debt; debt = debts.get(component)) emit(debt.missing[0]);
  }
  return row;
}

/** One setting of CMAKE_<LANG>_LINK_LIBRARIES_PROCESSING, which counts since CMP0156. */
function processing(session: Session, head: Target, key: Bytes): Bytes | undefined {
  if (!head.policies.isNew('CMP0156')) return undefined;
  const settings = head.directory.list(`CMAKE_${linkLanguage(session, head)}_LINK_LIBRARIES_PROCESSING`);
  return settings.find((setting) => setting.startsWith(`${key}=`))?.slice(key.length + 1);
}

function withoutRepeats(session: Session, head: Target, row: LinkNode[], features: LinkFeatures): LinkNode[] {
  const scope = processing(session, head, 'DEDUPLICATION') ?? 'SHARED';
  const forward = processing(session, head, 'ORDER') === 'FORWARD';
  const grouped = new Set<LinkNode>();
  for (const { members } of row) for (const member of members) grouped.add(member);
  const kept = new Map<LinkNode, number>();
  row.forEach((node, at) => {
    const type = node.link.target?.type;
    const byType = node.kind !== 'flag' && (scope === 'ALL' || (scope === 'SHARED' && type === 'SHARED_LIBRARY'));
    if (node.kind === 'group' || !(features.deduplicates(node.feature) ?? byType)) return;
    const keepsFirst = forward || (scope === 'ALL' && type === 'STATIC_LIBRARY' && head.policies.isNew('CMP0179'));
    if (grouped.has(node)) kept.set(node, -1);
    else if (!keepsFirst || !kept.has(node)) kept.set(node, at);
  });
  return row.filter((node, at) => (kept.get(node) ?? at) === at);
}

export function linkOrder(session: Session, head: Target, features: LinkFeatures): LinkNode[] {
  const strategy = head.properties.get('LINK_LIBRARIES_STRATEGY') || 'REORDER_MINIMALLY';
  if (strategy !== 'REORDER_MINIMALLY' && strategy !== 'REORDER_FREELY') {
    features.refuse(`LINK_LIBRARIES_STRATEGY must be REORDER_MINIMALLY or REORDER_FREELY, not "${strategy}".`);
  }
  const graph = new LinkGraph(session, head, features);
  const row = nominalOrder(session, graph, features, strategy === 'REORDER_FREELY');
  // The linker takes every object file whole, and they may need any of the libraries.
  return [...graph.nodes.filter((node) => node.kind === 'object'), ...withoutRepeats(session, head, row, features)];
}
