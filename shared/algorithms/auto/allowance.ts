import type { Instance } from '../../geometry/instance.ts';
import { varyingAxes } from '../../geometry/pairs.ts';
import type { Settings } from '../algorithm.ts';

/** How large the solver lets its tables grow. It depends on the request alone, so every host gives the same answer. */
export interface Allowance {
  /** Pairs in the generating set. */
  pairs: number;
  /** Arcs on the stored paths. */
  uses: number;
  /** Arcs in the flow models alive at once. */
  arcs: number;
  /** Segments in the quick first network. */
  segments: number;
}

/** These keep a solve within 64 MB. */
const MODEST: Allowance = { pairs: 200_000, uses: 1_400_000, arcs: 700_000, segments: 150_000 };

/** The service takes no request beyond this budget or these sizes, so only the library gets the larger tables. */
function isModest(instance: Instance, { timeLimitMs }: Settings): boolean {
  return timeLimitMs <= 20_000 && instance.count <= (instance.dimension <= 2 ? 12_000 : 1200);
}

export function allowanceFor(instance: Instance, settings: Settings): Allowance {
  if (isModest(instance, settings)) return MODEST;
  return { pairs: 3e6, uses: 25e6, arcs: 4e6, segments: 3e6 };
}

/** About how many pairs the generating set has, if the terminals are spread evenly. */
export function typicalPairCount(instance: Instance): number {
  const { count, demand } = instance;
  if (demand.kind === 'root') return count - 1;
  if (demand.kind === 'pairs') return demand.pairs.length / 2;
  return varyingAxes(instance).length <= 2 ? 4 * count : (count * (count - 1)) / 2;
}

/** An upper estimate of a solve's memory. */
export function solveBytes(instance: Instance, settings: Settings): number {
  const pairs = typicalPairCount(instance);
  const gridArcs = instance.values.reduce((product, line) => product * line.length, instance.dimension);
  const { arcs } = allowanceFor(instance, settings);
  // Branching keeps many models alive, so a small one is counted many times.
  const bytes = 3e6 + 1000 * pairs + 60 * Math.min(arcs, 20 * pairs * gridArcs);
  return isModest(instance, settings) ? Math.min(64e6, bytes) : bytes;
}
