import { axisName } from '../geometry/axes.ts';
import type { Meter } from '../meter.ts';
import type { Point } from '../schema.ts';
import { titleOf, viewName } from './caption.ts';
import { axisAlong, type Drawing, dimensionOf, type PictureOptions } from './drawing.ts';
import { type Writing, writeRows } from './rows.ts';
import { plainLine } from './text.ts';
import { defaultView, parseView } from './view.ts';

/** A backslash at the end of a line would swallow the next one. */
function comment(text: string): string {
  return `# ${plainLine(text).replace(/\\\s*$/, '\\.')}\n`;
}

/** Wavefront OBJ with exact coordinates: terminals as points, and a group of lines per axis. */
export function* writeObj(drawing: Drawing, options: PictureOptions, meter: Meter): Writing {
  const { terminals, segments, labels = [] } = drawing;
  const dimension = dimensionOf(drawing);
  const asked = parseView(options.view, dimension);
  const view = asked.axes.length === 3 || dimension > 3 ? asked : defaultView(dimension);
  const vertex = (point: Point): string => `v ${[0, 1, 2].map((k) => point[view.axes[k]] ?? 0).join(' ')}\n`;
  const terminal = (point: Point, k: number): string =>
    `${labels[k] ? comment(labels[k]) : ''}${vertex(point)}p ${k + 1}\n`;

  yield `${comment(titleOf(drawing))}${comment(`Axes: ${viewName(view, dimension)}`)}o network\ng terminals\n`;
  yield* writeRows(terminals, terminal, meter);
  let written = terminals.length;
  for (const axis of view.axes) {
    const own = segments.filter((segment) => axisAlong(segment) === axis);
    const first = written + 1;
    yield `g along_${axisName(axis, dimension)}\n`;
    yield* writeRows(
      own,
      ([start, end], k) => `${vertex(start)}${vertex(end)}l ${first + 2 * k} ${first + 2 * k + 1}\n`,
      meter,
    );
    written += 2 * own.length;
  }
}
