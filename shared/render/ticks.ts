import { norm } from '../support/portable-math.ts';
import { clamp } from './marks.ts';
import { textWidth } from './text.ts';

export const TICK_SIZE = 11;
const MOST_TICKS = 10;

export interface Tick {
  value: number;
  /** Empty where there is no room for it. */
  text: string;
}

function label(value: number): Tick {
  const plain = String(value + 0);
  const short = value.toExponential().replace('e+', 'e');
  return { value, text: (plain.length > 7 && short.length < plain.length ? short : plain).replace(/^-/, '−') };
}

/** A range of values along a ruler that runs `across` and `down` so many pixels. */
export interface Ruler {
  low: number;
  high: number;
  across: number;
  down: number;
  /** Its axis has a scale of its own. */
  stretched?: boolean;
}

/** Steps are numbered: 0 is 1, then come 2, 5, 10, 20, and below it 0.5, 0.2. This is the least from `size` up. */
function stepFrom(size: number): number {
  const [mantissa, power] = size.toExponential().split('e').map(Number);
  return 3 * power + [1, 2, 5, 10].findIndex((candidate) => candidate >= mantissa);
}

/** The multiples of a step from `low` to `high`. Built from decimal text, so free of float noise. */
function multiples(low: number, high: number, step: number): Tick[] {
  const power = Math.floor(step / 3);
  const digit = [1, 2, 5][step - 3 * power];
  const first = Math.floor(low / Number(`${digit}e${power}`));
  const values = Array.from({ length: MOST_TICKS + 3 }, (_, k) => Number(`${(first + k) * digit}e${power}`));
  return [...new Set(values)].filter((value) => value >= low && value <= high).map(label);
}

export function widestTick(ticks: Tick[]): number {
  return Math.max(0, ...ticks.map(({ text }) => textWidth(text, TICK_SIZE)));
}

/** The width of the longest text that a range's ticks may have. */
export function widestTickBetween(low: number, high: number): number {
  const ticks = high > low ? multiples(low, high, stepFrom((high - low) / MOST_TICKS)) : [];
  return widestTick(ticks.length > 0 ? ticks : [label(low)]);
}

/** How far apart in value two ticks must be to leave room between their texts. */
function leastSpacing({ low, high, across, down }: Ruler): number {
  const width = Math.max(24, widestTickBetween(low, high));
  return (high - low) / clamp(norm(across / (width + 14), down / 24), 1, MOST_TICKS);
}

/** The coarsest step from `step` down that gives a ruler so many ticks. */
function stepWith(count: number, { low, high }: Ruler, step: number): number {
  let finer = Math.min(step, stepFrom(high - low));
  while (finer > stepFrom((high - low) / MOST_TICKS) && multiples(low, high, finer).length < count) finer--;
  return finer;
}

/** Evenly spaced round values for each ruler. Rulers of one scale share their step, unless one is too short for it. */
export function ticksFor(rulers: Ruler[]): Tick[][] {
  const stepFor = (group: Ruler[]): number => {
    const longest = group.reduce((a, b) => (b.high - b.low > a.high - a.low ? b : a));
    return stepWith(4, longest, Math.max(...group.map((ruler) => stepFrom(leastSpacing(ruler)))));
  };
  return rulers.map((ruler) => {
    const { low, high, stretched } = ruler;
    if (!(high > low)) return [label(low)];
    const group = stretched ? [ruler] : rulers.filter((other) => other.high > other.low && !other.stretched);
    const ticks = multiples(low, high, stepWith(2, ruler, stepFor(group)));
    if (ticks.length < 2) return ticks.length > 0 ? ticks : [label(low)];
    const stride = Math.max(1, Math.ceil(leastSpacing(ruler) / (ticks[1].value - ticks[0].value) - 1e-9));
    return ticks.map((tick, k) => (k % stride === 0 ? tick : { ...tick, text: '' }));
  });
}
