// Draws the targets around one. A whole graph of thousands could be neither laid out in time nor read.

import { graphlib, layout } from '@dagrejs/dagre';
import type { ReportTarget } from '../../report-targets';
import { dim, html, svg } from './dom';

const MOST_NODES = 40;
const MOST_EDGES = 90;
const MOST_STEPS = 3;
const CHARACTER_WIDTH = 7.3;
const NODE_HEIGHT = 24;
const ARROW = 8;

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

interface Point {
  readonly x: number;
  readonly y: number;
}

interface Box extends Point {
  readonly width: number;
}

/**
 * dagre's own lines cut across a column to reach a narrow box, and so pass behind wider ones. This one crosses each
 * column level, at the height that dagre kept free for it, and bends only between columns.
 */
function route(from: Box, to: Box, bends: readonly Point[], columns: ReadonlyMap<number, number>): string {
  const sign = Math.sign(to.x - from.x) || 1;
  const side = (x: number, towards: number): number => x + (towards * sign * (columns.get(Math.round(x)) ?? 0)) / 2;
  const stops = [...bends.filter(({ x }) => columns.has(Math.round(x))), to];
  let last: Point = { x: side(from.x, 1), y: from.y };
  const curves = stops.map((stop) => {
    const [entry, middle] = [side(stop.x, -1), (last.x + side(stop.x, -1)) / 2];
    const curve = `C${middle} ${last.y} ${middle} ${stop.y} ${entry - sign * ARROW} ${stop.y}`;
    last = { x: stop === to ? to.x - (sign * to.width) / 2 : side(stop.x, 1), y: stop.y };
    return `${curve}H${last.x}`;
  });
  return `M${from.x + (sign * from.width) / 2} ${from.y}H${side(from.x, 1)}${curves.join('')}`;
}

const BOXES = {
  EXECUTABLE: 'program',
  SHARED_LIBRARY: 'library',
  INTERFACE_LIBRARY: 'interface library',
  UTILITY: 'custom target',
  imported: 'imported',
};
const LINES = { PUBLIC: 'PUBLIC', PRIVATE: 'PRIVATE', INTERFACE: 'INTERFACE', DEPENDS: 'add_dependencies()' };

function key(): HTMLElement {
  const entries = (names: Readonly<Record<string, string>>, sample: (name: string) => SVGElement): HTMLElement[] =>
    Object.entries(names).map(([name, title]) =>
      html('span', {}, svg('svg', { width: 26, height: 14 }, sample(name)), title),
    );
  return html(
    'p',
    { class: 'key dim' },
    ...entries(BOXES, (name) => svg('g', { class: name }, svg('rect', { x: 1, y: 1, width: 24, height: 12 }))),
    ...entries(LINES, (name) => svg('path', { class: `edge ${name}`, d: 'M0 7H25' })),
  );
}

export function drawGraph(targets: readonly ReportTarget[], users: readonly number[][], centre: number): HTMLElement {
  const shown = neighbourhood(targets, users, centre);
  const all = [...shown].flatMap((from) =>
    targets[from].links.flatMap((link) => (shown.has(link.to) && link.to !== from ? { from, ...link } : [])),
  );
  const edges = all.length > MOST_EDGES ? all.filter(({ from, to }) => from === centre || to === centre) : all;
  const graph = new graphlib.Graph().setGraph({
    rankdir: 'LR',
    nodesep: 8,
    edgesep: 6,
    ranksep: 56,
    marginx: 12,
    marginy: 12,
  });
  for (const index of shown)
    graph.setNode(`${index}`, { width: targets[index].name.length * CHARACTER_WIDTH + 16, height: NODE_HEIGHT });
  for (const { from, to } of edges) graph.setEdge(`${from}`, `${to}`, {});
  layout(graph);

  const boxOf = (index: number): Box => graph.node(`${index}`);
  const columns = new Map<number, number>();
  for (const { x, width } of [...shown].map(boxOf))
    columns.set(Math.round(x), Math.max(width, columns.get(Math.round(x)) ?? 0));
  const lines = edges.map(({ from, to, kind }) => {
    const d = route(boxOf(from), boxOf(to), graph.edge(`${from}`, `${to}`).points.slice(1, -1), columns);
    return svg('path', { class: `edge ${kind}`, d }, svg('title', {}, kind));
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
  return html('div', {}, frame, key(), dim(`The nearest ${shown.size} of ${targets.length} targets.`));
}
