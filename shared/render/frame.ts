import { norm } from '../support/portable-math.ts';
import type { Box } from './drawing.ts';
import { clamp, clipLines, clipPolygon, isInside, type Mark, type Text } from './marks.ts';
import { axisInk, PALETTE } from './palette.ts';
import type { Area, Pixel, Projection } from './projection.ts';
import { fitText, textWidth } from './text.ts';
import { TICK_SIZE, type Tick, ticksFor, widestTick, widestTickBetween } from './ticks.ts';
import type { View } from './view.ts';

const NAME_SIZE = 14;
const TICK_LENGTH = 4;

/** A small picture names its axes at the ends of their rulers, and leaves out fine detail. */
export function isCompact(width: number): boolean {
  return width < 300;
}

/** A letter fits beside a ruler's ticks. A word goes above an upright ruler, or below a level one. */
function isWord(name: string): boolean {
  return name.length > 2;
}

/** The margins that the frame needs around the plot. A view that `moves` may come to have longer ticks. */
export function roomForFrame(view: View, [low, high]: Box, names: string[], width: number, moves: boolean): Area {
  const { axes, elevation = 0 } = view;
  const ruled = axes.length === 3 ? axes : axes.slice(1);
  const ticks = Math.max(0, ...ruled.map((axis) => widestTickBetween(low[axis], high[axis])));
  const left = (more: number): number => Math.min(ticks + more, width / 3);
  const [level, upright] = [axes[0], axes[axes.length - 1]].map((axis) => isWord(names[axis]));
  if (axes.length === 3) {
    const top = elevation < 0 && !moves ? 30 : upright ? 12 : 4;
    return { left: left(24), top, right: 0.6 * left(24), bottom: 26 };
  }
  if (isCompact(width)) return { left: left(11), top: 20, right: 20, bottom: level ? 40 : 22 };
  return { left: left(moves ? 46 : 34), top: upright ? 22 : 8, right: 12, bottom: 42 };
}

function tickText({ text }: Tick, at: Pixel, anchor: Text['anchor']): Text {
  return { kind: 'text', role: 'axes', ink: PALETTE.muted, size: TICK_SIZE, text, at, anchor };
}

/** Centred on `at`, or as near as the page allows. */
function nameText(name: string, axis: number, [x, y]: Pixel, page: Area): Text {
  const text = fitText(name, NAME_SIZE, page.right / 2);
  const half = textWidth(text, NAME_SIZE) / 2 + 2;
  const at: Pixel = [clamp(x, half, page.right - half), clamp(y, NAME_SIZE, page.bottom - 4)];
  return { kind: 'text', role: 'axes', ink: axisInk(axis), size: NAME_SIZE, text, at, anchor: 'middle' };
}

function rules(area: Area, lines: Pixel[][], ink: Mark['ink'], role: Mark['role'] = 'frame'): Mark {
  return { kind: 'lines', role, ink, width: 1, ends: clipLines(area, lines) };
}

/** Rulers below and left of a flat view. They hug the data, and stay at the plot's rim when it is magnified. */
function flatFrame(projection: Projection, names: string[], page: Area, padding: number): Mark[] {
  const { area, view, box, stretched } = projection;
  const [[lowX, lowY], [highX, highY]] = [projection.at([0, 0]), projection.at([1, 1])];
  const [left, right] = [lowX - padding, highX + padding].map((x) => clamp(x, area.left, area.right));
  const [top, bottom] = [highY - padding, lowY + padding].map((y) => clamp(y, area.top, area.bottom));
  const [first, last] = [projection.toData([left, bottom]), projection.toData([right, top])];
  const allTicks = ticksFor(
    view.axes.map((axis, k) => {
      const [low, high] = [first[axis], last[axis]].map((value) => clamp(value, box[0][axis], box[1][axis]));
      const [across, down] = k === 0 ? [right - left, 0] : [0, bottom - top];
      return { low, high, across, down, stretched: stretched.includes(axis) };
    }),
  );
  const lines: Pixel[][] = [];
  const texts: Text[] = [];
  view.axes.forEach((axis, k) => {
    const ticks = allTicks[k];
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
      [left - widestTick(ticks) - 20, (top + bottom) / 2 + 4],
    ];
    const atEnds: Pixel[] = [
      [right + 10, bottom + 4],
      [left, top - 6],
    ];
    const isAtEnd = isWord(names[axis]) ? k === 1 : isCompact(page.right);
    texts.push(nameText(names[axis], axis, (isAtEnd ? atEnds : beside)[k], page));
  });
  return [rules(page, lines, PALETTE.frame), ...withoutCollisions(texts)];
}

/** The box that a spatial frame is drawn around, as shares of the data's box. */
interface FramedBox {
  starts: number[];
  size: number;
  /** The pixel at the given shares of its own edges. */
  at: (shares: number[]) => Pixel;
  /** Whether it is the data's box. */
  whole: boolean;
}

/** The data's box while that is in view. Else a box of the same shape, shrunk and moved just so far that it is. */
function framedBox(projection: Projection, padding: number): FramedBox {
  const { area, edges, sides } = projection;
  const middle = projection.at([0.5, 0.5, 0.5]);
  const [lows, highs] = [
    [area.left + padding, area.top + padding],
    [area.right - padding, area.bottom - padding],
  ];
  const reaches = [0, 1].map((c) => edges.reduce((sum, edge) => sum + Math.abs(edge[c]), 0));
  const fit = Math.min(1, ...reaches.map((reach, c) => Math.max(1, highs[c] - lows[c]) / reach));
  const shift = reaches.map(
    (reach, c) => clamp(middle[c], lows[c] + (fit * reach) / 2, highs[c] - (fit * reach) / 2) - middle[c],
  );
  if (fit > 0.999 && norm(shift[0], shift[1]) < padding)
    return { starts: [0, 0, 0], size: 1, at: (shares) => projection.at(shares), whole: true };
  const starts = edges.map(([x, y], k) => (1 - fit) / 2 + (shift[0] * x + shift[1] * y) / sides[k] ** 2);
  const at = (shares: number[]): Pixel => projection.at(shares.map((share, k) => starts[k] + fit * share));
  return { starts, size: fit, at, whole: false };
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

function spatialTicks(projection: Projection, { starts, size, whole }: FramedBox): Tick[][] {
  const { view, box, edges, stretched } = projection;
  return ticksFor(
    view.axes.map((axis, k) => {
      const isFlat = box[0][axis] === box[1][axis];
      const [low, high] = [0, 1].map((end) =>
        whole || isFlat ? box[end][axis] : projection.valueAt(k, starts[k] + end * size),
      );
      const [across, down] = edges[k].map((part) => size * Math.abs(part));
      return { low, high, across, down, stretched: stretched.includes(axis) };
    }),
  );
}

/** The three far walls of the box with their grid, and ticks along its outline. */
function spatialFrame(projection: Projection, names: string[], page: Area, padding: number): Mark[] {
  const { area, view, edges } = projection;
  const framed = framedBox(projection, padding);
  const allTicks = spatialTicks(projection, framed);
  const back = backOf(projection);
  const panes: Mark[] = [];
  const [grid, rims, rulers]: Pixel[][][] = [[], [], []];
  const texts: Text[] = [];
  const across = (shares: number[], k: number): Pixel[] => [0, 1].map((end) => framed.at(shares.with(k, end)));
  view.axes.forEach((axis, k) => {
    const [a, b] = [0, 1, 2].filter((other) => other !== k);
    const wall = [...across(back.with(a, 0), b), ...across(back.with(a, 1), b).reverse()];
    panes.push({ kind: 'polygon', role: 'frame', ink: PALETTE.pane, corners: clipPolygon(area, wall) });
    rims.push(across(back, k), across(back.with(a, 1 - back[a]), k), across(back.with(b, 1 - back[b]), k));
    if (norm(edges[k][0], edges[k][1]) * framed.size < 12) return;
    const { shares, outward } = ruledEdge(projection, k);
    const beyond = (share: number, distance: number): Pixel =>
      framed.at(shares.with(k, share)).map((value, c) => value + outward[c] * distance) as Pixel;
    const centredBeyond = (share: number, distance: number, width: number): Pixel => {
      const [x, y] = beyond(share, distance);
      return [x + (outward[0] * width) / 2, y + 4 + outward[1] * 5];
    };
    if (!framed.whole) rulers.push(across(shares, k));
    for (const tick of allTicks[k]) {
      const share = (projection.shareOf(k, tick.value) - framed.starts[k]) / framed.size;
      if (!(share > -0.01 && share < 1.01)) continue;
      grid.push(across(back.with(k, share), a), across(back.with(k, share), b));
      rulers.push([beyond(share, 0), beyond(share, TICK_LENGTH)]);
      texts.push(tickText(tick, centredBeyond(share, 9, textWidth(tick.text, TICK_SIZE)), 'middle'));
    }
    const clearance = 16 + Math.abs(outward[0]) * widestTick(allTicks[k]) + Math.abs(outward[1]) * 12;
    const [topX, topY] = beyond(1, 12);
    const name = names[axis];
    const at: Pixel =
      k === 2 && isWord(name) ? [topX, topY - 12] : centredBeyond(0.5, clearance, textWidth(name, NAME_SIZE));
    texts.push(nameText(name, axis, at, page));
  });
  return [
    ...panes,
    rules(area, grid, PALETTE.grid),
    rules(area, rims, PALETTE.frame),
    // A frame that is not the data's lies within the network, and must stand out from it.
    rules(page, rulers, framed.whole ? PALETTE.frame : PALETTE.text, 'axes'),
    ...withoutCollisions(texts).map((text) =>
      framed.whole ? text : { ...text, halo: true, ink: text.size === NAME_SIZE ? text.ink : PALETTE.text },
    ),
  ];
}

/** The rulers of two axes meet at a corner, where only one tick's text fits. A name takes a tick's place. */
function withoutCollisions(texts: Text[]): Text[] {
  const collide = (a: Text, b: Text): boolean =>
    a.anchor === b.anchor &&
    Math.abs(a.at[1] - b.at[1]) < TICK_SIZE &&
    Math.abs(a.at[0] - b.at[0]) < (textWidth(a.text, a.size) + textWidth(b.text, b.size)) / 2 + 3;
  const kept = texts.filter(({ size }) => size === NAME_SIZE);
  for (const text of texts)
    if (text.text !== '' && !kept.some((other) => other === text || collide(text, other))) kept.push(text);
  return kept;
}

/** What has the role `frame` goes behind the network, and what has the role `axes` in front. */
export function frameMarks(projection: Projection, names: string[], page: Area, padding: number): Mark[] {
  return (projection.view.axes.length === 3 ? spatialFrame : flatFrame)(projection, names, page, padding);
}
