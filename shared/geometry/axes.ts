export const AXIS_LETTERS: string = 'xyzw';

/** x, y, z and w up to four dimensions; x0, x1, ... beyond. */
export function axisName(axis: number, dimension: number): string {
  return dimension <= AXIS_LETTERS.length ? AXIS_LETTERS[axis] : `x${axis}`;
}
