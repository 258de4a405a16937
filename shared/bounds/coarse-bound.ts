import { generatingPairs } from '../geometry/generating-set.ts';
import { type Instance, makeInstance, ranksOf } from '../geometry/instance.ts';
import { varyingAxes } from '../geometry/pairs.ts';
import type { Meter, Task } from '../meter.ts';
import type { IndexPair } from '../schema.ts';
import { K } from '../support/knob.ts';
import { orderBy, orderWork } from '../support/sorting.ts';
import { boxSize, buildFlowModel, hasEdgeKeys, MOST_BOX_VERTICES } from './flow-model.ts';
import { Relaxation, ROUND_WORK } from './relaxation.ts';

// The Lagrangian bound for grids that are too large. Deal the gaps of every axis into k classes, and for each class
// close up all the other gaps. A network shrinks with the grid and stays valid, and each of its edges survives in
// exactly one class. So the bounds of the k small instances add up to a bound.

const MOST_CLASSES = 10;
const LEAST_ROUNDS = K('LR', 25);
const MOST_ROUNDS = 200;
const SET_UP_WORK = 90;

/** The largest boxes hold most of the arcs and add little to the bound, so up to this share of them may be left out. */
const SPARE_PAIRS = K('SPARE', 0.35);

function contract(instance: Instance, pairs: Int32Array, classes: number, kept: number): Instance {
  const points = Array.from({ length: instance.count }, (_, terminal) =>
    Array.from(ranksOf(instance, terminal), (rank) => Math.floor((rank + classes - 1 - kept) / classes)),
  );
  // Closing gaps makes more pairs follow a direction, so any demand but "all" is carried over pair by pair.
  const listed = (): IndexPair[] =>
    Array.from({ length: pairs.length / 2 }, (_, pair) => [pairs[2 * pair], pairs[2 * pair + 1]]);
  const coarse = makeInstance(points, instance.demand.kind === 'all' ? {} : { pairs: listed() });
  return { ...coarse, gaps: instance.gaps.map((line) => line.filter((_, rank) => rank % classes === kept)) };
}

/** The pairs with the smallest boxes, as many as have `mostArcs` arcs between them. */
function smallestPairs(
  instance: Instance,
  pairs: Int32Array,
  classes: number,
  mostArcs: number,
  meter: Meter,
): number[] {
  const sizes = new Float64Array(pairs.length / 2).map((_, pair) => {
    const { vertices, arcs } = boxSize(instance, pairs[2 * pair], pairs[2 * pair + 1], classes);
    return vertices > MOST_BOX_VERTICES ? Infinity : arcs;
  });
  meter.charge(orderWork(sizes.length) + 15 * instance.dimension * sizes.length);
  const chosen: number[] = [];
  let total = 0;
  for (const pair of orderBy(sizes)) {
    total += sizes[pair];
    if (total > mostArcs) break;
    chosen.push(pairs[2 * pair], pairs[2 * pair + 1]);
  }
  return chosen;
}

/** Spends up to about `work`. Returns 0 if no number of classes would give a useful bound. */
export function* coarseBound(
  instance: Instance,
  pairs: Int32Array,
  { work, mostArcs }: { work: number; mostArcs: number },
  meter: Meter,
): Task<number> {
  const arcsFor = (classes: number): number =>
    Math.min(mostArcs, work / classes / (SET_UP_WORK + LEAST_ROUNDS * ROUND_WORK));
  // In the plane the cut bound is hard to beat, and only the full grid does.
  const mostClasses = varyingAxes(instance).length > 2 || instance.demand.kind === 'root' ? MOST_CLASSES : 1;
  const fits = (classes: number): boolean =>
    smallestPairs(instance, pairs, classes, arcsFor(classes), meter).length >= (1 - SPARE_PAIRS) * pairs.length;
  if (pairs.length > arcsFor(1) / 8 || !fits(mostClasses)) return 0;
  let classes = 1;
  while (!fits(classes)) classes++;

  let bound = 0;
  for (let kept = 0; kept < classes && !meter.exhausted; kept++) {
    const coarse = contract(instance, pairs, classes, kept);
    meter.charge(400 * (instance.ranks.length + pairs.length));
    if (coarse.count < 2 || !hasEdgeKeys(coarse)) continue;
    const chosen = smallestPairs(coarse, yield* generatingPairs(coarse, meter, Infinity), 1, arcsFor(classes), meter);
    if (chosen.length === 0) continue;
    const model = yield* buildFlowModel(coarse, Int32Array.from(chosen), meter);
    const rounds = Math.min(MOST_ROUNDS, Math.ceil((work / classes / model.ends.length - SET_UP_WORK) / ROUND_WORK));
    const cooling = { rounds, from: K('CT0', 0.08), to: K('CT1', 0.3) / rounds };
    bound += model.scale * (yield* new Relaxation(model, meter).ascend(cooling, Infinity));
  }
  return bound;
}
