import type { Network } from '../../geometry/network.ts';
import { type Meter, PAUSE, type Task } from '../../meter.ts';
import type { Random } from '../../support/random.ts';
import { median } from '../../support/sorting.ts';
import type { LocalSearch } from './annealing.ts';
import { Graph } from './graph.ts';
import type { Space } from './space.ts';
import { mergeNodes, splitArc } from './surgery.ts';
import { Tidier } from './tidier.ts';

const MOST_EDGES_CUT = 5;

/**
 * Local search for `root`: cut a few neighbouring edges, and hang the loose subtrees back on where it is cheapest.
 * It stores no paths, since in a tree that leads away from the root each node has just one.
 */
export class TreeSearch implements LocalSearch {
  readonly graph: Graph;
  readonly canImprove = true;
  private readonly root: number;
  private readonly tidier: Tidier;
  private readonly random: Random;
  private readonly meter: Meter;
  private readonly box: Int32Array;
  private readonly point: Int32Array;

  constructor(space: Space, root: number, random: Random, meter: Meter) {
    this.graph = new Graph(space, null, 2 * (space.terminals.length / space.dimension));
    this.root = root + 1;
    this.tidier = new Tidier(this.graph, new Int32Array(0));
    this.random = random;
    this.meter = meter;
    this.box = new Int32Array(2 * space.dimension);
    this.point = new Int32Array(space.dimension);
  }

  *adopt(network: Network): Task<boolean> {
    const { graph, meter } = this;
    const rootRanks = graph.space.toRanks(graph.nodes.data, this.root * graph.nodeStride, this.point.slice());
    for (let segment = 0; segment < network.size; segment++) {
      const [start, axis] = [network.startOf(segment), network.axisOf(segment)];
      const ends = [network.lowOf(segment), network.highOf(segment)];
      const nearest = Math.max(ends[0], Math.min(ends[1], rootRanks[axis]));
      const top = graph.addNodeAt(start.with(axis, nearest));
      for (const end of ends) if (end !== nearest) graph.addEdge(top, graph.addNodeAt(start.with(axis, end)));
    }
    meter.charge(400 * network.size);
    const everyNode = (): number[] => Array.from({ length: graph.nodes.end - 1 }, (_, at) => at + 1);
    for (const node of everyNode().filter((each) => this.isLoose(each))) {
      if (meter.exhausted) return false;
      if (!this.attach(node, 0)) this.attach(node, Infinity);
      meter.charge(graph.takeWork());
      graph.disturbed.length = 0;
      if (meter.shouldPause()) yield PAUSE;
    }
    this.pruneTwigs(everyNode());
    for (const node of everyNode()) graph.disturbed.push(node);
    this.tidier.tidy(false);
    return true;
  }

  rebuild(edge: number, limit: number): boolean {
    const { graph, random } = this;
    const ends: number[] = [];
    for (const cut of this.neighbourhood(edge)) {
      ends.push(graph.tail(2 * cut), graph.head(2 * cut));
      graph.removeEdge(cut);
    }
    const loose = this.pruneTwigs(ends).filter((node) => this.isLoose(node));
    this.tidier.tidy(false, loose);
    const spread = 2 * (limit - graph.length);
    const turns = new Map(loose.map((node) => [node, this.depth(node) + spread * random.next()]));
    graph.work += 1500;
    for (const [node] of [...turns].sort((a, b) => a[1] - b[1])) {
      if (!this.attach(node, Math.floor(limit - graph.length))) return false;
    }
    this.tidier.tidy(false);
    return true;
  }

  private depth(node: number): number {
    return this.graph.distance(this.root, node);
  }

  /** Whether the node is the top of a subtree that does not reach the root. */
  private isLoose(node: number): boolean {
    const { graph } = this;
    const depth = this.depth(node);
    for (let arc = graph.firstArc(node); arc > 0; arc = graph.nextArc(arc)) {
      if (this.depth(graph.head(arc)) < depth) return false;
    }
    return node !== this.root && graph.firstArc(node) >= 0;
  }

  /** Removes Steiner nodes with fewer than two edges, starting from `nodes`. Returns every node that it looked at. */
  private pruneTwigs(nodes: number[]): number[] {
    const { graph } = this;
    for (const node of nodes) {
      const arc = graph.firstArc(node);
      if (arc < 0 || graph.isTerminal(node) || (arc > 0 && graph.nextArc(arc) !== 0)) continue;
      if (arc > 0) {
        nodes.push(graph.head(arc));
        graph.removeEdge(arc >> 1);
      }
      graph.removeNode(node);
    }
    return nodes;
  }

  /** The edge and a few random ones near it, from its own branch or others. */
  private neighbourhood(edge: number): number[] {
    const { graph, box, random } = this;
    const centre = graph.tail(2 * edge + random.below(2));
    const radius = Math.floor(graph.edgeLength(edge) * random.next());
    for (let axis = 0; axis < graph.dimension; axis++) {
      box[2 * axis] = graph.position(centre, axis) - radius;
      box[2 * axis + 1] = graph.position(centre, axis) + radius;
    }
    graph.findEdges(box);
    const { data, length } = graph.foundEdges;
    const near: number[] = [];
    for (let at = 0; at < length; at++) {
      if (data[at] !== edge && this.reach(2 * data[at], centre) <= radius) near.push(data[at]);
    }
    graph.work += length * 7 * graph.dimension;
    const chosen = [edge];
    for (let wanted = random.below(MOST_EDGES_CUT); wanted > 0 && near.length > 0; wanted--) {
      chosen.push(...near.splice(random.below(near.length), 1));
    }
    return chosen;
  }

  /** The distance from a node to an arc's box. Leaves the box's nearest point in `point`. */
  private reach(arc: number, node: number): number {
    const { graph, point } = this;
    let distance = 0;
    for (let axis = 0; axis < graph.dimension; axis++) {
      const own = graph.position(node, axis);
      const a = graph.position(graph.tail(arc), axis);
      const b = graph.position(graph.head(arc), axis);
      point[axis] = median(a, b, own);
      distance += Math.abs(point[axis] - own);
    }
    return distance;
  }

  /** Hangs a loose node on the nearest point from which it lies away from the root, if that is within `allowance`. */
  private attach(node: number, allowance: number): boolean {
    const { graph, box, point } = this;
    const depth = this.depth(node);
    const radius = Math.min(allowance, depth);
    if (radius < 0) return false;
    for (let axis = 0; axis < graph.dimension; axis++) {
      const own = graph.position(node, axis);
      const inward = Math.max(own - radius, Math.min(own + radius, graph.position(this.root, axis)));
      box[2 * axis] = Math.min(own, inward);
      box[2 * axis + 1] = Math.max(own, inward);
    }
    graph.findEdges(box);
    const { data, length } = graph.foundEdges;
    let best = 0;
    let bestCost = radius + 1;
    for (let at = 0; at < length; at++) {
      let arc = 2 * data[at];
      const cost = this.reach(arc, node);
      if (cost >= bestCost) continue;
      if (this.depth(graph.tail(arc)) > this.depth(graph.head(arc))) arc ^= 1;
      const above = graph.distance(graph.tail(arc), node);
      if (above === 0 || this.depth(graph.tail(arc)) + above !== depth) continue;
      best = arc;
      bestCost = cost;
    }
    graph.work += 100 + length * 8 * graph.dimension;
    if (best === 0 && depth > allowance) return false;
    let parent = this.root;
    if (best !== 0) {
      this.reach(best, node);
      parent = graph.isAt(graph.tail(best), point, 0) ? graph.tail(best) : graph.head(best);
      if (!graph.isAt(parent, point, 0)) {
        parent = graph.addNode(point, 0);
        splitArc(graph, best, parent);
      }
    }
    if (graph.distance(parent, node) === 0) mergeNodes(graph, parent, node);
    else graph.addEdge(parent, node);
    return true;
  }
}
