import { unite } from '../../construction/journal.ts';
import { ranksOf } from '../../geometry/instance.ts';
import { Network } from '../../geometry/network.ts';
import { varyingAxes } from '../../geometry/pairs.ts';
import type { Task } from '../../meter.ts';
import { ProblemError } from '../../problem.ts';
import type { LocalSearch } from '../../search/local/annealing.ts';
import type { Phase, SolverState } from '../../search/solver-state.ts';
import { indices } from '../../support/sorting.ts';
import { greedyArborescence } from '../charikar/greedy-merging.ts';
import { rootedInstanceOf } from '../charikar/index.ts';
import { sitesOf } from '../planar/blocks.ts';
import { planarPieces } from '../planar/network.ts';
import { medianSplit } from './median-split.ts';

/** With fewer pairs the search has built its network at once. */
const PAIRS_WORTH_A_FALLBACK = 5000;

/** Adds a path of its own for each of the chosen pairs. */
function withSeparatePaths({ instance, pairs, meter }: SolverState, chosen: Int32Array, network: Network): Network {
  for (const pair of chosen)
    network.addPath(ranksOf(instance, pairs[2 * pair]), ranksOf(instance, pairs[2 * pair + 1]));
  meter.charge(100 * instance.dimension * chosen.length);
  return network;
}

/** Offers a network that is valid whatever happens to the budget. */
function* offerFallback(state: SolverState): Task<void> {
  const { instance, pairs, limits, incumbent, meter } = state;
  const separateSegments = state.hasAllPairs ? (pairs.length / 2) * instance.dimension : Infinity;
  const split = yield* medianSplit(instance, Math.min(limits.segments, 2 * separateSegments), meter);
  if (split) incumbent.offer(split);
  if (split && (instance.demand.kind === 'all' || separateSegments > limits.segments)) return;
  if (state.hasAllPairs) {
    incumbent.offer(withSeparatePaths(state, indices(pairs.length / 2), new Network(instance.dimension)));
    return;
  }
  const cause = `These ${instance.count} terminals have more than ${limits.pairs} pairs that each need a path.`;
  throw new ProblemError('limit-exceeded', `${cause} Send fewer terminals, or name a root or the pairs that matter.`);
}

/** The network of `planar`, for terminals that vary on just these two axes. */
function* planarNetwork({ instance, meter }: SolverState, axes: number[]): Task<Network> {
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

function* buildGreedily(state: SolverState): Phase<LocalSearch | null> {
  const { instance, incumbent, meter, pairs } = state;
  if (instance.demand.kind === 'root') {
    const merged = yield* greedyArborescence(rootedInstanceOf(instance, meter));
    incumbent.offer(merged);
    yield incumbent.progress('build');
    return yield* state.searchFrom(merged);
  }
  if (pairs.length > 2 * PAIRS_WORTH_A_FALLBACK) {
    yield* offerFallback(state);
    yield incumbent.progress('build');
  }
  const search = state.hasAllPairs ? state.newPairSearch() : null;
  const isBuilt = search !== null && (yield* search.build());
  if (isBuilt) incumbent.offer(search.graph.toNetwork());
  else {
    if (incumbent.network === null) yield* offerFallback(state);
    if (search && (search.graph.edges.end + search.unrouted.length) * instance.dimension < state.limits.segments) {
      incumbent.offer(withSeparatePaths(state, search.unrouted, search.graph.toNetwork()));
    }
    const cause = search
      ? 'The budget ended before every pair was routed with care'
      : 'There are too many pairs to search';
    const cure = search ? 'Raise timeLimitMs' : 'Send fewer terminals';
    state.warnings.push(`${cause}, so this network is a rough one. ${cure} for a shorter one.`);
  }
  yield incumbent.progress('build');
  return isBuilt ? search : null;
}

/** Gives the incumbent a network, and returns a search to go on from; null if the budget is too small for one. */
export function* firstSearch(state: SolverState, initial?: Network): Phase<LocalSearch | null> {
  const { instance, incumbent } = state;
  if (initial) {
    incumbent.offer(initial);
    yield incumbent.progress('build');
    return state.hasAllPairs ? yield* state.searchFrom(initial) : null;
  }
  let search = yield* buildGreedily(state);
  const axes = varyingAxes(instance);
  if (axes.length !== 2 || instance.demand.kind === 'root') return search;
  // Along a staircase, greedy routing builds a comb, which can be a hundred times the optimum.
  yield* state.boundByCuts();
  if (incumbent.length <= 2 * incumbent.bound) return search;
  const planar = yield* planarNetwork(state, axes);
  incumbent.offer(planar);
  if (incumbent.network !== planar || search === null) return search;
  yield incumbent.progress('build');
  search = null; // Two searches would not fit in memory.
  return yield* state.searchFrom(planar);
}
