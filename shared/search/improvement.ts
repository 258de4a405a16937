// A round where no proof is in sight: the Lagrangian bound takes its share, and the search the rest.
import { Network } from '../geometry/network.ts';
import { log } from '../support/portable-math.ts';
import { boundTasks } from './bound-choice.ts';
import type { SearchTask } from './local/search-task.ts';
import type { Phase, SolverState } from './solver-state.ts';
import type { SolverTask } from './tasks.ts';

// Work per pair. With less than the first, a search would only read the network in. Beyond the second, building anew
// gains no more than going on does. Beyond the third, several searches gain more than one.
const LEAST_WORK = 8000;
const SETTLED_WORK = 4e5;
const MOST_WORK = 4e6;

/** With so few pairs in space, luck moves a search's result more than doubling its work does. */
export const FEW_PAIRS: number = 1000;

function pairCountOf({ problem, pairs }: SolverState): number {
  return (problem?.pairs ?? pairs).length / 2;
}

/** The search settles soonest on trees and in the plane, and elsewhere as the work per pair grows. */
function boundShare(state: SolverState): number {
  if (!state.problem) return 1;
  if (state.history.centre !== undefined) return 0.8;
  if (state.isPlanar) return 0.65;
  return Math.max(0.28, Math.min(0.65, 0.28 + 0.1 * log(state.remaining / pairCountOf(state) / 5e5)));
}

function nextSearch(state: SolverState): SearchTask {
  const { history, problem, isPlanar, instance } = state;
  const pairCount = pairCountOf(state);
  const work = Math.min(state.remaining, MOST_WORK * pairCount);
  const { guess } = history;
  history.guess = undefined;
  if (guess) return state.searchTask(state.toStart(Network.ofRows(instance.dimension, guess)), work);
  // In the plane, building anew pays only while there is nothing but the fallback to go on from.
  const canBuild = !history.isSeeded && !(isPlanar && history.hasRouted) && problem?.root === -1;
  const isDue =
    history.freshWork < SETTLED_WORK * pairCount
      ? work > 3 * history.freshWork
      : pairCount <= FEW_PAIRS && !history.wasFresh;
  history.wasFresh = canBuild && isDue;
  if (!history.wasFresh) return state.searchTask(state.bestStart(), work);
  history.freshWork = Math.max(history.freshWork, work);
  return state.searchTask(undefined, work);
}

function* runAndMerge(state: SolverState, tasks: SolverTask[]): Phase<void> {
  let bound = 0;
  for (const result of yield* state.run(tasks)) {
    if (result.kind === 'search') state.accept(result);
    if (result.kind !== 'bound') continue;
    bound += result.bound;
    // Where the bound is far from the length, its flows say little.
    if (result.bound > 0.75 * state.incumbent.length) state.history.guess = result.guess;
  }
  state.incumbent.raise(bound);
  yield* state.report(tasks[0].kind);
}

/** Searches with the rest of the round. */
export function* searchOn(state: SolverState): Phase<void> {
  const { problem, history, context } = state;
  while (problem && !state.isRoundOver && state.remaining > LEAST_WORK * pairCountOf(state) && !history.lacksMemory) {
    const first = nextSearch(state);
    // On other threads, the same search with other luck; or in a small instance, whatever would come next.
    const others = Array.from({ length: context.settings.threads - 1 }, () =>
      pairCountOf(state) <= FEW_PAIRS ? nextSearch(state) : { ...first, seed: state.nextSeed() },
    );
    yield* runAndMerge(state, [first, ...others]);
  }
}

function* boundAndSearch(state: SolverState): Phase<void> {
  const { threads } = state.context.settings;
  const work = state.remaining * (threads > 1 ? 0.9 : boundShare(state));
  const tasks: SolverTask[] = boundTasks(state, Math.ceil(threads / 2), work);
  if (tasks.length > 0) {
    while (state.problem && tasks.length < threads) tasks.push(nextSearch(state));
    yield* state.report('bound');
    yield* runAndMerge(state, tasks);
  }
  yield* searchOn(state);
}

/** `seriesMs` is a budget. A small instance stops at its halves, quarters and so on, as far as they lie in this round. */
export function* improve(state: SolverState, seriesMs: number): Phase<void> {
  const { deadline, meter, isPlanar, history } = state;
  if (!isPlanar && history.centre === undefined && pairCountOf(state) <= FEW_PAIRS) {
    // Stopping wherever half the budget would, a solve keeps whatever luck that one had.
    const firstEnd = meter.spent + 1e5 * pairCountOf(state);
    const ends: number[] = [];
    for (let ms = seriesMs / 2; state.deadlineAt(ms) > firstEnd; ms /= 2) ends.unshift(state.deadlineAt(ms));
    for (const end of ends.filter((each) => each < deadline)) {
      state.beginRound(end);
      if (!state.isRoundOver) yield* boundAndSearch(state);
    }
    state.beginRound(deadline);
  }
  if (!state.isRoundOver) yield* boundAndSearch(state);
}
