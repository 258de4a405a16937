import type { Instance } from '../geometry/instance.ts';
import { firstAtLeast } from '../support/sorting.ts';
import type { Boxes } from './boxes.ts';

/**
 * Clips the box of each pair that ends at terminal `centre` to a window of side `sides[terminal]` at its other terminal. A
 * path soon joins others and has little left to pay, while its whole box could hold most of the grid.
 */
export function clipToWindows(
  { values }: Instance,
  pairs: Int32Array,
  boxes: Boxes,
  centre: number,
  sides: Float64Array,
): Boxes {
  const { dimension } = boxes;
  const corners = boxes.corners.slice();
  const clipped = new Int32Array(boxes.count);
  for (let box = 0; box < boxes.count; box++) {
    const centreEnd = [2 * box, 2 * box + 1].find((end) => pairs[end] === centre);
    if (centreEnd === undefined) continue;
    const side = sides[pairs[centreEnd ^ 1]];
    values.forEach((line, axis) => {
      const [root, own] = [centreEnd, centreEnd ^ 1].map((end) => boxes.corners[end * dimension + axis]);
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
