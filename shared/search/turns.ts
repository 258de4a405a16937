// A round for a small instance: search and proof take turns, each time for longer, so that an easy input ends early.
import { ROUND_WORK } from '../bounds/relaxation.ts';
import { Network } from '../geometry/network.ts';
import type { SearchTask } from './local/search-task.ts';
import { openArcLimit } from './memory.ts';
import type { ProofResult, ProofTask } from './proof/proof-task.ts';
import type { Phase, SolverState } from './solver-state.ts';

/** How much a solve stakes on a proof. */
export interface ProofStrategy {
  /** The share of the work that branch and bound gets, where it has a chance. */
  share: number;
  /** In space, it has a chance if the work covers this many rounds on the flow model. */
  rounds: number;
  usesHighs: boolean;
}

/** In the plane a proof seldom needs branching, so it is worth trying with far fewer rounds to spend. */
const PLANAR_ROUNDS = 150;

const FIRST_TURN_WORK_PER_PAIR = 4e4;

/** Longer searches than this gain less than several from different starts do. */
const MOST_DOUBLINGS = 7;

/** The work without which a proof on so many arcs has no chance. */
export function proofWork(arcs: number, isPlanar: boolean, { rounds }: ProofStrategy): number {
  return (isPlanar ? PLANAR_ROUNDS : rounds) * ROUND_WORK * arcs;
}

export function isProofInReach(state: SolverState, strategy: ProofStrategy): boolean {
  const { arcs, history, canListArcs, remaining, bytes, isPlanar } = state;
  if (history.proof) return true;
  const fits = remaining > proofWork(arcs, isPlanar, strategy) && arcs < 0.6 * openArcLimit(bytes);
  return fits && canListArcs && !history.isProofStuck;
}

function nextSearch(state: SolverState, work: number, isFresh: boolean): SearchTask {
  const { guess } = state.history;
  const start = isFresh && guess ? state.toStart(Network.ofRows(state.instance.dimension, guess)) : state.bestStart();
  return state.searchTask(start, Math.min(work, state.remaining));
}

function nextProof(state: SolverState, work: number, { usesHighs }: ProofStrategy): ProofTask {
  const { instance, pairs, history, incumbent, remaining: mostWork, bytes } = state;
  const { length } = incumbent;
  return {
    kind: 'proof',
    instance,
    pairs,
    state: history.proof,
    length,
    usesHighs,
    seed: state.nextSeed(),
    work,
    mostWork,
    bytes,
  };
}

function acceptProof(state: SolverState, { state: proof, bound, shorter, guess }: ProofResult): void {
  if (shorter) state.offer(Network.ofRows(state.instance.dimension, shorter));
  state.incumbent.raiseExactly(bound);
  Object.assign(state.history, { proof, isProofStuck: proof === undefined }, guess && { guess });
}

export function* takeTurns(state: SolverState, strategy: ProofStrategy): Phase<void> {
  const { history, pairs } = state;
  const { threads } = state.context.settings;
  for (; !state.isRoundOver && !history.isProofStuck; history.turns++) {
    const work = (FIRST_TURN_WORK_PER_PAIR * pairs.length * 2 ** Math.min(history.turns, MOST_DOUBLINGS)) / 2;
    const provingWork = (work * strategy.share) / (1 - strategy.share);
    const others = Array.from({ length: threads - 1 }, (_, lane) =>
      nextSearch(state, provingWork, (history.turns + lane) % 2 === 0),
    );
    for (const result of yield* state.run([nextProof(state, provingWork, strategy), ...others])) {
      if (result.kind === 'proof') acceptProof(state, result);
      if (result.kind === 'search') state.accept(result);
    }
    yield* state.report('proof');
    if (threads > 1 || state.isRoundOver) continue;
    const [result] = yield* state.run([nextSearch(state, work, history.turns % 2 === 0)]);
    if (result.kind === 'search') state.accept(result);
    yield* state.report('search');
  }
}
