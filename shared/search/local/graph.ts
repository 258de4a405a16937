import { BoxIndex } from '../../geometry/box-index.ts';
import { Network } from '../../geometry/network.ts';
import { IntList } from '../../support/int-list.ts';
import type { Random } from '../../support/random.ts';
import { BYTES_PER_USE, type Paths } from './paths.ts';
import type { Space } from './space.ts';
import { Table } from './table.ts';

/** In place of a released node's first arc. */
const RELEASED = -1;

/**
 * A network whose edges have ends but no shape yet: an edge stands for any shortest path between its nodes. A later
 * path may therefore share any stretch inside the edge's box, and only then is the edge split and pinned down.
 *
 * Terminal t is node t + 1. Edge e has the opposite arcs 2e and 2e + 1. No edge has length 0.
 */
export class Graph {
  readonly dimension: number;
  readonly space: Space;
  /** A node's row: its position, its first outgoing arc, and a spare field. */
  readonly nodes: Table;
  readonly nodeStride: number;
  /** Per arc: its tail (0 once removed), and the next arc out of that tail. */
  readonly edges: Table;
  /** Absent when the paths would not fit in memory. The graph can then only grow. */
  paths: Paths | null;
  length = 0;
  /** Whoever reads or changes the graph adds its work here, for `takeWork`. */
  work = 0;
  /** Nodes whose edges changed. Whoever tidies them empties the list. */
  readonly disturbed = new IntList();
  private readonly terminalCount: number;
  private readonly index: BoxIndex;
  /** Edges whose entry in the index is out of date. */
  private readonly stale = new IntList();
  private readonly isStale = new IntList();
  private readonly changed = new IntList();
  private readonly box: Int32Array;
  private lengthBefore = -1;

  constructor(space: Space, paths: Paths | null, expectedEdges: number) {
    this.space = space;
    this.dimension = space.dimension;
    this.nodeStride = space.dimension + 2;
    this.terminalCount = space.terminals.length / space.dimension;
    this.nodes = new Table(this.nodeStride, this.terminalCount);
    this.edges = new Table(4, expectedEdges);
    this.paths = paths;
    this.index = new BoxIndex(space.positions, expectedEdges);
    this.box = new Int32Array(2 * space.dimension);
    for (let terminal = 0; terminal < this.terminalCount; terminal++) {
      this.addNode(space.terminals, terminal * space.dimension);
    }
  }

  isTerminal(node: number): boolean {
    return node <= this.terminalCount;
  }

  /** Not positive when the node has no edge. */
  firstArc(node: number): number {
    return this.nodes.data[node * this.nodeStride + this.dimension];
  }

  nextArc(arc: number): number {
    return this.edges.data[2 * arc + 1];
  }

  tail(arc: number): number {
    return this.edges.data[2 * arc];
  }

  head(arc: number): number {
    return this.edges.data[2 * (arc ^ 1)];
  }

  position(node: number, axis: number): number {
    return this.nodes.data[node * this.nodeStride + axis];
  }

  distance(a: number, b: number): number {
    let sum = 0;
    for (let axis = 0; axis < this.dimension; axis++) sum += Math.abs(this.position(a, axis) - this.position(b, axis));
    return sum;
  }

  edgeLength(edge: number): number {
    return this.distance(this.tail(2 * edge), this.head(2 * edge));
  }

  randomEdge(random: Random): number {
    for (;;) {
      const edge = 1 + random.below(this.edges.end - 1);
      if (this.tail(2 * edge) !== 0) return edge;
    }
  }

  /** One of the arcs out of a node that has some. */
  randomArc(node: number, random: Random): number {
    let chosen = 0;
    for (let arc = this.firstArc(node), seen = 0; arc > 0; arc = this.nextArc(arc)) {
      if (random.below(++seen) === 0) chosen = arc;
    }
    return chosen;
  }

  countEdges(): number {
    let count = 0;
    for (let edge = 1; edge < this.edges.end; edge++) if (this.tail(2 * edge) !== 0) count++;
    return count;
  }

  isAt(node: number, points: Int32Array, offset: number): boolean {
    for (let axis = 0; axis < this.dimension; axis++) {
      if (this.position(node, axis) !== points[offset + axis]) return false;
    }
    return true;
  }

  addNode(points: Int32Array, offset: number): number {
    const node = this.nodes.allocate();
    const row = node * this.nodeStride;
    for (let axis = 0; axis < this.dimension; axis++) this.nodes.set(row + axis, points[offset + axis]);
    this.nodes.set(row + this.dimension, 0);
    return node;
  }

  /** Adds a node at a grid point. */
  addNodeAt(ranks: ArrayLike<number>): number {
    for (let axis = 0; axis < this.dimension; axis++) this.box[axis] = this.space.positions[axis][ranks[axis]];
    return this.addNode(this.box, 0);
  }

  /** For a node without edges. */
  removeNode(node: number): void {
    this.nodes.set(node * this.nodeStride + this.dimension, RELEASED);
    this.nodes.release(node);
  }

  moveNode(node: number, axis: number, position: number): void {
    const before = this.position(node, axis);
    for (let arc = this.firstArc(node); arc > 0; arc = this.nextArc(arc)) {
      const other = this.position(this.head(arc), axis);
      this.length += Math.abs(position - other) - Math.abs(before - other);
      this.touch(arc >> 1);
      this.disturbed.push(this.head(arc));
    }
    this.nodes.set(node * this.nodeStride + axis, position);
    this.disturbed.push(node);
  }

  /** Returns the arc from `tail` to `head`. */
  addEdge(tail: number, head: number): number {
    const edge = this.edges.allocate();
    this.paths?.admit(edge);
    this.attach(2 * edge, tail);
    this.attach(2 * edge + 1, head);
    this.length += this.distance(tail, head);
    return 2 * edge;
  }

  /** For an edge that no path uses. */
  removeEdge(edge: number): void {
    this.length -= this.edgeLength(edge);
    for (let arc = 2 * edge; arc <= 2 * edge + 1; arc++) {
      this.detach(arc);
      this.edges.set(2 * arc, 0);
    }
    this.edges.release(edge);
    this.touch(edge);
  }

  /** Makes `arc` start at `node`. */
  moveTail(arc: number, node: number): void {
    this.length += this.distance(node, this.head(arc)) - this.distance(this.tail(arc), this.head(arc));
    this.detach(arc);
    this.attach(arc, node);
  }

  /** Fills `foundEdges` as `BoxIndex.query` does. */
  findEdges(box: Int32Array, along = -1): void {
    const { stale, dimension } = this;
    this.work += stale.length * 30 * dimension;
    for (let at = 0; at < stale.length; at++) {
      const edge = stale.data[at];
      const [tail, head] = [this.tail(2 * edge), this.head(2 * edge)];
      this.isStale.data[edge] = 0;
      if (tail === 0) {
        this.index.remove(edge);
        continue;
      }
      for (let axis = 0; axis < dimension; axis++) {
        this.box[2 * axis] = Math.min(this.position(tail, axis), this.position(head, axis));
        this.box[2 * axis + 1] = Math.max(this.position(tail, axis), this.position(head, axis));
      }
      this.index.place(edge, this.box);
    }
    stale.length = 0;
    this.work += this.index.query(box, along);
  }

  get foundEdges(): IntList {
    return this.index.found;
  }

  /** Starts a change that `finish` keeps or undoes. */
  begin(): void {
    this.lengthBefore = this.length;
    this.nodes.begin();
    this.edges.begin();
    for (const table of this.paths?.tables ?? []) table.begin();
  }

  finish(keep: boolean): void {
    this.nodes.finish(keep);
    this.edges.finish(keep);
    for (const table of this.paths?.tables ?? []) table.finish(keep);
    if (!keep) {
      this.length = this.lengthBefore;
      for (let at = 0; at < this.changed.length; at++) this.markStale(this.changed.data[at]);
    }
    this.changed.length = 0;
    this.disturbed.length = 0;
    this.lengthBefore = -1;
  }

  /** The work done on the graph since the last call. */
  takeWork(): number {
    let work = this.work + 14 * (this.nodes.writes + this.edges.writes);
    this.work = this.nodes.writes = this.edges.writes = 0;
    for (const table of this.paths?.tables ?? []) {
      work += 5 * table.writes;
      table.writes = 0;
    }
    // Each step takes longer as the tables outgrow the processor's caches.
    const bytes = 200 * this.edges.end + BYTES_PER_USE * (this.paths?.peakUses ?? 0);
    return work * (1.8 + (1.4 * bytes) / (bytes + 2e6));
  }

  /** Gives every edge a shape. Where shapes overlap, the network is shorter than the graph. */
  toNetwork(): Network {
    const network = new Network(this.dimension);
    const [from, to] = [new Int32Array(this.dimension), new Int32Array(this.dimension)];
    for (let arc = 2; arc < 2 * this.edges.end; arc += 2) {
      if (this.tail(arc) === 0) continue;
      this.space.toRanks(this.nodes.data, this.tail(arc) * this.nodeStride, from);
      network.addPath(from, this.space.toRanks(this.nodes.data, this.head(arc) * this.nodeStride, to));
    }
    return network;
  }

  private touch(edge: number): void {
    this.markStale(edge);
    if (this.lengthBefore >= 0) this.changed.push(edge);
  }

  private markStale(edge: number): void {
    while (this.isStale.length <= edge) this.isStale.push(0);
    if (this.isStale.data[edge] === 0) this.stale.push(edge);
    this.isStale.data[edge] = 1;
  }

  private attach(arc: number, node: number): void {
    this.edges.set(2 * arc, node);
    this.edges.set(2 * arc + 1, this.firstArc(node));
    this.nodes.set(node * this.nodeStride + this.dimension, arc);
    this.touch(arc >> 1);
    this.disturbed.push(node);
  }

  private detach(arc: number): void {
    const node = this.tail(arc);
    let before = this.firstArc(node);
    this.disturbed.push(node);
    if (before === arc) {
      this.nodes.set(node * this.nodeStride + this.dimension, this.nextArc(arc));
      return;
    }
    while (this.nextArc(before) !== arc) before = this.nextArc(before);
    this.edges.set(2 * before + 1, this.nextArc(arc));
  }
}
