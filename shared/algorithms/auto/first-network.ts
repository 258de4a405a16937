import { ranksOf } from '../../geometry/instance.ts';
import { Network } from '../../geometry/network.ts';
import { varyingAxes } from '../../geometry/pairs.ts';
import type { Task } from '../../meter.ts';
import { ProblemError } from '../../problem.ts';
import { indices } from '../../support/sorting.ts';
import { greedyArborescence } from '../charikar/greedy-merging.ts';
import { fanOf } from '../charikar/index.ts';
import { unite } from '../construction/journal.ts';
import { sitesOf } from '../planar/blocks.ts';
import { planarPieces } from '../planar/network.ts';
import type { LocalSearch } from '../search/annealing.ts';
import { medianSplit } from './median-split.ts';
import type { Phase, Workshop } from './workshop.ts';

/** With fewer pairs the search has built its network at once. */
const PAIRS_WORTH_A_STOPGAP = 5000;

/** Adds a path of its own for each of the chosen pairs. */
function withSeparatePaths({ instance, pairs, meter }: Workshop, chosen: Int32Array, network: Network): Network {
  for (const pair of chosen)
    network.addPath(ranksOf(instance, pairs[2 * pair]), ranksOf(instance, pairs[2 * pair + 1]));
  meter.charge(100 * instance.dimension * chosen.length);
  return network;
}

/** Offers a network that is valid whatever happens to the budget. */
function* offerStopgap(shop: Workshop): Task<void> {
  const { instance, pairs, allowance, incumbent, meter } = shop;
  const separateSegments = shop.hasAllPairs ? (pairs.length / 2) * instance.dimension : Infinity;
  const split = yield* medianSplit(instance, Math.min(allowance.segments, 2 * separateSegments), meter);
  if (split) incumbent.offer(split);
  if (split && (instance.demand.kind === 'all' || separateSegments > allowance.segments)) return;
  if (shop.hasAllPairs) {
    incumbent.offer(withSeparatePaths(shop, indices(pairs.length / 2), new Network(instance.dimension)));
    return;
  }
  const cause = `These ${instance.count} terminals have more than ${allowance.pairs} pairs that each need a path.`;
  throw new ProblemError('limit-exceeded', `${cause} Send fewer terminals, or name a root or the pairs that matter.`);
}

/** The network of `planar`, for terminals that vary on just these two axes. */
function* planarNetwork({ instance, meter }: Workshop, axes: number[]): Task<Network> {
  const values = axes.map((axis) => instance.values[axis]);
  const flat = yield* unite(planarPieces(sitesOf(instance, axes), values, meter), 2);
  const network = new Network(instance.dimension);
  const start = new Int32Array(instance.dimension);
  for (let segment = 0; segment < flat.size; segment++) {
    [start[axes[0]], start[axes[1]]] = flat.startOf(segment);
    network.add(start, axes[flat.axisOf(segment)], flat.highOf(segment));
  }
  return network;
}

function* buildGreedily(shop: Workshop): Phase<LocalSearch | null> {
  const { instance, incumbent, meter, pairs } = shop;
  if (instance.demand.kind === 'root') {
    const merged = yield* greedyArborescence(fanOf(instance, meter));
    incumbent.offer(merged);
    yield incumbent.progress('build');
    return yield* shop.searchFrom(merged);
  }
  if (pairs.length > 2 * PAIRS_WORTH_A_STOPGAP) {
    yield* offerStopgap(shop);
    yield incumbent.progress('build');
  }
  const search = shop.hasAllPairs ? shop.newPairSearch() : null;
  const isBuilt = search !== null && (yield* search.build());
  if (isBuilt) incumbent.offer(search.graph.toNetwork());
  else {
    if (incumbent.network === null) yield* offerStopgap(shop);
    if (search && (search.graph.edges.end + search.unrouted.length) * instance.dimension < shop.allowance.segments) {
      incumbent.offer(withSeparatePaths(shop, search.unrouted, search.graph.toNetwork()));
    }
    const cause = search
      ? 'The budget ended before every pair was routed with care'
      : 'There are too many pairs to search';
    const cure = search ? 'Raise timeLimitMs' : 'Send fewer terminals';
    shop.warnings.push(`${cause}, so this network is a rough one. ${cure} for a shorter one.`);
  }
  yield incumbent.progress('build');
  return isBuilt ? search : null;
}

/** Gives the incumbent a network, and returns a search to go on from; null if the budget is too small for one. */
export function* firstSearch(shop: Workshop): Phase<LocalSearch | null> {
  const { instance, incumbent } = shop;
  let search = yield* buildGreedily(shop);
  const axes = varyingAxes(instance);
  if (axes.length !== 2 || instance.demand.kind === 'root') return search;
  // Along a staircase, greedy routing builds a comb, which can be a hundred times the optimum.
  yield* shop.boundByCuts();
  if (incumbent.length <= 2 * incumbent.bound) return search;
  const planar = yield* planarNetwork(shop, axes);
  incumbent.offer(planar);
  if (incumbent.network !== planar || search === null) return search;
  yield incumbent.progress('build');
  search = null; // Two searches would not fit in memory.
  return yield* shop.searchFrom(planar);
}
