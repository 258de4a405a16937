import { ProblemError } from '../problem.ts';
import type { Point } from '../schema.ts';
import { counted } from '../support/words.ts';

export const FORMATS = ['json', 'table', 'csv', 'tsv', 'tuples', 'stp', 'tsplib', 'xyz', 'nets'] as const;
export type Format = (typeof FORMATS)[number];

/** Past one of these, reading stops with `limit-exceeded`. Only nesting is limited by default. */
export interface InputLimits {
  maxTerminals?: number;
  maxDimensions?: number;
  /** Characters in the title, and in each label. */
  maxTextLength?: number;
  /** Brackets within brackets. Default 64. */
  maxNesting?: number;
  /** Numbers, strings, lists and objects in a JSON text. */
  maxValues?: number;
  /** Entries in the named list fields of a JSON object, such as `{ pairs: 1000 }`. */
  maxEntries?: Record<string, number>;
}

export interface ReadOptions extends InputLimits {
  /** Forces a format. Without it, the format is recognised from the content. */
  format?: Format;
  /** The coordinate columns, by name or by number from 1: `'x,y'`, `'2-4'`, `['lon', 'lat']`. */
  columns?: string | (string | number)[];
  /** Which instance of a file that holds several, from 1. */
  instance?: number;
  /** The decimal mark of a table, for numbers such as 1,234 that can be read both ways. */
  decimal?: 'point' | 'comma';
  /** Makes the driver pin of a net the request's `root`. */
  root?: 'driver';
}

/** What a format's reader is given, and where it leaves its warnings. */
export interface ReadContext extends ReadOptions {
  warnings: string[];
}

/** One instance of a file. */
export interface Content {
  terminals: Point[];
  labels?: string[];
  title?: string;
  /** The index of a net's driver pin. */
  driver?: number;
  /** The other fields of a JSON request, unchecked. */
  fields?: Record<string, unknown>;
  /** The reader has honoured the `columns` option itself. */
  columnsChosen?: boolean;
}

/** Finds a text's instances. Each is parsed only when called, so that a fault in one does not spoil the others. */
export type Reader = (text: string, options: ReadOptions) => Iterable<(context: ReadContext) => Content>;

export function unreadable(detail: string): ProblemError {
  return new ProblemError('unreadable-input', detail);
}

export function beyondLimit(detail: string): ProblemError {
  return new ProblemError('limit-exceeded', detail);
}

export function checkCount(count: number, { maxTerminals = Infinity }: InputLimits): void {
  if (count <= maxTerminals) return;
  throw beyondLimit(`The input has more terminals than the limit of ${maxTerminals}. Send fewer, or run mmn locally.`);
}

export function checkDimension(dimension: number, { maxDimensions = Infinity }: InputLimits): void {
  if (dimension <= maxDimensions) return;
  throw beyondLimit(
    `The points have ${dimension} dimensions, and the limit is ${maxDimensions}. ` +
      'Choose fewer with the columns option, or run mmn locally.',
  );
}

/** A table may have columns besides its axes, or a column for each terminal; but each costs memory. */
export function checkWidth(width: number, { maxDimensions, maxTerminals = 0 }: InputLimits): void {
  const most = Math.max(maxDimensions ?? Infinity, maxTerminals) + 1000;
  if (width <= most) return;
  throw beyondLimit(`A row has more values than the limit of ${most}. Put each point on a line of its own.`);
}

/** The first few of a list that may be long. */
export function listSome(items: string[]): string {
  return items.length > 12 ? `${items.slice(0, 10).join(', ')} and ${items.length - 10} more` : items.join(', ');
}

/** Warns when a file declares one number of things and lists another. */
export function compareCount(declared: number | undefined, listed: number, noun: string, context: ReadContext): void {
  if (declared === undefined || declared === listed) return;
  const cause = listed < declared ? ' It may have been cut short.' : '';
  context.warnings.push(`The file declares ${counted(declared, noun)} but lists ${listed}, which were used.${cause}`);
}
