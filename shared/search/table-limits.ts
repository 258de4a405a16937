import { boxSize } from '../bounds/flow-model.ts';
import type { Instance } from '../geometry/instance.ts';
import { varyingAxes } from '../geometry/pairs.ts';
import type { Settings } from '../solve-context.ts';

/** How large the solver lets its tables grow. It depends on the request alone, so every host gives the same answer. */
export interface TableLimits {
  /** Pairs in the generating set. */
  pairs: number;
  /** Arcs on the stored paths. */
  uses: number;
  /** Arcs in a flow model. */
  arcs: number;
  /** Arcs in the open subproblems of branch and bound. */
  openArcs: number;
  /** Segments in the quick first network. */
  segments: number;
}

/** These keep a solve within 64 MB. */
const MODEST: TableLimits = { pairs: 200_000, uses: 1_400_000, arcs: 700_000, openArcs: 300_000, segments: 150_000 };

/** The service takes no request beyond this budget or these sizes, so only the library gets the larger tables. */
function isModest(instance: Instance, { timeLimitMs }: Settings): boolean {
  return timeLimitMs <= 20_000 && instance.count <= (instance.dimension <= 2 ? 12_000 : 1024);
}

export function tableLimitsFor(instance: Instance, settings: Settings): TableLimits {
  if (isModest(instance, settings)) return MODEST;
  return { pairs: 3e6, uses: 25e6, arcs: 4e6, openArcs: 4e6, segments: 3e6 };
}

/** At most how many pairs the generating set has. */
function mostPairs(instance: Instance): number {
  const { count, demand } = instance;
  if (demand.kind === 'root') return count - 1;
  if (demand.kind === 'pairs') return demand.pairs.length / 2;
  return varyingAxes(instance).length <= 2 ? 4 * count : (count * (count - 1)) / 2;
}

/** At most how many arcs the flow model has. Only for few terminals is that worth finding out. */
function mostArcs(instance: Instance): number {
  if (instance.count > 100) return Infinity;
  let total = 0;
  for (let a = 0; a < instance.count; a++) for (let b = 0; b < a; b++) total += boxSize(instance, a, b).arcs;
  return total;
}

/** An upper estimate of a solve's memory, by which the service decides how many may run at once. */
export function solveBytes(instance: Instance, settings: Settings): number {
  const { arcs, openArcs } = tableLimitsFor(instance, settings);
  const modelArcs = mostArcs(instance);
  const arcBytes = 55 * (Math.min(arcs, modelArcs) + Math.min(openArcs, 100 * modelArcs));
  const bytes = 3e6 + 1500 * mostPairs(instance) + arcBytes;
  return isModest(instance, settings) ? Math.min(64e6, bytes) : bytes;
}
