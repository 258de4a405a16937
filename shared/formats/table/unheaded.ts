// Without a header, only the shape of the values says what a column is.
import { isNumber, parseCount } from '../numbers.ts';
import { listSome, type ReadContext, unreadable } from '../reader.ts';
import { cellsOf, countsUp, type Grid } from './grid.ts';

function holdsText(grid: Grid, column: number): boolean {
  return grid.rows.some(({ cells }) => cells[column] && !isNumber(cells[column]));
}

/** The first column of numbers may be ids or an axis. Where it looks like ids at all, either reading is a guess. */
function startsWithIds(grid: Grid, [first, ...others]: number[], context: ReadContext): boolean {
  const cells = cellsOf(grid, first);
  const ids = new Set(cells);
  if (others.length < 2 || cells.length < 2 || ids.size < cells.length) return false;
  if (!cells.every((cell) => /^\d+$/.test(cell))) return false;
  const rest = others.map((column) => cellsOf(grid, column));
  const counts = countsUp(cells);
  // As in "7,Oslo,3,4", "Pin 7 3 4" and "007,3,4".
  const isMarked =
    (others[0] > first + 1 && holdsText(grid, first + 1)) ||
    (counts && first > 0 && holdsText(grid, first - 1) && new Set(cellsOf(grid, first - 1)).size === 1) ||
    (counts && /^0\d/.test(cells[0]) && !rest.some((column) => column.some((cell) => /^0\d/.test(cell))));
  const standsOut = rest.every((column) => column.some((cell) => /[.,]/.test(cell)));
  const rises = cells.every((cell, row) => row === 0 || Number(cell) > Number(cells[row - 1]));
  if (!isMarked && (cells.length < 3 || !(counts || (rises && standsOut)))) return false;
  // Small examples and permutations often have 0, 1, 2, ... on a real axis, and named points need no ids.
  const isPermutation = rest.every((column) => new Set(column).size === ids.size && column.every((c) => ids.has(c)));
  const isLong = cells.length >= (Number(cells[0]) === 1 ? 4 : 6);
  const isNamed = first > 0 && holdsText(grid, first - 1);
  const isIds = isMarked || (counts && !isPermutation && !isNamed && (standsOut || isLong));
  const listed = (columns: number[]): string =>
    listSome(columns.map((column) => `${column + 1}`)).replaceAll(', ', ',');
  context.warnings.push(
    isIds
      ? `Took column ${first + 1} as ids. If it is an axis, set columns to ${listed([first, ...others])}.`
      : `Took column ${first + 1} as an axis, though it could be ids. If it is, set columns to ${listed(others)}.`,
  );
  return isIds;
}

/** The axes among the columns of numbers. They must stand together, or there is no telling which belong. */
export function unheadedAxes(grid: Grid, numeric: number[], context: ReadContext): number[] {
  const axes = grid.delimiter && startsWithIds(grid, numeric, context) ? numeric.slice(1) : numeric;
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
  const isPadded = (cell: string): boolean => /^0\d+$/.test(cell);
  if (rows.some((row) => isPadded(row.cells[0]) || row.cells.some((cell) => cell.includes('.')))) return;
  const split = rows.find((row) => row.cells.some((cell, at) => isPadded(cell) && isNumber(row.cells[at - 1])));
  if (split) refuse(split.number, 'a value with a leading zero may be the decimals or thousands of the one before it');
}

/** A first row that reads just as well as a count, or as pandas' column numbers, is kept as a point. */
export function warnOfDoubtfulFirstRow({ rows }: Grid, { warnings }: ReadContext): void {
  const [{ cells, number }, ...rest] = rows;
  const isCount = parseCount(cells[0]) === rest.length && (cells.length === 1 || cells.join() === `${rest.length},2`);
  const isNumbering = cells[0] === '0' && countsUp(cells) && rest.every((row) => row.cells.join().includes('.'));
  if (rest.length < 2 || !(isCount || isNumbering)) return;
  warnings.push(`Took line ${number} as a point. If it is a ${isCount ? 'count' : 'header'}, remove it.`);
}
