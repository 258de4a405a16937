import { standsForNumber } from './numbers.ts';
import { type Content, type Context, checkCount, plural, unreadable } from './reader.ts';
import type { Row } from './table/grid.ts';
import { readGrid } from './table/points.ts';

/** Records may differ in their optional fields, but not without end: each field becomes a column. */
const MOST_OPTIONAL_FIELDS = 32;

/** Points given as lists of cells, perhaps below a list of names. */
export function readLists(lists: string[][], context: Context, header?: string[]): Content {
  const hasHeader = !header && lists.length > 1 && !lists[0].some(standsForNumber);
  const names = hasHeader ? lists[0] : header;
  const rows = lists.slice(hasHeader ? 1 : 0).map((cells, at): Row => ({ number: at + 1, cells }));
  const width = (names ?? lists[0]).length;
  const ragged = rows.find(({ cells }) => cells.length !== width);
  if (ragged) {
    throw unreadable(
      `Point ${ragged.number} has ${plural(ragged.cells.length, 'value')}, but ${names ? 'the header' : 'point 1'} ` +
        `has ${width}. Give every point the same number of coordinates.`,
    );
  }
  return readGrid({ rows, names, unit: 'Point' }, context);
}

/** Points given as named cells, in any order. */
export function readRecords(records: Map<string, string>[], context: Context): Content {
  checkCount(records.length, context);
  const fields = new Set<string>();
  for (const record of records) for (const field of record.keys()) fields.add(field);
  const sparse = records.findIndex(({ size }) => fields.size - size > MOST_OPTIONAL_FIELDS);
  if (sparse >= 0) throw unreadable(`Point ${sparse + 1} lacks many fields of the others. Give all the same fields.`);
  const names = [...fields];
  const lists = records.map((record) => names.map((name) => record.get(name) ?? ''));
  return readLists(lists, context, names);
}
