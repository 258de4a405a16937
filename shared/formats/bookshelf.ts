import { wordsOf } from './lines.ts';
import { readPlacement } from './placement.ts';
import { type Reader, single } from './reader.ts';

const MAGIC = /^UCLA\s+pl\b/i;

export function looksLikeBookshelf([first = '']: string[]): boolean {
  return MAGIC.test(first) || /^\S+(\s+-?[\d.]+){2}\s+:\s*F?[NSEW](\s+\/FIXED\w*)?$/.test(first);
}

/** A Bookshelf placement (.pl): each cell's name and lower left corner, then its orientation and whether it is fixed. */
export const readBookshelf: Reader = single((text, context) =>
  readPlacement(text, { name: 'Bookshelf placement', thing: 'cell', heading: MAGIC, split: wordsOf }, context),
);
