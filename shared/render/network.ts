import type { Meter, Task } from '../meter.ts';
import { norm } from '../support/portable-math.ts';
import { axesExcept } from '../support/sorting.ts';
import type { Drawing, PictureOptions } from './drawing.ts';
import { isCompact } from './frame.ts';
import { clamp, type Dots, type Mark } from './marks.ts';
import { bandCount, bandOf, mergeNetwork } from './merge.ts';
import { axisInk, type Ink, PALETTE } from './palette.ts';
import type { Area, Projection } from './projection.ts';
import { labelMarks, type Spot, spotsOf } from './terminals.ts';

/** The share of the plot that lines should cover. Denser networks get thinner lines, then fainter ones. */
const COVERAGE = 0.13;
const DENSE_COVERAGE = 0.6;
const THINNEST = 0.36;
const MOST_END_ON = 400;
const MOST_SPOTS = 60_000;
const FADED = 0.4;

export interface NetworkLayout {
  marks: Mark[];
  labels: Mark[];
  /** Of a terminal's dot. */
  radius: number;
  /** The colour of the rings that stand for segments seen end-on, if there are any. */
  endOnInk?: Ink;
}

/** The area in square pixels that the box takes up, so far as it is visible. */
function coveredArea({ edges, area }: Projection): number {
  const faces = edges.flatMap((a, k) => edges.slice(k + 1).map((b) => Math.abs(a[0] * b[1] - a[1] * b[0])));
  const whole = faces.reduce((sum, face) => sum + face, 0) || 40 * norm(edges[0][0], edges[0][1]);
  return Math.min(whole, (area.right - area.left) * (area.bottom - area.top));
}

function dots(spots: Spot[], style: Omit<Dots, 'kind' | 'centres'>): Dots {
  return { kind: 'dots', centres: spots.flatMap(({ x, y }) => [x, y]), ...style };
}

/** Segments and terminals, from back to front. What is nearer is darker and larger. */
export function* layOutNetwork(
  drawing: Drawing,
  options: PictureOptions,
  { projection, page }: { projection: Projection; page: Area },
  mostLines: number,
  meter: Meter,
): Task<NetworkLayout> {
  const { terminals, segments, labels, root } = drawing;
  const { layers, length, endOn } = yield* mergeNetwork(segments, projection, mostLines, meter);
  const room = coveredArea(projection);
  const boldest = clamp(page.right / 300, 1.6, 2.4);
  const width = clamp((COVERAGE * room) / (length || 1), THINNEST, boldest);
  const strength = clamp((DENSE_COVERAGE * room) / (length * width || 1), 0.1, 1) * (options.path ? FADED : 1);
  const spots = spotsOf(
    terminals,
    projection,
    Math.max(0.25, terminals.length > MOST_SPOTS ? Math.sqrt(room / MOST_SPOTS) : 0),
  );
  const radius = clamp(0.11 * Math.sqrt(room / (spots.length || 1)), 0.8, 2.2 + width);
  const outline = radius >= 2 ? { ink: PALETTE.background, width: 1 } : undefined;
  meter.charge(700 * terminals.length);

  const bands = bandCount(projection, segments.length);
  const nearness = (band: number): number => (bands === 1 ? 0.5 : band / (bands - 1));
  const marks: Mark[] = layers.map(({ axis, band, ends }) => ({
    kind: 'lines',
    role: 'network',
    ink: axisInk(axis),
    ends,
    width: width * (0.65 + 0.7 * nearness(band)),
    opacity: strength * (bands === 1 ? 1 : Math.min(1, 0.35 + 0.85 * nearness(band))),
    flat: bands > 1 || width < 1,
  }));

  const hidden = axesExcept(projection.box[0].length, ...projection.view.axes);
  const endOnInk = hidden.length === 1 ? axisInk(hidden[0]) : PALETTE.muted;
  const vias =
    width < 1.2 || isCompact(page.right) || hidden.length === 0
      ? []
      : spotsOf(
          endOn.map(([start]) => start),
          projection,
          0.25,
        );
  const showsEndOn = vias.length > 0 && vias.length <= MOST_END_ON;
  if (showsEndOn) {
    const ring = { ink: endOnInk, width: 0.55 * width };
    marks.push(
      dots(vias, { role: 'network', ink: PALETTE.background, radius: 1.1 * width, outline: ring, opacity: strength }),
    );
  }
  for (let band = 0; band < bands; band++) {
    const own = spots.filter(({ depth }) => bandOf(depth, bands) === band);
    marks.push(
      dots(own, { role: 'terminals', ink: PALETTE.text, radius: radius * (0.8 + 0.4 * nearness(band)), outline }),
    );
  }
  if (root !== undefined && terminals[root])
    marks.push(...rootMarks(spotsOf([terminals[root]], projection, 1), radius));

  const nameOf = options.labels === 'indices' ? String : labels && ((index: number): string => labels[index] ?? '');
  const named = nameOf && options.labels !== false ? labelMarks(spots, nameOf, radius, page) : [];
  return { marks, labels: named, radius, endOnInk: showsEndOn ? endOnInk : undefined };
}

/** The root is a terminal with a ring around it. */
export function rootMarks(places: Pick<Spot, 'x' | 'y'>[], radius: number): Dots[] {
  const dot: Dots = {
    kind: 'dots',
    role: 'terminals',
    ink: PALETTE.text,
    centres: places.flatMap(({ x, y }) => [x, y]),
    radius: Math.max(3, radius),
  };
  return [{ ...dot, ink: PALETTE.background, radius: dot.radius + 3, outline: { ink: PALETTE.text, width: 1.5 } }, dot];
}
