import type { Instance } from '../geometry/instance.ts';
import { firstAtLeast } from '../support/sorting.ts';
import type { Boxes } from './boxes.ts';

/**
 * Clips the boxes of pairs that start at a root, each to a window of side `sides[terminal]` at its terminal. A path soon
 * joins others and has little left to pay, while its whole box could hold most of the grid.
 */
export function clipToWindows({ values }: Instance, pairs: Int32Array, boxes: Boxes, sides: Float64Array): Boxes {
  const { dimension } = boxes;
  const corners = new Int32Array(boxes.corners.length);
  const clipped = new Int32Array(boxes.count);
  for (let box = 0; box < boxes.count; box++) {
    const side = sides[pairs[2 * box + 1]];
    values.forEach((line, axis) => {
      const [root, own] = [0, 1].map((end) => boxes.corners[(2 * box + end) * dimension + axis]);
      const face =
        root > own
          ? Math.min(root, Math.max(own + 1, firstAtLeast(line, line[own] + side)))
          : Math.max(root, Math.min(own - 1, firstAtLeast(line, line[own] - side) - 1));
      corners[2 * box * dimension + axis] = own;
      corners[(2 * box + 1) * dimension + axis] = axis < 32 ? face : root;
      if (axis < 32 && face !== root) clipped[box] |= 1 << axis;
    });
  }
  return { ...boxes, corners, clipped };
}
