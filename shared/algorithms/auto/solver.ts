import { coarseBound } from '../../bounds/coarse-bound.ts';
import { boxSize, buildFlowModel, hasEdgeKeys, MOST_BOX_VERTICES, networkOf } from '../../bounds/flow-model.ts';
import { Relaxation, ROUND_WORK } from '../../bounds/relaxation.ts';
import { roundFlows } from '../../bounds/rounding.ts';
import type { Network } from '../../geometry/network.ts';
import { varyingAxes } from '../../geometry/pairs.ts';
import type { Context, Outcome } from '../algorithm.ts';
import { BranchAndBound, type ProofTools } from '../exact/branch-and-bound.ts';
import type { LocalSearch } from '../search/annealing.ts';
import { firstSearch } from './first-network.ts';
import { type Phase, Workshop } from './workshop.ts';

/** How a solve divides its effort. `exact` is `auto` with another strategy. */
export interface Strategy extends Partial<ProofTools> {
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
function modelArcs({ instance, pairs }: Workshop): number {
  let total = hasEdgeKeys(instance) ? 0 : Infinity;
  for (let at = 0; at < pairs.length; at += 2) {
    const { vertices, arcs } = boxSize(instance, pairs[at], pairs[at + 1]);
    total += vertices > MOST_BOX_VERTICES ? Infinity : arcs;
  }
  return total;
}

/** Search and proof take turns, each time for twice as long, so that an easy input ends early. */
function* searchAndProve(shop: Workshop, proof: BranchAndBound, share: number, guess: () => Network): Phase<void> {
  const { meter, incumbent, pairs } = shop;
  for (let turn = 0, work = (FIRST_TURN_WORK_PER_PAIR * pairs.length) / 2; !shop.isOver; turn++, work *= 2) {
    const searchWork = proof.isStuck ? work : Math.min(work, (1 - share) * meter.remaining);
    yield* shop.improve(turn % 2 === 0 ? guess() : (incumbent.network as Network), searchWork);
    const until = meter.spent + (work * share) / (1 - share);
    while (meter.spent < until && !shop.isOver && !proof.isStuck) {
      yield* proof.advance();
      yield* shop.report('proof');
    }
  }
}

/** With the whole Hanan grid at hand, the bound also guides the search, and branching may close the gap. */
function* solveOnGrid(shop: Workshop, strategy: Strategy): Phase<void> {
  const { instance, incumbent, meter, random } = shop;
  const model = yield* buildFlowModel(instance, shop.pairs, meter);
  const relaxation = new Relaxation(model, meter);
  const roundWork = ROUND_WORK * model.ends.length;
  const affordable = Math.ceil((GRID_BOUND_SHARE * meter.remaining) / roundWork);
  const rounds = Math.max(LEAST_ROUNDS / 2, Math.min(MOST_ROUNDS, affordable));
  const from = varyingAxes(instance).length > 2 ? 0.08 : 0.04;
  const cooling = { rounds, from, to: (6 * from) / rounds };
  incumbent.raise(model.scale * (yield* relaxation.ascend(cooling, incumbent.cutoff / model.scale)));
  yield incumbent.progress('bound');
  if (shop.isOver) return;

  const flows = relaxation.flows(2 * cooling.to);
  const guess = (): Network => {
    const rounded = networkOf(model, roundFlows(model, flows, random, meter).edges);
    incumbent.offer(rounded);
    return rounded;
  };
  const { mostArcs = shop.allowance.openArcs, solveExactly, proofShare, proofRounds } = strategy;
  if (meter.remaining > proofRounds * roundWork && 2 * model.ends.length < mostArcs) {
    const proof = new BranchAndBound(relaxation, cooling.to, incumbent, { mostArcs, solveExactly }, random, meter);
    return yield* searchAndProve(shop, proof, proofShare, guess);
  }
  // Restarts pay only while each has time to settle.
  const runs = Math.max(1, Math.min(2 * RESTARTS, Math.floor(meter.remaining / (2e5 * shop.pairs.length))));
  for (let run = 0; run < runs && !shop.isOver; run++) {
    yield* shop.improve(run < runs / 2 ? guess() : (incumbent.network as Network), meter.remaining / (runs - run));
  }
}

function* solveSparsely(shop: Workshop, search: LocalSearch): Phase<void> {
  const { instance, incumbent, meter, pairs, allowance } = shop;
  // For all pairs in the plane, only the full grid beats the cut bound.
  if (instance.demand.kind !== 'all' || varyingAxes(instance).length > 2) {
    const means = { work: COARSE_BOUND_SHARE * meter.remaining, mostArcs: allowance.arcs, toBeat: incumbent.bound };
    incumbent.raise(yield* coarseBound(instance, pairs, means, meter));
    yield incumbent.progress('bound');
  }
  yield* shop.anneal(search, meter.remaining);
}

/** Finds a network, then improves it and the bound until they meet or the budget ends. */
export function* solveAnytime(context: Context, strategy: Strategy): Phase<Outcome> {
  const shop = yield* Workshop.open(context);
  const { meter, pairs, allowance } = shop;
  const search = yield* firstSearch(shop);
  yield* shop.boundByCuts();
  if (shop.isOver || search === null) return shop.outcome();

  // A short search first, so that whoever watches or interrupts has a good network while the bound is computed.
  yield* shop.anneal(search, Math.min(meter.remaining / 20, 3e4 * pairs.length));
  if (shop.isOver) return shop.outcome();
  const arcs = modelArcs(shop);
  const fitsGrid = arcs <= allowance.arcs && arcs * ROUND_WORK * LEAST_ROUNDS <= GRID_BOUND_SHARE * meter.remaining;
  yield* fitsGrid ? solveOnGrid(shop, strategy) : solveSparsely(shop, search);
  return shop.outcome();
}
