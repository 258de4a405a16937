import { norm } from '../support/portable-math.ts';
import { textWidth } from './text.ts';

export const TICK_SIZE = 11;

export interface Tick {
  value: number;
  text: string;
}

function label(value: number): Tick {
  const plain = String(value + 0);
  const short = value.toExponential().replace('e+', 'e');
  return { value, text: (plain.length > 7 && short.length < plain.length ? short : plain).replace(/^-/, '−') };
}

/** At most about `count` round values from `low` to `high`. Built from decimal text, so free of float noise. */
export function ticksBetween(low: number, high: number, count: number): Tick[] {
  if (!(high > low)) return [label(low)];
  const [mantissa, power] = ((high - low) / Math.max(1, count)).toExponential().split('e').map(Number);
  const multiple = [1, 2, 5, 10].find((candidate) => candidate >= mantissa) as number;
  const first = Math.floor(low / Number(`${multiple}e${power}`));
  const values = Array.from({ length: Math.ceil(count) + 3 }, (_, k) => Number(`${(first + k) * multiple}e${power}`));
  const inside = [...new Set(values)].filter((value) => value >= low && value <= high);
  return (inside.length > 0 ? inside : [low]).map(label);
}

export function widestTick(ticks: Tick[]): number {
  return Math.max(...ticks.map(({ text }) => textWidth(text, TICK_SIZE)));
}

/** Ticks for an edge that runs `across` and `down` so many pixels, with room between their texts. */
export function ticksAlong(low: number, high: number, across: number, down: number): Tick[] {
  const countFor = (width: number): number => Math.min(10, norm(across / (width + 20), down / 34));
  const count = countFor(Math.max(24, widestTick(ticksBetween(low, high, countFor(24)))));
  const ticks = ticksBetween(low, high, count);
  if (ticks.length > 1 || count < 1.2) return ticks;
  // One tick tells nothing of the scale, so take the outermost of a finer set.
  const finer = ticksBetween(low, high, 8);
  return finer.filter((_, index) => index === 0 || index === finer.length - 1);
}
