import { axesExcept } from '../support/sorting.ts';
import { type Boxes, extentOf } from './boxes.ts';

// Sizes in 32-bit words. The kernel's source names the fields.
export const START: number = 256;
export const BOX: number = 5;
export const ROW_HEAD: number = 3;
export const LANES: number = 4;
export const BLOCK: number = 2 * LANES;

export interface BoxSize {
  rows: number;
  /** Vectors of four vertices, and of four arcs. */
  vectors: number;
  blocks: number;
  /** The axes besides the rows' on which the box has an extent. */
  crossAxes: number;
}

/** `shrink` gives the mean size on a grid that keeps that share of each axis's intervals. */
export function sizeOf(boxes: Boxes, box: number, rowAxis: number, shrink?: number[]): BoxSize {
  let [rows, blocksPerVector, crossAxes, rowVectors] = [1, 1, 0, 1];
  for (let axis = 0; axis < boxes.dimension; axis++) {
    const steps = extentOf(boxes, box, axis) * (shrink?.[axis] ?? 1);
    if (axis === rowAxis) rowVectors = shrink ? Math.max(1, (steps + 2.5) / LANES) : (steps >> 2) + 1;
    if (axis === rowAxis || steps === 0) continue;
    rows *= steps + 1;
    blocksPerVector += steps / (steps + 1);
    crossAxes++;
  }
  const vectors = rows * rowVectors;
  return { rows, vectors, blocks: Math.round(vectors * blocksPerVector), crossAxes };
}

/** The memory of a box's rows and arcs. */
export function bytesOf({ rows, blocks, crossAxes }: BoxSize): number {
  return 4 * (BOX + rows * (ROW_HEAD + 2 * crossAxes) + BLOCK * blocks);
}

/** Long rows waste the fewest lanes. */
export function rowAxisOf(boxes: Boxes): number {
  const extents = axesExcept(boxes.dimension).map((axis) => {
    let sum = 0;
    for (let box = 0; box < boxes.count; box++) sum += extentOf(boxes, box, axis);
    return sum;
  });
  return extents.indexOf(Math.max(...extents));
}
