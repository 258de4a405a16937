import { linesOf, type Passage } from '../lines.ts';
import { isNumber } from '../numbers.ts';
import { checkCount, checkWidth, type InputLimits, type ReadContext, unreadable } from '../reader.ts';
import { quoteWkt } from '../wkt.ts';
import type { Row } from './grid.ts';
import { namesAxes } from './names.ts';
import { holdsNumbers } from './shape.ts';

/** In the order in which they win a tie. A space stands for any run of white space. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
const SAMPLE_LINES = 300;

/** Room for titles, headers and footers when rows are counted against the limit on terminals. */
const SPARE_ROWS = 1000;

const CLOSING_QUOTES: Record<string, string> = { '"': '"', '“': '”', '„': '“', "'": "'" };

/** A row with what is needed to tell titles, headers and data apart. */
export interface TextRow extends Row {
  text: string;
  afterGap: boolean;
}

/** Spreadsheets write errors as #N/A or #REF!, and those are cells. */
function isComment(line: string): boolean {
  return (
    /^(#|\/\/|%|!|```|--\s+\p{L}|\/\*.*\*\/$|; \p{L}[^;]*$)/u.test(line) &&
    !/^#(n\/a|[a-z/0]+[!?])([,;\s]|$)/i.test(line)
  );
}

/** A name such as !RESET, #12 or # 12. A mark before a space and a word always starts a comment. */
export function startsWithMarkedName(line: string): boolean {
  return /^([#%!]\S|# \d+ ?[,;|\t])/.test(line.trimStart());
}

/** The lines of a Markdown table or of a drawn box. */
function isRule(line: string): boolean {
  return /^[-=+|:_\s\u2500-\u257f]+$/.test(line) && /[-=_\u2500-\u257f]{2}|\|/.test(line);
}

/** The cell in quotes at `start`, and where it ends; undefined if the quote does not enclose a whole cell. */
function quotedCell(line: string, start: number, ends: (at: number) => boolean): [string, number] | undefined {
  const mark = CLOSING_QUOTES[line[start]];
  let close = line.indexOf(mark, start + 1);
  while (close >= 0 && (line[close + 1] === mark || (line[close - 1] === '\\' && !ends(close + 1)))) {
    close = line.indexOf(mark, close + (line[close + 1] === mark ? 2 : 1));
  }
  if (close < 0) return undefined;
  let end = close + 1;
  while (!ends(end) && line[end] === ' ') end++;
  return ends(end) ? [line.slice(start + 1, close).replaceAll(mark + mark, mark), end] : undefined;
}

function splitQuoted(line: string, delimiter: string): string[] {
  const ends = (at: number): boolean =>
    at >= line.length || line[at] === delimiter || (delimiter === ' ' && /\s/.test(line[at]));
  const cells: string[] = [];
  // A mark that once fails to close is text from then on, which keeps the search linear.
  const stray = new Set<string>();
  for (let at = 0; at <= line.length; at++) {
    while (at < line.length && /\s/.test(line[at]) && (delimiter === ' ' || !ends(at))) at++;
    const start = at;
    const opens = line[at] in CLOSING_QUOTES && !stray.has(line[at]);
    const quoted = opens ? quotedCell(line, at, ends) : undefined;
    if (opens && !quoted) stray.add(line[at]);
    if (quoted) at = quoted[1];
    else while (!ends(at)) at++;
    cells.push((quoted?.[0] ?? line.slice(start, at)).trim());
  }
  return cells;
}

export function splitCells(text: string, delimiter: string): string[] {
  let line = quoteWkt(text.includes('#') ? text.replace(/(?<=\d)\s+#\s.*$/s, '') : text);
  if (delimiter !== '\t') line = line.trim();
  if (delimiter !== ';' && line.endsWith(';')) line = line.slice(0, -1).trimEnd();
  if (delimiter === '|') line = line.replace(/[│┆]/g, '|').replace(/^\||\|$/g, '');
  // Beside ordinary spaces, a no-break space within a number separates its thousands.
  if (delimiter === ' ' && /[ \t]/.test(line)) line = line.replace(/(?<=\d)[\u00a0\u202f\u2009](?=\d{3}(?!\d))/g, '');
  if (/["“„']/.test(line)) return splitQuoted(line, delimiter);
  return delimiter === ' ' ? line.split(/\s+/) : line.split(delimiter).map((cell) => cell.trim());
}

/** Between spaces, a unit in brackets belongs to the name before it, and so does the X of "Mid X". A comma does not. */
const NOT_IN_NAME = /(?<=\p{L}) (?=[([]\D)|(?<=\b(?:Mid|Ref|Pad|Center)) (?=[XY]\b)|,(?= )/gu;

/** A header that names `width` columns with axes among them may be parted otherwise than the rows, as by wide gaps. */
export function namesIn(text: string, delimiter: string, width: number): string[] {
  const split = (separator: string): string[] =>
    splitCells(separator === ' ' ? text.replace(NOT_IN_NAME, '') : text, separator);
  const own = split(delimiter);
  if (own.length === width || text.length > 2000) return own;
  const others = [...DELIMITERS.map(split), text.trim().split(/\s{2,}/)];
  return others.find((names) => names.length === width && namesAxes(names)) ?? own;
}

/** Splits a row, unless its start alone shows that it is beyond the limits. */
export function splitRow(text: string, delimiter: string, limits: InputLimits): string[] {
  for (let end = 16_000; end < text.length; end *= 4)
    checkWidth(splitCells(text.slice(0, end), delimiter).length, limits);
  return splitCells(text, delimiter);
}

/** Numbers that another delimiter would have separated, or quotes that it would have closed. */
function isFused(cell: string, delimiter: string): boolean {
  if (/^[|│┆]$/.test(cell) || (delimiter === ' ' && /^"[^"]+$/.test(cell))) return true;
  if (isNumber(cell)) return delimiter === ',' && /^\d+ \d+$/.test(cell);
  const parts = cell.split(/[\s,;|]+/).filter((part) => part !== '');
  return parts.length > 0 && parts[0] !== cell && parts.every(isNumber);
}

/** The delimiter that cuts the most of the sampled lines cleanly into cells with numbers among them. */
function detectDelimiter(passage: Passage, isSampled: (line: string) => boolean): string | undefined {
  const scores = DELIMITERS.map(() => 0);
  let sampled = 0;
  for (const line of linesOf(passage)) {
    if (!/\d/.test(line.text) || !isSampled(line.text.trimStart())) continue;
    DELIMITERS.forEach((delimiter, candidate) => {
      const whole = line.text.length <= 2000;
      const cells = splitCells(line.text.slice(0, 2000), delimiter).slice(0, whole ? undefined : -1);
      if (cells.length < 2 || !cells.some(holdsNumbers) || cells.some((cell) => isFused(cell, delimiter))) return;
      // An indented or trailing delimiter alone proves little.
      scores[candidate] += cells.filter((cell) => cell !== '').length > 1 ? 1 : 0.01;
    });
    if (++sampled === SAMPLE_LINES) break;
  }
  const best = Math.max(...scores);
  return best > 0 ? DELIMITERS[scores.indexOf(best)] : undefined;
}

/** Tabs that line columns up, in runs of varying length, are white space. Tabs from a spreadsheet are not. */
function tabsAlign(passage: Passage): boolean {
  const widths = new Set<number>();
  const filledWidths = new Set<number>();
  for (const { text } of linesOf(passage)) {
    if (text.trim() === '' || isComment(text.trimStart())) continue;
    if (text.trim().includes(' ')) return false;
    const cells = text.split('\t');
    widths.add(cells.length);
    filledWidths.add(cells.filter((cell) => cell.trim() !== '').length);
  }
  return widths.size > 1 && filledWidths.size === 1;
}

const HINT = /^\s*"?sep=(\\t|.)"?[,;\t ]*(?=\n|$)/i;

export function delimiterOf(passage: Passage, { format, decimal }: ReadContext): string {
  const hinted = HINT.exec(passage.text.slice(0, 200))?.[1].replace('\\t', '\t');
  if (hinted) return hinted;
  if (format === 'tsv') return '\t';
  // Markdown's rule settles it, however much prose stands around the table.
  if (!format && /^ {0,3}\|? ?:?-{2,99}:? ?\| ?:?--/m.test(passage.text)) return '|';
  const detected =
    detectDelimiter(passage, (line) => !isComment(line)) ?? detectDelimiter(passage, startsWithMarkedName) ?? ' ';
  if (detected === ',' && decimal === 'comma' && !/"|, /.test(passage.text)) return ' ';
  if (format === 'csv') return detected === ';' ? ';' : ',';
  return detected === '\t' && tabsAlign(passage) ? ' ' : detected;
}

/** The line ends within a cell in double quotes. */
function endsInQuote(line: string, delimiter: string, wasOpen: boolean): boolean {
  let open = wasOpen;
  for (let at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
    if (!open) open = at === 0 || line[at - 1] === delimiter;
    else if (line[at + 1] === '"') at++;
    else open = false;
  }
  return open;
}

/** The rows that hold something, either with a comment mark or without. A cell in quotes may run over several lines. */
function* scanRows(
  passage: Passage,
  delimiter: string,
  limits: InputLimits,
  wantsMarked: boolean,
): Generator<TextRow, void, void> {
  const lines = linesOf(passage);
  let afterGap = false;
  let isFirst = true;
  for (const { number, text: line } of lines) {
    const trimmed = line.trim();
    if (isRule(trimmed) || (isFirst && HINT.test(trimmed))) continue;
    // A spreadsheet puts quotes around a comment that has a separator in it.
    const quotedComment = /^"(#[^"]*)"[,;\s]*$/.exec(trimmed)?.[1];
    if (quotedComment !== undefined || isComment(trimmed)) {
      const text = (quotedComment ?? line).slice(0, 10_000);
      if (wantsMarked && /[\p{L}\d]/u.test(text)) yield { number, cells: splitCells(text, delimiter), text, afterGap };
      continue;
    }
    let text = line;
    for (let open = endsInQuote(text, delimiter, false); open; ) {
      const next = lines.next().value;
      if (!next) throw unreadable(`Line ${number} opens a quote that is never closed. Close it, or remove it.`);
      text += `\n${next.text}`;
      open = endsInQuote(next.text, delimiter, true);
    }
    if (wantsMarked) continue;
    const cells = splitRow(text, delimiter, limits);
    const isEmpty = cells.every((cell) => cell === '');
    if (!isEmpty) yield { number, cells, text, afterGap };
    isFirst &&= isEmpty;
    afterGap = isEmpty;
  }
}

/** The rows that do not start with a comment mark. */
export function plainRows(passage: Passage, delimiter: string, limits: InputLimits): TextRow[] {
  const rows: TextRow[] = [];
  for (const row of scanRows(passage, delimiter, limits, false)) checkCount(rows.push(row) - SPARE_ROWS, limits);
  return rows;
}

/** The rows that do. They are not kept, since no limit counts them. */
export function markedRows(passage: Passage, delimiter: string): Iterable<TextRow> {
  return /[#%!]|\/[/*]|-- |; \p{L}/u.test(passage.text) ? scanRows(passage, delimiter, {}, true) : [];
}
