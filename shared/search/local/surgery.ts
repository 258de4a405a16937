import type { Graph } from './graph.ts';

// Changes to the graph's structure that keep every stored path a shortest path.

/** Puts `node`, which lies in the arc's box, on the arc. The arc then ends there; returns the arc that continues it. */
export function splitArc(graph: Graph, arc: number, node: number): number {
  const head = graph.head(arc);
  graph.moveTail(arc ^ 1, node);
  const rest = graph.addEdge(node, head);
  graph.paths?.extend(arc, rest);
  graph.paths?.divert(arc ^ 1, rest ^ 1);
  graph.paths?.extend(rest ^ 1, arc ^ 1);
  return rest;
}

/** Undoes `splitArc` for a Steiner node with two edges, which frees the shape of the joined edge. */
export function dissolveNode(graph: Graph, node: number): void {
  const kept = graph.firstArc(node);
  const dropped = graph.nextArc(kept);
  const far = graph.head(dropped);
  graph.paths?.retract(kept ^ 1);
  graph.paths?.retract(dropped ^ 1);
  graph.paths?.divert(dropped ^ 1, kept);
  graph.removeEdge(dropped >> 1);
  graph.moveTail(kept, far);
  graph.removeNode(node);
}

/** Makes one node of two at the same place, and returns it. */
export function mergeNodes(graph: Graph, a: number, b: number): number {
  if (a === b) return a;
  // Terminals have the lowest numbers, and must stay.
  const kept = Math.min(a, b);
  const dropped = Math.max(a, b);
  for (let arc = graph.firstArc(dropped); arc > 0; arc = graph.firstArc(dropped)) {
    if (graph.head(arc) !== kept) {
      graph.moveTail(arc, kept);
      continue;
    }
    graph.paths?.skip(arc);
    graph.paths?.skip(arc ^ 1);
    graph.removeEdge(arc >> 1);
  }
  graph.removeNode(dropped);
  return kept;
}

/** Lets two arcs out of one node run together as far as `fork`, which lies in both their boxes. */
export function zipArcs(graph: Graph, first: number, second: number, fork: Int32Array): void {
  const firstEnds = graph.isAt(graph.head(first), fork, 0);
  const secondEnds = graph.isAt(graph.head(second), fork, 0);
  let node: number;
  if (firstEnds && secondEnds) node = mergeNodes(graph, graph.head(first), graph.head(second));
  else if (firstEnds || secondEnds) node = graph.head(firstEnds ? first : second);
  else node = graph.addNode(fork, 0);
  if (!firstEnds) splitArc(graph, first, node);
  if (!secondEnds) splitArc(graph, second, node);
  graph.paths?.divert(second, first);
  graph.paths?.divert(second ^ 1, first ^ 1);
  graph.removeEdge(second >> 1);
}
