import type { Network } from '../geometry/network.ts';
import type { Outcome, SolveContext } from '../solve-context.ts';
import { type Phase, SolverState } from './solver-state.ts';

/** More than this much work per pair gains little, so small inputs end early. */
const WORK_PER_PAIR = 8e6;

/** Shortens a valid network by local search. The result is never longer, so any guarantee still holds. */
export function* polish(context: SolveContext, network: Network): Phase<Outcome> {
  const state = yield* SolverState.open(context);
  const { incumbent, meter, pairs } = state;
  const length = incumbent.offer(network);
  yield* state.boundByCuts();
  if (state.hasAllPairs) yield* state.improve(network, (WORK_PER_PAIR * pairs.length) / 2);
  if (incumbent.length === length && meter.exhausted && !incumbent.isOptimal) {
    state.warnings.push('The budget ended before polishing shortened the network. Raise timeLimitMs.');
  }
  return state.outcome();
}
