import { counted, quote } from '../../support/words.ts';
import { isNumber, parseCount, standsForNumber } from '../numbers.ts';
import { type ReadContext, unreadable } from '../reader.ts';
import { isWkt } from '../wkt.ts';
import type { Header } from './comments.ts';
import { countsUp } from './grid.ts';
import { isUnit, namesAxes } from './names.ts';
import { namesIn, type TextRow } from './rows.ts';
import { fitsShape, SAMPLE_ROWS, shapeOf, usualShape } from './shape.ts';

/** What stands above a table's points. */
export interface Preamble {
  /** The index of the first row of data. */
  start: number;
  header?: Header;
  title?: string;
  /** The number of points that a count line declares. */
  declared?: number;
}

const COUNT_IN_WORDS = /^(\d+ (points|nodes|terminals|pins)|(n|count|points|nodes|terminals) ?[ =:] ?\d+)$/i;

function filled({ cells }: TextRow): string[] {
  return cells.filter((cell) => cell !== '');
}

/** A header of numbers: years beside a word such as "name", or the 0, 1, 2 that pandas writes beside its index. */
function numbersAsNames([top, ...body]: TextRow[]): string[] | undefined {
  const isBesideWord = /^(id|index|name|label|sample|gene)$/i.test(top.cells[0]) && /^tn+$/.test(shapeOf(top));
  if (isBesideWord) return top.cells.length === body[0].cells.length ? top.cells : undefined;
  const names = filled(top);
  const besideIndex = top.cells[0] === '' || (top.text.startsWith(' ') && top.cells.length < body[0].cells.length);
  const indexed = body.every(({ cells }) => cells.length === names.length + 1 && cells[0] !== '');
  const isNumbering = names.length > (names[0] === '0' ? 1 : 3) && countsUp(names);
  return besideIndex && indexed && isNumbering ? ['', ...names] : undefined;
}

/** The index of the header among the rows above the data: the last that names axes, or else the last that fits. */
function findHeader(rows: TextRow[], start: number, shape: string, delimiter: string): number {
  const isData = (at: number): boolean => mayBeData(rows[at], rows[at + 1], shape, delimiter);
  const candidates = rows.slice(0, start).map((row) => {
    const names = namesIn(row.text, delimiter, shape.length).filter((name) => name !== '');
    return names.some(isNumber) || names.some(isWkt) || names.every(standsForNumber) ? [] : names;
  });
  const named = candidates.findLastIndex(namesAxes);
  if (named >= 0) return named;
  const width = shape.replaceAll('-', '').length;
  const last = candidates.findLastIndex((names, at) => !(names.length > 0 ? names.every(isUnit) : isData(at)));
  const names = candidates[last] ?? [];
  if (delimiter !== ' ') return names.length >= Math.min(2, width) ? last : -1;
  // Any short title splits into words, so these must fit exactly.
  if (/^\p{Lu}\p{Ll}+( \p{Ll}{2,})+$/u.test(rows[last]?.text.trim().slice(0, 200) ?? '')) return -1;
  const besideRowNames = names.length > 1 && names.length === width - 1 && /^(\s|"|\[,)/.test(rows[last].text);
  return (names.length === width && !/[=:]$/.test(rows[last].text.trim())) || besideRowNames ? last : -1;
}

/** A row above the first regular one may still be a point with a fault, which must not vanish as a title. */
function mayBeData(row: TextRow, next: TextRow, shape: string, delimiter: string): boolean {
  const own = shapeOf(row);
  if (!own.includes('n')) return false;
  const isLikeData = shape.includes('t') && own[0] === shape[0] && fitsShape(own, shape);
  if (!own.includes('t') || isLikeData || row.cells.some(isWkt)) return true;
  if (next.afterGap || COUNT_IN_WORDS.test(row.text.trim())) return false;
  const opensWithWord = /^\p{L}{2}/u.test(row.cells[0]) && own[0] === 't';
  if (opensWithWord && shape[0] === 'n') return delimiter !== ' ' && own.length === shape.length;
  return own.length <= shape.length + 1 && !own.startsWith('tt') ? true : own.startsWith(shape);
}

/** Lines that give only sizes: the count, or count and dimension on one line, or dimension and count on two. */
function readCounts(rows: TextRow[], start: number, width: number): { length: number; declared?: number } {
  const [first, second] = [start, start + 1].map((at) => (rows[at] ? filled(rows[at]).map(parseCount) : []));
  const after = rows.length - start - 1;
  // Qhull's dimension may have a comment after it, which is where rbox writes its command line.
  const isQhull = width > 1 && first[0] === width && (first.length === 1 || first[1] === undefined);
  if (isQhull && second.length === 1 && second[0] === after - 1) return { length: 2 };
  if (width < 2 || first.length > 2 || first.includes(undefined)) return { length: 0 };
  if (first.length === 2) return width > 2 && first[0] === after && first[1] === width ? { length: 1 } : { length: 0 };
  // With a delimiter after it, a lone number is as likely a point that has lost a coordinate.
  const isCount = first[0] === after || (rows[start].cells.length === 1 && Number(first[0]) > 1 && after > 1);
  return isCount ? { length: 1, declared: first[0] } : { length: 0 };
}

/** Tells titles, header, units and count line from the data. */
export function readPreamble(rows: TextRow[], delimiter: string, context: ReadContext): Preamble {
  const shapes = rows.slice(0, SAMPLE_ROWS).map(shapeOf);
  // Below a header that names the axes, the rows are data however many lines stand above.
  const named = rows.slice(0, 100).findIndex((row, at) => !shapes[at].includes('n') && namesAxes(filled(row)));
  const shape = usualShape(shapes.slice(named + 1)) ?? usualShape(shapes);
  if (shape === undefined) {
    const found = rows.length > 0 ? `Line ${rows[0].number} is ${quote(rows[0].text)}, and no` : 'No';
    throw unreadable(`${found} line holds a point. Give one terminal on each line, as numbers such as 3,4.`);
  }
  const numbers = rows.length > 1 && named < 0 && numbersAsNames(rows);
  if (numbers) return { start: 1, header: { names: numbers, line: rows[0].number } };
  const regular = shapes.indexOf(shape, shape.includes('t') && shapes.includes(shape, named + 1) ? named + 1 : 0);
  const headerAt = findHeader(rows, regular, shape, delimiter);
  const preamble: Preamble = { start: 0 };
  const skipped: TextRow[] = [];
  for (let at = 0; at < regular; at = ++preamble.start) {
    const row = rows[at];
    const counts = readCounts(rows, at, shape.length);
    if (at === headerAt) preamble.header = { names: namesIn(row.text, delimiter, shape.length), line: row.number };
    else if (at < headerAt && shapes[at] === 'n') preamble.declared = parseCount(row.cells[0]);
    else if (at < headerAt && shapes[at].includes('t')) skipped.push(row);
    else if (counts.length > 0 && (headerAt < 0 || counts.declared === rows.length - at - 1)) {
      preamble.declared = counts.declared;
      preamble.start += counts.length - 1;
    } else if (headerAt >= 0 ? !row.cells.every(isUnit) : mayBeData(row, rows[at + 1], shape, delimiter)) break;
    else if (preamble.header) preamble.header.units ??= row.cells;
    else if (headerAt < 0 && !row.cells.every(isUnit)) skipped.push(row);
  }
  if (skipped.length === 0) return preamble;
  const [first] = skipped;
  const mayBeHeader = filled(first).length === shape.length && !first.text.trim().endsWith('=');
  if (skipped.length > 1 || shapeOf(first).includes('n') || mayBeHeader) {
    const from = `line ${first.number}, ${quote(first.text.trim())}`;
    context.warnings.push(`Skipped ${counted(skipped.length, 'line')} above the points as a title, from ${from}.`);
  }
  const title = filled(first).length === 1 ? filled(first)[0] : first.text.trim();
  return { ...preamble, title: title.endsWith('=') ? undefined : title };
}
