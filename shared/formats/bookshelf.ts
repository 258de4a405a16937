import type { Point } from '../schema.ts';
import { contentLines, warnOfCommentedPoints, wordsOf } from './lines.ts';
import { parsePoint } from './numbers.ts';
import { checkCount, type Reader, single, unreadable } from './reader.ts';

const MAGIC = /^UCLA\s+pl\b/i;

export function looksLikeBookshelf([first = '']: string[]): boolean {
  return MAGIC.test(first) || /^\S+(\s+-?[\d.]+){2}\s+:\s*F?[NSEW](\s+\/FIXED\w*)?$/.test(first);
}

/** A Bookshelf placement (.pl): each cell's name and lower left corner, then its orientation and whether it is fixed. */
export const readBookshelf: Reader = single((text, context) => {
  const passage = { text, firstLine: 1 };
  const terminals: Point[] = [];
  const labels: string[] = [];
  for (const line of contentLines(passage)) {
    if (MAGIC.test(line.text)) continue;
    const words = wordsOf(line.text);
    if (words.length < 3) throw unreadable(`Line ${line.number} should give a cell's name, x and y. Complete it.`);
    labels.push(words[0]);
    checkCount(terminals.push(parsePoint(words.slice(1, 3), line.number)), context);
  }
  if (terminals.length === 0) throw unreadable('The Bookshelf placement lists no cells. Check that it is whole.');
  warnOfCommentedPoints(passage, context);
  return { terminals, labels, valuesBefore: 1 };
});
