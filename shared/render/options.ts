import { ProblemError } from '../problem.ts';
import type { PictureOptions } from './drawing.ts';
import { LARGEST_SIDE } from './picture.ts';

const SMALLEST_SIDE = 100;

/** The options that can be given as text, in a query string or on the command line, each with its description. */
export const PICTURE_PARAMETERS = {
  view: 'Two or three axes: `xy`, `xz`, `iso`, by index `0,4`, or rotated `xyz@60,20`. Default `xy` in 2D, else `xyz`.',
  theme: "`light` (default), `dark`, or for SVG `auto`, which follows the reader's system.",
  width: 'In pixels. Default 800 for SVG, 1200 for PNG.',
  height: 'In pixels. Default: what suits the data.',
  labels: '`true` (default), `false`, or `indices` to number the terminals.',
  axes: '`false` leaves out the frame and its ticks.',
  legend: '`false` leaves out the legend.',
  caption: '`false` leaves out the title and the figures.',
} as const;

function refusal(name: string, text: string, wanted: string): string {
  return `${name} is ${JSON.stringify(text.slice(0, 40))}, but must be ${wanted}.`;
}

function choice<Value>(name: string, text: string, values: Value[]): Value {
  const chosen = values.find((value) => String(value) === text);
  if (chosen !== undefined) return chosen;
  throw new ProblemError('invalid-request', refusal(name, text, `one of ${values.join(', ')}`));
}

function side(name: string, text: string, largest: number): number {
  const detail = refusal(name, text, `a whole number of pixels from ${SMALLEST_SIDE} to ${largest}`);
  if (!/^\d+$/.test(text) || Number(text) < SMALLEST_SIDE) throw new ProblemError('invalid-request', detail);
  if (Number(text) > largest) throw new ProblemError('limit-exceeded', detail);
  return Number(text);
}

/** Checks options given as text. The view is checked when drawing, since it depends on the dimension. */
export function readPictureOptions(
  fields: Record<string, string | undefined>,
  largestSide: number = LARGEST_SIDE,
): PictureOptions {
  const options: PictureOptions = {};
  for (const [name, text] of Object.entries(fields)) {
    if (text === undefined) continue;
    if (name === 'view') options.view = text;
    else if (name === 'theme') options.theme = choice(name, text, ['light', 'dark', 'auto'] as const);
    else if (name === 'width' || name === 'height') options[name] = side(name, text, largestSide);
    else if (name === 'labels') options.labels = choice(name, text, [true, false, 'indices'] as const);
    else if (name === 'axes' || name === 'legend' || name === 'caption')
      options[name] = choice(name, text, [true, false]);
    else {
      const known = Object.keys(PICTURE_PARAMETERS).join(', ');
      throw new ProblemError(
        'invalid-request',
        `${JSON.stringify(name.slice(0, 40))} is not an option of pictures. They are ${known}.`,
      );
    }
  }
  return options;
}
