import { firstAtLeast } from '../support/sorting.ts';
import type { Instance } from './instance.ts';
import { Network } from './network.ts';
import type { RankedNetwork } from './ranked-network.ts';

/** For each of the network's values on an axis, the rank of the terminals' coordinate that it moves to. */
function destinations({ network, values }: RankedNetwork, axis: number, coordinates: Float64Array): Int32Array {
  const line = values[axis];
  /** How many segments run from each value to the next. */
  const crossing = new Int32Array(line.length);
  for (let segment = 0; segment < network.size; segment++) {
    if (network.axisOf(segment) !== axis) continue;
    crossing[network.lowOf(segment)]++;
    crossing[network.highOf(segment)]--;
  }
  for (let at = 1; at < line.length; at++) crossing[at] += crossing[at - 1];

  const ranks = new Int32Array(line.length);
  let from = firstAtLeast(line, coordinates[0]);
  for (let rank = 1; rank < coordinates.length; rank++) {
    const to = firstAtLeast(line, coordinates[rank], from);
    let cut = from;
    for (let at = from + 1; at < to; at++) if (crossing[at] < crossing[cut]) cut = at;
    ranks.fill(rank - 1, from, cut + 1).fill(rank, cut + 1, to + 1);
    from = to;
  }
  return ranks.fill(coordinates.length - 1, from);
}

/**
 * Moves a network onto the terminals' Hanan grid. Each gap between their coordinates is cut where the fewest segments
 * cross it, and both sides are pushed outwards. Only those few then span the gap, so the network gets no longer. No
 * terminal moves and no order is reversed, so shortest paths stay shortest.
 */
export function ontoHananGrid(ranked: RankedNetwork, { coordinates, dimension }: Instance): Network {
  const ranks = coordinates.map((line, axis) => destinations(ranked, axis, line));
  const { network } = ranked;
  const moved = new Network(dimension);
  for (let segment = 0; segment < network.size; segment++) {
    const start = network.startOf(segment).map((rank, axis) => ranks[axis][rank]);
    const axis = network.axisOf(segment);
    moved.add(start, axis, ranks[axis][network.highOf(segment)]);
  }
  return moved.normalize();
}
