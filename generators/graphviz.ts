// --graphviz: the targets and what they link to, as files for Graphviz's dot.

import type { Bytes } from '../lib/base/bytes';
import { addTo } from '../lib/base/collections';
import { compileRegex } from '../lib/language/regex';
import { splitList } from '../lib/language/values/lists';
import { isOn } from '../lib/language/values/truth';
import type { Target, TargetType } from '../lib/model/target';
import type { Resolver } from '../lib/resolve/resolver';

/** Reads a variable that CMakeGraphVizOptions.cmake may have set. */
export type GraphvizOptions = (name: Bytes) => Bytes | undefined;

/** A target, or the name of a library that is not one. */
type Node = Target | Bytes;
type Edge = readonly [from: Node, to: Node, style: 'solid' | 'dashed' | 'dotted'];

/** `option` is the GRAPHVIZ_ variable that shows or hides the type. */
const LOOKS: Readonly<Record<TargetType, { label: Bytes; shape: Bytes; option: Bytes }>> = {
  EXECUTABLE: { label: 'Executable', shape: 'egg', option: 'EXECUTABLES' },
  STATIC_LIBRARY: { label: 'Static Library', shape: 'octagon', option: 'STATIC_LIBS' },
  SHARED_LIBRARY: { label: 'Shared Library', shape: 'doubleoctagon', option: 'SHARED_LIBS' },
  MODULE_LIBRARY: { label: 'Module Library', shape: 'tripleoctagon', option: 'MODULE_LIBS' },
  INTERFACE_LIBRARY: { label: 'Interface Library', shape: 'pentagon', option: 'INTERFACE_LIBS' },
  OBJECT_LIBRARY: { label: 'Object Library', shape: 'hexagon', option: 'OBJECT_LIBS' },
  UNKNOWN_LIBRARY: { label: 'Unknown Library', shape: 'septagon', option: 'UNKNOWN_LIBS' },
  UTILITY: { label: 'Custom Target', shape: 'box', option: 'CUSTOM_TARGETS' },
};

const LEGEND = [
  'subgraph clusterLegend {',
  '  label = "Legend";',
  ...Object.values(LOOKS).map(({ label, shape }) => `  ${shape} [ label = "${label}", shape = ${shape} ];`),
  '  egg -> octagon [ label = "Public", style = solid ];',
  '  doubleoctagon -> pentagon [ label = "Interface", style = dashed ];',
  '  tripleoctagon -> hexagon [ label = "Private", style = dotted ];',
  '}',
];

const nameOf = (node: Node): Bytes => (typeof node === 'string' ? node : node.name);
const escaped = (text: Bytes): Bytes => text.replace(/["\\]/g, '\\$&');

function edgesFrom(resolver: Resolver, target: Target): Edge[] {
  const [own, handedOn] = [resolver.directLinks(target), resolver.interfaceLinks(target, 'compile')];
  const [used, offered] = [own, handedOn].map((links) => new Set(links.map((link): Node => link.target ?? link.value)));
  const edges = [...new Set([...used, ...offered])].map((to): Edge => {
    if (!used.has(to)) return [target, to, 'dashed'];
    return [target, to, offered.has(to) ? 'solid' : 'dotted'];
  });
  if (target.imported) return edges;
  const named = new Set(target.dependencies.map(({ value }) => target.directory.findTarget(value)));
  // What a target waits for includes libraries that it only reaches through others; those have edges of their own.
  const others = resolver
    .buildDependencies(target)
    .filter((to) => !used.has(to) && (named.has(to) || !to.type.endsWith('_LIBRARY') || to.type === 'OBJECT_LIBRARY'));
  return [...edges, ...others.map((to): Edge => [target, to, 'solid'])];
}

class Graph {
  /** Each node with its number. */
  readonly nodes = new Map<Node, number>();
  private readonly outgoing = new Map<Node, Edge[]>();
  private readonly incoming = new Map<Node, Edge[]>();
  private readonly aliases = new Map<Node, Bytes[]>();

  constructor(
    resolver: Resolver,
    private readonly options: GraphvizOptions,
  ) {
    const ignored = splitList(options('GRAPHVIZ_IGNORE_TARGETS')).map(compileRegex);
    const isShown = (node: Node): boolean => {
      const isExternal = typeof node === 'string' || node.imported;
      if (isExternal && !this.allows('EXTERNAL_LIBS')) return false;
      if (typeof node !== 'string' && !this.allows(LOOKS[node.type].option, node.type !== 'UTILITY')) return false;
      return !nameOf(node).startsWith('-') && !ignored.some((pattern) => pattern.test(nameOf(node)));
    };
    const all = new Set<Node>(resolver.project.directories.flatMap((directory) => directory.targets));
    for (const node of all) {
      const edges = typeof node === 'string' ? [] : edgesFrom(resolver, node);
      for (const [, to] of edges) all.add(to);
      if (!isShown(node)) continue;
      this.nodes.set(node, this.nodes.size);
      for (const edge of edges.filter(([, to]) => isShown(to))) {
        addTo(this.outgoing, node, edge);
        addTo(this.incoming, edge[1], edge);
      }
    }
    for (const [name, target] of resolver.project.targets) if (name !== target.name) addTo(this.aliases, target, name);
  }

  allows(option: Bytes, byDefault = true): boolean {
    const value = this.options(`GRAPHVIZ_${option}`);
    return value === undefined ? byDefault : isOn(value);
  }

  /** The text of the part that can be reached from `roots`, along the edges or against them. */
  draw(title: Bytes, roots: Iterable<Node>, direction: 'outgoing' | 'incoming', legend: readonly Bytes[] = []): Bytes {
    const nodes = new Set(roots);
    const edges: Edge[] = [];
    for (const node of nodes) {
      for (const edge of this[direction].get(node) ?? []) {
        edges.push(edge);
        nodes.add(edge[0]).add(edge[1]);
      }
    }
    const id = (node: Node): Bytes =>
      `"${escaped(this.options('GRAPHVIZ_NODE_PREFIX') ?? 'node')}${this.nodes.get(node)}"`;
    const drawNode = (node: Node): Bytes => {
      const label = [nameOf(node), ...(this.aliases.get(node) ?? []).map((alias) => `(${alias})`)].map(escaped);
      const { shape } = LOOKS[typeof node === 'string' ? 'UNKNOWN_LIBRARY' : node.type];
      return `  ${id(node)} [ label = "${label.join('\\n')}", shape = ${shape} ];`;
    };
    const drawEdge = ([from, to, style]: Edge): Bytes =>
      `  ${id(from)} -> ${id(to)} [ style = ${style} ] // ${nameOf(from)} -> ${nameOf(to)}`;
    const header = this.options('GRAPHVIZ_GRAPH_HEADER') ?? 'node [ fontsize = "12" ];';
    const body = [header, ...legend, ...[...nodes].map(drawNode), ...edges.map(drawEdge)];
    return `digraph "${escaped(title)}" {\n${body.join('\n')}\n}\n`;
  }

  hasEdges(node: Node, direction: 'outgoing' | 'incoming'): boolean {
    return this[direction].has(node);
  }
}

/** Writes the whole graph to `path`, and beside it what each target needs and what needs it. */
export function writeGraphviz(resolver: Resolver, path: Bytes, options: GraphvizOptions = () => undefined): void {
  const { host, project } = resolver;
  const graph = new Graph(resolver, options);
  const title = options('GRAPHVIZ_GRAPH_NAME') ?? project.root.text('CMAKE_PROJECT_NAME');
  host.files.write(path, graph.draw(title, graph.nodes.keys(), 'outgoing', LEGEND));
  const parts = [
    { option: 'GENERATE_PER_TARGET', direction: 'outgoing', suffix: '' },
    { option: 'GENERATE_DEPENDERS', direction: 'incoming', suffix: '.dependers' },
  ] as const;
  for (const { option, direction, suffix } of parts) {
    if (!graph.allows(option)) continue;
    for (const node of graph.nodes.keys()) {
      if (!graph.hasEdges(node, direction)) continue;
      const name = nameOf(node);
      host.files.write(`${path}.${name.replace(/[^\w.-]/g, '')}${suffix}`, graph.draw(name, [node], direction));
    }
  }
}
