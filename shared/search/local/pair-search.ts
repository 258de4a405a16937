import type { Network } from '../../geometry/network.ts';
import { type Meter, PAUSE, type Task } from '../../meter.ts';
import { exp, log } from '../../support/portable-math.ts';
import type { Random } from '../../support/random.ts';
import { orderBy, orderWork } from '../../support/sorting.ts';
import type { LocalSearch } from './annealing.ts';
import { Graph } from './graph.ts';
import { Paths } from './paths.ts';
import { Router } from './router.ts';
import type { Space } from './space.ts';
import { Tidier } from './tidier.ts';

// How many edges a route is chosen among.
const BUILDING_BREADTH = 100;
const SEARCHING_BREADTH = 70;
const LEAST_BREADTH = 16;

/** A first network that is a little late is far better than the fallback network. */
const OVERTIME = 1.3;

/** Pairs are rerouted by their aspectRatio times a random factor from 1 up to this. */
const DISORDER = 5;

/** With few pairs there is time for larger moves: this is then the chance of taking one more edge. */
const FEW_PAIRS = 350;
const SPREADING_CHANCE = 0.3;

/**
 * The width of a pair's box over its length. Slim boxes go first: they leave little choice, and their long edges
 * then carry the others.
 */
function aspectRatio({ terminals, dimension }: Space, source: number, target: number): number {
  let longest = 0;
  let length = 0;
  const extent = (axis: number): number =>
    Math.abs(terminals[source * dimension + axis] - terminals[target * dimension + axis]);
  for (let axis = 0; axis < dimension; axis++) {
    length += extent(axis);
    if (extent(axis) > extent(longest)) longest = axis;
  }
  const floor = 1 + 0.01 * (length - extent(longest));
  let sum = 0;
  for (let axis = 0; axis < dimension; axis++) if (axis !== longest) sum += log((extent(axis) + floor) / length);
  return exp(sum / Math.max(1, dimension - 1));
}

/** Local search for any list of pairs: rip up every pair that uses an edge, and route them again. */
export class PairSearch implements LocalSearch {
  readonly graph: Graph;
  /** The pairs that have no path yet, in the order in which they get one. */
  unrouted: Int32Array;
  private readonly router: Router;
  private readonly tidier: Tidier;
  private readonly random: Random;
  private readonly meter: Meter;
  private readonly mostUses: number;
  private readonly aspectRatio: Float32Array;
  private readonly turns: Float32Array;

  /** Once the paths have more than `mostUses` arcs between them, they are forgotten to save memory. */
  constructor(space: Space, pairs: Int32Array, mostUses: number, random: Random, meter: Meter) {
    const count = pairs.length / 2;
    // Growing copies the table, so one that may come near the limit gets all its room at once.
    const room = 60 * count > mostUses ? Math.ceil(1.05 * mostUses) : 12 * count;
    const paths = 8 * count < mostUses ? new Paths(count, room) : null;
    this.graph = new Graph(space, paths, Math.min(2 * count, 60 * (space.terminals.length / space.dimension)));
    this.router = new Router(this.graph, pairs, BUILDING_BREADTH);
    this.tidier = new Tidier(this.graph, pairs);
    this.random = random;
    this.meter = meter;
    this.mostUses = mostUses;
    this.turns = new Float32Array(count);
    this.aspectRatio = this.turns.map((_, pair) => aspectRatio(space, pairs[2 * pair], pairs[2 * pair + 1]));
    this.unrouted = orderBy(this.aspectRatio);
    meter.charge(20_000 + count * 60 * space.dimension + orderWork(count));
  }

  get canImprove(): boolean {
    return this.graph.paths !== null;
  }

  /** Routes the pairs one by one. Returns false if the budget ends first, which leaves some in `unrouted`. */
  *build(): Task<boolean> {
    return yield* this.routeAll(true);
  }

  *adopt(network: Network): Task<boolean> {
    const { graph } = this;
    for (let segment = 0; segment < network.size; segment++) {
      const start = network.startOf(segment);
      const end = start.with(network.axisOf(segment), network.highOf(segment));
      graph.addEdge(graph.addNodeAt(start), graph.addNodeAt(end));
    }
    this.meter.charge(400 * network.size);
    if (!(yield* this.routeAll(false))) return false;
    for (let edge = 1; edge < graph.edges.end; edge++) {
      if (graph.tail(2 * edge) !== 0 && graph.paths?.load(edge) === 0) graph.removeEdge(edge);
    }
    for (let node = 1; node < graph.nodes.end; node++) graph.disturbed.push(node);
    this.tidier.tidy(true);
    return true;
  }

  rebuild(edge: number, limit: number): boolean {
    const { graph, router, tidier, random, turns } = this;
    const paths = graph.paths as Paths;
    // The table has a little room beyond the limit, but must not grow.
    if (paths.peakUses > 1.03 * this.mostUses) return false;
    // A busy edge takes long to rebuild and seldom changes, so it is tried less often.
    if (paths.load(edge) * Math.sqrt(random.next()) > (1.2 * paths.peakUses) / graph.edges.end) return false;
    let end = graph.tail(2 * edge + random.below(2));
    const ripped: number[] = [];
    this.ripUsers(edge, ripped);
    while (turns.length <= FEW_PAIRS && random.next() < SPREADING_CHANCE && graph.firstArc(end) > 0) {
      const arc = graph.randomArc(end, random);
      if (random.below(2)) end = graph.head(arc);
      this.ripUsers(arc >> 1, ripped);
    }
    tidier.tidy(true);
    this.nudge(end);
    ripped.sort((a, b) => turns[a] - turns[b]);
    graph.work += 100 * ripped.length;
    router.finder.breadth = SEARCHING_BREADTH;
    for (const pair of ripped) {
      if (!router.follow(pair) && !router.route(pair, Math.floor(limit - graph.length))) return false;
    }
    tidier.tidy(true);
    return true;
  }

  private ripUsers(edge: number, ripped: number[]): void {
    const paths = this.graph.paths as Paths;
    for (let arc = 2 * edge; arc <= 2 * edge + 1; arc++) {
      for (let use = paths.firstUse(arc); use !== 0; use = paths.firstUse(arc)) {
        const pair = paths.pairOf(use);
        ripped.push(pair);
        this.turns[pair] = this.aspectRatio[pair] * (1 + (DISORDER - 1) * this.random.next());
        this.router.rip(pair);
      }
    }
  }

  /** Slides a junction off its best place, so that the rerouted pairs meet something new. */
  private nudge(node: number): void {
    const { graph, random, tidier } = this;
    if (graph.isTerminal(node) || graph.firstArc(node) <= 0) return;
    for (let attempt = 0; attempt < 3; attempt++) {
      if (tidier.slide(node, random.below(graph.dimension), 2 * random.below(2) - 1, -1)) break;
    }
    tidier.tidy(false);
  }

  private *routeAll(isBuilding: boolean): Task<boolean> {
    const { graph, router, meter } = this;
    const { finder } = router;
    const order = this.unrouted;
    let lapStart = meter.spent;
    for (let position = 0; position < order.length; position++) {
      if (meter.spent > (isBuilding ? OVERTIME : 1) * meter.budget) {
        this.unrouted = order.subarray(position);
        return false;
      }
      if (!router.follow(order[position])) router.route(order[position], Infinity);
      if (isBuilding) this.tidier.tidy(true);
      else graph.disturbed.length = 0;
      meter.charge(graph.takeWork());
      if (graph.paths !== null && graph.paths.peakUses > this.mostUses) graph.paths = null;
      if (position % 128 === 127) {
        const isBehind = ((meter.spent - lapStart) / 128) * (order.length - position) > 0.8 * meter.remaining;
        const breadth = finder.breadth + (isBehind ? -1 : 1) * (1 + (finder.breadth >> 3));
        finder.breadth = Math.max(LEAST_BREADTH, Math.min(BUILDING_BREADTH, breadth));
        // No time will be left to improve the network, so the paths are not worth their upkeep.
        if (isBuilding && finder.breadth < SEARCHING_BREADTH) graph.paths = null;
        lapStart = meter.spent;
      }
      if (meter.shouldPause()) yield PAUSE;
    }
    this.unrouted = order.subarray(0, 0);
    return true;
  }
}
