import { decodeText } from '../decode.ts';
import { damaged, type SizeLimit } from './inflate.ts';
import { attributeOf, type Tag, tagsOf, unescapeXml } from './xml.ts';
import type { Archive } from './zip.ts';

/** A sheet as tab-separated text, with each row on the line that has its number. */
export interface Sheet {
  name: string;
  text: string;
}

/** What a cell refers to by number. */
interface Lookups {
  strings: string[];
  isDateStyle: boolean[];
  /** The workbook asks to be computed when it is opened, so a formula's 0 only stands in for its value. */
  isUncomputed: boolean;
}

const DAY_MS = 86_400_000;

function* sharedStrings(tags: Iterable<Tag>): Generator<string, void, void> {
  let string = '';
  let isPhonetic = false;
  for (const { name, text } of tags) {
    if (name.endsWith('rPh')) isPhonetic = name === 'rPh';
    else if (name === 'si') string = '';
    else if (name === 't' && !isPhonetic) string += unescapeXml(text);
    else if (name === '/si') yield string;
  }
}

/** A date is stored as a number, and only its style tells. Spreadsheets make dates of numbers such as 1.5. */
function* dateStyles(tags: Iterable<Tag>): Generator<boolean, void, void> {
  const codes = new Map<string | undefined, string | undefined>();
  let isInCellStyles = false;
  for (const tag of tags) {
    const id = attributeOf(tag, 'numFmtId');
    if (tag.name === 'numFmt') codes.set(id, attributeOf(tag, 'formatCode'));
    else if (tag.name.endsWith('cellXfs')) isInCellStyles = tag.name === 'cellXfs';
    else if (tag.name === 'xf' && isInCellStyles) {
      const code = codes
        .get(id)
        ?.slice(0, 100)
        .replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, '');
      yield code === undefined ? /^(1[4-9]|2[0-2]|4[5-7])$/.test(id ?? '') : /[dmyhs]/i.test(code);
    }
  }
}

function cellText(cell: Tag, value: string, { strings, isDateStyle }: Lookups): string {
  const type = attributeOf(cell, 't') ?? 'n';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type === 'n' && value !== '' && Number.isFinite(Number(value))) {
    if (!isDateStyle[Number(attributeOf(cell, 's') ?? 0)]) return String(Number(value));
    return `date ${new Date(Date.UTC(1899, 11, 30) + Number(value) * DAY_MS).toJSON()?.slice(0, 10)}`;
  }
  const text = type === 's' && value !== '' ? (strings[Number(value)] ?? '') : value;
  return text.replace(/[\s\u0085]|_x000[9AD]_/g, ' ');
}

/** The column of a reference such as AB7, from 0. */
function columnOf(reference: string | undefined): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference ?? '')?.[0];
  return letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

function sheetText(tags: Iterable<Tag>, lookups: Lookups, limit: SizeLimit): string {
  const parts: string[] = [];
  const written = { row: 1, column: 0 };
  let [row, column, value, formula] = [0, 0, '', ''];
  let cell: Tag | undefined;
  for (const tag of tags) {
    if (tag.name === 'row')
      [row, column] = [Math.max(row + 1, Number.parseInt(attributeOf(tag, 'r') ?? '', 10) || 0), -1];
    else if (tag.name === 'c') {
      [cell, value, formula] = [tag, '', ''];
      column = Math.max(column + 1, columnOf(attributeOf(tag, 'r')) ?? 0);
    } else if (tag.name === 'f') formula = `=${unescapeXml(tag.text)}`;
    else if (tag.name === 'v' || tag.name === 't') value += unescapeXml(tag.text);
    else if (tag.name === '/c' && cell && row > 0 && column >= 0) {
      // A program that writes formulas may leave their values to be computed. Showing one says so in the refusal.
      const lacksValue = value === '' ? attributeOf(cell, 't') !== 'str' : value === '0' && lookups.isUncomputed;
      const text = cellText(cell, (lacksValue && formula) || value, lookups);
      cell = undefined;
      if (text === '') continue;
      const [down, across] = [row - written.row, column - (row > written.row ? 0 : written.column)];
      limit.add(down + across + text.length);
      const quoted = /^ *["“„']/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
      parts.push('\n'.repeat(down) + '\t'.repeat(across) + quoted);
      Object.assign(written, { row, column });
    }
  }
  return parts.join('');
}

/** The sheets that hold something, in the order of their tabs. `limit` counts their text. */
export function readSheets(archive: Archive, limit: SizeLimit): Sheet[] {
  const part = (path: string | undefined): Iterable<Tag> => {
    const unpack = archive.get(path ?? '');
    return unpack ? tagsOf(decodeText(unpack())) : [];
  };
  // Other parts are found by their ids, or by the last word of their types.
  const paths = new Map<string | undefined, string>();
  for (const tag of part('xl/_rels/workbook.xml.rels')) {
    const target = attributeOf(tag, 'Target')?.toLowerCase();
    if (!target) continue;
    const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
    paths.set(attributeOf(tag, 'Id'), path).set(attributeOf(tag, 'Type')?.split('/').at(-1), path);
  }
  const strings = [...sharedStrings(part(paths.get('sharedStrings')))];
  let isUncomputed = false;
  for (const tag of part('xl/workbook.xml'))
    isUncomputed ||= /^(1|true)$/.test(attributeOf(tag, 'fullCalcOnLoad') ?? '');
  const lookups = { strings, isDateStyle: [...dateStyles(part(paths.get('styles')))], isUncomputed };
  const sheets: Sheet[] = [];
  for (const tag of part('xl/workbook.xml')) {
    if (tag.name !== 'sheet') continue;
    const path = paths.get(attributeOf(tag, 'id'));
    if (!archive.has(path ?? '')) throw damaged('workbook');
    const text = sheetText(part(path), lookups, limit);
    if (text.trim() !== '') sheets.push({ name: attributeOf(tag, 'name') ?? '', text });
  }
  return sheets;
}
