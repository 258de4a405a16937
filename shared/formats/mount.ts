import type { Point } from '../schema.ts';
import { mayBeAngles } from './columns/doubts.ts';
import { contentLines, warnOfCommentedPoints } from './lines.ts';
import { parsePoint } from './numbers.ts';
import { checkCount, type Reader, type ReadOptions, single, unreadable } from './reader.ts';

/** A designator, x, y and the rotation. Then come the value and the package, which may be missing or look like numbers. */
const PART = /^[A-Z]+\$?\d+[A-Za-z]?[ ,]+[-\d.][-+\d.e]*[ ,]+[-\d.][-+\d.e]*[ ,]+(-?[\d.]+)[ ,]+\S/;

/** Allegro starts with its unit. */
const SETTING = /^U?UNITS *=/;

export function looksLikeMount(opening: string[], text: string, { columns }: ReadOptions): boolean {
  // Either of these says better which columns are the axes.
  if (columns !== undefined || /^[#%/].{0,200}x\b/im.test(text.slice(0, 4000))) return false;
  const lines = opening.filter((line) => !SETTING.test(line));
  const angles = lines.map((line) => Number(PART.exec(line)?.[1]));
  const hasText = lines.some((line) => /\p{L}/u.test(line.replace(/^\w+|\de[+-]?\d/gi, '')));
  return hasText && !angles.includes(NaN) && mayBeAngles(angles);
}

/** A pick-and-place file without a header, as Eagle (.mnt and .mnb) and Allegro write it. */
export const readMount: Reader = single((text, context) => {
  const passage = { text, firstLine: 1 };
  const terminals: Point[] = [];
  const labels: string[] = [];
  for (const line of contentLines(passage)) {
    if (SETTING.test(line.text)) continue;
    const [label, ...words] = line.text.split(/ ?, *|\s+/, 3);
    if (words.length < 2) throw unreadable(`Line ${line.number} should give a part's name, x and y. Complete it.`);
    labels.push(label);
    checkCount(terminals.push(parsePoint(words, line.number)), context);
  }
  if (terminals.length === 0) throw unreadable('The pick-and-place file lists no parts. Check that it is whole.');
  warnOfCommentedPoints(passage, context, /^\S+( \S+)?([ ,]+-?[\d.]+){3}/);
  context.warnings.push(
    'Took the file for pick-and-place data, whose column 4 is a rotation. If it is an axis, set columns to 2-4.',
  );
  return { terminals, labels, valuesBefore: 1 };
});
