import { clamp } from './marks.ts';

/** The share of the plot that lines should cover. Denser networks get thinner lines, then fainter ones. */
const COVERAGE = 0.13;
const DENSE_COVERAGE = 0.6;
const THINNEST = 0.36;
/** Per weight, from the lightest: its width as a share of the heaviest's, and its strength in a crowded picture. */
const PROFILE = [0.1, 0.13, 0.22, 0.4, 0.66, 1];
const CROWDED_STRENGTH = [0.38, 0.5, 0.68, 0.9, 1, 1];

/** How the lines of one weight are drawn. */
export interface Pen {
  width: number;
  /** From 0, invisible, to 1, the full colour. */
  strength: number;
}

/** A pen for each weight, whose lines have these `lengths` in a plot of `room` square pixels on a page so wide. */
export function pensFor(lengths: number[], room: number, pageWidth: number): Pen[] {
  const length = lengths.reduce((sum, part) => sum + part, 0) || 1;
  const boldest = clamp(pageWidth / 300, 1.6, 2.4);
  const even = clamp((COVERAGE * room) / length, THINNEST, boldest);
  const density = (DENSE_COVERAGE * room) / (length * even);
  if (lengths.length === 1) return [{ width: even, strength: clamp(density, 0.1, 1) }];

  const inked = lengths.reduce((sum, part, weight) => sum + part * PROFILE[weight], 0) || 1;
  const heaviest = clamp((1.4 * COVERAGE * room) / inked, 1.3 * boldest, 2.2 * boldest);
  const lightest = Math.max(THINNEST, 0.55 * even);
  const roominess = clamp(even / boldest, 0, 1);
  return PROFILE.map((share, weight) => {
    const width = lightest + ((heaviest - lightest) * (share - PROFILE[0])) / (1 - PROFILE[0]);
    const strength = CROWDED_STRENGTH[weight] + (1 - CROWDED_STRENGTH[weight]) * roominess;
    // However many hairlines there are, they leave the trunks to be seen.
    const veil = weight < 3 ? clamp(0.35 * density, 0.1, 1) : 1;
    return { width, strength: strength * veil };
  });
}
