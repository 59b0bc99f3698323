// Draws the targets around one. A whole graph of thousands could be neither laid out in time nor read.

import { graphlib, layout } from '@dagrejs/dagre';
import type { ReportTarget } from '../../report-targets';
import { dim, html, svg } from './dom';

const MOST_NODES = 40;
const MOST_EDGES = 90;
const MOST_STEPS = 3;
const CHARACTER_WIDTH = 7.3;
const NODE_HEIGHT = 24;

export const linkTo = (index: number): string => `#targets/${index}`;

/** What a target links and what links it, a whole step at a time for as long as that stays readable. */
function neighbourhood(targets: readonly ReportTarget[], users: readonly number[][], centre: number): Set<number> {
  const chosen = new Set([centre]);
  const sides = [
    { edge: [centre], next: (index: number) => targets[index].links.map(({ to }) => to) },
    { edge: [centre], next: (index: number) => users[index] },
  ];
  for (let step = 0; step < MOST_STEPS; step++) {
    for (const side of sides) {
      const found = [...new Set(side.edge.flatMap(side.next))].filter((index) => !chosen.has(index));
      side.edge =
        step === 0 ? found.slice(0, MOST_NODES / 2) : chosen.size + found.length <= MOST_NODES / 2 ? found : [];
      for (const index of side.edge) chosen.add(index);
    }
  }
  return chosen;
}

export function drawGraph(targets: readonly ReportTarget[], users: readonly number[][], centre: number): HTMLElement {
  const shown = neighbourhood(targets, users, centre);
  const all = [...shown].flatMap((from) =>
    targets[from].links.flatMap((link) => (shown.has(link.to) ? { from, ...link } : [])),
  );
  const edges = all.length > MOST_EDGES ? all.filter(({ from, to }) => from === centre || to === centre) : all;
  const graph = new graphlib.Graph().setGraph({
    rankdir: 'LR',
    nodesep: 8,
    edgesep: 6,
    ranksep: 40,
    marginx: 12,
    marginy: 12,
  });
  for (const index of shown)
    graph.setNode(`${index}`, { width: targets[index].name.length * CHARACTER_WIDTH + 16, height: NODE_HEIGHT });
  for (const { from, to } of edges) graph.setEdge(`${from}`, `${to}`, {});
  layout(graph);

  const lines = edges.map(({ from, to, kind }) => {
    const points = graph.edge(`${from}`, `${to}`).points.map(({ x, y }: { x: number; y: number }) => `${x},${y}`);
    return svg('polyline', { class: kind, points: points.join(' ') }, svg('title', {}, kind));
  });
  const nodes = [...shown].map((index) => {
    const { name, type, imported } = targets[index];
    const { x, y, width, height } = graph.node(`${index}`);
    const classes = [type, imported ? 'imported' : '', index === centre ? 'current' : ''].join(' ');
    const box = svg('rect', { x: x - width / 2, y: y - height / 2, width, height });
    return svg('a', { href: linkTo(index), class: classes }, box, svg('text', { x, y }, name));
  });
  const arrow = svg(
    'marker',
    { id: 'arrow', markerWidth: 8, markerHeight: 6, refX: 8, refY: 3, orient: 'auto' },
    svg('path', { d: 'M0 0L8 3L0 6z' }),
  );
  const { width, height } = graph.graph();
  const frame = html('div', { class: 'graph' }, svg('svg', { width, height }, arrow, ...lines, ...nodes));
  const { x, y } = graph.node(`${centre}`);
  requestAnimationFrame(() => frame.scrollTo(x - frame.clientWidth / 2, y - frame.clientHeight / 2));
  const legend = `The nearest ${shown.size} of ${targets.length} targets. Solid: PUBLIC. Dashed: PRIVATE. Dotted: INTERFACE. Faint: add_dependencies().`;
  return html('div', {}, frame, dim(legend));
}
