import { norm } from '../support/portable-math.ts';
import { textWidth } from './text.ts';

export const TICK_SIZE = 11;
const MOST_TICKS = 10;

export interface Tick {
  value: number;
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

/** The finest step that leaves room between the texts. */
function finestStep({ low, high, across, down }: Ruler): number {
  const width = Math.max(24, widestTickBetween(low, high));
  const count = Math.min(MOST_TICKS, norm(across / (width + 14), down / 24));
  return high > low ? stepFrom((high - low) / Math.max(1, count)) : -Infinity;
}

/** Evenly spaced round values for each ruler. Rulers of one scale share their step, if that leaves each three ticks. */
export function ticksFor(rulers: Ruler[]): Tick[][] {
  const steps = rulers.map(finestStep);
  return rulers.map(({ low, high, stretched }, k) => {
    if (!(high > low)) return [label(low)];
    const coarser = stretched ? [] : steps.filter((step, other) => step > steps[k] && !rulers[other].stretched);
    const shared = coarser.sort((a, b) => b - a).map((step) => multiples(low, high, step));
    // One tick tells nothing of the scale, so a short ruler takes the ends of a finer step's.
    const own = [0, 1, 2].map((finer) => multiples(low, high, steps[k] - finer));
    const ends = own.find(({ length }) => length > 1)?.filter((_, at, all) => at === 0 || at === all.length - 1);
    return shared.find(({ length }) => length >= 3) ?? (own[0].length > 1 ? own[0] : (ends ?? [label(low)]));
  });
}
