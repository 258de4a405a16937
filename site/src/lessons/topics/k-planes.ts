import type { Box, Overlay } from '../../../../shared/render/drawing.ts';
import type { Point, Segment, StepEvent } from '../../../../shared/schema.ts';
import { counted } from '../../../../shared/support/words.ts';
import { areas, dots, lines } from '../keys.ts';
import type { Frame, Lesson } from '../lesson.ts';
import { boxAround, boxUpTo, legsOf, pathIn, points } from '../shapes.ts';
import { comparedWith, listed, nameAt, QUICK, record, Script, tallied } from '../telling.ts';

const SPACE = boxUpTo(12, 9, 12);
const SPACING = 3;
const COMPASS: Record<string, string> = {
  '1,1': 'north-east',
  '-1,1': 'north-west',
  '1,-1': 'south-east',
  '-1,-1': 'south-west',
};

type Move = Record<'from' | 'to' | 'west' | 'south' | 'east' | 'north', Point>;
type Split = { below: number; above: number; count: number; counts: number[]; direction: number[] };

const planeAt = (z: number): Box => [SPACE[0].with(2, z), SPACE[1].with(2, z)];

/** The terminals within a split's planes: red up to the split, blue above it. */
function sides(terminals: Point[], { box, detail }: StepEvent): Point[][] {
  const { below } = detail as Split;
  const within = terminals.filter(([, , z]) => box[0][2] <= z && z <= box[1][2]);
  return [within.filter(([, , z]) => z <= below), within.filter(([, , z]) => z > below)];
}

function colours(terminals: Point[], split: StepEvent): Overlay[] {
  const [red, blue] = sides(terminals, split);
  return [dots('red', red), dots('blue', blue)];
}

function splitFrame(terminals: Point[], step: StepEvent): Frame {
  const { below, above, count, counts, direction } = step.detail as Split;
  const [red, blue] = sides(terminals, step);
  const rectangles = red.flatMap((low) =>
    blue
      .filter((high) => direction.every((sign, axis) => (high[axis] - low[axis]) * sign >= 0))
      .map((high) => boxAround([low, high].map((point) => point.with(2, step.box[0][2])))),
  );
  const choice =
    counts.length > 1
      ? `From the bottom up, the gaps between these planes need ${listed(counts)} piercing points. We take the cheapest.`
      : 'These two planes have only one gap.';
  const need =
    count === 0
      ? 'No blue terminal lies in this direction from a red one, so no pillar is needed.'
      : `Seen from above, the red–blue rectangles are pierced by ${counted(count, 'point')}.`;
  return {
    title: `Split between heights ${below} and ${above}`,
    text: `${choice} ${need}`,
    overlays: [areas('focus', rectangles, { tint: 0.06 }), ...colours(terminals, step)],
  };
}

/** One frame per pillar, with the two paths at whose meeting it stands drawn on its lowest plane. */
function pillarFrames(terminals: Point[], step: StepEvent, split: StepEvent, copies: Segment[]): Frame[] {
  const [floor, ceiling] = step.box.map(([, , z]) => z);
  return (step.detail as { moves: Move[] }).moves.map(({ from, to, west, south, east, north }) => {
    const onFloor = (point: Point): Point => [...point, floor];
    const name = (point: Point): string | undefined =>
      nameAt(
        terminals.map(([x, y]) => [x, y]),
        point,
      );
    const routes = [west, south, east, north].flatMap((end) => legsOf(pathIn(copies, onFloor(end), onFloor(to))));
    const room = boxAround([onFloor([south[0], west[1]]), onFloor([north[0], east[1]])]);
    const paths = [...new Set([`${name(west)}–${name(east)}`, `${name(south)}–${name(north)}`])];
    const place = paths.length > 1 ? `where the paths ${listed(paths)} meet` : `on the path ${paths[0]}`;
    return {
      title: `A pillar from height ${floor} to ${ceiling}`,
      text: `The piercing point may move anywhere in the shaded overlap without leaving a rectangle. The pillar stands ${place}: the red terminals can get there, and go on to the blue ones.`,
      adds: [[onFloor(to), [...to, ceiling]]],
      overlays: [
        areas('focus', [room], { tint: 0.25 }),
        lines('route', routes),
        dots('pin', [onFloor(from)]),
        ...colours(terminals, split),
      ],
    };
  });
}

function narrate(terminals: Point[], steps: StepEvent[]): Script {
  const script = new Script();
  const copies = steps.flatMap(({ kind, segments }) => (kind === 'plane' ? segments : []));
  script.add({
    title: 'The terminals',
    text: 'The x–y view shows them from above, as if they lay in one plane. Phase I solves that planar problem.',
  });
  for (const step of steps) {
    if (step.kind === 'plane') {
      const text =
        step.id === 0
          ? 'The planar algorithm connects the shadows of all terminals, whatever their height. One copy goes on the lowest plane.'
          : 'The same network again. Pairs within this plane are now connected, and a path can change planes anywhere that we put a pillar.';
      script.chapter('Phase I').add({ title: `Copy onto height ${step.box[0][2]}`, text, adds: step.segments });
    } else if (step.kind === 'direction') {
      const heading = COMPASS[String((step.detail as { direction: number[] }).direction.slice(0, 2))];
      script.chapter(heading.replace(/(.)\w+-(.)\w+/, '$1$2').toUpperCase()).add({
        title: `Pairs that rise to the ${heading}`,
        text: `Phase II takes one direction at a time: here, the pairs whose upper terminal lies ${heading} of the lower one, seen from above.`,
      });
    } else if (step.kind === 'split') script.add(splitFrame(terminals, step));
    else for (const frame of pillarFrames(terminals, step, steps[step.parent ?? 0], copies)) script.add(frame);
  }
  return script;
}

export default {
  keys: {
    steps: { added: 'added now', red: 'below the split', blue: 'above it', pin: 'piercing point', focus: 'rectangles' },
  },
  setup: () => ({
    terminals: points('2,4,0 0,7,0 11,5,0 5,9,6 12,8,6 8,3,12 1,0,12'),
    box: SPACE,
    snap: [1, 1, SPACING],
    edits: 'all',
    most: 12,
  }),
  async tell(terminals, _, solver) {
    const [{ segments, length, guarantee }, steps] = await record(solver, {
      terminals,
      algorithm: 'k-planes',
      axis: 2,
    });
    const best = await solver({ terminals, ...QUICK });
    const planes = areas('region', [...new Set(terminals.map(([, , z]) => z))].map(planeAt), {
      tint: 0.05,
      opacity: 0.7,
    });
    const onPlanes = (frame: Frame): Frame => ({ ...frame, overlays: [planes, ...(frame.overlays ?? [])] });
    const script = narrate(terminals, steps);
    const done = { title: `Length ${length}`, text: `${comparedWith(length, best)} Guarantee: ${guarantee}` };
    script.end(done);
    return {
      result: onPlanes({ ...done, network: segments }),
      frames: tallied(script.frames.map(onPlanes), { terminals }),
      chapters: script.chapters,
    };
  },
} satisfies Lesson;
