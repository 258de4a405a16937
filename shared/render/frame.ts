import { axisName } from '../geometry/axes.ts';
import { norm } from '../support/portable-math.ts';
import type { Box } from './drawing.ts';
import { clamp, clipLines, clipPolygon, isInside, type Mark, type Text } from './marks.ts';
import { axisInk, PALETTE } from './palette.ts';
import type { Area, Pixel, Projection } from './projection.ts';
import { textWidth } from './text.ts';
import { TICK_SIZE, type Tick, ticksAlong, ticksBetween, widestTick } from './ticks.ts';
import type { View } from './view.ts';

const NAME_SIZE = 14;
const TICK_LENGTH = 4;

/** A small picture names its axes at the ends of their rulers, and leaves out fine detail. */
export function isCompact(width: number): boolean {
  return width < 300;
}

/** The margins that the frame needs around the plot. A view that `moves` may come to have longer ticks. */
export function roomForFrame({ axes, elevation = 0 }: View, [low, high]: Box, width: number, moves: boolean): Area {
  const ruled = axes.length === 3 ? axes : axes.slice(1);
  const ticks = Math.max(0, ...ruled.map((axis) => widestTick(ticksBetween(low[axis], high[axis], 10))));
  const left = (more: number): number => Math.min(ticks + more, width / 3);
  if (axes.length === 3)
    return { left: left(24), top: elevation < 0 && !moves ? 30 : 4, right: 0.6 * left(24), bottom: 26 };
  if (isCompact(width)) return { left: left(11), top: 20, right: 20, bottom: 22 };
  return { left: left(moves ? 46 : 34), top: 8, right: 12, bottom: 42 };
}

function tickText({ text }: Tick, at: Pixel, anchor: Text['anchor']): Text {
  return { kind: 'text', role: 'frame', ink: PALETTE.muted, size: TICK_SIZE, text, at, anchor };
}

function nameText({ view, box }: Projection, k: number, at: Pixel): Text {
  const text = axisName(view.axes[k], box[0].length);
  return { kind: 'text', role: 'frame', ink: axisInk(view.axes[k]), size: NAME_SIZE, text, at, anchor: 'middle' };
}

function rules(area: Area, lines: Pixel[][], ink: Mark['ink']): Mark {
  return { kind: 'lines', role: 'frame', ink, width: 1, ends: clipLines(area, lines) };
}

/** Rulers below and left of a flat view. They hug the data, and stay at the plot's rim when it is magnified. */
function flatFrame(projection: Projection, page: Area, padding: number): Mark[] {
  const { area, view, box } = projection;
  const [[lowX, lowY], [highX, highY]] = [projection.at([0, 0]), projection.at([1, 1])];
  const [left, right] = [lowX - padding, highX + padding].map((x) => clamp(x, area.left, area.right));
  const [top, bottom] = [highY - padding, lowY + padding].map((y) => clamp(y, area.top, area.bottom));
  const [first, last] = [projection.toData([left, bottom]), projection.toData([right, top])];
  const lines: Pixel[][] = [];
  const texts: Text[] = [];
  view.axes.forEach((axis, k) => {
    const [low, high] = [first[axis], last[axis]].map((value) => clamp(value, box[0][axis], box[1][axis]));
    const ticks = ticksAlong(low, high, k === 0 ? right - left : 0, k === 0 ? 0 : bottom - top);
    for (const tick of ticks) {
      const [x, y] = projection.at([0.5, 0.5].with(k, projection.shareOf(k, tick.value)));
      if (!isInside(area, k === 0 ? x : left, k === 0 ? bottom : y)) continue;
      const half = textWidth(tick.text, TICK_SIZE) / 2;
      if (k === 0) texts.push(tickText(tick, [clamp(x, half, page.right - half), bottom + 17], 'middle'));
      else texts.push(tickText(tick, [left - 7, y + 4], 'end'));
      const foot: Pixel = k === 0 ? [x, bottom] : [left, y];
      lines.push([foot, k === 0 ? [x, bottom + TICK_LENGTH] : [left - TICK_LENGTH, y]]);
    }
    const corner: Pixel = [left, bottom];
    lines.push([corner, k === 0 ? [right, bottom] : [left, top]]);
    const beside: Pixel[] = [
      [(left + right) / 2, bottom + 34],
      [Math.max(8, left - widestTick(ticks) - 20), (top + bottom) / 2 + 4],
    ];
    const atEnds: Pixel[] = [
      [right + 10, bottom + 4],
      [left, top - 6],
    ];
    texts.push(nameText(projection, k, (isCompact(page.right) ? atEnds : beside)[k]));
  });
  return [rules(page, lines, PALETTE.frame), ...texts];
}

/** Per axis, the end of the box (0 or 1) that is farther from the viewer. */
function backOf({ edges }: Projection): number[] {
  return edges.map(([, , depth]) => (depth >= 0 ? 0 : 1));
}

/** The box's edge along axis `k` that carries its ticks, and the direction in which they point. */
function ruledEdge(projection: Projection, k: number): { shares: number[]; outward: Pixel } {
  const back = backOf(projection);
  const [a, b] = [0, 1, 2].filter((other) => other !== k);
  const outline = [back.with(a, 1 - back[a]), back.with(b, 1 - back[b])];
  const shares = k < 2 || projection.at(outline[0])[0] <= projection.at(outline[1])[0] ? outline[0] : outline[1];
  const [dx, dy] = projection.edges[k];
  const [x, y] = projection.at(shares.with(k, 0.5));
  const [middleX, middleY] = projection.at([0.5, 0.5, 0.5]);
  const scale = ((x - middleX) * dy - (y - middleY) * dx >= 0 ? 1 : -1) / norm(dx, dy);
  return { shares, outward: [dy * scale, -dx * scale] };
}

/** The three far walls of the box with their grid, and ticks along its outline. */
function spatialFrame(projection: Projection, page: Area): Mark[] {
  const { area, view, box, edges } = projection;
  const back = backOf(projection);
  const panes: Mark[] = [];
  const [grid, rims, strokes]: Pixel[][][] = [[], [], []];
  const texts: Text[] = [];
  const across = (shares: number[], k: number): Pixel[] => [0, 1].map((end) => projection.at(shares.with(k, end)));
  view.axes.forEach((axis, k) => {
    const [a, b] = [0, 1, 2].filter((other) => other !== k);
    const wall = [...across(back.with(a, 0), b), ...across(back.with(a, 1), b).reverse()];
    panes.push({ kind: 'polygon', role: 'frame', ink: PALETTE.pane, corners: clipPolygon(area, wall) });
    rims.push(across(back, k), across(back.with(a, 1 - back[a]), k), across(back.with(b, 1 - back[b]), k));
    const [dx, dy] = edges[k];
    if (norm(dx, dy) < 12) return;
    const { shares, outward } = ruledEdge(projection, k);
    const beyond = (share: number, distance: number): Pixel =>
      projection.at(shares.with(k, share)).map((value, c) => value + outward[c] * distance) as Pixel;
    const centredBeyond = (share: number, distance: number, width: number): Pixel => {
      const [x, y] = beyond(share, distance);
      return [x + (outward[0] * width) / 2, y + 4 + outward[1] * 5];
    };
    const ticks = ticksAlong(box[0][axis], box[1][axis], 0.8 * Math.abs(dx), 0.8 * Math.abs(dy));
    for (const tick of ticks) {
      const share = projection.shareOf(k, tick.value);
      grid.push(across(back.with(k, share), a), across(back.with(k, share), b));
      if (!isInside(area, ...beyond(share, -1))) continue;
      strokes.push([beyond(share, 0), beyond(share, TICK_LENGTH)]);
      texts.push(tickText(tick, centredBeyond(share, 9, textWidth(tick.text, TICK_SIZE)), 'middle'));
    }
    const clearance = 16 + Math.abs(outward[0]) * widestTick(ticks) + Math.abs(outward[1]) * 12;
    if (isInside(area, ...beyond(0.5, -1))) texts.push(nameText(projection, k, centredBeyond(0.5, clearance, 12)));
  });
  const lines = [
    rules(area, grid, PALETTE.grid),
    rules(area, rims, PALETTE.frame),
    rules(page, strokes, PALETTE.frame),
  ];
  return [...panes, ...lines, ...withoutCollisions(texts)];
}

/** The rulers of two axes meet at a corner, where only one tick's text fits. */
function withoutCollisions(texts: Text[]): Text[] {
  const collide = (a: Text, b: Text): boolean =>
    Math.abs(a.at[1] - b.at[1]) < TICK_SIZE &&
    Math.abs(a.at[0] - b.at[0]) < textWidth(a.text + b.text, TICK_SIZE) / 2 + 3;
  return texts.filter(
    (text, index) => text.size === NAME_SIZE || !texts.slice(0, index).some((other) => collide(text, other)),
  );
}

export function frameMarks(projection: Projection, page: Area, padding: number): Mark[] {
  return projection.view.axes.length === 3 ? spatialFrame(projection, page) : flatFrame(projection, page, padding);
}
