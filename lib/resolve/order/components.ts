// Cycles and order in graphs of targets. These can be 10,000 deep, where graphlib's `tarjan`, `topsort` and `isAcyclic`
// overflow the stack: they recurse, and offer no way to work in parts.

/** The nodes are 0 to `edges.length - 1`. Each component is sorted, and comes after all those that it points to. */
export function stronglyConnected(edges: readonly (readonly number[])[]): number[][] {
  const UNSEEN = 0;
  const PLACED = edges.length + 1;
  const arrival = new Int32Array(edges.length);
  const earliest = new Int32Array(edges.length);
  const nextEdge = new Int32Array(edges.length);
  const components: number[][] = [];
  const unplaced: number[] = [];
  const path: number[] = [];
  let clock = 0;
  for (let root = 0; root < edges.length; root++) {
    if (arrival[root] === UNSEEN) path.push(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (arrival[node] === UNSEEN) {
        arrival[node] = earliest[node] = ++clock;
        unplaced.push(node);
      }
      if (nextEdge[node] < edges[node].length) {
        const next = edges[node][nextEdge[node]];
        if (arrival[next] === UNSEEN) path.push(next);
        else {
          earliest[node] = Math.min(earliest[node], earliest[next]);
          nextEdge[node]++;
        }
        continue;
      }
      path.pop();
      if (earliest[node] !== arrival[node]) continue;
      if (unplaced[unplaced.length - 1] === node) {
        unplaced.pop();
        earliest[node] = PLACED;
        components.push([node]);
      } else {
        const members = unplaced.splice(unplaced.lastIndexOf(node));
        for (const member of members) earliest[member] = PLACED;
        components.push(members.sort((a, b) => a - b));
      }
    }
  }
  return components;
}

/** The nodes, each after those that it points to, unless a cycle prevents that. `backwards` tries the last ones first. */
export function postOrder(edges: readonly (readonly number[])[], backwards = false): number[] {
  const order: number[] = [];
  const seen = new Uint8Array(edges.length);
  // A node that is waiting for those it points to is held as its complement.
  const pending = edges.map((_, at) => (backwards ? at : edges.length - 1 - at));
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node < 0) order.push(~node);
    else if (seen[node] === 0) {
      seen[node] = 1;
      pending.push(~node);
      const next = edges[node];
      for (let at = 0; at < next.length; at++) pending.push(next[backwards ? at : next.length - 1 - at]);
    }
  }
  return order;
}
