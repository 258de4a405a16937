import { DEFAULTS, type Point, solutionSchema } from '../schema.ts';
import { requestOf } from '../solution.ts';
import { validate } from '../validate.ts';
import { jsonValues } from './json.ts';
import { type Content, checkCount, checkWidth, type ReadContext, type Reader, unreadable } from './reader.ts';
import { readLists, readRecords } from './records.ts';
import { axisOf } from './table/names.ts';
import { warnIfSideways } from './table/points.ts';

type Fields = Record<string, unknown>;

function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isRequest(value: unknown): value is Fields & { terminals: unknown } {
  return isObject(value) && 'terminals' in value;
}

function isPoint(value: unknown): value is Point {
  return Array.isArray(value) && value.length > 0 && value.every(Number.isFinite);
}

function toCell(value: unknown): string {
  if (typeof value === 'string') return value.trim();
  return value === null || value === undefined ? '' : typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** Flattens one level: `{pos: {x: 1}}` has the field "pos x", and `{pos: [1, 2]}` has "pos x1" and "pos x2". */
function* toRecord(object: Fields): Generator<[string, string], void, void> {
  for (const [field, value] of Object.entries(object)) {
    const prefix = /^(point|xyz?|p)$/i.test(field) ? '' : `${field.slice(0, 100)} `;
    if (isPoint(value)) for (const [axis, part] of value.entries()) yield [`${prefix}x${axis + 1}`, String(part)];
    else if (isObject(value)) for (const key in value) yield [prefix + key, toCell(value[key])];
    else yield [field, toCell(value)];
  }
}

function readList(list: unknown[], context: ReadContext): Content {
  if (list.length === 0) throw unreadable('The list is empty. Give at least one terminal, as in [[0, 1], [2, 3]].');
  checkCount(list.length - 1, context);
  const objects = list.filter(isObject);
  if (objects.length === list.length) return readRecords(objects.map(toRecord), context);
  if (list.every(isPoint) && list.every(({ length }) => length === list[0].length)) {
    warnIfSideways(list.length, list[0].length, context);
    return { terminals: list };
  }
  if (typeof list[0] === 'number') {
    throw unreadable('A flat list of numbers is ambiguous. Put each point in brackets, as in [[0, 1], [2, 3]].');
  }
  const odd = list.findIndex((item) => !Array.isArray(item) || item.some((part) => part instanceof Object));
  if (odd >= 0) throw unreadable(`Point ${odd + 1} is not a list of numbers. Write every point like [0, 1].`);
  return readLists(
    (list as unknown[][]).map((item) => item.map(toCell)),
    context,
  );
}

/** `{x: [...], y: [...]}`, or with each column an object keyed by row, as pandas writes it. */
function readColumns(object: Fields, context: ReadContext): Content {
  const columns = Object.entries(object) as [string, Fields][];
  const keys = Object.keys(columns[0][1]);
  checkCount(keys.length, context);
  if (keys.length === 0 || columns.some(([, column]) => Object.keys(column).length !== keys.length)) {
    throw unreadable('The columns are empty or differ in length. Give each one a value for every terminal.');
  }
  const lists = keys.map((key) => columns.map(([, column]) => toCell(column[key])));
  return readLists(lists, context, Object.keys(object));
}

/** A saved solution gives the request that made it. Defaults are left out, so that another algorithm can be tried. */
function requestIn(object: Fields): Fields {
  if (!('segments' in object && 'format' in object)) return object;
  const request = Object.entries(requestOf(validate(solutionSchema, object)));
  return Object.fromEntries(request.filter(([field, value]) => value !== (DEFAULTS as Fields)[field]));
}

function readObject(object: Fields, context: ReadContext): Content {
  if (!isRequest(object)) {
    const { columns, data } = object;
    if (Array.isArray(columns) && Array.isArray(data)) return readList([columns.map(toCell), ...data], context);
    checkWidth(Object.keys(object).length, context);
    if (Object.keys(object).filter(axisOf).length >= 2) {
      const isColumns = Object.values(object).every((value) => value instanceof Object);
      return isColumns ? readColumns(object, context) : readList([object], context);
    }
  }
  // Whatever is wrong with a request is for its schema to say.
  const fields = requestIn(object);
  const { terminals } = fields;
  if (!Array.isArray(terminals) || !isObject(terminals[0])) return { terminals: terminals as Point[], fields };
  return { ...readList(terminals, context), fields };
}

/** A request, a saved solution, or points as lists, objects or columns. Several requests are several instances. */
export const readJsonPoints: Reader = function* (text, options) {
  const values: unknown[] = [];
  for (const value of jsonValues(text, options)) checkCount(values.push(value) - 1, options);
  const [first] = values;
  const list = values.length === 1 && Array.isArray(first) ? first : values;
  if (list.length > 0 && list.every(isRequest)) for (const item of list) yield (context) => readObject(item, context);
  else if (values.length === 1 && isObject(first)) yield (context) => readObject(first, context);
  else yield (context) => readList(list, context);
};
