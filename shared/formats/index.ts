import { z } from 'zod';
import { ProblemError } from '../problem.ts';
import type { Point, SolveRequest } from '../schema.ts';
import { pick } from '../solution.ts';
import { clip, counted } from '../support/words.ts';
import { validate } from '../validate.ts';
import { decodeText } from './decode.ts';
import { detectFormat } from './detect.ts';
import { readJsonPoints } from './json-points.ts';
import { normalizeLines } from './lines.ts';
import { readNets } from './nets.ts';
import {
  beyondLimit,
  type Content,
  checkCount,
  checkDimension,
  FORMATS,
  type Format,
  type ReadContext,
  type Reader,
  type ReadOptions,
  unreadable,
} from './reader.ts';
import { readStp } from './stp.ts';
import { resolveColumns } from './table/columns.ts';
import { readTables } from './table/index.ts';
import { readTsplib } from './tsplib.ts';
import { readTuples } from './tuples.ts';
import { readXyz } from './xyz.ts';

export { readJson } from './json.ts';
export { FORMATS, type Format, type InputLimits, type ReadOptions } from './reader.ts';

/** The options that say how to read a file, as a query string or a command line offers them. */
export const readOptionsSchema = z.object({
  format: z.enum(FORMATS).optional().describe('Forces a format. Default: recognised from the content.'),
  columns: z
    .union([z.string(), z.array(z.union([z.string(), z.int()]))])
    .optional()
    .describe('The coordinate columns, by name or by number from 1: `x,y` or `2-4`.'),
  instance: z.int().min(1).optional().describe('Which instance of a file that holds several, from 1. Default 1.'),
  decimal: z.enum(['point', 'comma']).optional().describe('The decimal mark, for numbers such as 1,234.'),
});

export interface Reading {
  /** Of a JSON request, every field is passed on unchecked: solving refuses what is wrong. */
  request: SolveRequest;
  /** What was assumed or ignored. Pass them on to `solve`. */
  warnings: string[];
  format: Format;
  instanceCount: number;
  /** For a net, the index of its driver pin. */
  driver?: number;
}

const READERS: Record<Format, Reader> = {
  json: readJsonPoints,
  table: readTables,
  csv: readTables,
  tsv: readTables,
  tuples: readTuples,
  stp: readStp,
  tsplib: readTsplib,
  xyz: readXyz,
  nets: readNets,
};

/** A file's heading is not worth a refusal, so a long one is cut. */
const LONGEST_TITLE = 100;

function open(input: Uint8Array | string, options: ReadOptions): [Format, ReturnType<Reader>, string[]] {
  validate(readOptionsSchema, options);
  const warnings: string[] = [];
  const text = decodeText(input, warnings);
  if (text.trim() === '') throw unreadable('The input is empty. Give at least one terminal, as a line such as 3,4.');
  const format = options.format ?? detectFormat(text, options);
  return [format, READERS[format](format === 'json' ? text : normalizeLines(text), options), warnings];
}

function noInstance(format: Format): ProblemError {
  return unreadable(`The input holds no terminals in the format ${format}. Check the file, and the format option.`);
}

/** In a format without column names, `columns` chooses among the axes. */
function chooseAxes({ terminals, columnsChosen }: Content, { columns }: ReadOptions): Point[] {
  if (columns === undefined || columnsChosen || !Array.isArray(terminals) || terminals.length === 0) return terminals;
  const width = terminals[0]?.length;
  if (!terminals.every((point) => Array.isArray(point) && point.length === width)) return terminals;
  const axes = resolveColumns(columns, width, ['x', 'y', 'z', 'w'].slice(0, width));
  return terminals.map((point) => axes.map((axis) => point[axis]));
}

function checkLimits({ terminals, title, labels }: Record<string, unknown>, options: ReadOptions): void {
  if (Array.isArray(terminals)) {
    checkCount(terminals.length, options);
    for (const point of terminals) if (Array.isArray(point)) checkDimension(point.length, options);
  }
  const { maxTextLength = Infinity } = options;
  [title].concat(labels).forEach((text, at) => {
    if (typeof text !== 'string' || text.length <= maxTextLength) return;
    const place = at === 0 ? 'title' : `labels[${at - 1}]`;
    throw beyondLimit(`${place} has ${text.length} characters, and the limit is ${maxTextLength}. Shorten it.`);
  });
}

function toReading(content: Content, context: ReadContext, format: Format, instanceCount: number): Reading {
  const { labels, driver, fields } = content;
  const title = content.title ? clip(content.title, LONGEST_TITLE) : undefined;
  const request: Record<string, unknown> = { ...pick({ title, labels }, ['title', 'labels']), ...fields };
  if (content.terminals !== undefined) request.terminals = chooseAxes(content, context);
  checkLimits(request, context);
  if (context.root === 'driver') {
    const detail = 'root is driver, but the input names no driver pin. Give root as the index of a terminal.';
    if (driver === undefined) throw new ProblemError('invalid-request', detail);
    request.root = driver;
  } else if (driver !== undefined) {
    context.warnings.push(`The net's driver is terminal ${driver}. Set root to driver for paths from it alone.`);
  }
  const reading = { request: request as SolveRequest, warnings: context.warnings, format, instanceCount };
  return driver === undefined ? reading : { ...reading, driver };
}

/**
 * Reads a point file or a JSON request, recognising the format from the content. Throws a `ProblemError` that names
 * the fault, its place and the cure.
 *
 * @example
 * const { request, warnings } = readInput('name,x,y\nA,0,1\nB,2,3');
 * const solution = await solve(request, { warnings });
 */
export function readInput(input: Uint8Array | string, options: ReadOptions = {}): Reading {
  const [format, instances, warnings] = open(input, options);
  const wanted = options.instance ?? 1;
  let read: ((context: ReadContext) => Content) | undefined;
  let count = 0;
  for (const instance of instances) if (++count === wanted) read = instance;
  if (count === 0) throw noInstance(format);
  if (!read) {
    const detail = `instance is ${wanted}, but the input holds ${counted(count, 'instance')}. Choose from 1 to ${count}.`;
    throw new ProblemError('invalid-request', detail);
  }
  if (count > 1 && options.instance === undefined) {
    warnings.push(`The input holds ${count} instances, and this is the first. Set instance to choose another.`);
  }
  const context = { ...options, warnings };
  return toReading(read(context), context, format, count);
}

/**
 * Finds every instance of a file in one pass. Calling an entry reads that instance as `readInput` would, so a fault
 * in one does not hide the others.
 *
 * @example
 * for (const read of readInstances(bytes)) console.log(read().request.title);
 */
export function readInstances(
  input: Uint8Array | string,
  options: Omit<ReadOptions, 'instance'> = {},
): (() => Reading)[] {
  const [format, found, warnings] = open(input, options);
  const instances = [...found];
  if (instances.length === 0) throw noInstance(format);
  return instances.map((read) => () => {
    const context = { ...options, warnings: [...warnings] };
    return toReading(read(context), context, format, instances.length);
  });
}
