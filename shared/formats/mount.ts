import { mayBeAngles } from './columns/doubts.ts';
import { type Placement, readPlacement } from './placement.ts';
import { type Reader, type ReadOptions, single } from './reader.ts';

/** A designator, x, y and the rotation. Then come the value and the package, which may be missing or look like numbers. */
const PART = /^[A-Z]+\$?\d+[A-Za-z]?[ ,]+[-\d.][-+\d.e]*[ ,]+[-\d.][-+\d.e]*[ ,]+(-?[\d.]+)[ ,]+\S/;

/** Allegro starts with its unit. */
const SETTING = /^U?UNITS *=/;

const MOUNT: Placement = {
  name: 'pick-and-place file',
  thing: 'part',
  heading: SETTING,
  split: (line) => line.split(/ ?, *|\s+/, 3),
  commented: /^\S+( \S+)?([ ,]+-?[\d.]+){3}/,
};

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
  const content = readPlacement(text, MOUNT, context);
  context.warnings.push(
    'Took the file for pick-and-place data, whose column 4 is a rotation. If it is an axis, set columns to 2-4.',
  );
  return content;
});
