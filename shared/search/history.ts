import type { Skeleton } from './local/skeleton.ts';
import type { ProofState } from './proof/branch-and-bound.ts';

/** What a solve remembers from one task to the next, besides its best network and bound. Plain data. */
export interface History {
  /** Counts the seeds handed out. */
  seeds: number;
  /** The most memory that a round could have used. */
  usefulBytes: number;
  /** The root, or the centre of the largest star among the pairs. */
  centre?: number;

  /** The best network in the search's form, if the search found it. */
  skeleton?: Skeleton;
  /** The rows of a network that the bound's flows were rounded to, for the search to start afresh from. */
  guess?: Int32Array;
  /** The best network goes back to a construction or to the user, and building anew would not reach it. */
  isSeeded: boolean;
  /** The most work that one search from nothing has had. */
  freshWork: number;
  /** In a small instance, searches build anew and go on from the best network by turns. */
  wasFresh?: boolean;
  /** How often the search has been divided among threads. Each time it begins with another axis. */
  divisions: number;
  /** Some search has had the work to route every pair. */
  hasRouted?: boolean;
  /** The latest search ran out of memory. */
  lacksMemory?: boolean;

  /** The work that the cut bound was last allowed, if that cut it short. */
  cutWork: number;
  /** Its counts, per axis and interval. */
  crossings?: Int32Array[];
  /** The expected loss of the best Lagrangian bound so far. */
  boundLoss: number;

  /** How many turns search and proof have had. */
  turns: number;
  proof?: ProofState;
  isProofStuck: boolean;
}

export function newHistory(): History {
  return {
    seeds: 0,
    usefulBytes: 0,
    isSeeded: false,
    freshWork: 0,
    divisions: 0,
    cutWork: 0,
    boundLoss: Number.MAX_VALUE,
    turns: 0,
    isProofStuck: false,
  };
}
