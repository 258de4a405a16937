import { counted, quote } from '../../support/words.ts';
import { contentLines, type Passage, passagesOf } from '../lines.ts';
import { isEllipsis, isNumber, notCoordinate, parseCount } from '../numbers.ts';
import { type Content, compareCount, type ReadContext, type Reader, unreadable } from '../reader.ts';
import { commentedHeader, type Header, isLeftOutNote, warnIfCutShort, withMarkedPoints } from './comments.ts';
import { countsUp, type Grid, usedLength } from './grid.ts';
import { namesAxes } from './names.ts';
import { readGrid } from './points.ts';
import { type Preamble, readPreamble } from './preamble.ts';
import { delimiterOf, markedRows, plainRows, type TextRow } from './rows.ts';
import { fitsShape, holdsNumbers, shapeOf } from './shape.ts';
import { refuseDoubtfulCommas, warnOfDoubtfulFirstRow } from './unheaded.ts';

/** Some programs leave out empty cells at the end of a row. */
const MOST_CELLS_LEFT_OUT = 32;

/** Not a plain "sum", which is as likely a pin of an adder. */
const SUMMARY = /^((grand |sub)?totals?|sum|summe|gesamt|mean|average|avg|median):?$/i;
const FOOTER =
  /^(eof$|end\b|[([]?\d+ (rows?|records?|points?)\b|(sources?|notes?|total|count|dtype):|generated |exported )/i;

/** The rows of points, without the totals and notes below them, or the header repeated between them. */
function bodyOf(rows: TextRow[], { start, header }: Preamble, delimiter: string, { warnings }: ReadContext): TextRow[] {
  const shape = shapeOf(rows[start]);
  const hasWords = ({ text }: TextRow): boolean => /\p{L}{2}.? \p{L}{2}|\p{L}: /u.test(text);
  const isFooter = (row: TextRow): boolean => {
    const { cells, text } = row;
    if (SUMMARY.test(cells[0]) && cells[0] !== 'sum') return true;
    if (cells.length === 1 && shape.length > 1 && (delimiter === '|' || hasWords(row))) return true;
    const isNote = FOOTER.test(text.trim()) || isLeftOutNote(text);
    return isNote && (cells.length !== rows[start].cells.length || !cells.slice(1).some(holdsNumbers));
  };
  // Below an empty line, any text will do that lacks numbers where the table has them.
  const isProse = (row: TextRow): boolean =>
    row.cells.some(holdsNumbers) ? hasWords(row) && !fitsShape(shapeOf(row), shape) : /\p{L}/u.test(row.text);
  let end = rows.length;
  for (let at = end - 1; at > start && (isFooter(rows[at]) || isProse(rows[at])); at--) {
    if (rows[at].afterGap || (isFooter(rows[at]) && end === at + 1)) end = at;
  }
  if (end < rows.length) {
    const from = `line ${rows[end].number}, ${quote(rows[end].text.trim())}`;
    warnings.push(`Skipped ${counted(rows.length - end, 'line')} at the end as a footer, from ${from}.`);
  }
  const names = header?.names.join('\n');
  const body = rows.slice(start, end).filter(({ cells }) => cells.some(isNumber) || cells.join('\n') !== names);
  if (body.length < end - start) warnings.push('The header is repeated. Took the rows below each as one set.');
  return body;
}

/** R and pandas print no name above the row names. */
function namesOver(body: TextRow[], { names, line }: Header, context: ReadContext): string[] {
  if (!body.every(({ cells }) => cells.length === names.length + 1 && cells.at(-1) !== '')) return names;
  const firsts = body.map(({ cells }) => cells[0]);
  if (body.every(({ text }) => text.startsWith('"')) || !firsts.some(isNumber)) return ['', ...names];
  if (!countsUp(firsts) || Number(firsts[0]) > 1 || body.length < 2 || body[0].text.includes(',')) return names;
  context.warnings.push(`The header on line ${line} is one name short, so took column 1 as row numbers.`);
  return ['', ...names];
}

/** Half a distance matrix, or one with a blank diagonal, would otherwise be refused for its first odd row. */
function refusePartialMatrix(body: TextRow[]): void {
  const isTriangle = body.every(({ cells }, at) => Math.abs(cells.length - body[0].cells.length) === at);
  const isHollow = body.every(({ cells }, at) => /^-?$/.test(cells.at(at - body.length) ?? '?'));
  if (body.length < 3 || !(isTriangle || isHollow)) return;
  throw unreadable('The table looks like part of a distance matrix. Give coordinates instead.');
}

/** Gives every row the table's width, or refuses the first that cannot have it. */
function squareUp(body: TextRow[], names: string[] | undefined, line: number, delimiter: string): void {
  const width = names?.length ?? usedLength(body[0].cells);
  for (const row of body) {
    const { cells, number } = row;
    const mayBeShort = names && delimiter !== ' ' && width - cells.length <= MOST_CELLS_LEFT_OUT;
    const length = Math.max(usedLength(cells), Math.min(cells.length, width));
    // A short row has shifted, unless all that it lacks is text.
    const lacksOnlyText = (): boolean => !body[0].cells.slice(length, width).some(isNumber);
    if (length > width || (length < width && !(mayBeShort && lacksOnlyText()))) {
      const cure =
        length > width && delimiter === ','
          ? 'Give every row the same number. Decimal commas need quotes, or semicolons between the values.'
          : 'Give every row the same number, put names with spaces in quotes, and start a comment with #.';
      const other = names ? `the header on line ${line}` : `line ${line}`;
      throw unreadable(`Line ${number} has ${counted(length, 'value')}, but ${other} has ${width}. ${cure}`);
    }
    if (cells.length !== width) row.cells = Array.from({ length: width }, (_, column) => cells[column] ?? '');
  }
}

/** A solution's CSV lists its segments below its terminals, and has a second set of columns for their ends. */
function readDownload(grid: Grid, names: string[], context: ReadContext): Content {
  const rows = grid.rows.filter(({ cells }) => cells[0] !== 'segment');
  if (rows.length === 0) throw unreadable('The table lists segments only. Add a row for each terminal.');
  const columns = context.columns ?? names.slice(3).filter((name) => !name.endsWith('_end'));
  const { labels, ...content } = readGrid({ ...grid, rows }, { ...context, columns });
  return rows.some(({ cells }) => cells[2] !== '') ? { ...content, labels } : content;
}

/** One table, whole. */
export function readTable(passage: Passage, context: ReadContext): Content {
  const delimiter = delimiterOf(passage, context);
  const marked = (): Iterable<TextRow> => markedRows(passage, delimiter);
  const rows = withMarkedPoints(plainRows(passage, delimiter, context), marked, delimiter, context);
  const preamble = readPreamble(rows, delimiter, context);
  preamble.header ??= commentedHeader(marked(), rows[preamble.start], delimiter, context);
  const { header, title, declared } = preamble;
  const body = bodyOf(rows, preamble, delimiter, context);
  if (body.length === 0) throw unreadable('No line holds a point. Give one terminal on each line below the header.');
  warnIfCutShort(passage.text, body.length, context);
  const cut = body.find(({ cells }) => cells.every(isEllipsis));
  if (cut) throw notCoordinate(cut.cells[0], `Line ${cut.number}`);
  let names = header && namesOver(body, header, context);
  // A delimiter at the end of the header adds no column.
  names = names?.slice(0, Math.max(usedLength(names), Math.min(names.length, usedLength(body[0].cells))));
  if (!names && body.every(({ cells }) => cells.length > 1 && usedLength(cells) === 1)) {
    context.warnings.push('Every value after the first is empty, so the points have one dimension.');
  }
  if (context.columns === undefined && !namesAxes(names ?? [])) refusePartialMatrix(body);
  squareUp(body, names, header?.line ?? body[0].number, delimiter);
  const grid: Grid = { rows: body, names, units: header?.units, unit: 'Line', delimiter };
  if (names?.join().startsWith('kind,index,label,')) return readDownload(grid, names, context);
  if (!names) refuseDoubtfulCommas(grid, title, context);
  if (!names && declared === undefined) warnOfDoubtfulFirstRow(grid, context);
  const hasDecimalComma = ({ cells }: TextRow): boolean => cells.some((cell) => /^-?\d+,\d\d?$/.test(cell));
  if (delimiter === ' ' && !context.decimal && body.some(hasDecimalComma))
    context.warnings.push('Took the commas as decimal commas, and the spaces as separators.');
  compareCount(declared, body.length, 'point', context);
  return { ...readGrid(grid, context), title };
}

/**
 * Whether a text is made of sets that each follow a count line, as in OR-Library, and every count holds. If so, how
 * many lines stand above the first set: 1 if the file starts with the number of sets, else 0.
 */
function linesAboveSets(text: string): number | undefined {
  let declaredSets: number | undefined;
  let sets = 0;
  let due = 0;
  let position = 0;
  for (const line of contentLines({ text, firstLine: 1 })) {
    const count = parseCount(line.text);
    if (++position === 2 && count !== undefined) [declaredSets, sets, due] = [due, 0, 0];
    if (count === undefined ? due === 0 || !/[\s,;]/.test(line.text) : due > 0 || count === 0) return undefined;
    due = count ?? due - 1;
    if (count !== undefined) sets++;
  }
  // A single set is an ordinary table, and may have a header in a comment above its count.
  if ((sets === 1 && declaredSets === undefined) || sets === 0 || due > 0 || (declaredSets ?? sets) !== sets)
    return undefined;
  return declaredSets === undefined ? 0 : 1;
}

/** CSV, TSV, Markdown and white-space tables. */
export const readTables: Reader = function* (text) {
  const above = linesAboveSets(text);
  let counts = 0;
  const opensSet = (line: string): boolean => parseCount(line) !== undefined && counts++ >= (above ?? 0);
  for (const passage of above === undefined ? [{ text, firstLine: 1 }] : passagesOf(text, opensSet)) {
    yield (context) => readTable(passage, context);
  }
};
