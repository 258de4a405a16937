// Decides how to spend work on the Lagrangian bound. Three economies each cost a part of it: contracting the grid, leaving
// out the largest boxes, and stopping after few rounds. The losses are rough fits to measurements on generated points.
// They only steer: whatever is chosen, the bound is proven.
import { exp, log } from '../support/portable-math.ts';
import { orderBy, spreadSample } from '../support/sorting.ts';
import { type Boxes, extentOf, selectBoxes } from './boxes.ts';
import { stridesFor } from './contraction.ts';
import { bytesOf, rowAxisOf, sizeOf } from './dense-layout.ts';
import { BOX_BLOCKS, blockWork, SET_UP_BLOCK_WORK } from './dense-relaxation.ts';

const LEAST_ROUNDS = 10;
const MOST_ROUNDS = 1200;
const MOST_CLASSES = 64;
const SAMPLE_SIZE = 500;

export interface Means {
  work: number;
  bytes: number;
  pairsPerTerminal: number;
}

export interface Effort {
  /** The boxes to keep, the smallest first. */
  kept: Int32Array;
  rounds: number;
  /** The share of the bound that this is expected to forgo. */
  loss: number;
}

/**
 * The best number of boxes and rounds for one grid; null if it affords none. To judge a grid before it is contracted, give
 * the share of each axis's intervals that it will keep, and how many boxes each of `boxes` stands for.
 */
export function effortFor(
  boxes: Boxes,
  { work, bytes, pairsPerTerminal }: Means,
  shrink?: number[],
  weight: number = 1,
): Effort | null {
  const rowAxis = rowAxisOf(boxes);
  const blocks = new Float64Array(boxes.count).map((_, box) => sizeOf(boxes, box, rowAxis, shrink).blocks);
  const order = orderBy(blocks);
  const gridEdges = boxes.gaps.reduce(
    (edges, line, axis) => edges * (1 + line.length * (shrink?.[axis] ?? 1)),
    boxes.dimension,
  );
  // Where terminals have few pairs, as in the plane or with a root, hardly any is there for nothing.
  const scarcity = Math.min(1, 4 / pairsPerTerminal);
  const firstLoss = 0.01 + 1.2 * scarcity * scarcity * scarcity;
  let best: Effort | null = null;
  let [blockSum, boxBytes, steps, squaredSteps] = [0, 0, 1e-9, 0];
  for (let count = 1; count <= order.length; count++) {
    const box = order[count - 1];
    let length = 0;
    for (let axis = 0; axis < boxes.dimension; axis++) length += extentOf(boxes, box, axis) * (shrink?.[axis] ?? 1);
    steps += length;
    squaredSteps += length * length;
    blockSum += weight * (blocks[box] + BOX_BLOCKS);
    boxBytes += weight * bytesOf(sizeOf(boxes, box, rowAxis, shrink));
    const edges = Math.min(gridEdges, 5 * blockSum);
    const [setUp, round] = [
      SET_UP_BLOCK_WORK * blockSum + 8 * edges,
      blockWork(boxBytes + 16 * edges) * blockSum + edges,
    ];
    const rounds = Math.min(MOST_ROUNDS, Math.floor((work - setUp) / round));
    if (rounds < LEAST_ROUNDS || boxBytes + 19 * edges + 64 * blocks[box] > bytes) break;
    const dropped = 1 - count / order.length;
    const loss =
      dropped * dropped * (0.25 + 0.6 * dropped) +
      firstLoss * dropped +
      (0.33 * Math.sqrt(Math.min(60, squaredSteps / steps))) / rounds;
    if (best === null || loss < best.loss) best = { kept: order.subarray(0, count), rounds, loss };
  }
  return best;
}

export interface BoundPlan {
  classes: number;
  loss: number;
}

/** The best number of classes, if each of `lanes` threads has the means. `losesPairs` says that contraction makes pairs redundant. */
export function planBound(
  boxes: Boxes,
  means: Means & { lanes: number },
  losesPairs: boolean,
  canContract: boolean,
): BoundPlan | null {
  const sample = selectBoxes(boxes, spreadSample(boxes.count, SAMPLE_SIZE));
  const axes = boxes.gaps.filter((line) => line.length > 0).length;
  const spacing = Math.sqrt(Math.max(...boxes.gaps.map((line) => line.length)));
  let best: BoundPlan | null = null;
  for (let classes = 1; classes <= (canContract ? MOST_CLASSES : 1); classes += 1 + (classes >> 3)) {
    const coarseness = (classes - 1) / spacing;
    const contractionLoss = classes === 1 ? 0 : (axes > 3 ? 0.5 : 1) * exp(1.25 * log(coarseness));
    if (contractionLoss > (best?.loss ?? 1.5)) break;
    const shrink = stridesFor(boxes, classes).map((stride) => 1 / stride);
    const weight = boxes.count / sample.count / (losesPairs ? 1 + (4 * coarseness) / Math.max(2, axes - 1) : 1);
    const effort = effortFor(
      sample,
      { ...means, work: means.work / Math.ceil(classes / means.lanes) },
      classes > 1 ? shrink : undefined,
      weight,
    );
    if (effort === null || contractionLoss + effort.loss >= (best?.loss ?? Infinity)) continue;
    best = { classes, loss: contractionLoss + effort.loss };
  }
  return best;
}
