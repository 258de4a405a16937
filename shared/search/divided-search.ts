// One search on several threads: each has a part of the network, as `local/division.ts` cuts it.
import { varyingAxes } from '../geometry/pairs.ts';
import { type Cut, cutAcross, halve, type Part, reunite } from './local/division.ts';
import type { SearchResult, SearchTask } from './local/search-task.ts';
import type { SearchProblem, Skeleton } from './local/skeleton.ts';
import type { Phase, SolverState } from './solver-state.ts';

// In smaller parts, the portals would pin down too much.
const LEAST_PAIRS_PER_HALF = 500;
const LEAST_PAIRS_PER_PART = 1500;

/** An annealing moves its planes after this much work per pair and halving, several times what the move costs. */
const WORK_PER_DIVISION = 25_000;
const MOST_DIVISIONS = 6;

/** Of a build's work, the shares for the pairs that cross the planes, and for the parts. The rest is for annealing. */
const CROSSING_SHARE = 0.05;
const PARTS_SHARE = 0.45;

/** Too little work to pay for a division, per pair. */
const LEAST_WORK = 15_000;

/** The halvings come one after another, so little work pays for few. */
function partCountOf({ context, pairCount }: SolverState, work: number): number {
  const affordable = 2 ** Math.floor(work / (2 * WORK_PER_DIVISION * pairCount));
  return Math.max(2, Math.min(context.settings.threads, Math.floor(pairCount / LEAST_PAIRS_PER_PART), affordable));
}

function halvingsFor(partCount: number): number {
  return 32 - Math.clz32(partCount - 1);
}

/** A tree has moves of its own, which need the root. */
export function canDivide({ problem, pairCount, context }: SolverState, search?: SearchTask): boolean {
  const isWorthIt = !search?.start || search.work > LEAST_WORK * pairCount;
  return context.settings.threads > 1 && problem?.root === -1 && pairCount > 2 * LEAST_PAIRS_PER_HALF && isWorthIt;
}

/** A part, with the number of parts that it is still to become. */
type Divisible = Part & { count: number };

/** Across the first of `axes` that allows a cut. */
function firstCut({ problem, count }: Divisible, axes: number[], { meter }: SolverState): Cut | null {
  for (const axis of count > 1 ? axes : []) {
    const cut = cutAcross(problem, axis, (count >> 1) / count, meter);
    if (cut) return cut;
  }
  return null;
}

/** Halves the problem again and again. With `crossingWork`, it first builds a network for the pairs that each plane cuts. */
function* divide(state: SolverState, skeleton: Skeleton, count: number, crossingWork?: number): Phase<Part[]> {
  const axes = varyingAxes(state.instance);
  let parts: Divisible[] = [{ problem: state.problem as SearchProblem, skeleton, count }];
  const levels = halvingsFor(count);
  const turn = state.history.divisions++;
  for (let level = 0; level < levels; level++) {
    const order = axes.map((_, at) => axes[(at + turn + level) % axes.length]);
    const cuts = parts.map((part) => firstCut(part, order, state));
    if (crossingWork) yield* buildCrossings(state, parts, cuts, crossingWork / levels);
    const next: Divisible[] = [];
    for (const [at, part] of parts.entries()) {
      const cut = cuts[at];
      const halves = cut && (yield* halve(part, cut, state.arena, state.arenaBytes, state.meter));
      if (halves) next.push(...halves.map((half, side) => ({ ...half, count: (part.count + side) >> 1 })));
      else next.push({ ...part, count: 1 });
    }
    parts = next;
  }
  return parts;
}

/** Work that is left in the round, whether or not the solve has been interrupted. */
function untilDeadline({ deadline, meter }: SolverState): number {
  return Math.max(0, deadline - meter.spent);
}

function partTask(state: SolverState, problem: SearchProblem, start: Skeleton | undefined, work: number): SearchTask {
  return state.searchTask(start, work, { problem, isPart: true, mostWork: Math.max(work, untilDeadline(state)) });
}

function* buildCrossings(state: SolverState, parts: Part[], cuts: (Cut | null)[], work: number): Phase<void> {
  const crossed = cuts.flatMap((cut, at) => (cut?.crossing.pairs.length ? [{ part: parts[at], cut }] : []));
  if (crossed.length === 0) return;
  const results = yield* state.run(crossed.map(({ cut }) => partTask(state, cut.crossing, undefined, work)));
  crossed.forEach(({ part }, at) => {
    part.skeleton = (results[at] as SearchResult).skeleton ?? part.skeleton;
  });
}

/** Threads beyond the number of parts try the same parts with other luck. Undefined if an interrupt left a part without a network. */
function* searchParts(
  state: SolverState,
  parts: Part[],
  taskFor: (part: Part) => SearchTask,
): Phase<Skeleton | undefined> {
  const tasks = Array.from({ length: state.context.settings.threads }, (_, lane) =>
    taskFor(parts[lane % parts.length]),
  );
  const results = (yield* state.run(tasks)) as SearchResult[];
  const best = results.slice(0, parts.length);
  results.forEach((result, lane) => {
    if ((result.length ?? Infinity) < (best[lane % parts.length].length ?? Infinity))
      best[lane % parts.length] = result;
  });
  if (best.some(({ skeleton }) => !skeleton)) return undefined;
  const found = parts.map(({ problem }, at) => ({ problem, skeleton: best[at].skeleton as Skeleton }));
  const skeleton = reunite(state.problem as SearchProblem, found, state.meter);
  const lacked = (['memory', 'work'] as const).find((what) => best.some((result) => result.lacked === what));
  state.accept({ kind: 'search', skeleton, lacked });
  yield* state.report('search');
  return skeleton;
}

/** One annealing in stretches, each with other planes, so that no portal stays for long. */
export function* annealInParts(state: SolverState, start: Skeleton, work: number): Phase<void> {
  const { meter, history, pairCount } = state;
  const end = meter.spent + work;
  const partCount = partCountOf(state, work);
  const affordable = Math.floor(work / (WORK_PER_DIVISION * halvingsFor(partCount) * pairCount));
  const count = Math.max(1, Math.min(MOST_DIVISIONS, affordable));
  let skeleton: Skeleton | undefined = start;
  for (let done = 0; done < count && skeleton && !state.isRoundOver && !history.lacksMemory; done++) {
    const parts: Part[] = yield* divide(state, skeleton, partCount);
    const share = Math.max(0, end - meter.spent) / (count - done);
    skeleton = yield* searchParts(state, parts, (part) => ({
      ...partTask(state, part.problem, part.skeleton, share),
      stretch: [done / count, (done + 1) / count],
    }));
  }
}

/** Builds a network anew. Where there is the work for it, a share is left for annealing across the planes. */
export function* buildInParts(state: SolverState, work: number): Phase<void> {
  const { meter, pairCount } = state;
  const isDraft = (1 - CROSSING_SHARE - PARTS_SHARE) * work > LEAST_WORK * pairCount;
  const end = meter.spent + (isDraft ? CROSSING_SHARE + PARTS_SHARE : 1) * work;
  const empty = { junctions: new Int32Array(0), edges: new Int32Array(0) };
  const parts = yield* divide(state, empty, partCountOf(state, work), CROSSING_SHARE * work);
  const share = Math.max(0, end - meter.spent);
  yield* searchParts(state, parts, ({ problem }) => ({ ...partTask(state, problem, undefined, share), isDraft }));
}
