import { quote } from '../../support/words.ts';
import { type DecimalMark, notCoordinate, parseNumber } from '../numbers.ts';
import { type Content, checkCount, checkDimension, type ReadContext, unreadable } from '../reader.ts';
import { chooseColumns } from './choice.ts';
import { warnOfDistanceMatrix, warnOfDoubtfulAxes, warnOfStatistics } from './doubts.ts';
import { expandGeometry } from './geometry.ts';
import { type Grid, placeOfCell } from './grid.ts';
import { applyUnits } from './units.ts';

type Example = { cell: string; place: string };

const MARKS: DecimalMark[] = ['point', 'comma'];

/** The decimal marks to try on each coordinate. 1,234 and 1.234 are settled by the other numbers, if they can be. */
function decimalMarks(grid: Grid, axes: number[], context: ReadContext): DecimalMark[] {
  if (context.decimal) return [context.decimal];
  // The first coordinate that needs a decimal point, the first that needs a comma, and the first two that allow either.
  const examples: Partial<Record<DecimalMark | 'dotted' | 'commaed', Example>> = {};
  for (const row of grid.rows) {
    for (const column of axes) {
      const cell = row.cells[column];
      const marks = /[.,]/.test(cell) ? MARKS.filter((mark) => !Number.isNaN(parseNumber(cell, mark))) : [];
      const kind = marks.length < 2 ? marks[0] : cell.includes(',') ? 'commaed' : 'dotted';
      if (kind) examples[kind] ??= { cell, place: placeOfCell(grid, row, column) };
    }
  }
  const { point, comma, dotted, commaed } = examples;
  const assume = (example: Example | undefined, mark: DecimalMark): DecimalMark[] => {
    if (!example) return [mark];
    const other = mark === 'point' ? 'comma' : 'point';
    const reading = `Read ${quote(example.cell)} as ${parseNumber(example.cell, mark)}, and others like it`;
    context.warnings.push(`${reading}. If that is wrong, set decimal to ${other}.`);
    return [mark];
  };
  const refuse = ({ cell, place }: Example): never => {
    throw unreadable(
      `${place} is ${quote(cell)}, which is ambiguous: ${parseNumber(cell)} with a decimal point, or ` +
        `${parseNumber(cell, 'comma')} with a decimal comma. Set decimal to point or comma, or write plain numbers.`,
    );
  };
  const doubtful = commaed ?? dotted;
  if (point && comma) {
    if (doubtful) refuse(doubtful);
    context.warnings.push(`Took the marks in both ${quote(point.cell)} and ${quote(comma.cell)} as decimal marks.`);
    return MARKS;
  }
  if (point) return assume(commaed, 'point');
  if (comma) return assume(dotted, 'comma');
  // Spreadsheets separate with semicolons where the decimal mark is a comma.
  if (commaed) return grid.delimiter === ';' && !dotted ? assume(commaed, 'comma') : refuse(commaed);
  return assume(grid.delimiter === ';' ? dotted : undefined, 'point');
}

/** A grid with one row for each axis, named x, y and z in its first column, turned to have a row for each point. */
function upright(grid: Grid, context: ReadContext): Grid {
  const names = grid.rows.map(({ cells }) => cells[0]);
  if (names.length > 3 || grid.rows[0].cells.length < 3 || !/^x,y(,z)?$/i.test(names.join())) return grid;
  if (context.columns !== undefined || grid.names?.some((name) => /^x$/i.test(name))) return grid;
  context.warnings.push(`Took the rows ${names.join(', ')} as the axes, and each column as a point.`);
  const rows = grid.rows[0].cells.slice(1).map((_, point) => ({
    number: point + 1,
    cells: grid.rows.map(({ cells }) => cells[point + 1]),
  }));
  return { ...grid, names, rows, unit: 'Point' };
}

/** The points and labels in a grid of at least one row. */
export function readGrid(source: Grid, given: ReadContext): Content {
  const [grid, context] = expandGeometry(source, given) ?? [upright(source, given), given];
  checkCount(grid.rows.length, context);
  const { axes, label, ignored } = chooseColumns(grid, context);
  checkDimension(axes.length, context);
  applyUnits(grid, axes, context);
  const [mark, otherMark = mark] = decimalMarks(grid, axes, context);
  const terminals = grid.rows.map((row) =>
    axes.map((column) => {
      const cell = row.cells[column];
      const first = parseNumber(cell, mark);
      const value = Number.isNaN(first) ? parseNumber(cell, otherMark) : first;
      if (Number.isFinite(value)) return value;
      throw notCoordinate(cell, placeOfCell(grid, row, column));
    }),
  );
  const { names } = grid;
  warnOfDistanceMatrix(terminals, context);
  if (!names)
    warnOfDoubtfulAxes(terminals, context, { axes, hasLeftovers: ignored.length > 0 || !!grid.hasUnreadLines });
  const labels = label === undefined ? undefined : grid.rows.map(({ cells }) => cells[label]);
  warnOfStatistics(terminals, labels, grid, context);
  return { terminals, labels, axisNames: names && axes.map((column) => names[column]), columnsChosen: true };
}
