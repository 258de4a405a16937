// Readings that are possible but often wrong. Each is kept, and a warning says how to get the other.
import type { Point } from '../../schema.ts';
import { listSome, type ReadContext } from '../reader.ts';

function isDistanceMatrix(rows: Point[]): boolean {
  if (rows.length < 3 || rows[0].length !== rows.length) return false;
  const isHollow = rows.every((row, i) => row.every((value, j) => (i === j ? value === 0 : value > 0)));
  const isSymmetric = rows.every((row, i) => row[i] === rows[0][0] && row.every((value, j) => value === rows[j][i]));
  return rows.length > 3 ? isHollow || (isSymmetric && rows[0][0] === 0) : isHollow && isSymmetric;
}

function mayBeAngles(values: number[]): boolean {
  return values.every((value) => value % 90 === 0 && Math.abs(value) <= 360) && values.some((value) => value !== 0);
}

/** Looks at the points as they were read. `isNamed` says that a header named their axes. */
export function warnOfDoubtfulPoints(points: Point[], isNamed: boolean, { columns, warnings }: ReadContext): void {
  if (columns !== undefined) return;
  const [{ length: dimension }] = points;
  if (isDistanceMatrix(points)) {
    warnings.push('The table looks like a distance matrix, but took each row as a point. Give coordinates instead.');
  }
  if (isNamed) return;
  if (dimension >= 4) {
    // Two or three long rows are more often a list of x and a list of y than points in a high dimension.
    const sideways = points.length <= 3 ? ' If the rows are axes, transpose them.' : '';
    warnings.push(
      `There is no header, so took each row as a point in ${dimension} dimensions. ` +
        `If some values are ids, colours or normals, set columns to the axes.${sideways}`,
    );
  } else if (
    dimension === 3 &&
    points.length > 2 &&
    [0, 1, 2].every((axis) => mayBeAngles(points.map((point) => point[axis])) === (axis === 2))
  ) {
    warnings.push('Took the third number as z, though it could be an angle. If it is, set columns to the first two.');
  }
}

/** Columns as the `columns` option names them. */
export function numbersOf(columns: number[]): string {
  return listSome(columns.map((column) => `${column + 1}`)).replaceAll(', ', ',');
}

export function warnOfIdsTakenAsAxis(column: number, others: number[], { warnings }: ReadContext): void {
  const cure = `If it is, set columns to ${numbersOf(others)}.`;
  warnings.push(`Took column ${column + 1} as an axis, though it could be ids. ${cure}`);
}

function stepsOf(values: number[]): number[] {
  return values.slice(1).map((value, row) => value - values[row]);
}

/** Orders that ids come in, and from how many rows each is no longer chance: even steps, rising, or shuffled. */
const ORDERS: [fewest: number, has: (values: number[]) => boolean][] = [
  [4, (values) => new Set(stepsOf(values)).size === 1],
  [5, (values) => stepsOf(values).every((step) => step > 0)],
  [5, (values) => stepsOf(values.toSorted((a, b) => a - b)).every((step) => step === 1)],
];

/** Whole numbers, all different, that are unlike the other columns in some way that ids would be. */
export function mayBeIds(values: number[], others: number[][]): boolean {
  if (others.length < 2 || values.length < 3 || new Set(values).size < values.length) return false;
  if (!values.every((value) => Number.isInteger(value) && value >= 0)) return false;
  const standsOut = others.every((column) => !column.every(Number.isInteger));
  const lowest = values.reduce((a, b) => Math.min(a, b));
  const liesApart = lowest >= 100 && others.every((column) => column.every((value) => 2 * Math.abs(value) < lowest));
  // An order proves little if the other columns have it too, as on a diagonal or in a permutation.
  const isOrdered = ORDERS.some(([fewest, has]) => values.length >= fewest && has(values) && !others.every(has));
  return standsOut || liesApart || isOrdered;
}
