import { type Meter, PAUSE, type Task } from '../meter.ts';
import { ProblemError } from '../problem.ts';
import type { Segment } from '../schema.ts';
import { distinctSorted, firstAtLeast } from '../support/sorting.ts';
import { checkSpread, type Instance } from './instance.ts';
import { Network } from './network.ts';

/** Terminals and segments ranked together, since a network from elsewhere may leave the Hanan grid. */
export interface RankedNetwork {
  dimension: number;
  count: number;
  ranks: Int32Array;
  /** Coordinates as given, not weighted. */
  values: Float64Array[];
  /** Normalized. */
  network: Network;
}

/** The axis of a segment; 0 for a single point. */
function axisOf([start, end]: Segment, position: number, dimension: number, field: string): number {
  const fault = (text: string): ProblemError => new ProblemError('invalid-request', `${field}[${position}] ${text}.`);
  if (start.length !== dimension || end.length !== dimension) {
    throw fault(`has ends with ${start.length} and ${end.length} coordinates, but the terminals have ${dimension}`);
  }
  let found = -1;
  for (let axis = 0; axis < dimension; axis++) {
    if (start[axis] === end[axis]) continue;
    if (found >= 0) throw fault(`is not axis-parallel: its ends differ on axes ${found} and ${axis}. Split it in two`);
    found = axis;
  }
  return Math.max(found, 0);
}

/** `field` is what errors call the segments. */
export function* rankNetwork(
  instance: Instance,
  segments: Segment[],
  meter: Meter,
  field: string = 'segments',
): Task<RankedNetwork> {
  const { dimension, count } = instance;
  const axes = Int32Array.from(segments, (segment, position) => axisOf(segment, position, dimension, field));
  const values: Float64Array[] = [];
  for (const [axis, known] of instance.coordinates.entries()) {
    const offGrid: number[] = [];
    segments.forEach(([start, end], position) => {
      if (known[firstAtLeast(known, start[axis])] !== start[axis]) offGrid.push(start[axis]);
      if (axes[position] === axis && known[firstAtLeast(known, end[axis])] !== end[axis]) offGrid.push(end[axis]);
    });
    const all = new Float64Array(known.length + offGrid.length);
    all.set(known);
    all.set(offGrid, known.length);
    values.push(distinctSorted(all));
    meter.charge(110 * segments.length + 150 * all.length);
    if (meter.shouldPause()) yield PAUSE;
  }
  checkSpread(values, segments.length, instance.weights);

  const network = new Network(dimension);
  const corner = new Int32Array(dimension);
  segments.forEach(([start, end], position) => {
    for (let axis = 0; axis < dimension; axis++) corner[axis] = firstAtLeast(values[axis], start[axis]);
    network.add(corner, axes[position], firstAtLeast(values[axes[position]], end[axes[position]]));
  });
  meter.charge(network.normalizeWork);
  const ranks = instance.ranks.map((rank, at) =>
    firstAtLeast(values[at % dimension], instance.coordinates[at % dimension][rank]),
  );
  return { dimension, count, ranks, values, network: network.normalize() };
}
