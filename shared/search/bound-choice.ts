// Chooses a round's tasks for the Lagrangian bound.
import { type Boxes, boxesOf } from '../bounds/boxes.ts';
import { planBound } from '../bounds/effort.ts';
import { clipToWindows } from '../bounds/root-windows.ts';
import { TINY } from '../geometry/decimal.ts';
import type { Instance } from '../geometry/instance.ts';
import { indices, orderBy, orderWork } from '../support/sorting.ts';
import type { BoundTask } from './bound-task.ts';
import { nodeRanks, type SearchProblem, type Skeleton } from './local/skeleton.ts';
import type { SolverState } from './solver-state.ts';

/** In the plane, a cut bound that comes this close to the length is beaten only on the full grid, with every box. */
const CLOSE_CUT_BOUND = 0.7;

/** A bound that is expected to lose more than this stays below the cut bound. */
const MOST_LOSS = 0.75;

/** As a share of its axis. */
const LONG_INTERVAL = 0.2;

/** Around a star: a window's side as a multiple of its terminal's branch, and the share of the bound that it loses. */
const WINDOWS = [
  [6, 0.002],
  [3.5, 0.012],
  [2.2, 0.035],
];

/**
 * Per terminal of a tree, how far its path runs before it joins that of a terminal nearer to the root. That one then
 * pays for the way on, since its box is the smaller.
 */
function branchLengths(
  { values, count }: Instance,
  problem: SearchProblem,
  tree: Skeleton,
  root: number,
): Float64Array {
  const origin = nodeRanks(problem, tree, root);
  const depths = new Float64Array((problem.ranks.length + tree.junctions.length) / problem.dimension).map((_, node) =>
    nodeRanks(problem, tree, node).reduce(
      (sum, rank, axis) => sum + Math.abs(values[axis][rank] - values[axis][origin[axis]]),
      0,
    ),
  );
  const parents = new Int32Array(depths.length).fill(-1);
  tree.edges.forEach((node, end) => {
    if (depths[tree.edges[end ^ 1]] < depths[node]) parents[node] = tree.edges[end ^ 1];
  });
  const isClaimed = new Uint8Array(depths.length);
  const lengths = new Float64Array(count);
  for (const terminal of orderBy(depths.subarray(0, count))) {
    let node = terminal;
    for (; !isClaimed[node] && parents[node] >= 0; node = parents[node]) isClaimed[node] = 1;
    lengths[terminal] = depths[terminal] - depths[node];
  }
  return lengths;
}

/** The boxes to choose from, each with the share of the bound that its clipping is expected to lose. */
function* choicesOfBoxes(state: SolverState): Generator<[Boxes, number], void, void> {
  const { instance, pairs, problem, history, meter } = state;
  const whole = boxesOf(instance, pairs);
  yield [whole, 0];
  const { skeleton, centre } = history;
  if (!problem || !skeleton || centre === undefined || centre >= instance.count) return;
  const lengths = branchLengths(instance, problem, skeleton, centre);
  const mean = lengths.reduce((sum, length) => sum + length) / lengths.length;
  meter.charge(orderWork(instance.count) + 1500 * instance.ranks.length);
  for (const [reach, loss] of WINDOWS) {
    yield [
      clipToWindows(
        instance,
        pairs,
        whole,
        centre,
        lengths.map((length) => reach * (length + 0.3 * mean)),
      ),
      loss,
    ];
  }
}

/**
 * The few pairs that cross a long interval, as between far clusters, have large boxes, which are the first to be left
 * out. So the cut bound's count stands for such an interval, and the Lagrangian bound for all the others.
 */
function withoutLongIntervals(boxes: Boxes, crossings: Int32Array[] = []): Pick<BoundTask, 'boxes' | 'credit'> {
  let credit = 0;
  const gaps = boxes.gaps.map((line, axis) => {
    const extent = line.reduce((sum, gap) => sum + gap, 0);
    return line.map((gap, rank) => {
      if (gap < extent * Math.max(LONG_INTERVAL, 10 / line.length) || !crossings[axis]?.[rank]) return gap;
      credit += gap * crossings[axis][rank];
      return 0;
    });
  });
  return { boxes: { ...boxes, gaps }, credit };
}

/** At most `lanes` tasks of at most `work` each, whose results add up to a bound. None if they would gain too little. */
export function boundTasks(state: SolverState, lanes: number, work: number): BoundTask[] {
  const { instance, incumbent, history, meter, arenaBytes: bytes } = state;
  const seed = state.nextSeed();
  // Listed pairs are not thinned to a generating set, so their large boxes matter as little as where pairs are many.
  // A star's do matter.
  const pairsPerTerminal =
    (state.pairs.length / 2 / instance.count) *
    (instance.demand.kind === 'pairs' && history.centre === undefined ? 4 : 1);
  const closeness = incumbent.bound / incumbent.length;
  const needsWhole = state.isPlanar && instance.demand.kind === 'all' && closeness > CLOSE_CUT_BOUND;
  // The parts of a tiny interval could round to more than the whole.
  const canContract = !needsWhole && instance.gaps.every((line) => line.every((gap) => gap >= TINY));
  let best = { loss: Math.min(MOST_LOSS, history.boundLoss - 0.04 * (1 - closeness)), tasks: [] as BoundTask[] };
  for (const [boxes, clippingLoss] of choicesOfBoxes(state)) {
    const losesPairs = instance.demand.kind === 'all' && !state.isPlanar;
    const plan = planBound(boxes, { work, bytes, lanes, pairsPerTerminal }, losesPairs, canContract);
    meter.charge(3000 * instance.dimension * Math.min(boxes.count, 500));
    if (!plan || plan.loss + clippingLoss >= best.loss || (needsWhole && plan.loss > 0.08)) continue;
    const { classes } = plan;
    const grid = classes > 1 ? withoutLongIntervals(boxes, history.crossings) : { boxes, credit: 0 };
    const tasks = Array.from({ length: Math.min(lanes, classes) }, (_, lane): BoundTask => {
      const kept = [...indices(classes)].filter((each) => each % lanes === lane);
      return {
        kind: 'bound',
        instance,
        ...grid,
        classes,
        kept,
        toBeat: incumbent.bound,
        enough: incumbent.cutoff,
        pairsPerTerminal,
        seed,
        work,
        bytes,
      };
    });
    best = { loss: plan.loss + clippingLoss, tasks };
  }
  if (best.tasks.length > 0) history.boundLoss = best.loss;
  return best.tasks;
}
