import { IntList } from '../../support/int-list.ts';
import { ChainFinder } from './chain-finder.ts';
import type { Graph } from './graph.ts';
import { mergeNodes, splitArc } from './surgery.ts';

/** Gives pairs their paths in a graph, and takes them away. */
export class Router {
  readonly finder: ChainFinder;
  private readonly graph: Graph;
  private readonly pairs: Int32Array;
  private readonly trail = new IntList();
  private visited = new Int32Array(0);
  private visit = 0;

  constructor(graph: Graph, pairs: Int32Array, breadth: number) {
    this.graph = graph;
    this.pairs = pairs;
    this.finder = new ChainFinder(graph, breadth);
  }

  /** Removes the pair's path, and the edges that no other pair uses. */
  rip(pair: number): void {
    const { graph } = this;
    const { paths } = graph;
    if (paths === null) return;
    for (let arc = paths.shift(pair); arc !== 0; arc = paths.shift(pair)) {
      if (paths.load(arc >> 1) === 0) graph.removeEdge(arc >> 1);
    }
  }

  /** Routes the pair along whole edges that exist already, if that is possible. Prefers busy edges, which leaves the quiet ones to the pairs that need them. */
  follow(pair: number): boolean {
    const { graph, trail } = this;
    const { dimension, nodeStride } = graph;
    const nodes = graph.nodes.data;
    const source = this.pairs[2 * pair] + 1;
    const target = this.pairs[2 * pair + 1] + 1;
    if (this.visited.length < graph.nodes.end) this.visited = new Int32Array(2 * graph.nodes.end);
    const { visited } = this;
    const visit = ++this.visit;
    let looked = 0;
    let node = source;
    trail.length = 0;
    while (node !== target) {
      let chosen = 0;
      let heaviest = -1;
      for (let arc = graph.firstArc(node); arc > 0; arc = graph.nextArc(arc), looked++) {
        const head = graph.head(arc);
        let detour = 0;
        for (let axis = 0; axis < dimension; axis++) {
          const step = nodes[head * nodeStride + axis] - nodes[node * nodeStride + axis];
          const rest = nodes[target * nodeStride + axis] - nodes[head * nodeStride + axis];
          detour |= (step & -rest) | (-step & rest);
        }
        if (detour < 0 || visited[head] === visit) continue;
        const load = graph.paths?.load(arc >> 1) ?? 0;
        if (load <= heaviest) continue;
        chosen = arc;
        heaviest = load;
      }
      if (chosen !== 0) {
        trail.push(chosen);
        node = graph.head(chosen);
        visited[node] = visit;
      } else if (trail.length > 0) node = graph.tail(trail.data[--trail.length]);
      else break;
    }
    graph.work += 30 + looked * (6 + 2 * dimension);
    if (node !== target) return false;
    while (trail.length > 0) {
      const arc = trail.data[--trail.length];
      graph.paths?.prepend(pair, arc);
    }
    return true;
  }

  /** Routes the pair as cheaply as it can. Changes nothing if that would add more than `allowance`. */
  route(pair: number, allowance: number): boolean {
    const { graph, finder } = this;
    const source = this.pairs[2 * pair] + 1;
    const target = this.pairs[2 * pair + 1] + 1;
    if (!finder.find(source, target, allowance)) return false;
    const { arcs, points } = finder;
    let node = target;
    for (let link = 0; link < finder.links; link++) {
      const entry = 2 * graph.dimension * link;
      const exit = entry + graph.dimension;
      let arc = arcs[link];
      if (!graph.isAt(graph.head(arc), points, exit)) {
        splitArc(graph, arc, graph.isAt(node, points, exit) ? node : graph.addNode(points, exit));
      }
      this.bridge(pair, graph.head(arc), node);
      if (!graph.isAt(graph.tail(arc), points, entry)) arc = splitArc(graph, arc, graph.addNode(points, entry));
      graph.paths?.prepend(pair, arc);
      node = graph.tail(arc);
    }
    this.bridge(pair, source, node);
    return true;
  }

  private bridge(pair: number, from: number, to: number): void {
    const { graph } = this;
    if (graph.distance(from, to) === 0) {
      mergeNodes(graph, from, to);
      return;
    }
    const arc = graph.addEdge(from, to);
    graph.paths?.prepend(pair, arc);
  }
}
