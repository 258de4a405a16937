import { checkWidth, type InputLimits } from '../reader.ts';
import { quoteWkt } from '../wkt.ts';

const CLOSING_QUOTES: Record<string, string> = { '"': '"', '“': '”', '„': '“', "'": "'" };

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
  if (delimiter === ' ') line = line.replaceAll('│', ' ').trim();
  // Beside ordinary spaces, a no-break space within a number separates its thousands.
  if (delimiter === ' ' && /[ \t]/.test(line)) line = line.replace(/(?<=\d)[\u00a0\u202f\u2009](?=\d{3}(?!\d))/g, '');
  if (/["“„']/.test(line)) return splitQuoted(line, delimiter);
  return delimiter === ' ' ? line.split(/\s+/) : line.split(delimiter).map((cell) => cell.trim());
}

/** Splits a row, unless its start alone shows that it is beyond the limits. */
export function splitRow(text: string, delimiter: string, limits: InputLimits): string[] {
  for (let end = 16_000; end < text.length; end *= 4)
    checkWidth(splitCells(text.slice(0, end), delimiter).length, limits);
  return splitCells(text, delimiter);
}
