/** The paths that the Lagrangian bound charges for, each given by its box on a grid. */
export interface Boxes {
  dimension: number;
  count: number;
  /** Per axis, the length of each interval between neighbouring grid lines. */
  gaps: Float64Array[];
  /** Per box, the ranks of one end and then those of the other. */
  corners: Int32Array;
  /**
   * Per box, a bit for each axis on which it stops short of the path's second end. The path is then followed only
   * until it first reaches one of those faces.
   */
  clipped: Int32Array;
}

export function extentOf({ corners, dimension }: Boxes, box: number, axis: number): number {
  return Math.abs(corners[2 * box * dimension + axis] - corners[(2 * box + 1) * dimension + axis]);
}

/** The number of arcs on each of a box's paths. */
export function stepsOf(boxes: Boxes, box: number): number {
  let steps = 0;
  for (let axis = 0; axis < boxes.dimension; axis++) steps += extentOf(boxes, box, axis);
  return steps;
}

/** The boxes of some pairs of terminals, whole. */
export function boxesOf(
  { dimension, gaps, ranks }: { dimension: number; gaps: Float64Array[]; ranks: Int32Array },
  pairs: Int32Array,
): Boxes {
  const corners = new Int32Array(pairs.length * dimension);
  for (let end = 0; end < pairs.length; end++) {
    for (let axis = 0; axis < dimension; axis++) corners[end * dimension + axis] = ranks[pairs[end] * dimension + axis];
  }
  return { dimension, count: pairs.length / 2, gaps, corners, clipped: new Int32Array(pairs.length / 2) };
}

export function selectBoxes(boxes: Boxes, chosen: Int32Array): Boxes {
  const size = 2 * boxes.dimension;
  const corners = new Int32Array(chosen.length * size);
  for (let at = 0; at < corners.length; at++) corners[at] = boxes.corners[chosen[(at / size) | 0] * size + (at % size)];
  return { ...boxes, count: chosen.length, corners, clipped: chosen.map((box) => boxes.clipped[box]) };
}
