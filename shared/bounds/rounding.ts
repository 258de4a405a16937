import type { Meter } from '../meter.ts';
import type { Random } from '../support/random.ts';
import { orderBy } from '../support/sorting.ts';
import { type FlowModel, MOST_BOX_VERTICES, targetOf } from './flow-model.ts';

const costs = new Float64Array(MOST_BOX_VERTICES + 1);
const arrivals = new Int32Array(MOST_BOX_VERTICES + 1);

/** The edges of the pair's cheapest path. */
function cheapestPath(model: FlowModel, pair: number, prices: Float64Array): number[] {
  const { ends, arcStarts, edgeOf } = model;
  const target = targetOf(model, pair);
  costs.fill(Infinity, 1, target + 1);
  for (let arc = arcStarts[pair]; arc < arcStarts[pair + 1]; arc++) {
    const head = ends[arc] & 0xffff;
    const cost = costs[ends[arc] >>> 16] + prices[edgeOf[arc]];
    if (cost >= costs[head]) continue;
    costs[head] = cost;
    arrivals[head] = arc;
  }
  const path: number[] = [];
  for (let vertex = target; vertex !== 0; vertex = ends[arrivals[vertex]] >>> 16) path.push(edgeOf[arrivals[vertex]]);
  return path;
}

export interface Rounding {
  edges: number[];
  /** In the model's units. */
  length: number;
}

/**
 * Turns fractional flows into one path per pair. An edge is cheap where the flows use it, and free once taken.
 */
export function roundFlows(model: FlowModel, flows: Float32Array, random: Random, meter: Meter): Rounding {
  const { edgeOf, lengths, arcStarts, pairCount } = model;
  const usage = new Float64Array(lengths.length);
  for (let arc = 0; arc < flows.length; arc++) usage[edgeOf[arc]] = Math.max(usage[edgeOf[arc]], flows[arc]);
  const listPrices = usage.map((used, edge) => lengths[edge] * (1.001 - Math.sqrt(used)));
  const prices = listPrices.slice();
  const loads = new Int32Array(lengths.length);
  const paths: number[][] = Array.from({ length: pairCount }, () => []);
  const keys = Float64Array.from(paths, (_, pair) => (arcStarts[pair + 1] - arcStarts[pair]) * random.next());
  const order = orderBy(keys);
  for (const idlePrices of [listPrices, listPrices, lengths]) {
    for (let edge = 0; edge < loads.length; edge++) if (loads[edge] === 0) prices[edge] = idlePrices[edge];
    for (const pair of order) {
      for (const edge of paths[pair]) if (--loads[edge] === 0) prices[edge] = idlePrices[edge];
      paths[pair] = cheapestPath(model, pair, prices);
      for (const edge of paths[pair]) if (loads[edge]++ === 0) prices[edge] = 0;
    }
  }
  meter.charge(20 * flows.length + 40 * lengths.length + 2500 * pairCount);
  const edges = [...new Set(paths.flat())];
  return { edges, length: edges.reduce((sum, edge) => sum + lengths[edge], 0) };
}
