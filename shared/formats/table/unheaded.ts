// Without a header, only the shape of the values says what a column is.
import { isNumber, parseCount, parseNumber } from '../numbers.ts';
import { type ReadContext, unreadable } from '../reader.ts';
import { cellsOf, countsUp, type Grid } from './grid.ts';
import { fitAsIds, hasFractions, numbersOf, risesByOne } from './guesses.ts';

/** Good enough to compare columns, before the decimal mark is settled. */
function roughValue(cell: string): number {
  return parseNumber(cell, cell.includes(',') ? 'comma' : 'point');
}

function holdsText(grid: Grid, column: number): boolean {
  return grid.rows.some(({ cells }) => cells[column] && !isNumber(cells[column]));
}

function hasDecimals(cells: string[]): boolean {
  return cells.some((cell) => /[.,]/.test(cell));
}

function isPadded(cell: string): boolean {
  return /^0\d+$/.test(cell);
}

/** Whether the first column of numbers is more likely ids than an axis. */
function startsWithIds(grid: Grid, [first, ...others]: number[]): boolean {
  // What stands within one pair of brackets stays together.
  if (grid.delimiter === undefined || others.length < 2 || grid.rows.length < 2) return false;
  const [cells, ...rest] = [first, ...others].map((column) => cellsOf(grid, column));
  const values = cells.map(roughValue);
  if (!fitAsIds(values)) return false;
  // As in "7,Oslo,3,4", "007,3,4" and "Pin 7 3 4". Points that have names of their own need no ids.
  if (others[0] > first + 1 && holdsText(grid, first + 1)) return true;
  if (!risesByOne(values)) return false;
  if (isPadded(cells[0]) && !rest.flat().some(isPadded)) return true;
  if (holdsText(grid, first - 1)) return new Set(cellsOf(grid, first - 1)).size === 1;
  // Small examples and permutations often have 0, 1, 2, ... on a real axis.
  const restValues = rest.map((column) => column.map(roughValue).sort((a, b) => a - b));
  if (cells.length < 3 || restValues.every((column) => column.join() === values.join())) return false;
  // NumPy writes ids with decimals too, and then only their values differ.
  if (hasDecimals(cells)) return restValues.every(hasFractions);
  return rest.every(hasDecimals) || cells.length >= (values[0] === 1 ? 4 : 6);
}

/** The axes among the columns of numbers. They must stand together, or there is no telling which belong. */
export function unheadedAxes(grid: Grid, numeric: number[], { warnings }: ReadContext): number[] {
  const axes = startsWithIds(grid, numeric) ? numeric.slice(1) : numeric;
  if (axes !== numeric)
    warnings.push(`Took column ${numeric[0] + 1} as ids. If it is an axis, set columns to ${numbersOf(numeric)}.`);
  const parted = axes.find((column, at) => at > 0 && column > axes[at - 1] + 1 && holdsText(grid, column - 1));
  if (parted === undefined) return axes;
  throw unreadable(
    `The text in column ${parted} has numbers on both sides, so the axes are ambiguous. Add a header, or set columns.`,
  );
}

/** Without a header, commas may separate values, decimals or thousands. Refuses where the text shows doubt. */
export function refuseDoubtfulCommas({ rows, delimiter }: Grid, title: string | undefined, context: ReadContext): void {
  const [{ cells, number }] = rows;
  const refuse = (line: number, doubt: string): never => {
    throw unreadable(
      `Line ${line} is ambiguous: ${doubt}. Put each point on a line of its own, below a header such as x,y.`,
    );
  };
  if (rows.length === 1 && !context.decimal && cells.length > 1 && cells.every((cell) => /^[^,]+,[^,]+$/.test(cell))) {
    refuse(number, 'it may be several points, or one point with decimal commas');
  }
  if (delimiter !== ',' || context.format === 'csv') return;
  if (cells.length === 2 && /^x$/i.test(title ?? ''))
    refuse(number, 'its comma may be a decimal comma, and if so set decimal to comma');
  if (cells.length === 2 && /\s[\d.-]+$/.test(cells[0].slice(-50))) refuse(number, 'its name may end in a coordinate');
  if (rows.some((row) => isPadded(row.cells[0]) || row.cells.some((cell) => cell.includes('.')))) return;
  const split = rows.find((row) => row.cells.some((cell, at) => isPadded(cell) && isNumber(row.cells[at - 1])));
  if (split) refuse(split.number, 'a value with a leading zero may be the decimals or thousands of the one before it');
}

/** A first row that reads just as well as a count, or as pandas' column numbers, is kept as a point. */
export function warnOfDoubtfulFirstRow({ rows }: Grid, { warnings }: ReadContext): void {
  const [{ cells, number }, ...rest] = rows;
  if (rest.length < 2 || !cells.every(isNumber)) return;
  const values = cells.map(roughValue);
  const isBelow = (bound: number): boolean =>
    rest.every((row) => row.cells.every((cell) => !(Math.abs(roughValue(cell)) >= bound)));
  const standsOut = !hasDecimals(cells) && 2 * rest.filter((row) => hasDecimals(row.cells)).length > rest.length;

  // Among a few small whole numbers, one is the count by chance too often. Then the rest of the line must be odd too.
  const countAt = cells.map(parseCount).indexOf(rest.length);
  const isOdd = (value: number, at: number): boolean =>
    at !== countAt && (value === cells.length || isBelow(value / 2));
  const leads =
    countAt === 0 && (cells.length === 1 || rest.length >= 5 || rest.every((row) => hasDecimals(row.cells)));
  const isSize = countAt >= 0 && (standsOut || leads || values.slice(0, 4).some(isOdd));
  // An example that was typed by hand often starts at 0,1.
  const isTyped = cells.length === 2 && rest.length < 5 && isBelow(10);
  const isNumbering = cells.length > 1 && countsUp(cells) && (standsOut ? values[0] <= 1 : values[0] === 0 && !isTyped);
  const doubt = isSize ? 'gives the count or other sizes' : 'is a header that numbers the columns';
  if (isSize || isNumbering) warnings.push(`Took line ${number} as a point. If it ${doubt}, remove it.`);
}
