import type { Point } from '../schema.ts';
import { type Line, linesOf, type Passage, wordsOf } from './lines.ts';
import { isNumber, parseCount, parsePoint } from './numbers.ts';
import { type Content, checkCount, compareCount, type ReadContext, type Reader, unreadable } from './reader.ts';

function isAtom(words: string[]): boolean {
  return words.length >= 4 && /^([a-z]\w{0,5}|\d{1,3})$/i.test(words[0]) && words.slice(1, 4).every(isNumber);
}

/** A count, a comment line and an atom. Atoms given by number could be a table's rows, so then the count must hold. */
export function looksLikeXyz(text: string): boolean {
  const [count, comment = '', atom = ''] = text.trimStart().split('\n', 3);
  const atoms = parseCount(count.trim());
  const words = wordsOf(atom.trim());
  if (atoms === undefined || !isAtom(words) || isAtom(wordsOf(comment.trim()))) return false;
  const isHeader = /^\s*[a-z]+\s+[xyz]\s+[xyz]\s+[xyz]\s*$/i.test(comment.slice(0, 100));
  if (isHeader) return false;
  if (!isNumber(words[0])) return true;
  if (parseCount(comment.trim()) !== undefined || words.length > 4) return false;
  const rows = text
    .trimStart()
    .split('\n', 22)
    .slice(2, 2 + atoms);
  const hasDecimals = (row: string): boolean => /^\s*\d{1,3}(\s+\S*\.\d+){3}\s*$/.test(row.slice(0, 200));
  return rows.every(hasDecimals);
}

function readFrame(passage: Passage, context: ReadContext): Content {
  const lines = linesOf(passage);
  const declared = parseCount(lines.next().value?.text.trim());
  if (declared === undefined) {
    throw unreadable(`Line ${passage.firstLine} should give the number of atoms. Add it, or set format to table.`);
  }
  const comment = lines.next().value?.text.trim() ?? '';
  const terminals: Point[] = [];
  const labels: string[] = [];
  let hasMore = false;
  for (const { text, number } of lines) {
    if (/^\s*(#|$)/.test(text)) continue;
    const words = wordsOf(text.trim());
    if (words.length < 4) throw unreadable(`Line ${number} should give an element, then x, y and z. Complete it.`);
    hasMore ||= words.length > 4;
    labels.push(words[0]);
    checkCount(terminals.push(parsePoint(words.slice(1, 4), number)), context);
  }
  if (terminals.length === 0) throw unreadable(`No atoms follow the count on line ${passage.firstLine}. List them.`);
  compareCount(declared, terminals.length, 'atom', context);
  if (hasMore) context.warnings.push('Ignored the columns after x, y and z.');
  if (labels.every(isNumber)) context.warnings.push('Took the first column as atomic numbers, not as an axis.');
  // Extended XYZ fills the comment line with key=value pairs.
  return { terminals, labels, title: comment.includes('=') ? undefined : comment };
}

/** XYZ molecules. Each frame of a trajectory is an instance. */
export const readXyz: Reader = function* (text) {
  let start: Line | undefined;
  const frameUpTo = (first: Line, end: number): ((context: ReadContext) => Content) => {
    return (context) => readFrame({ text: text.slice(first.offset, end), firstLine: first.number }, context);
  };
  for (const line of linesOf({ text, firstLine: 1 })) {
    if (!start) start = line.text.trim() === '' ? undefined : line;
    else if (line.number > start.number + 1 && parseCount(line.text.trim()) !== undefined) {
      yield frameUpTo(start, line.offset);
      start = line;
    }
  }
  if (start) yield frameUpTo(start, text.length);
};
