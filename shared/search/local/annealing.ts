import type { Network } from '../../geometry/network.ts';
import { type Meter, PAUSE, type Task } from '../../meter.ts';
import { log } from '../../support/portable-math.ts';
import type { Random } from '../../support/random.ts';
import type { Graph } from './graph.ts';

/** A graph that connects the required pairs, and a way to vary it. */
export interface LocalSearch {
  readonly graph: Graph;
  /** False when the graph is too large to be varied. */
  readonly canImprove: boolean;
  /** Starts from a valid network. Returns false, and is then of no use, if the budget ends first. */
  adopt(network: Network): Task<boolean>;
  /** Removes `edge` and some of its surroundings and rebuilds them. Gives up, returning false, beyond `limit`. */
  rebuild(edge: number, limit: number): boolean;
}

/** Long edges have more to give, so a move takes the longest of this many. */
const DRAWS = 3;

/** Simulated annealing that can be run in instalments. */
export class Annealing {
  private readonly search: LocalSearch;
  private readonly random: Random;
  private readonly meter: Meter;
  private readonly meanEdge: number;
  private readonly heat: number;
  private readonly work: number;
  private done = 0;

  /** `heat` is the first temperature as a fraction of an edge's length. It falls to 0 over `work`. */
  constructor(search: LocalSearch, heat: number, work: number, random: Random, meter: Meter) {
    this.search = search;
    this.heat = heat;
    this.work = work;
    this.random = random;
    this.meter = meter;
    this.meanEdge = search.graph.length / search.graph.countEdges();
  }

  get finished(): boolean {
    return this.done >= this.work || this.meter.exhausted;
  }

  *advance(work: number): Task<void> {
    const { meter } = this;
    for (const until = this.done + work; this.done < until && !this.finished; ) {
      const before = meter.spent;
      this.move(this.heat * (1 - this.done / this.work));
      this.done += meter.spent - before;
      if (meter.shouldPause()) yield PAUSE;
    }
  }

  private move(temperature: number): void {
    const { search, random } = this;
    const { graph } = search;
    let edge = graph.randomEdge(random);
    for (let draw = 1; draw < DRAWS; draw++) {
      const other = graph.randomEdge(random);
      if (graph.edgeLength(other) > graph.edgeLength(edge)) edge = other;
    }
    // Scaling by the edge keeps a tight cluster from melting at the temperature that suits the space around it.
    const scale = Math.sqrt(graph.edgeLength(edge) * this.meanEdge);
    const limit = graph.length - temperature * scale * log(1 - random.next());
    graph.begin();
    const accepted = search.rebuild(edge, limit) && graph.length <= limit;
    this.meter.charge(300 + graph.takeWork());
    graph.finish(accepted);
  }
}
