import { axisName } from '../geometry/axes.ts';
import { axesExcept } from '../support/sorting.ts';
import { counted } from '../support/words.ts';
import { type Drawing, dimensionOf } from './drawing.ts';
import type { Mark, Text } from './marks.ts';
import { type NetworkLayout, rootMarks } from './network.ts';
import { axisInk, PALETTE } from './palette.ts';
import type { Area, Projection } from './projection.ts';
import { fitText, formatGap, formatLength, plainLine, textWidth } from './text.ts';
import type { View } from './view.ts';

export const MARGIN = 12;
export const LINE_HEIGHT = 20;
const TITLE_SIZE = 16;
const SMALL_SIZE = 12;

export function titleOf(drawing: Drawing): string {
  return (
    plainLine(drawing.title ?? '').trim() || `Manhattan network on ${counted(drawing.terminals.length, 'terminal')}`
  );
}

/** Short phrases for what is known of a drawing, the most telling first. */
export function factsOf(drawing: Drawing): string[] {
  const { terminals, length, lowerBound, gap, optimal, algorithm } = drawing;
  return [
    `${counted(terminals.length, 'terminal')} in ${dimensionOf(drawing)}D`,
    length !== undefined && `length ${formatLength(length)}`,
    optimal ? 'proven optimal' : gap !== undefined && `gap ${formatGap(gap)}`,
    !optimal && lowerBound !== undefined && `lower bound ${formatLength(lowerBound)}`,
    algorithm && (algorithm === 'external' ? 'made elsewhere' : `algorithm ${algorithm}`),
  ].filter((fact) => typeof fact === 'string');
}

/** Such as "x and z", or "x, y and z". */
export function viewName({ axes }: View, dimension: number): string {
  const names = axes.map((axis) => axisName(axis, dimension));
  return names.length === 1 ? names[0] : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

/** What a screen reader says in place of the picture. */
export function describe(drawing: Drawing, { view, box }: Projection): string {
  const name = viewName(view, box[0].length);
  const seen = view.axes.length === 3 ? `A spatial view of ${name}; nearer parts are darker` : `Projected on ${name}`;
  const network = `A network of ${counted(drawing.segments.length, 'axis-parallel segment')}, coloured by axis`;
  return `${network}: ${factsOf(drawing).join(', ')}. ${seen}.`;
}

/** The lines above the plot: the title, if there is one, and as many facts as fit. */
export function captionMarks(drawing: Drawing, width: number): Text[] {
  const room = width - 2 * MARGIN;
  const facts = factsOf(drawing);
  while (facts.length > 1 && textWidth(facts.join(' · '), SMALL_SIZE) > room) facts.pop();
  const title = { text: fitText(titleOf(drawing), TITLE_SIZE, room), size: TITLE_SIZE, ink: PALETTE.text };
  const figures = { text: facts.join(' · '), size: SMALL_SIZE, ink: PALETTE.muted };
  return (drawing.title?.trim() ? [title, figures] : [figures]).map((line, row) => ({
    kind: 'text',
    role: 'caption',
    at: [MARGIN, MARGIN + 13 + row * LINE_HEIGHT],
    ...line,
  }));
}

/** A narrow picture's legend may wrap. The room for it does not depend on the network, so the plot holds still. */
export function legendRows(width: number): number {
  return width < 480 ? 2 : 1;
}

type Entry = { text: string; symbol?: (x: number, y: number) => Mark[] };

function legendEntries(drawing: Drawing, { view, box, stretched }: Projection, { endOnInk }: NetworkLayout): Entry[] {
  const dimension = box[0].length;
  const dot = { kind: 'dots', role: 'legend' } as const;
  const entries: Entry[] = view.axes.map((axis) => ({
    text: `along ${axisName(axis, dimension)}`,
    symbol: (x, y) => [{ kind: 'lines', role: 'legend', ink: axisInk(axis), width: 2.5, ends: [x - 7, y, x + 6, y] }],
  }));
  if (endOnInk) {
    const hidden = axesExcept(dimension, ...view.axes);
    entries.push({
      text: hidden.length === 1 ? `along ${axisName(hidden[0], dimension)}` : 'other axes',
      symbol: (x, y) => [
        { ...dot, ink: PALETTE.background, radius: 3, centres: [x + 3, y], outline: { ink: endOnInk, width: 1.4 } },
      ],
    });
  }
  entries.push({
    text: 'terminal',
    symbol: (x, y) => [{ ...dot, ink: PALETTE.text, radius: 3.5, centres: [x + 3, y] }],
  });
  if (drawing.root !== undefined) {
    entries.push({
      text: 'root',
      symbol: (x, y) => rootMarks([{ x, y }], 3).map((mark) => ({ ...mark, role: 'legend' })),
    });
  }
  if (stretched.length > 0) entries.push({ text: `(${viewName({ axes: stretched }, dimension)} not to scale)` });
  return entries;
}

export function legendMarks(drawing: Drawing, projection: Projection, network: NetworkLayout, page: Area): Mark[] {
  const entries = legendEntries(drawing, projection, network);
  const widthOf = ({ text, symbol }: Entry): number => (symbol ? 20 : 0) + textWidth(text, SMALL_SIZE) + 12;
  const rows: Entry[][] = [[]];
  const rowWidth = (row: Entry[]): number => row.reduce((sum, entry) => sum + widthOf(entry), -12);
  for (const entry of entries) {
    if (rowWidth([...rows[rows.length - 1], entry]) > page.right - MARGIN) rows.push([]);
    rows[rows.length - 1].push(entry);
  }
  return rows.flatMap((row, index) => {
    const y = page.bottom - MARGIN - 4 - (rows.length - 1 - index) * LINE_HEIGHT;
    let right = (page.right - rowWidth(row)) / 2;
    return row.flatMap((entry): Mark[] => {
      const left = right;
      right += widthOf(entry);
      const at: Text['at'] = [left + (entry.symbol ? 20 : 0), y + 4];
      return [
        ...(entry.symbol?.(left + 8, y) ?? []),
        { kind: 'text', role: 'legend', ink: PALETTE.muted, size: SMALL_SIZE, text: entry.text, at },
      ];
    });
  });
}
