// A line that starts with a comment mark may be a remark, a header, a point that was commented out, or a point whose
// name starts with the mark. Each that could be a point is read as one or counted in a warning.
import { counted } from '../../support/words.ts';
import { SkippedLines } from '../lines.ts';
import { isNumber } from '../numbers.ts';
import { checkCount, type ReadContext } from '../reader.ts';
import { usedLength } from './grid.ts';
import { axisOf, isIdColumn, namesAxes } from './names.ts';
import { namesIn, splitCells, startsWithMarkedName, type TextRow } from './rows.ts';
import { fitsShape, SAMPLE_ROWS, shapeOf, usualShape } from './shape.ts';

export interface Header {
  names: string[];
  line: number;
  /** From a row below the names. */
  units?: string[];
}

const MARK = /^([#%!;]+|\/[/*]+|--)\s*|\*\/$/g;

/** What may stand before a header's names, as "Each line:" does. */
const LEAD_IN = /^([a-z ]{0,20}\b(columns?|fields?|format|header|line|row)( are:?| is:?|:)|fields?\b)\s*/i;

/** A name on a line of its own, as in "Column 2: y". */
const LEGEND = /^(?:col(?:umn|\.)? ?)?\d{1,2}[:.)= ]+(\p{L}\S*)/iu;

const PROSE = /^(and|are|of|in|plane|coordinates|positions|points)$|\b(and|of) [xyz]\b/i;

/** What pandas, R, Spark, DuckDB and Julia print in place of the rows or columns that they leave out. */
const LEFT_OUT =
  /(\b\d[\d,]{0,12}|ℹ) (more( (rows?|lines?|points?|items?|variables?|columns?)|\))|(rows?|columns?) omitted|shown\))|\bomitted \d+ rows?|\b(only showing top|[Ss]howing \d+ (to|of)) \d+|\[truncated\]|^ *--- *\n(?= *\d+:)/m;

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
  return text.trim().replace(MARK, '').trim();
}

function sampleOf(rows: Iterable<TextRow>): TextRow[] {
  const sample: TextRow[] = [];
  for (const row of rows) if (sample.push(row) === SAMPLE_ROWS) break;
  return sample;
}

function mayBeNamed(row: TextRow, shape: string): boolean {
  return /^-*t/.test(shape) && startsWithMarkedName(row.text) && fitsShape(shapeOf(row), shape);
}

function mayBePoint(row: TextRow, shape: string, delimiter: string): boolean {
  const own = shapeOf(row);
  // A name with numbers counts whatever the other rows are like, and also if it has lost a coordinate.
  const isNamed = startsWithMarkedName(row.text) && (delimiter === ' ' ? /^t+nn/ : /^t.*n/).test(own);
  const bare = shapeOf({ cells: splitCells(unmarked(row), delimiter) });
  return isNamed || fitsShape(own, shape) || fitsShape(bare, shape) || (/nn/.test(shape) && bare.startsWith(shape));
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
  const sample = sampleOf(marked());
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
    .replace(LEAD_IN, '')
    .replace(/(?<=^|[\s,])\d{1,2}: ?(?=\p{L})/gu, '');
  let names = namesIn(text, delimiter, width);
  // As in "x y load in kN": only the last name has several words.
  const [axes, last] = [names.slice(0, width - 1), names.slice(width - 1)];
  if (delimiter === ' ' && last.length > 1 && axes.every(axisOf) && !last.some(axisOf) && !PROSE.test(last[0]))
    names = [...axes, last.join(' ')];
  if (names.length !== width || /n/.test(shapeOf({ cells: names }))) return undefined;
  // Between spaces, any sentence of the right length has as many words as there are columns.
  if (names.some((name) => PROSE.test(name))) return undefined;
  const isDelimited = delimiter !== ' ' && !/ [^([]/.test(text);
  const startsWithId = width > 2 && /^\w+$/.test(names[0]) && isIdColumn(names[0]);
  return namesAxes(names) || isDelimited || startsWithId ? names : undefined;
}

/** NumPy, gnuplot and KiCad put the header in a comment: the last one above the points that names their columns. */
export function commentedHeader(
  marked: Iterable<TextRow>,
  { cells, number }: TextRow,
  delimiter: string,
  context: ReadContext,
): Header | undefined {
  const above = sampleOf(marked).filter((comment) => comment.number < number);
  const headers = above.flatMap((comment) => {
    const names = headerIn(comment, cells.length, delimiter) ?? headerIn(comment, usedLength(cells), delimiter);
    return names ? [{ names, line: comment.number }] : [];
  });
  const legend = above.flatMap((comment) => LEGEND.exec(unmarked(comment))?.[1] ?? []);
  if (legend.length === cells.length && namesAxes(legend)) headers.unshift({ names: legend, line: above[0].number });
  const header = headers.findLast(({ names }) => namesAxes(names)) ?? headers.at(-1);
  const remarks = above.map(({ text }) => text.slice(0, 200).replaceAll('_', ' ')).join('\n');
  if (!header && context.columns === undefined && cells.filter(isNumber).length > 2 && namesOnlyTwoAxes(remarks))
    context.warnings.push(
      'A comment names x and y, but does not fit as a header. If they alone are axes, set columns.',
    );
  return header;
}

/** Something follows x and y, and it is no z. */
function namesOnlyTwoAxes(text: string): boolean {
  return /\bx\b.{1,60}\by\b\W{1,9}(?!coordinates|positions|points)\w/is.test(text) && !/\bz\b/i.test(text);
}
