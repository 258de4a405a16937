import { coarseBound } from '../bounds/coarse-bound.ts';
import { boxSize, buildFlowModel, hasEdgeKeys, MOST_BOX_VERTICES, networkOf } from '../bounds/flow-model.ts';
import { Relaxation, ROUND_WORK } from '../bounds/relaxation.ts';
import { roundFlows } from '../bounds/rounding.ts';
import type { Network } from '../geometry/network.ts';
import { varyingAxes } from '../geometry/pairs.ts';
import type { Outcome, SolveContext } from '../solve-context.ts';
import type { LocalSearch } from './local/annealing.ts';
import { BranchAndBound, type ProofTools } from './proof/branch-and-bound.ts';
import { type Phase, SolverState } from './solver-state.ts';

/** How a solve divides its effort. `exact` is `auto` with another strategy. */
export interface Strategy extends Partial<ProofTools> {
  /** Gives the incumbent a network, and returns a search to go on from. */
  firstSearch: (state: SolverState) => Phase<LocalSearch | null>;
  /** The share of the work that branch and bound gets, where it has a chance. */
  proofShare: number;
  /** It has a chance if the budget covers this many rounds on the flow model. */
  proofRounds: number;
}

// Shares of the remaining budget for the Lagrangian bound, on the full grid and on contracted ones.
const GRID_BOUND_SHARE = 0.45;
const COARSE_BOUND_SHARE = 0.3;

const LEAST_ROUNDS = 40;
const MOST_ROUNDS = 200;

/** Where no proof is in sight: this many searches from the flows, then as many from the best network. */
const RESTARTS = 6;

const FIRST_TURN_WORK_PER_PAIR = 2e5;

/** The arcs of the full flow model, or Infinity if it cannot be built. */
function modelArcs({ instance, pairs }: SolverState): number {
  let total = hasEdgeKeys(instance) ? 0 : Infinity;
  for (let at = 0; at < pairs.length; at += 2) {
    const { vertices, arcs } = boxSize(instance, pairs[at], pairs[at + 1]);
    total += vertices > MOST_BOX_VERTICES ? Infinity : arcs;
  }
  return total;
}

/** Search and proof take turns, each time for twice as long, so that an easy input ends early. */
function* searchAndProve(state: SolverState, proof: BranchAndBound, share: number, guess: () => Network): Phase<void> {
  const { meter, incumbent, pairs } = state;
  for (let turn = 0, work = (FIRST_TURN_WORK_PER_PAIR * pairs.length) / 2; !state.isOver; turn++, work *= 2) {
    const searchWork = proof.isStuck ? work : Math.min(work, (1 - share) * meter.remaining);
    yield* state.improve(turn % 2 === 0 ? guess() : (incumbent.network as Network), searchWork);
    const until = meter.spent + (work * share) / (1 - share);
    while (meter.spent < until && !state.isOver && !proof.isStuck) {
      yield* proof.advance();
      yield* state.report('proof');
    }
  }
}

/** With the whole Hanan grid at hand, the bound also guides the search, and branching may close the gap. */
function* solveOnGrid(state: SolverState, strategy: Strategy): Phase<void> {
  const { instance, incumbent, meter, random } = state;
  const model = yield* buildFlowModel(instance, state.pairs, meter);
  const relaxation = new Relaxation(model, meter);
  const roundWork = ROUND_WORK * model.ends.length;
  const affordable = Math.ceil((GRID_BOUND_SHARE * meter.remaining) / roundWork);
  const rounds = Math.max(LEAST_ROUNDS / 2, Math.min(MOST_ROUNDS, affordable));
  const from = varyingAxes(instance).length > 2 ? 0.08 : 0.04;
  const cooling = { rounds, from, to: (6 * from) / rounds };
  incumbent.raise(model.scale * (yield* relaxation.ascend(cooling, incumbent.cutoff / model.scale)));
  yield incumbent.progress('bound');
  if (state.isOver) return;

  const flows = relaxation.flows(2 * cooling.to);
  const guess = (): Network => {
    const rounded = networkOf(model, roundFlows(model, flows, random, meter).edges);
    incumbent.offer(rounded);
    return rounded;
  };
  const { mostArcs = state.limits.openArcs, solveExactly, proofShare, proofRounds } = strategy;
  if (meter.remaining > proofRounds * roundWork && 2 * model.ends.length < mostArcs) {
    const proof = new BranchAndBound(relaxation, cooling.to, incumbent, { mostArcs, solveExactly }, random, meter);
    return yield* searchAndProve(state, proof, proofShare, guess);
  }
  // Restarts pay only while each has time to settle.
  const runs = Math.max(1, Math.min(2 * RESTARTS, Math.floor(meter.remaining / (2e5 * state.pairs.length))));
  for (let run = 0; run < runs && !state.isOver; run++) {
    yield* state.improve(run < runs / 2 ? guess() : (incumbent.network as Network), meter.remaining / (runs - run));
  }
}

function* solveSparsely(state: SolverState, search: LocalSearch): Phase<void> {
  const { instance, incumbent, meter, pairs, limits } = state;
  // For all pairs in the plane, only the full grid beats the cut bound.
  if (instance.demand.kind !== 'all' || varyingAxes(instance).length > 2) {
    const means = { work: COARSE_BOUND_SHARE * meter.remaining, mostArcs: limits.arcs, toBeat: incumbent.bound };
    incumbent.raise(yield* coarseBound(instance, pairs, means, meter));
    yield incumbent.progress('bound');
  }
  yield* state.anneal(search, meter.remaining);
}

/** Finds a network, then improves it and the bound until they meet or the budget ends. */
export function* solveAnytime(context: SolveContext, strategy: Strategy): Phase<Outcome> {
  const state = yield* SolverState.open(context);
  const { meter, pairs, limits } = state;
  const search = yield* strategy.firstSearch(state);
  yield* state.boundByCuts();
  if (state.isOver || search === null) return state.outcome();

  // A short search first, so that whoever watches or interrupts has a good network while the bound is computed.
  yield* state.anneal(search, Math.min(meter.remaining / 20, 3e4 * pairs.length));
  if (state.isOver) return state.outcome();
  const arcs = modelArcs(state);
  const fitsGrid = arcs <= limits.arcs && arcs * ROUND_WORK * LEAST_ROUNDS <= GRID_BOUND_SHARE * meter.remaining;
  yield* fitsGrid ? solveOnGrid(state, strategy) : solveSparsely(state, search);
  return state.outcome();
}
