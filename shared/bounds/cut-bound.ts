import type { Instance } from '../geometry/instance.ts';
import { followsDirection } from '../geometry/pairs.ts';
import { type Meter, PAUSE, type Task } from '../meter.ts';

/** A lower bound on the optimum that needs no grid: every gap that a required pair spans needs an edge. */
export function* cutBound(instance: Instance, meter: Meter): Task<number> {
  const { demand, count, dimension, ranks, gaps } = instance;
  if (demand.kind === 'all' || demand.kind === 'root') {
    return gaps.reduce((sum, line) => line.reduce((total, gap) => total + gap, sum), 0);
  }
  const reach = gaps.map((line) => new Int32Array(line.length + 1));
  const span = (a: number, b: number): void => {
    for (let axis = 0; axis < dimension; axis++) {
      const [p, q] = [ranks[a * dimension + axis], ranks[b * dimension + axis]];
      reach[axis][Math.min(p, q)] = Math.max(reach[axis][Math.min(p, q)], p, q);
    }
  };
  if (demand.kind === 'pairs')
    for (let at = 0; at < demand.pairs.length; at += 2) span(demand.pairs[at], demand.pairs[at + 1]);
  else {
    for (let a = 0; a < count; a++) {
      for (let b = a + 1; b < count; b++) if (followsDirection(instance, demand.signs, a, b)) span(a, b);
      meter.charge(10 * (count - a));
      if (meter.shouldPause()) yield PAUSE;
    }
  }
  let bound = 0;
  gaps.forEach((line, axis) => {
    for (let rank = 0, until = 0; rank < line.length; rank++) {
      until = Math.max(until, reach[axis][rank]);
      if (until > rank) bound += line[rank];
    }
  });
  return bound;
}
