/** Per pair and round, in temperatures: above the first the step shrinks, and below the second it grows. */
const TOO_MUCH_ZIGZAG = 0.018;
const LITTLE_ZIGZAG = 0.004;

const SHRINKING = 0.87;
const GROWTH = 1.03;
const LEAST_FACTOR = 0.25;

/** The factor that a run starts with. */
export const FIRST_FACTOR: number = 0.8;

/**
 * A first step, in temperatures per unit of a flow's logarithm. It moves every share along a path at once, so long paths
 * with few alternatives overshoot unless it is small. `boxWidth` is how many arcs run side by side on average.
 */
export function firstStep(pathArcs: number, boxWidth: number): number {
  return Math.min(0.3, 0.58 * Math.sqrt(Math.sqrt(boxWidth) / pathArcs));
}

/**
 * Adapts the step. One that is too long sends a pair's flow from side to side, so that its cost rises and falls in
 * alternate rounds. That shows long before the sum over all pairs falls.
 */
export class StepSize {
  /** By which to multiply the first step. */
  factor: number;
  private readonly costs: Float64Array;
  private readonly changes: Float64Array;
  private readonly most: number;
  private zigzag = 0;
  private rounds = 0;

  constructor(pairCount: number, factor: number, most: number) {
    this.most = most;
    this.factor = factor;
    this.costs = new Float64Array(pairCount);
    this.changes = new Float64Array(pairCount);
  }

  /** Takes the soft minimum of a pair's paths in this round. */
  observe(pair: number, cost: number): void {
    const [change, before] = [cost - this.costs[pair], this.changes[pair]];
    if (change > 0 !== before > 0) this.zigzag += Math.min(Math.abs(change), Math.abs(before));
    this.costs[pair] = cost;
    this.changes[pair] = change;
  }

  endRound(temperature: number): void {
    const zigzag = this.zigzag / this.costs.length / temperature;
    this.zigzag = 0;
    // The first rounds are rough whatever the step.
    if (++this.rounds <= 5) return;
    if (zigzag > TOO_MUCH_ZIGZAG) this.factor = Math.max(LEAST_FACTOR, this.factor * SHRINKING);
    if (zigzag < LITTLE_ZIGZAG) this.factor = Math.min(this.most, this.factor * GROWTH);
  }
}

/** A run of rounds. Temperatures are fractions of the mean cost of a pair's path. */
export interface Cooling {
  rounds: number;
  from: number;
  to: number;
}

/** How much of each move is carried into the next. */
export function momentumFor(rounds: number): number {
  return Math.min(0.97, 1 - 1 / Math.sqrt(rounds * 3));
}
