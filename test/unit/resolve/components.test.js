// Strongly connected components, against graphlib's on random graphs.

const fc = require('fast-check');
const { alg, Graph } = require('graphlib');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { postOrder, stronglyConnected } = require('../../../lib/resolve/order/components.ts');

const graphs = fc
  .integer({ min: 1, max: 12 })
  .chain((size) => fc.array(fc.array(fc.nat(size - 1), { maxLength: 3 }), { minLength: size, maxLength: size }));

test('components are those of graphlib, each after those that it points to', () => {
  const check = (edges) => {
    const graph = new Graph();
    for (const [node, targets] of edges.entries()) {
      graph.setNode(String(node));
      for (const target of targets) graph.setEdge(String(node), String(target));
    }
    const components = stronglyConnected(edges);
    const expected = alg.tarjan(graph).map((members) => members.map(Number).sort((a, b) => a - b));
    assert.equal(components.map(String).sort(), expected.map(String).sort());
    const position = (node) => components.findIndex((members) => members.includes(node));
    assert.ok(edges.every((targets, node) => targets.every((target) => position(target) <= position(node))));
  };
  fc.assert(fc.property(graphs, check), { seed: 4404, numRuns: 300 });
});

test('a chain of 100,000 does not overflow the stack', () => {
  const edges = Array.from({ length: 100_000 }, (_, node) => (node < 99_999 ? [node + 1] : []));
  assert.is(stronglyConnected(edges).length, edges.length);
  assert.is(postOrder(edges)[0], 99_999);
});

test.run();
