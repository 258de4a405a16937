import type { Graph } from './graph.ts';

const UNREACHED = 0x3fffffff;

/** A box counts as a needle when it is this many times as long as it is wide. */
const NEEDLE_ASPECT = 200;

/**
 * Finds the chain of existing edges that leaves a pair the least new length to build.
 *
 * Axes are mirrored so that the pair rises on all of them. A candidate is an arc clipped to the pair's box; it
 * carries the pair along the axes on which it rises too. Its label is a box from `earliest` to `latest`: the pair
 * can be anywhere in it for the label's cost, and pays for going further. Labels are settled as in Dijkstra's
 * algorithm. Keeping only one per candidate makes this a heuristic.
 */
export class ChainFinder {
  /** The chain found, from the target back: per link its arc, and in `points` where the pair enters and leaves it. */
  links = 0;
  readonly arcs: Int32Array;
  readonly points: Int32Array;
  /** At most this many candidates are considered: those that could carry the pair furthest. */
  breadth: number;

  private readonly graph: Graph;
  private readonly box: Int32Array;
  private readonly signs: Int32Array;
  private readonly start: Int32Array;
  private readonly goal: Int32Array;
  private readonly gainClasses = new Int32Array(33);
  private gains = new Int32Array(0);
  /** Candidate 0 is the source. Per candidate and axis: low, high, and `high` where it carries or else `low`. */
  private readonly spans: Int32Array;
  private readonly labels: Int32Array;
  private readonly candidateArcs: Int32Array;
  private readonly order: Int32Array;
  private readonly costs: Int32Array;
  private readonly before: Int32Array;
  private readonly open: Int32Array;

  constructor(graph: Graph, breadth: number) {
    const { dimension } = graph;
    const room = breadth + 2;
    this.graph = graph;
    this.breadth = breadth;
    this.box = new Int32Array(2 * dimension);
    this.signs = new Int32Array(dimension);
    this.start = new Int32Array(dimension);
    this.goal = new Int32Array(dimension);
    this.spans = new Int32Array(3 * dimension * room);
    this.labels = new Int32Array(2 * dimension * room);
    this.points = new Int32Array(2 * dimension * room);
    this.arcs = new Int32Array(room);
    this.candidateArcs = new Int32Array(room);
    this.order = new Int32Array(room);
    this.costs = new Int32Array(room);
    this.before = new Int32Array(room);
    this.open = new Int32Array(room);
  }

  /** Returns whether two nodes can be joined with at most `allowance` new length. */
  find(source: number, target: number, allowance: number): boolean {
    const { graph, box, signs, start, goal } = this;
    for (let axis = 0; axis < graph.dimension; axis++) {
      const from = graph.position(source, axis);
      const to = graph.position(target, axis);
      signs[axis] = to >= from ? 1 : -1;
      start[axis] = from * signs[axis];
      goal[axis] = to * signs[axis];
      box[2 * axis] = Math.min(from, to);
      box[2 * axis + 1] = Math.max(from, to);
    }
    graph.work += 100;
    graph.findEdges(box, this.needleAxis(graph.distance(source, target)));
    const last = this.settle(this.gather(), Math.min(allowance + 1, UNREACHED));
    if (last >= 0) this.trace(last);
    return last >= 0;
  }

  /** In a large graph, a long thin box meets thousands of edges that only cross it, and can carry it almost nowhere. */
  private needleAxis(length: number): number {
    if (this.graph.edges.end < 2000) return -1;
    for (let axis = 0; axis < this.graph.dimension; axis++) {
      if (length - (this.goal[axis] - this.start[axis]) < length / NEEDLE_ASPECT) return axis;
    }
    return -1;
  }

  /** How far each arc of the found edges could carry the pair. */
  private measureGains(): number {
    const { graph, box, signs, gainClasses } = this;
    const { dimension, nodeStride } = graph;
    const { data: found, length } = graph.foundEdges;
    const nodes = graph.nodes.data;
    if (this.gains.length < 2 * length) this.gains = new Int32Array(4 * length);
    const { gains } = this;
    let useful = 0;
    gainClasses.fill(0);
    for (let at = 0; at < length; at++) {
      const tail = graph.tail(2 * found[at]) * nodeStride;
      const head = graph.head(2 * found[at]) * nodeStride;
      let forwards = 0;
      let backwards = 0;
      for (let axis = 0; axis < dimension; axis++) {
        const from = nodes[tail + axis];
        const move = nodes[head + axis] - from;
        const falls = move >> 31;
        const low = from + (move & falls);
        const cutBelow = box[2 * axis] - low;
        const cutAbove = from + (move & ~falls) - box[2 * axis + 1];
        const overlap = (move ^ falls) - falls - (cutBelow & ~(cutBelow >> 31)) - (cutAbove & ~(cutAbove >> 31));
        if (overlap < 0) {
          forwards = backwards = 0;
          break;
        }
        const against = falls ^ (signs[axis] >> 31);
        forwards += overlap & ~against;
        backwards += overlap & against;
      }
      gains[2 * at] = forwards;
      gains[2 * at + 1] = backwards;
      gainClasses[Math.clz32(forwards)]++;
      gainClasses[Math.clz32(backwards)]++;
      useful += (-forwards >>> 31) + (-backwards >>> 31);
    }
    this.graph.work += length * (8 + 3 * dimension);
    return useful;
  }

  /** Lists the candidates, and returns their number with the source. */
  private gather(): number {
    const { graph, signs, start, goal, spans, gainClasses } = this;
    const { dimension } = graph;
    const { data: found, length } = graph.foundEdges;
    let room = Math.min(this.measureGains(), this.breadth);
    let lastClass = 0;
    while (room > gainClasses[lastClass]) room -= gainClasses[lastClass++];
    const { gains } = this;
    let count = 1;
    for (let at = 0; at < 2 * length; at++) {
      const gainClass = Math.clz32(gains[at]);
      if (gainClass > lastClass || (gainClass === lastClass && room-- <= 0)) continue;
      const arc = 2 * found[at >> 1] + (at & 1);
      let order = 0;
      for (let axis = 0; axis < dimension; axis++) {
        const from = graph.position(graph.tail(arc), axis) * signs[axis];
        const to = graph.position(graph.head(arc), axis) * signs[axis];
        const low = larger(start[axis], smaller(from, to));
        const span = 3 * (count * dimension + axis);
        spans[span] = low;
        spans[span + 1] = smaller(goal[axis], larger(from, to));
        spans[span + 2] = larger(low, smaller(goal[axis], to));
        order += low - start[axis];
      }
      this.order[count] = order;
      this.candidateArcs[count++] = arc;
    }
    this.graph.work += 3 * length + count * 8 * dimension;
    return count;
  }

  /** Returns the last candidate of the best chain that costs less than `limit`, or -1. */
  private settle(count: number, limit: number): number {
    const { spans, labels, costs, before, open, order, start, goal } = this;
    const { dimension } = this.graph;
    let waiting = count - 1;
    for (let candidate = 1; candidate < count; candidate++) {
      open[candidate - 1] = candidate;
      costs[candidate] = UNREACHED;
    }
    for (let axis = 0; axis < dimension; axis++) labels[2 * axis] = labels[2 * axis + 1] = start[axis];
    costs[0] = 0;
    let best = limit;
    let last = -1;
    let relaxed = 0;
    for (let current = 0; ; ) {
      const label = 2 * dimension * current;
      const cost = costs[current];
      let total = cost;
      for (let axis = 0; axis < dimension; axis++) total += goal[axis] - labels[label + 2 * axis + 1];
      if (total < best) {
        best = total;
        last = current;
      }
      let nearest = -1;
      let nearestCost = best;
      let nearestOrder = -1;
      for (let at = 0; at < waiting; at++) {
        const candidate = open[at];
        let reach = cost;
        let behind = 0;
        for (let axis = 0, span = 3 * dimension * candidate; axis < dimension; axis++, span += 3) {
          const gap = spans[span] - labels[label + 2 * axis + 1];
          reach += gap & ~(gap >> 31);
          behind |= spans[span + 1] - labels[label + 2 * axis];
        }
        let known = costs[candidate];
        if ((behind | (known - reach - 1)) >= 0 && reach < best) {
          costs[candidate] = known = reach;
          before[candidate] = current;
        }
        if (known <= nearestCost && (known < nearestCost || order[candidate] < nearestOrder)) {
          nearest = at;
          nearestCost = known;
          nearestOrder = order[candidate];
        }
      }
      relaxed += waiting + 6;
      if (nearest < 0) break;
      current = open[nearest];
      open[nearest] = open[--waiting];
      this.label(current);
    }
    this.graph.work += relaxed * (3 + 1.5 * dimension);
    return last;
  }

  private label(candidate: number): void {
    const { spans, labels } = this;
    const { dimension } = this.graph;
    for (let axis = 0; axis < dimension; axis++) {
      const span = 3 * (candidate * dimension + axis);
      const own = 2 * (candidate * dimension + axis);
      const previous = 2 * (this.before[candidate] * dimension + axis);
      labels[own] = larger(labels[previous], spans[span]);
      labels[own + 1] = larger(spans[span + 2], smaller(labels[previous + 1], spans[span + 1]));
    }
  }

  private isLinked(arc: number): boolean {
    for (let link = 0; link < this.links; link++) if (this.arcs[link] === arc) return true;
    return false;
  }

  private trace(last: number): void {
    const { spans, labels, points, signs, goal, arcs } = this;
    const { dimension } = this.graph;
    this.links = 0;
    for (let candidate = last; candidate !== 0; candidate = this.before[candidate]) {
      const arc = this.candidateArcs[candidate];
      // One shape of an edge cannot serve a pair in both directions.
      if (this.isLinked(arc ^ 1)) continue;
      const entry = 2 * dimension * this.links;
      let carried = false;
      for (let axis = 0; axis < dimension; axis++) {
        const span = 3 * (candidate * dimension + axis);
        const own = 2 * (candidate * dimension + axis);
        const onward = this.links === 0 ? goal[axis] : points[entry - 2 * dimension + axis] * signs[axis];
        const leave = Math.min(onward, labels[own + 1]);
        const enter = spans[span + 2] > spans[span] ? labels[own] : leave;
        points[entry + axis] = enter * signs[axis];
        points[entry + dimension + axis] = leave * signs[axis];
        if (enter < leave) carried = true;
      }
      if (carried) arcs[this.links++] = arc;
    }
  }
}

// Branch-free, since these comparisons are unpredictable.
function larger(a: number, b: number): number {
  return a - ((a - b) & ((a - b) >> 31));
}

function smaller(a: number, b: number): number {
  return b + ((a - b) & ((a - b) >> 31));
}
