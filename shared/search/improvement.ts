// A round where no proof is in sight: the Lagrangian bound takes its share, and the search the rest.
import { Network } from '../geometry/network.ts';
import { log } from '../support/portable-math.ts';
import { boundTasks } from './bound-choice.ts';
import { annealInParts, buildInParts, canDivide } from './divided-search.ts';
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

/** With more pairs than this, a build is worth dividing among threads, although the parts then fit together less well. */
const MANY_PAIRS = 12_000;

/** A build on one thread takes this share, and leaves the rest to an annealing on all. */
const DRAFT_SHARE = 0.5;

/** A longer build has to anneal its network itself, or that would lose to an older one. */
const MOST_DRAFT_SHARE = 0.8;

// Times the bound's share on one thread. A first draft gains more from an annealing on all threads than later searches do.
const SHARE_BESIDE_FIRST_DRAFT = 0.85;
const SHARE_ON_THREADS = 1.1;

/** The bound leaves a little of the round for a search that starts from its flows. */
const MOST_BOUND_SHARE = 0.93;

/** The search settles soonest on trees and in the plane, and elsewhere as the work per pair grows. */
function boundShare(state: SolverState): number {
  if (!state.problem) return 1;
  if (state.history.centre !== undefined) return 0.8;
  if (state.isPlanar) return 0.65;
  return Math.max(0.28, Math.min(0.65, 0.28 + 0.1 * log(state.remaining / state.pairCount / 5e5)));
}

/** Whether a search of this much work should build a network anew, rather than go on from the best. */
function isBuildDue({ history, problem, isPlanar, pairCount }: SolverState, work: number): boolean {
  // In the plane, building anew pays only while there is nothing but the fallback to go on from.
  if (history.isSeeded || (isPlanar && history.hasRouted) || problem?.root !== -1) return false;
  if (history.freshWork < SETTLED_WORK * pairCount) return work > 3 * history.freshWork;
  return pairCount <= FEW_PAIRS && !history.wasFresh;
}

function nextSearch(
  state: SolverState,
  work: number = Math.min(state.remaining, MOST_WORK * state.pairCount),
): SearchTask {
  const { history, instance } = state;
  const { guess } = history;
  history.guess = undefined;
  if (guess) return state.searchTask(state.toStart(Network.ofRows(instance.dimension, guess)), work);
  history.wasFresh = isBuildDue(state, work);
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

/** Searches for `count` threads: the same with other luck; or in a small instance, whatever would come next. */
function withOthers(state: SolverState, first: SearchTask, count: number): SearchTask[] {
  const other = (): SearchTask =>
    state.pairCount <= FEW_PAIRS ? nextSearch(state, first.work) : { ...first, seed: state.nextSeed() };
  return [first, ...Array.from({ length: count - 1 }, other)];
}

function isBuiltInParts(state: SolverState): boolean {
  return canDivide(state) && state.pairCount > MANY_PAIRS;
}

/** Searches with the rest of the round. */
export function* searchOn(state: SolverState): Phase<void> {
  const { problem, history, context, pairCount } = state;
  while (problem && !state.isRoundOver && state.remaining > LEAST_WORK * pairCount && !history.lacksMemory) {
    const search = nextSearch(state);
    const isDivided = canDivide(state, search);
    if (isDivided && search.start) yield* annealInParts(state, search.start, search.work);
    else if (isDivided && isBuiltInParts(state)) yield* buildInParts(state, search.work);
    else {
      const first = isDivided ? { ...search, work: DRAFT_SHARE * search.work, isDraft: true } : search;
      yield* runAndMerge(state, withOthers(state, first, context.settings.threads));
    }
  }
}

/** The share of the round that the bound takes, if it runs on `lanes` of the threads. */
function boundShareOn(state: SolverState, lanes: number): number {
  const { threads } = state.context.settings;
  const share = boundShare(state);
  // In the plane, the search from the bound's flows decides the length, and needs as long as on one thread.
  if (threads === 1 || !state.problem || state.isPlanar) return share;
  if (!canDivide(state)) return MOST_BOUND_SHARE;
  const isFirstDraft = !isBuiltInParts(state) && state.history.freshWork === 0;
  const factor = isFirstDraft ? SHARE_BESIDE_FIRST_DRAFT : SHARE_ON_THREADS;
  return Math.min(MOST_BOUND_SHARE, (share * threads * factor) / lanes);
}

/** A search for a thread that the bound leaves free. */
function searchBesideBound(state: SolverState, work: number): SearchTask {
  if (isBuiltInParts(state)) return state.searchTask(state.bestStart(), work);
  return { ...nextSearch(state, work), isDraft: canDivide(state) && work < MOST_DRAFT_SHARE * state.remaining };
}

function boundTasksAndSearches(state: SolverState): SolverTask[] {
  const { remaining, problem } = state;
  const { threads } = state.context.settings;
  const lanes = isBuiltInParts(state) || !problem ? threads : Math.ceil(threads / 2);
  const bounds = boundTasks(state, lanes, remaining * boundShareOn(state, lanes));
  if (bounds.length === 0 || bounds.length === threads || !problem) return bounds;
  const work = remaining * boundShareOn(state, bounds.length);
  const searches = withOthers(state, searchBesideBound(state, work), threads - bounds.length);
  return [...bounds.map((task) => ({ ...task, work })), ...searches];
}

function* boundAndSearch(state: SolverState): Phase<void> {
  const tasks = boundTasksAndSearches(state);
  if (tasks.length > 0) {
    yield* state.report('bound');
    yield* runAndMerge(state, tasks);
  }
  yield* searchOn(state);
}

/** `seriesMs` is a budget. A small instance stops at its halves, quarters and so on, as far as they lie in this round. */
export function* improve(state: SolverState, seriesMs: number): Phase<void> {
  const { deadline, meter, isPlanar, history } = state;
  if (!isPlanar && history.centre === undefined && state.pairCount <= FEW_PAIRS) {
    // Stopping wherever half the budget would, a solve keeps whatever luck that one had.
    const firstEnd = meter.spent + 1e5 * state.pairCount;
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
