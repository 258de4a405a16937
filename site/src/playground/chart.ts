import { find } from '../dom.ts';
import type { Run } from './run.ts';

/** A first network can be several times too long, and would flatten all that follows. */
const MOST_ABOVE_FINAL = 1.6;
/** A solve that ends at once has no course worth drawing. */
const FEWEST_READINGS = 6;

/** Draws length and lower bound against the work spent, in an SVG of 100 by 100 units. */
export function drawChart(chart: HTMLElement, run: Run | undefined): void {
  const readings = run?.figures ? [...run.trace, { fraction: run.trace.at(-1)?.fraction ?? 0, ...run.figures }] : [];
  chart.classList.toggle('blank', readings.length < FEWEST_READINGS);
  if (readings.length < FEWEST_READINGS) return;
  const last = readings[readings.length - 1];
  const top = Math.min(readings[0].length, last.length * MOST_ABOVE_FINAL);
  const bottom = Math.max(readings[0].lowerBound, last.lowerBound / MOST_ABOVE_FINAL);
  const right = run?.busy ? 1 : last.fraction;
  const line = (key: 'length' | 'lowerBound'): string[] =>
    readings.map((reading, index) => {
      const across = right > 0 ? reading.fraction / right : index / (readings.length - 1);
      const down = top > bottom ? (top - reading[key]) / (top - bottom) : 0.5;
      return `${(100 * across).toFixed(1)},${(5 + 70 * down).toFixed(1)}`;
    });
  const [length, bound] = [line('length'), line('lowerBound')];
  find('.length', chart).setAttribute('points', length.join(' '));
  find('.bound', chart).setAttribute('points', bound.join(' '));
  find('.between', chart).setAttribute('points', [...length, ...bound.reverse()].join(' '));
}
