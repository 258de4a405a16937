import { type FlowModel, networkOf } from '../../bounds/flow-model.ts';
import { Relaxation } from '../../bounds/relaxation.ts';
import { roundFlows } from '../../bounds/rounding.ts';
import type { Meter, Task } from '../../meter.ts';
import { K } from '../../support/knob.ts';
import type { Random } from '../../support/random.ts';
import type { Incumbent } from '../auto/incumbent.ts';
import { Brancher } from './branching.ts';
import type { LinearSolution } from './linear-program.ts';

/** The networks in which each pair keeps to the arcs of `relaxation`. Lengths are in the model's units. */
interface Subproblem {
  relaxation: Relaxation;
  bound: number;
  /** The share of its gap that the last rounds left open. */
  stall: number;
  rounds: number;
}

export interface ProofTools {
  /** The most arcs that the open subproblems may have between them. */
  mostArcs: number;
  /** Returns null where it cannot solve the model within its means. */
  solveExactly?: (model: FlowModel) => LinearSolution | null;
}

const ROUNDS = K('R', 60);
const TF = K('TF', 2.5);
const TT = K('TT', 0.3);
const TB = K('TB', 1);

/** Below this gap the relaxation may well be tight, and branching would only list equally short networks. */
const NARROW_GAP = K('NARROW', 0.002);
const MOST_ROUNDS = K('MR', 4) * ROUNDS;

/** Branch and bound on the Lagrangian bound. It can stop and go on, and has a valid bound at any time. */
export class BranchAndBound {
  /** Set when the open subproblems outgrow the memory allowed. */
  isStuck = false;
  private readonly open: Subproblem[];
  private readonly scale: number;
  private readonly brancher: Brancher;
  private readonly incumbent: Incumbent;
  private readonly tools: ProofTools;
  private readonly random: Random;
  private readonly meter: Meter;
  nodes = 0;

  constructor(relaxation: Relaxation, incumbent: Incumbent, tools: ProofTools, random: Random, meter: Meter) {
    this.open = [{ relaxation, bound: relaxation.bound(), stall: 0, rounds: ROUNDS }];
    this.scale = relaxation.model.scale;
    this.brancher = new Brancher(relaxation.model.pairCount, meter);
    this.incumbent = incumbent;
    this.tools = tools;
    this.random = random;
    this.meter = meter;
  }

  /** Works on one subproblem, and passes what it finds to the incumbent. */
  *advance(): Task<void> {
    const { open, incumbent, tools } = this;
    let [arcs, weakest] = [0, 0];
    open.forEach(({ relaxation, bound }, at) => {
      arcs += relaxation.shares.length;
      if (bound < open[weakest].bound) weakest = at;
    });
    this.meter.charge(20 * open.length);
    this.isStuck = open.length === 0 || arcs > tools.mostArcs;
    if (this.isStuck) return;
    // The weakest subproblem decides the bound, but going deep keeps the list short.
    const [subproblem] = open.splice(arcs < tools.mostArcs / 2 ? weakest : -1, 1);
    yield* this.refine(subproblem);
    incumbent.raise(open.reduce((least, { bound }) => Math.min(least, bound * this.scale), incumbent.cutoff));
  }

  private get cutoff(): number {
    return this.incumbent.cutoff / this.scale;
  }

  private *refine({ relaxation: whole, bound, stall, rounds }: Subproblem): Task<void> {
    let relaxation = bound < this.cutoff ? whole.restrictedTo(whole.promisingArcs(this.cutoff)) : null;
    if (relaxation === null) return;
    const gap = 1 - bound / this.cutoff;
    if (K('LOG', 0))
      console.log(
        'node',
        this.nodes,
        this.open.length,
        relaxation.shares.length,
        gap.toExponential(2),
        stall.toFixed(2),
        rounds,
        (this.meter.spent / 1e6) | 0,
      );
    if (stall < 0.7) {
      yield* this.tighten(relaxation, bound, rounds);
      return;
    }
    const exact = gap < NARROW_GAP ? this.tools.solveExactly?.(relaxation.model) : null;
    const flows = exact?.flows ?? relaxation.flows(Math.min(0.05, TB * gap));
    // The duals are checked like any other shares, so the proof does not rest on the solver's tolerances.
    if (exact) relaxation = new Relaxation(relaxation.model, this.meter, exact.shares);
    const proven = exact ? Math.max(bound, relaxation.bound()) : bound;
    const improved = this.round(relaxation.model, flows);
    if (proven >= this.cutoff) return;
    if (!exact && (improved || (gap < NARROW_GAP && rounds < MOST_ROUNDS))) {
      yield* this.tighten(relaxation, proven, improved ? rounds : 2 * rounds);
      return;
    }
    const branch = this.brancher.choose(relaxation, flows);
    if (branch === null) {
      yield* this.tighten(relaxation, proven, 2 * rounds);
      return;
    }
    this.nodes++;
    let gain = 1;
    for (const side of branch.sides) {
      const keep = new Uint8Array(flows.length).fill(1);
      for (const arc of side) keep[arc] = 0;
      const child = relaxation.restrictedTo(keep);
      const raised = child ? yield* this.tighten(child, proven, ROUNDS, true) : Infinity;
      gain *= Math.max(Math.min(raised / this.cutoff, 1) - proven / this.cutoff, gap / 1000);
    }
    this.brancher.learn(branch, Math.sqrt(gain));
  }

  /** Raises the bound, at temperatures in step with the gap, and keeps the subproblem if it stays open. */
  private *tighten(relaxation: Relaxation, before: number, rounds: number, isNew = false): Task<number> {
    const { cutoff } = this;
    const gap = 1 - before / cutoff;
    const from = Math.min(0.1, TF * gap);
    const bound = Math.max(before, yield* relaxation.ascend({ rounds, from, to: (from * TT) / TF }, cutoff));
    const stall =
      isNew && gap > NARROW_GAP && cutoff - bound > 0.3 * (cutoff - before) ? 1 : (cutoff - bound) / (cutoff - before);
    if (bound < cutoff) this.open.push({ relaxation, bound, stall, rounds });
    return bound;
  }

  /** Returns whether the flows round to a new best network. */
  private round(model: FlowModel, flows: Float32Array): boolean {
    const { edges, length } = roundFlows(model, flows, this.random, this.meter);
    if (length >= this.cutoff) return false;
    this.incumbent.offer(networkOf(model, edges));
    return true;
  }
}
