import { TINY } from '../geometry/decimal.ts';
import { generatingPairs } from '../geometry/generating-set.ts';
import { type Instance, makeInstance, ranksOf } from '../geometry/instance.ts';
import type { Meter, Task } from '../meter.ts';
import type { IndexPair } from '../schema.ts';
import { orderBy, orderWork } from '../support/sorting.ts';
import { boxSize, buildFlowModel, hasEdgeKeys, MOST_BOX_VERTICES } from './flow-model.ts';
import { Relaxation, ROUND_WORK } from './relaxation.ts';

// The Lagrangian bound for grids that are too large. Deal the gaps of every axis into k classes, and for each class
// close up all the other gaps. A network shrinks with the grid and stays valid, and each of its edges survives in
// exactly one class. So the bounds of the k small instances add up to a bound.

const MOST_CLASSES = 10;
const LEAST_ROUNDS = 25;
const MOST_ROUNDS = 200;
const SET_UP_WORK = 110;

/** The largest boxes hold most of the arcs and add little to the bound, so up to this share of them may be left out. */
const SPARE_PAIRS = 0.35;

/** An axis with few values, such as that of layers, keeps all its gaps, and counts each for a part of its length. */
function stridesFor({ values }: Instance, classes: number): number[] {
  const most = Math.max(...values.map((line) => line.length));
  return values.map((line) => (line.length * line.length > most ? classes : 1));
}

function contract(instance: Instance, pairs: Int32Array, classes: number, kept: number): Instance {
  const strides = stridesFor(instance, classes);
  const points = Array.from({ length: instance.count }, (_, terminal) =>
    Array.from(ranksOf(instance, terminal), (rank, axis) =>
      strides[axis] === 1 ? rank : Math.floor((rank + classes - 1 - kept) / classes),
    ),
  );
  // Closing gaps makes more pairs follow a direction, so any demand but "all" is carried over pair by pair.
  const listed = (): IndexPair[] =>
    Array.from({ length: pairs.length / 2 }, (_, pair) => [pairs[2 * pair], pairs[2 * pair + 1]]);
  const coarse = makeInstance(points, instance.demand.kind === 'all' ? {} : { pairs: listed() });
  const gaps = instance.gaps.map((line, axis) =>
    strides[axis] === 1 ? line.map((gap) => gap / classes) : line.filter((_, rank) => rank % classes === kept),
  );
  return { ...coarse, gaps };
}

/** The pairs with the smallest boxes, as many as have `mostArcs` arcs between them. */
function smallestPairs(
  instance: Instance,
  pairs: Int32Array,
  classes: number,
  mostArcs: number,
  meter: Meter,
): number[] {
  const strides = stridesFor(instance, classes);
  const sizes = new Float64Array(pairs.length / 2).map((_, pair) => {
    const { vertices, arcs } = boxSize(instance, pairs[2 * pair], pairs[2 * pair + 1], strides);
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

/** Spends up to about `work`. Gives up when no number of classes fits, or the sum is not going to reach `toBeat`. */
export function* coarseBound(
  instance: Instance,
  pairs: Int32Array,
  { work, mostArcs, toBeat }: { work: number; mostArcs: number; toBeat: number },
  meter: Meter,
): Task<number> {
  // The parts of such a gap could round to more than the whole.
  if (instance.gaps.some((line) => line.some((gap) => gap < TINY))) return 0;
  const arcsFor = (classes: number): number =>
    Math.min(mostArcs, work / classes / (SET_UP_WORK + LEAST_ROUNDS * ROUND_WORK));
  const fits = (classes: number): boolean =>
    smallestPairs(instance, pairs, classes, arcsFor(classes), meter).length >= (1 - SPARE_PAIRS) * pairs.length;
  if (pairs.length > arcsFor(1) / 8 || !fits(MOST_CLASSES)) return 0;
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
    const cooling = { rounds, from: 0.08, to: 0.3 / rounds };
    bound += model.scale * (yield* new Relaxation(model, meter).ascend(cooling, Infinity));
    if ((bound * classes) / (kept + 1) < 0.8 * toBeat) break;
  }
  return bound;
}
