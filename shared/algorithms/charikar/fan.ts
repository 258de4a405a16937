import type { Meter } from '../../meter.ts';

/** A grid point, in ranks. */
export type Vertex = ArrayLike<number>;

/** An arborescence problem: join the root to each terminal by a shortest path. Terminals may lie on any side. */
export interface Fan {
  values: Float64Array[];
  root: Vertex;
  terminals: Vertex[];
  meter: Meter;
}

/** The distance from the root. */
export function depthOf({ values, root }: Fan, vertex: Vertex): number {
  let depth = 0;
  for (let axis = 0; axis < values.length; axis++) {
    depth += Math.abs(values[axis][vertex[axis]] - values[axis][root[axis]]);
  }
  return depth;
}

/** On one axis, the last rank that shortest paths from the root to `a` and to `b` can share. */
export function meetRank(root: number, a: number, b: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), root));
}
