// The story of the grid algorithm, in any dimension.

import { axisName } from '../../../shared/geometry/axes.ts';
import type { Box, Overlay } from '../../../shared/render/drawing.ts';
import { axisInk } from '../../../shared/render/palette.ts';
import type { Point, SolveRequest, StepEvent } from '../../../shared/schema.ts';
import { counted } from '../../../shared/support/words.ts';
import { areas, dots } from './keys.ts';
import type { Control, Frame, Solver, Story } from './lesson.ts';
import { holds } from './shapes.ts';
import { comparedWith, listed, nameAt, QUICK, record, Script, tallied } from './telling.ts';

interface Facts {
  terminalCount: number;
  c: number;
  planes: number[][];
  slabSizes: number[][];
  axis?: number;
  slab: number;
  corner: Point;
}

export const PAIRS_CONTROL: Control = { name: 'everyPair', label: 'Connect', options: ['Rising pairs', 'All pairs'] };

export const GRID_KEYS = { added: 'added now', region: 'this call', focus: 'cuboid', pin: 'its corner' };

const factsOf = ({ detail }: StepEvent): Facts => detail as unknown as Facts;

/** A call's box and its separating planes. */
function outline(call: StepEvent): Overlay[] {
  const [low, high] = call.box;
  const planes = (factsOf(call).planes ?? []).flatMap((values, axis) =>
    values.map((value): Box => [low.with(axis, value), high.with(axis, value)]),
  );
  return [areas('region', [call.box], { tint: 0.08 }), areas('region', planes, { tint: 0, dashed: true })];
}

function callFrame(step: StepEvent, names: string): Frame {
  const { axis, slab, terminalCount, slabSizes } = factsOf(step);
  const dimension = step.box[0].length;
  const title = axis === undefined ? 'The first call' : `Into ${axisName(axis, dimension)}-slab ${slab + 1}: ${names}`;
  const cuts = (slabSizes ?? []).map((sizes, k) => `${sizes.join(' + ')} along ${axisName(k, dimension)}`);
  const text =
    step.kind === 'grid'
      ? `We cut these ${terminalCount} terminals into slabs of ${listed(cuts)}. The grid between the slabs joins the network.`
      : 'These terminals lie on one line, so a single segment connects them.';
  return { title, text, adds: step.segments, overlays: outline(step) };
}

function patchFrame(step: StepEvent, call: StepEvent): Frame {
  const { corner, terminalCount } = factsOf(step);
  const work =
    step.segments.length === 0
      ? 'Its one terminal is at the corner already.'
      : `We join its ${terminalCount > 1 ? `${terminalCount} terminals` : 'terminal'} to the corner that faces them. The grid does the rest.`;
  return {
    title: step.kind === 'up-patch' ? 'Patch up' : 'Patch down',
    text: `This cuboid has partners that share no slab with it. ${work}`,
    adds: step.segments,
    overlays: [...outline(call), areas('focus', [step.box], { tint: 0.2 }), dots('pin', [corner], { radius: 4.5 })],
  };
}

/** The calls become the chapters, which so draw the recursion tree. The figures are too small for steps to be folded. */
export async function tellGrid(terminals: Point[], epsilon: number, everyPair: number, solver: Solver): Promise<Story> {
  const demand: SolveRequest = { terminals, ...(!everyPair && { direction: terminals[0].map(() => 1 as const) }) };
  const [{ segments, length }, steps] = await record(solver, { ...demand, algorithm: 'grid', epsilon });
  const best = await solver({ ...demand, ...QUICK });
  const script = new Script();
  const calls = steps.filter(({ kind }) => kind === 'grid' || kind === 'line');
  for (const step of steps) {
    if (!calls.includes(step)) {
      script.add(patchFrame(step, steps[step.parent ?? 0]));
      continue;
    }
    const { axis, terminalCount } = factsOf(step);
    const names = terminals.filter((point) => holds(step.box, point)).map((point) => nameAt(terminals, point));
    const frame = callFrame(step, names.join(', '));
    const look = { name: frame.title, ink: axis === undefined ? undefined : axisInk(axis) };
    script
      .chapter(axis === undefined ? `all ${terminalCount} terminals` : String(terminalCount), step.depth, look)
      .add(frame);
  }
  const c = calls[0] && factsOf(calls[0]).c;
  const effort = c ? `With c = ${c}, the recursion makes ${counted(calls.length, 'call')}. ` : '';
  const done = { title: `Length ${length}`, text: effort + comparedWith(length, best) };
  script.end(done);
  const first = calls.slice(0, 1);
  return {
    result: { ...done, network: segments, adds: first[0]?.segments },
    frames: tallied(script.frames, demand),
    chapters: script.chapters,
  };
}
