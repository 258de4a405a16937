import { type Meter, PAUSE, type Task } from '../meter.ts';
import type { Point, Solution } from '../schema.ts';
import { IntList } from '../support/int-list.ts';
import { firstAtLeast } from '../support/sorting.ts';
import { makeInstance, ranksOf, toPoint } from './instance.ts';
import { axisStarts, findJunctions, type Junctions, segmentThrough } from './junctions.ts';
import { type RankedNetwork, rankNetwork } from './ranked-network.ts';

/** A leg enters a segment at `ENTRY`, from the leg `PARENT`, and is the first to follow it as far as `END`. */
const [SEGMENT, ENTRY, END, PARENT, STRIDE] = [0, 1, 2, 3, 4];

/** Finds shortest rectilinear paths within a network. */
export class PathFinder {
  private readonly ranked: RankedNetwork;
  private readonly junctions: Junctions;
  private readonly terminalOf: Int32Array;
  private readonly starts: Int32Array;

  static *of({ terminals, segments }: Pick<Solution, 'terminals' | 'segments'>, meter: Meter): Task<PathFinder> {
    const instance = makeInstance(terminals);
    const ranked = yield* rankNetwork(instance, segments, meter);
    return new PathFinder(ranked, yield* findJunctions(ranked.network, meter), instance.terminalOf);
  }

  private constructor(ranked: RankedNetwork, junctions: Junctions, terminalOf: Int32Array) {
    this.ranked = ranked;
    this.junctions = junctions;
    this.terminalOf = terminalOf;
    this.starts = axisStarts(ranked.network);
  }

  /**
   * The corners of a shortest path between two terminals, or null if the network holds none. The search is breadth
   * first and only ever moves towards the target, so the path has as few bends as any.
   */
  *between(from: number, to: number, meter: Meter): Task<Point[] | null> {
    const { network, dimension, values } = this.ranked;
    const { ranges, candidates, positions } = this.junctions;
    const [source, target] = [from, to].map((input) => ranksOf(this.ranked, this.terminalOf[input]));
    if (this.terminalOf[from] === this.terminalOf[to]) return [toPoint(values, source)];
    const signs = source.map((rank, axis) => Math.sign(target[axis] - rank));
    const through = (point: Int32Array): Int32Array =>
      point.map((_, axis) => segmentThrough(network, this.starts, point, axis));
    const goals = through(target);
    /** Per segment, the entry nearest to the source so far. */
    const entries = new Int32Array(network.size).fill(-1);
    const legs = new IntList();
    const enter = (segment: number, axis: number, entry: number, parent: number): void => {
      const known = entries[segment];
      if (signs[axis] === 0 || (known >= 0 && (entry - known) * signs[axis] >= 0)) return;
      entries[segment] = entry;
      for (const value of [segment, entry, known >= 0 ? known - signs[axis] : target[axis], parent]) legs.push(value);
    };
    for (const [axis, segment] of through(source).entries()) if (segment >= 0) enter(segment, axis, source[axis], -1);

    for (let leg = 0; leg < legs.length; leg += STRIDE) {
      const [segment, entry, end] = [legs.data[leg + SEGMENT], legs.data[leg + ENTRY], legs.data[leg + END]];
      if (goals.includes(segment)) return [...this.cornersUpTo(leg, legs.data), toPoint(values, target)];
      for (let axis = 0; axis < dimension; axis++) {
        const slot = 2 * (segment * dimension + axis);
        const level = network.data[segment * network.stride + axis];
        const first = firstAtLeast(positions, Math.min(entry, end), ranges[slot], ranges[slot + 1]);
        const last = firstAtLeast(positions, Math.max(entry, end) + 1, first, ranges[slot + 1]);
        for (let at = first; at < last; at++) {
          const other = candidates[at];
          if (network.lowOf(other) <= level && level <= network.highOf(other)) enter(other, axis, level, leg);
        }
        meter.charge(40 + 12 * (last - first));
      }
      if (meter.shouldPause()) yield PAUSE;
    }
    return null;
  }

  private cornersUpTo(last: number, legs: Int32Array): Point[] {
    const { network, values } = this.ranked;
    const corners: Point[] = [];
    for (let leg = last; leg >= 0; leg = legs[leg + PARENT]) {
      const segment = legs[leg + SEGMENT];
      corners.push(toPoint(values, network.startOf(segment).with(network.axisOf(segment), legs[leg + ENTRY])));
    }
    return corners.reverse();
  }
}
