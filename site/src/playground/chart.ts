import { find } from '../dom.ts';
import type { Run, Sample } from './run.ts';

/** A solve that ends at once has no course worth drawing. */
const FEWEST_SAMPLES = 6;

/**
 * Length and lower bound against the work spent, within 100 by 100 units. The scale is logarithmic, since a first
 * network can be several times too long. A bound of 0 lies on the floor.
 */
export function chartLines(samples: Sample[], right: number): Record<'length' | 'bound', [number, number][]> {
  const values = samples.flatMap(({ length, lowerBound }) => [length, lowerBound]).filter((value) => value > 0);
  const top = values.reduce((most, value) => Math.max(most, value), 0);
  const bottom = values.reduce((least, value) => Math.min(least, value), top);
  const line = (key: 'length' | 'lowerBound'): [number, number][] =>
    samples.map((sample, index) => {
      const across = right > 0 ? Math.min(1, sample.fraction / right) : index / (samples.length - 1);
      const down = top > bottom ? Math.log(top / Math.max(bottom, sample[key])) / Math.log(top / bottom) : 0.5;
      return [100 * across, 5 + 60 * down];
    });
  return { length: line('length'), bound: line('lowerBound') };
}

export function drawChart(chart: HTMLElement, run: Run | undefined): void {
  const fraction = run?.trace.at(-1)?.fraction ?? 0;
  const samples = run?.figures ? [...run.trace, { fraction, ...run.figures }] : [];
  chart.classList.toggle('blank', samples.length < FEWEST_SAMPLES);
  if (samples.length < FEWEST_SAMPLES) return;
  const { length, bound } = chartLines(samples, run?.busy ? 1 : fraction);
  for (const [name, points] of Object.entries({ length, bound, between: [...length, ...bound.toReversed()] }))
    find(`.${name}`, chart).setAttribute('points', points.map((point) => point.map((n) => n.toFixed(1))).join(' '));
}
