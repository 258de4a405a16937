import type { Highs } from 'highs';
import type { Demand, Instance } from '../geometry/instance.ts';
import type { Network } from '../geometry/network.ts';
import type { Meter, Pause } from '../meter.ts';
import type { AlgorithmName, Options } from '../schema.ts';

/** The request's options with their defaults filled in. The default of `axis` depends on the terminals. */
export type Settings = Required<Omit<Options, 'axis'>> & Pick<Options, 'axis'>;

/** The lowest and the highest corner, in ranks. */
export type Box = [ArrayLike<number>, ArrayLike<number>];

/** A chunk of a construction. `detail` reaches users as it is, so it holds coordinates, not ranks. */
export interface Step {
  type: 'step';
  id: number;
  parent: number | null;
  depth: number;
  kind: string;
  box: Box;
  network?: Network;
  detail?: Record<string, unknown>;
}

export interface Progress {
  type: 'progress';
  phase: string;
  length: number;
  lowerBound: number;
  /** The best so far, normalized. */
  network: Network;
}

export type Signal = Step | Progress | Pause;

/** What the host can afford. Only `exact` may let these change an answer; the others refuse instead. */
export interface Capacity {
  memoryBytes: number;
  segments: number;
}

export interface Context {
  instance: Instance;
  settings: Settings;
  meter: Meter;
  capacity: Capacity;
  /** Numbers a step and places it under its parent. The algorithm then yields it. */
  step: (parent: Step | null, content: Pick<Step, 'kind' | 'box' | 'network' | 'detail'>) => Step;
  /** Present for an algorithm with `needsHighs`. */
  highs?: Highs;
}

export interface Outcome {
  /** Need not be normalized. */
  network: Network;
  /** A proven bound on the optimum. Without one, the cut bound is used. */
  lowerBound?: number;
  /** The search ended with the budget, not by itself. */
  timedOut?: boolean;
  warnings?: string[];
}

export interface Algorithm {
  name: AlgorithmName;
  summary: string;
  /** The guarantee and the size limit in general terms, for discovery. */
  ratio: string | null;
  sizeLimit: string;
  /** What it honours besides `timeLimitMs` and `seed`. */
  options: (keyof Options)[];
  demands: Demand['kind'][];
  /** It returns its best network when the budget ends. Any other algorithm is refused at that point. */
  anytime: boolean;
  needsHighs?: boolean;
  /** Throws a `ProblemError` that says what would work, if the request plainly cannot be served. Quick. */
  check?(instance: Instance, settings: Settings, capacity: Capacity): void;
  /** The worst-case ratio that holds for this very run, in words. */
  guarantee(instance: Instance, settings: Settings): string | null;
  /** An upper estimate of the bytes that the solve needs, its answer included, for admission. */
  memoryBytes(instance: Instance, settings: Settings): number;
  /** Called only when at least one pair of distinct terminals is required. */
  run(context: Context): Generator<Signal, Outcome, void>;
}
