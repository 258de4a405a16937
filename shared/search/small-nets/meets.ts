// Where the paths of a small net can join. A point "covers" those in its box with the root, which its path may pass.
// The "meet" of some points is the farthest one that they all cover. A shortest tree branches only at meets of sinks.
import type { Instance } from '../../geometry/instance.ts';
import type { Meter } from '../../meter.ts';

/** Sets of sinks are the bits of an integer. */
export const MOST_SINKS = 32;
export const MOST_MEETS = 1024;

/** The sinks and all their meets, the farthest from the root first. The root comes last. */
export interface Meets {
  dimension: number;
  /** Each point's ranks, less those of the root. */
  offsets: number[][];
  /** The sinks that cover it. One point covers another exactly if this set of its is a subset of the other's. */
  sinks: number[];
  isTerminal: boolean[];
  /** From the root, and the largest part of that which runs along one axis. */
  distances: number[];
  longestLegs: number[];
}

/** On one axis. */
export function meetOf(a: number, b: number): number {
  return a > 0 ? (b > 0 ? Math.min(a, b) : 0) : b < 0 ? Math.max(a, b) : 0;
}

interface Axis {
  /** The root's rank. */
  origin: number;
  /** By rank: the distance from the root, and the sinks that lie at least that far on that side. */
  legs: number[];
  beyond: number[];
}

function axisOf({ gaps, ranks, dimension, count }: Instance, root: number, axis: number): Axis {
  const [line, origin] = [gaps[axis], ranks[root * dimension + axis]];
  const legs = new Array<number>(line.length + 1).fill(0);
  const beyond = new Array<number>(line.length + 1).fill(0);
  for (let terminal = 0, sink = 0; terminal < count; terminal++) {
    if (terminal !== root) beyond[ranks[terminal * dimension + axis]] |= 1 << sink++;
  }
  for (let rank = origin; rank < line.length; rank++) legs[rank + 1] = legs[rank] + line[rank];
  for (let rank = origin; rank > 0; rank--) legs[rank - 1] = legs[rank] + line[rank - 1];
  for (let rank = line.length; rank > origin; rank--) beyond[rank - 1] |= beyond[rank];
  for (let rank = 0; rank < origin; rank++) beyond[rank + 1] |= beyond[rank];
  return { origin, legs, beyond };
}

interface Meet {
  offsets: number[];
  sinks: number;
  isTerminal: boolean;
  distance: number;
  longestLeg: number;
  steps: number;
}

/** Null if there are too many. */
export function meetsOf(instance: Instance, root: number, meter: Meter): Meets | null {
  const { dimension, ranks, count } = instance;
  const axes = instance.gaps.map((_, axis) => axisOf(instance, root, axis));
  const found: Meet[] = [];
  const known = new Set<number>();
  const offsets = axes.map(() => 0);
  const add = (isTerminal: boolean): void => {
    let sinks = -1;
    let steps = 0;
    for (let axis = 0; axis < dimension; axis++) {
      sinks &= axes[axis].beyond[axes[axis].origin + offsets[axis]];
      steps += Math.abs(offsets[axis]);
    }
    if (steps === 0 || known.has(sinks)) return;
    known.add(sinks);
    let distance = 0;
    let longestLeg = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const leg = axes[axis].legs[axes[axis].origin + offsets[axis]];
      distance += leg;
      longestLeg = Math.max(longestLeg, leg);
    }
    found.push({ offsets: offsets.slice(), sinks, isTerminal, distance, longestLeg, steps });
  };
  for (let terminal = 0; terminal < count; terminal++) {
    for (let axis = 0; axis < dimension; axis++) offsets[axis] = ranks[terminal * dimension + axis] - axes[axis].origin;
    add(true);
  }
  const sinkCount = found.length;
  // In the plane, every meet is that of two sinks.
  for (let at = 1; at < (dimension <= 2 ? sinkCount : found.length); at++) {
    const others = Math.min(at, sinkCount);
    for (let sink = 0; sink < others; sink++) {
      for (let axis = 0; axis < dimension; axis++)
        offsets[axis] = meetOf(found[at].offsets[axis], found[sink].offsets[axis]);
      add(false);
    }
    meter.charge(others * (20 + 8 * dimension));
    if (found.length >= MOST_MEETS) return null;
  }
  // Rounding can make two distances equal, but a point must still precede those that it covers.
  found.sort((a, b) => b.distance - a.distance || b.steps - a.steps);
  found.push({ offsets: offsets.fill(0), sinks: -1, isTerminal: true, distance: 0, longestLeg: 0, steps: 0 });
  meter.charge(2000 + 700 * found.length);
  return {
    dimension,
    offsets: found.map((meet) => meet.offsets),
    sinks: found.map((meet) => meet.sinks),
    isTerminal: found.map((meet) => meet.isTerminal),
    distances: found.map((meet) => meet.distance),
    longestLegs: found.map((meet) => meet.longestLeg),
  };
}
