// A line that starts with a comment mark may be a remark, a header, a point that was commented out, or a point whose
// name starts with the mark. Each that could be a point is read as one or counted in a warning.
import { counted } from '../../support/words.ts';
import { SkippedLines } from '../lines.ts';
import { isNumber } from '../numbers.ts';
import { checkCount, type ReadContext } from '../reader.ts';
import { isIdColumn, namesAxes } from './names.ts';
import { namesIn, splitCells, startsWithMarkedName, type TextRow } from './rows.ts';
import { fitsShape, SAMPLE_ROWS, shapeOf, usualShape } from './shape.ts';

export interface Header {
  names: string[];
  line: number;
  /** From a row below the names. */
  units?: string[];
}

const MARK = /^([#%!]+|\/\/+|--)\s*/;

const PROSE = /^(and|of|in|coordinates|positions|points)$|\b(and|of) [xyz]\b/i;

/** What pandas, R, Spark, DuckDB and Julia print in place of the rows or columns that they leave out. */
const LEFT_OUT =
  /\b\d[\d,]{0,12} (more (rows?|variables?|columns?)|(rows?|columns?) omitted|shown\))|\bomitted \d+ rows?|only showing top \d+|^ *--- *\n(?= *\d+:)/m;

/** The size of the whole, as R, polars and pandas print it. */
const SIZE =
  /A tibble: ([\d,]{1,15}) [x×] \d{1,9}|^shape: \(([\d_]{1,15}), \d{1,9}\)|^\[(\d{1,15}) rows x \d{1,9} columns\]/m;

export function isLeftOutNote(text: string): boolean {
  return LEFT_OUT.test(text);
}

export function warnIfCutShort(text: string, listed: number, { warnings }: ReadContext): void {
  const [size, ...counts] = SIZE.exec(text) ?? [];
  const declared = Number(counts.find(Boolean)?.replace(/\D/g, ''));
  const note = LEFT_OUT.exec(text)?.[0].trim() ?? (declared > listed ? size : undefined);
  if (note) warnings.push(`The printout is cut short ("${note}"), so some of the data is left out. Export it as CSV.`);
}

function unmarked({ text }: TextRow): string {
  return text.trim().replace(MARK, '');
}

function mayBeNamed(row: TextRow, shape: string): boolean {
  return /^-*t/.test(shape) && startsWithMarkedName(row.text) && fitsShape(shapeOf(row), shape);
}

function mayBePoint(row: TextRow, shape: string, delimiter: string): boolean {
  const own = shapeOf(row);
  // A name with numbers counts whatever the other rows are like, and also if it has lost a coordinate.
  const isNamed = startsWithMarkedName(row.text) && (delimiter === ' ' ? /^t+nn/ : /^t.*n/).test(own);
  return (
    isNamed || [own, shapeOf({ cells: splitCells(unmarked(row), delimiter) })].some((one) => fitsShape(one, shape))
  );
}

/**
 * The rows, with those of the marked lines that are points. `!` marks an inverted signal far more often than a comment
 * that looks like a point. `#` and `%` start names if nothing else is left, or in a table with a plain header that has
 * no other comments.
 */
export function withMarkedPoints(
  rows: TextRow[],
  marked: () => Iterable<TextRow>,
  delimiter: string,
  context: ReadContext,
): TextRow[] {
  const sample: TextRow[] = [];
  for (const row of marked()) if (sample.push(row) === SAMPLE_ROWS) break;
  if (sample.length === 0) return rows;
  const shapes = rows.slice(0, SAMPLE_ROWS).map(shapeOf);
  const plainShape = usualShape(shapes);
  const shape = plainShape ?? usualShape(sample.map(shapeOf)) ?? '';
  const header = rows[shapes.findIndex((own) => !own.includes('n') && own.length >= shape.length)];
  const hasRemarks = sample.some((row) => !mayBeNamed(row, shape));
  const isPoint = (row: TextRow): boolean =>
    mayBeNamed(row, shape) &&
    (row.text.trim()[0] === '!' || !plainShape || (header?.number < row.number && !hasRemarks));

  const points: TextRow[] = [];
  const skipped = new SkippedLines();
  for (const row of marked()) {
    if (isPoint(row)) checkCount(points.push(row), context);
    else if (mayBePoint(row, shape, delimiter)) skipped.add(row.number);
  }
  skipped.warn(context);
  const doubtful = points.filter(({ text }) => !header || text.trim()[0] !== '!');
  if (doubtful.length > 0) {
    context.warnings.push(
      `Took ${counted(doubtful.length, 'line')} with a comment mark as points, from line ${doubtful[0].number}. ` +
        'To skip one, start it with //.',
    );
  }
  return rows.concat(points).sort((a, b) => a.number - b.number);
}

function headerIn(comment: TextRow, width: number, delimiter: string): string[] | undefined {
  // In "#,x,y" the mark is itself the name of a column.
  if (delimiter !== ' ' && comment.cells[0] === '#' && comment.cells.length === width) return comment.cells;
  const text = unmarked(comment)
    .replace(/^(columns?( are:?|:)|fields?:?|format:|header:)\s*/i, '')
    .replace(/(?<=^|[\s,])\d{1,2}: ?(?=\p{L})/gu, '');
  const isHeader = (names: string[], separator: string): boolean => {
    if (names.length !== width || /n/.test(shapeOf({ cells: names }))) return false;
    // Between spaces, any sentence of the right length has as many words as there are columns.
    if (names.some((name) => PROSE.test(name))) return false;
    const isDelimited = separator === delimiter && separator !== ' ' && !/ [^([]/.test(text);
    return namesAxes(names) || isDelimited || (width > 2 && /^\w+$/.test(names[0]) && isIdColumn(names[0]));
  };
  const separator = [delimiter, ',', '\t', ';', ' '].find((one) => isHeader(namesIn(text, one), one));
  return separator === undefined ? undefined : namesIn(text, separator);
}

/** As in "x y load in kN": the words do not match the columns one for one, but the third is no z. */
function namesOnlyTwoAxes(comment: TextRow): boolean {
  const [, next] = /\bx\b.{1,12}\by\b[\s,;]+(\p{L}+)/iu.exec(comment.text.slice(0, 200)) ?? [];
  return next !== undefined && !PROSE.test(next) && !/\bz\b/i.test(comment.text);
}

/** NumPy, gnuplot and KiCad put the header in a comment: the last one above the points that names their columns. */
export function commentedHeader(
  marked: Iterable<TextRow>,
  first: TextRow,
  delimiter: string,
  context: ReadContext,
): Header | undefined {
  const width = first.cells.findLastIndex((cell) => cell !== '') + 1;
  let header: Header | undefined;
  let unfit: number | undefined;
  let seen = 0;
  for (const comment of marked) {
    if (comment.number >= first.number || ++seen > SAMPLE_ROWS) break;
    const names = headerIn(comment, first.cells.length, delimiter) ?? headerIn(comment, width, delimiter);
    if (names && (!header || namesAxes(names) || !namesAxes(header.names))) header = { names, line: comment.number };
    if (namesOnlyTwoAxes(comment)) unfit = comment.number;
  }
  if (!header && unfit && context.columns === undefined && first.cells.filter(isNumber).length > 2) {
    context.warnings.push(
      `Line ${unfit} names x and y, but does not fit as a header. If they alone are axes, set columns.`,
    );
  }
  return header;
}
