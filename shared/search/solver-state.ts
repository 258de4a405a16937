import { cutBoundOf } from '../bounds/cut-bound.ts';
import { generatingPairs } from '../geometry/generating-set.ts';
import type { Instance } from '../geometry/instance.ts';
import type { Network } from '../geometry/network.ts';
import { varyingAxes } from '../geometry/pairs.ts';
import { type Meter, type Task, WORK_PER_MS } from '../meter.ts';
import type { Outcome, SolveContext, SolverEvent } from '../solve-context.ts';
import { Random } from '../support/random.ts';
import { Incumbent } from './incumbent.ts';
import { Annealing, type LocalSearch } from './local/annealing.ts';
import { PairSearch } from './local/pair-search.ts';
import { Space } from './local/space.ts';
import { TreeSearch } from './local/tree-search.ts';
import { type TableLimits, tableLimitsFor } from './table-limits.ts';

/** A part of a solve, which reports progress as it goes. */
export type Phase<Result> = Generator<SolverEvent, Result, void>;

const WORK_BETWEEN_REPORTS = 40 * WORK_PER_MS;

/** A search starts this hot, or cooler if it has less than so much work per edge to settle in. */
const HEAT = 0.75;
const SETTLING_WORK_PER_EDGE = 3e5;

/** What the phases of an anytime solve share. */
export class SolverState {
  readonly instance: Instance;
  readonly meter: Meter;
  readonly random: Random;
  readonly limits: TableLimits;
  /** Required pairs, flat. They are a generating set if `hasAllPairs`. */
  readonly pairs: Int32Array;
  readonly incumbent: Incumbent;
  readonly warnings: string[] = [];
  private readonly space: Space;
  private nextReport = 0;
  private hasCutBound = false;

  static *open(context: SolveContext): Task<SolverState> {
    const { instance, settings, meter } = context;
    const before = meter.spent;
    const pairs = yield* generatingPairs(instance, meter, tableLimitsFor(instance, settings).pairs);
    // Reading, verifying and writing come out of the budget too. The verifier has to find the pairs again.
    const perPair =
      varyingAxes(instance).length > 2 && instance.demand.kind !== 'root' ? 5000 * instance.dimension : 5000;
    const reserve = meter.spent - before + (perPair * pairs.length) / 2 + 2000 * instance.ranks.length;
    meter.budget = Math.max(meter.budget * 0.7, meter.budget - reserve);
    return new SolverState(context, pairs);
  }

  private constructor({ instance, settings, meter }: SolveContext, pairs: Int32Array) {
    this.instance = instance;
    this.meter = meter;
    this.pairs = pairs;
    this.random = new Random(settings.seed);
    this.limits = tableLimitsFor(instance, settings);
    this.incumbent = new Incumbent(instance, meter);
    this.space = new Space(instance, pairs);
  }

  get hasAllPairs(): boolean {
    return this.instance.demand.kind === 'pairs' || this.pairs.length <= 2 * this.limits.pairs;
  }

  get isOver(): boolean {
    return this.meter.exhausted || this.incumbent.isOptimal;
  }

  *boundByCuts(): Phase<void> {
    if (this.hasCutBound) return;
    this.hasCutBound = true;
    const { instance, pairs, meter, incumbent } = this;
    incumbent.raise(yield* cutBoundOf(instance, pairs, Math.max(meter.budget / 12, 10 * WORK_PER_MS), meter));
    yield incumbent.progress('bound');
  }

  newPairSearch(): PairSearch {
    return new PairSearch(this.space, this.pairs, this.limits.uses, this.random, this.meter);
  }

  /** A search that starts from a valid network; null if the budget ends first. */
  *searchFrom(network: Network): Task<LocalSearch | null> {
    const { demand } = this.instance;
    const search =
      demand.kind === 'root' ? new TreeSearch(this.space, demand.root, this.random, this.meter) : this.newPairSearch();
    return (yield* search.adopt(network)) ? search : null;
  }

  /** Anneals for `work`, offering what it finds along the way. */
  *anneal(search: LocalSearch, work: number): Phase<void> {
    const { graph } = search;
    const heat = HEAT * Math.min(1, Math.sqrt(work / (SETTLING_WORK_PER_EDGE * graph.edges.end)));
    const annealing = new Annealing(search, heat, work, this.random, this.meter);
    for (let offered = Infinity; ; ) {
      if (graph.length < offered) {
        offered = graph.length;
        this.incumbent.offer(graph.toNetwork());
        this.meter.charge(120 * graph.dimension * graph.edges.end);
      }
      yield* this.report('search');
      if (!search.canImprove || annealing.finished || this.incumbent.isOptimal) return;
      yield* annealing.advance(Math.max(Math.min(WORK_BETWEEN_REPORTS, work / 8), 25_000 * graph.edges.end));
    }
  }

  *improve(network: Network, work: number): Phase<void> {
    const search = this.isOver ? null : yield* this.searchFrom(network);
    if (search) yield* this.anneal(search, Math.min(work, this.meter.remaining));
  }

  /** Reports progress, unless the last report is recent. */
  *report(phase: string): Phase<void> {
    if (this.meter.spent < this.nextReport) return;
    this.nextReport = this.meter.spent + WORK_BETWEEN_REPORTS;
    yield this.incumbent.progress(phase);
  }

  outcome(): Outcome {
    const { incumbent, meter, warnings } = this;
    const timedOut = meter.exhausted && !incumbent.isOptimal;
    return { network: incumbent.network as Network, lowerBound: incumbent.bound, timedOut, warnings };
  }
}
