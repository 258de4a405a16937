import { coarseBound } from '../../bounds/coarse-bound.ts';
import { cutBoundOf } from '../../bounds/cut-bound.ts';
import { boxSize, buildFlowModel, hasEdgeKeys, MOST_BOX_VERTICES, networkOf } from '../../bounds/flow-model.ts';
import { Relaxation, ROUND_WORK } from '../../bounds/relaxation.ts';
import { roundFlows } from '../../bounds/rounding.ts';
import { K } from '../../support/knob.ts';
import type { Context, Outcome, Signal } from '../algorithm.ts';
import { BranchAndBound, type ProofTools } from '../exact/branch-and-bound.ts';
import { firstSearch } from './first-network.ts';
import { type Phase, Workshop } from './workshop.ts';

/** How a solve divides its effort. `exact` is `auto` with other settings. */
export interface Strategy extends Partial<ProofTools> {
  /** The share of the remaining budget that branch and bound gets at a time, where it has a chance. */
  proofShare: number;
  /** It has a chance if the budget covers this many rounds on the model. */
  proofRounds: number;
}

const LEAST_ROUNDS = 40;
const MOST_FIRST_ROUNDS = K('FR', 160);
const BOUND_SHARE = K('BS', 0.45);
const COARSE_SHARE = K('CS', 0.3);
const HEAT = K('HEAT', 0.3);
const GUIDED_HEAT = K('GHEAT', 0.3);

/** The arcs of the full flow model, or Infinity if it cannot be built. */
function modelArcs({ instance, pairs }: Workshop): number {
  let total = hasEdgeKeys(instance) ? 0 : Infinity;
  for (let at = 0; at < pairs.length; at += 2) {
    const { vertices, arcs } = boxSize(instance, pairs[at], pairs[at + 1]);
    total += vertices > MOST_BOX_VERTICES ? Infinity : arcs;
  }
  return total;
}

/** With the whole Hanan grid at hand, the bound also guides the search, and branching may close the gap. */
function* solveOnGrid(shop: Workshop, strategy: Strategy): Phase<void> {
  const { instance, incumbent, meter, random } = shop;
  const model = yield* buildFlowModel(instance, shop.pairs, meter);
  const relaxation = new Relaxation(model, meter);
  const roundWork = ROUND_WORK * model.ends.length;
  const rounds = Math.ceil(Math.min(MOST_FIRST_ROUNDS, (BOUND_SHARE * meter.remaining) / roundWork));
  const from = instance.dimension > 2 ? K('T3', 0.08) : K('T2', 0.04);
  const cooling = { rounds: Math.max(rounds, 5), from, to: Math.min(from, (6 * from) / rounds) };
  incumbent.raise(model.scale * (yield* relaxation.ascend(cooling, incumbent.cutoff / model.scale)));
  yield incumbent.progress('bound');
  if (shop.isOver) return;

  const flows = relaxation.flows(2 * cooling.to);
  function* searchFromFlows(work: number): Phase<void> {
    const rounded = networkOf(model, roundFlows(model, flows, random, meter).edges);
    incumbent.offer(rounded);
    yield* shop.improve(rounded, GUIDED_HEAT, work);
  }
  const { mostArcs = shop.allowance.arcs, solveExactly, proofShare, proofRounds } = strategy;
  const proof = new BranchAndBound(relaxation, cooling.to, incumbent, { mostArcs, solveExactly }, random, meter);
  const canProve = meter.remaining > proofRounds * roundWork;
  // Search and proof take turns, each time for twice as long, so that an easy input ends early.
  let turn = canProve ? K('TURN', 1e5) * shop.pairs.length : meter.remaining / K('RUNS', 3);
  for (; !shop.isOver; turn *= canProve ? 2 : 1) {
    const searchWork = Math.min(turn, meter.remaining * (canProve && !proof.isStuck ? 1 - proofShare : 1));
    yield* searchFromFlows(Math.max(searchWork, Math.min(meter.remaining, meter.budget / 100)));
    const until = meter.spent + (canProve ? (turn * proofShare) / (1 - proofShare) : 0);
    while (meter.spent < until && !shop.isOver && !proof.isStuck) {
      yield* proof.advance();
      yield* shop.report('proof');
    }
  }
}

/** Finds a network, then improves it and the bound until they meet or the budget ends. */
export function* solveAnytime(context: Context, strategy: Strategy): Generator<Signal, Outcome, void> {
  const shop = yield* Workshop.open(context);
  const { instance, incumbent, meter, pairs, allowance } = shop;
  const search = yield* firstSearch(shop);
  incumbent.raise(yield* cutBoundOf(instance, pairs, Math.max(meter.budget / 12, 1e7), meter));
  yield incumbent.progress('bound');
  if (shop.isOver || search === null) return shop.outcome();

  const arcs = modelArcs(shop);
  if (arcs <= allowance.arcs && arcs * ROUND_WORK * LEAST_ROUNDS <= BOUND_SHARE * meter.remaining) {
    yield* solveOnGrid(shop, strategy);
    return shop.outcome();
  }
  const means = { work: COARSE_SHARE * meter.remaining, mostArcs: allowance.arcs };
  incumbent.raise(yield* coarseBound(instance, pairs, means, meter));
  yield incumbent.progress('bound');
  yield* shop.anneal(search, HEAT, meter.remaining);
  return shop.outcome();
}
