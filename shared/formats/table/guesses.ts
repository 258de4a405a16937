// Readings that are possible but often wrong. Each is kept, and a warning says how to get the other.
import type { Point } from '../../schema.ts';
import { listSome, type ReadContext } from '../reader.ts';

/** It may be filled on one side only, have a large diagonal, or stand below a row that numbers its columns. */
export function warnOfDistanceMatrix(points: Point[], { columns, warnings }: ReadContext): void {
  const size = points[0].length;
  const rows = points.slice(size > 3 && points.length > size ? 1 : 0);
  if (columns !== undefined || size < 3 || rows.length !== size) return;
  const isApart = rows.every((row, i) => row.every((value, j) => i === j || Math.max(value, rows[j][i]) > 0));
  const isHollow = rows.every((row, i) => row[i] === 0);
  const isSymmetric = rows.every((row, i) => row[i] === rows[0][0] && row.every((value, j) => value === rows[j][i]));
  if (!isApart || !(size > 3 ? isHollow || isSymmetric : isHollow && isSymmetric)) return;
  warnings.push('The table looks like a distance matrix, but took each row as a point. Give coordinates instead.');
}

/** Columns as the `columns` option names them. */
export function numbersOf(columns: number[]): string {
  return listSome(columns.map((column) => `${column + 1}`)).replaceAll(', ', ',');
}

export function fitAsIds(values: number[]): boolean {
  return values.every((value) => Number.isInteger(value) && value >= 0) && new Set(values).size === values.length;
}

export function hasFractions(values: number[]): boolean {
  return !values.every(Number.isInteger);
}

export function risesByOne(values: number[]): boolean {
  return values.every((value, row) => value === values[0] + row);
}

/** Orders that ids come in, and from how many rows each is no longer chance: even steps, rising, or shuffled. */
const ORDERS: [fewest: number, has: (values: number[]) => boolean][] = [
  [4, (values) => values.every((value, row) => value === values[0] + row * (values[1] - values[0]))],
  [5, (values) => values.every((value, row) => row === 0 || value > values[row - 1])],
  [5, (values) => risesByOne(values.toSorted((a, b) => a - b))],
];

function looksLikeIds(values: number[], others: number[][]): boolean {
  const highest = values.reduce((a, b) => Math.max(a, b));
  const liesApart = highest > 30 && others.flat().every((value) => 3 * Math.abs(value) < highest);
  // An order proves little if the other columns have it too, as on a diagonal or in a permutation.
  const isOrdered = ORDERS.some(([fewest, has]) => values.length >= fewest && has(values) && !others.every(has));
  return liesApart || isOrdered || risesByOne(values);
}

function mayBeAngles(values: number[]): boolean {
  return values.every((value) => value % 90 === 0 && Math.abs(value) <= 360) && values.some((value) => value !== 0);
}

/** For points without a header. `axes` are their columns in a table; a program's list has none, and is trusted more. */
export function warnOfDoubtfulAxes(points: Point[], { columns, warnings }: ReadContext, axes?: number[]): void {
  const dimension = points[0].length;
  if (columns === undefined && dimension > 3) {
    // Two or three long rows are more often a list of x and a list of y than points in a high dimension.
    const sideways = points.length <= 3 ? ' If the rows are axes, transpose them.' : '';
    warnings.push(
      `There is no header, so took each row as a point in ${dimension} dimensions. ` +
        `If some values are ids, colours or normals, set columns to the axes.${sideways}`,
    );
  }
  if (columns !== undefined || dimension !== 3 || points.length < 3) return;
  const doubt = (axis: number, meaning: string, all = axes ?? [0, 1, 2]): void => {
    const cure = `If it is, set columns to ${numbersOf(all.toSpliced(axis, 1))}.`;
    warnings.push(`Took column ${all[axis] + 1} as an axis, though it could be ${meaning}. ${cure}`);
  };
  const [x, y, z] = [0, 1, 2].map((axis) => points.map((point) => point[axis]));
  const counts = (values: number[]): boolean => values.length >= 5 && risesByOne(values) && !risesByOne(y);
  if (fitAsIds(x) && ([y, z].every(hasFractions) || (axes ? looksLikeIds(x, [y, z]) : counts(x)))) doubt(0, 'ids');
  else if (axes && fitAsIds(z) && counts(z)) doubt(2, 'ids');
  else if (mayBeAngles(z) && ![x, y].some(mayBeAngles)) doubt(2, 'an angle');
}
