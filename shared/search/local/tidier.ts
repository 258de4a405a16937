import { IntList } from '../../support/int-list.ts';
import { median } from '../../support/sorting.ts';
import type { Graph } from './graph.ts';
import type { Paths } from './paths.ts';
import { dissolveNode, mergeNodes, zipArcs } from './surgery.ts';

const LARGEST_SLIDING_GROUP = 12;

/** Shortens a graph by local changes that reroute no pair. */
export class Tidier {
  private readonly graph: Graph;
  private readonly pairs: Int32Array;
  private readonly fork: Int32Array;
  private readonly group = new IntList();

  constructor(graph: Graph, pairs: Int32Array) {
    this.graph = graph;
    this.pairs = pairs;
    this.fork = new Int32Array(graph.dimension);
  }

  /** Works through the disturbed nodes until none can be improved. `pinned` nodes stay, whatever their degree. */
  tidy(slide: boolean, pinned?: number[]): void {
    const { graph } = this;
    const { disturbed } = graph;
    while (disturbed.length > 0) {
      const node = disturbed.data[--disturbed.length];
      let repeated = false;
      for (let at = Math.max(0, disturbed.length - 16); at < disturbed.length; at++) {
        if (disturbed.data[at] === node) repeated = true;
      }
      this.graph.work += 15;
      if (repeated || pinned?.includes(node) || this.prune(node) || this.zip(node)) continue;
      if (!slide || graph.isTerminal(node)) continue;
      for (let axis = 0; axis < graph.dimension; axis++) {
        let pull = 0;
        for (let arc = graph.firstArc(node); arc > 0; arc = graph.nextArc(arc)) {
          const offset = graph.position(graph.head(arc), axis) - graph.position(node, axis);
          pull += (offset >> 31) - (-offset >> 31);
        }
        this.graph.work += 12;
        if (pull !== 0 && this.slide(node, axis, Math.sign(pull), 1)) break;
      }
    }
  }

  /**
   * Moves a Steiner node along an axis, with the nodes that must follow it, until one draws level with a neighbour.
   * Does so only if at least `leastGain` more edges shrink than grow.
   */
  slide(node: number, axis: number, sign: number, leastGain: number): boolean {
    const { graph, group } = this;
    if (graph.paths === null) return false;
    const level = graph.position(node, axis);
    let gain = 0;
    let step = 0x3fffffff;
    group.length = 0;
    group.push(node);
    for (let at = 0; at < group.length; at++) {
      for (let arc = graph.firstArc(group.data[at]); arc > 0; arc = graph.nextArc(arc)) {
        const head = graph.head(arc);
        const ahead = (graph.position(head, axis) - level) * sign;
        this.graph.work += 8;
        if (ahead > 0) step = Math.min(step, ahead);
        if (ahead !== 0) gain += ahead > 0 ? 1 : -1;
        if (ahead !== 0 || this.inGroup(head) || this.mayTrail(graph.paths, arc, axis, sign)) continue;
        if (graph.isTerminal(head) || group.length === LARGEST_SLIDING_GROUP) return false;
        group.push(head);
      }
    }
    if (gain < leastGain || step === 0x3fffffff) return false;
    for (let at = 0; at < group.length; at++) {
      for (let arc = graph.firstArc(group.data[at]); arc > 0; arc = graph.nextArc(arc)) {
        if (graph.position(graph.head(arc), axis) === level && !this.inGroup(graph.head(arc))) gain--;
      }
    }
    if (gain < leastGain) return false;
    for (let at = 0; at < group.length; at++) graph.moveNode(group.data[at], axis, level + sign * step);
    for (let at = 0; at < group.length; at++) this.absorbNeighbours(group.data[at]);
    return true;
  }

  private inGroup(node: number): boolean {
    for (let at = 0; at < this.group.length; at++) if (this.group.data[at] === node) return true;
    return false;
  }

  /** Whether every path along a level arc stays monotone when the arc's tail moves and its head does not. */
  private mayTrail(paths: Paths, arc: number, axis: number, sign: number): boolean {
    const { terminals, dimension } = this.graph.space;
    for (let side = 0; side < 2; side++) {
      const wanted = side === 0 ? -sign : sign;
      for (let use = paths.firstUse(arc ^ side); use !== 0; use = paths.nextUse(use)) {
        const pair = 2 * paths.pairOf(use);
        const move =
          terminals[this.pairs[pair + 1] * dimension + axis] - terminals[this.pairs[pair] * dimension + axis];
        this.graph.work += 5;
        if (move * wanted <= 0) return false;
      }
    }
    return true;
  }

  private absorbNeighbours(start: number): void {
    const { graph } = this;
    let node = start;
    for (let arc = graph.firstArc(node); arc > 0; ) {
      if (graph.distance(node, graph.head(arc)) > 0) {
        arc = graph.nextArc(arc);
        continue;
      }
      node = mergeNodes(graph, node, graph.head(arc));
      arc = graph.firstArc(node);
    }
  }

  /** Removes a Steiner node that is no junction. Returns whether the node is gone. */
  private prune(node: number): boolean {
    const { graph } = this;
    const first = graph.firstArc(node);
    if (first < 0) return true;
    if (graph.isTerminal(node)) return false;
    if (first === 0) {
      graph.removeNode(node);
      return true;
    }
    const second = graph.nextArc(first);
    if (second === 0 || graph.nextArc(second) !== 0) return false;
    dissolveNode(graph, node);
    return true;
  }

  /** Finds two edges that leave the node the same way on some axis, and lets them share that stretch. */
  private zip(node: number): boolean {
    const { graph, fork } = this;
    for (let first = graph.firstArc(node); first > 0; first = graph.nextArc(first)) {
      for (let second = graph.nextArc(first); second > 0; second = graph.nextArc(second)) {
        let shares = false;
        for (let axis = 0; axis < graph.dimension; axis++) {
          const own = graph.position(node, axis);
          const a = graph.position(graph.head(first), axis);
          const b = graph.position(graph.head(second), axis);
          fork[axis] = median(a, b, own);
          if (fork[axis] !== own) shares = true;
        }
        this.graph.work += 5 * graph.dimension;
        if (!shares) continue;
        zipArcs(graph, first, second, fork);
        return true;
      }
    }
    return false;
  }
}
