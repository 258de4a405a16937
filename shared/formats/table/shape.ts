// A row's shape has a letter for each cell: n for a number, t for text, - for nothing.
import { holdsNumbers, type Row, usedLength } from '../columns/grid.ts';

/** How many rows are looked at to learn the shape of the data. */
export const SAMPLE_ROWS: number = 2000;

export function shapeOf({ cells }: Pick<Row, 'cells'>): string {
  const letterOf = (cell: string): string => (holdsNumbers(cell) ? 'n' : cell === '' ? '-' : 't');
  return cells.slice(0, usedLength(cells)).map(letterOf).join('');
}

function numbersIn(shape: string): number {
  return shape.replace(/[^n]/g, '').length;
}

/** The shape that most of the numbers stand in, which is that of the data. */
export function usualShape(shapes: string[]): string | undefined {
  const weights = new Map<string, number>();
  for (const shape of shapes) {
    const numbers = numbersIn(shape);
    if (numbers > 0) weights.set(shape, (weights.get(shape) ?? 0) + Math.min(numbers, 3));
  }
  return [...weights].reverse().sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Whether a row could be a point among rows of the shape `usual`. Its other values may differ in kind, or be left out. */
export function fitsShape(own: string, usual: string): boolean {
  const shared = [...own].filter((letter, at) => letter === 'n' && usual[at] === 'n').length;
  const [shorter, longer] = own.length < usual.length ? [own, usual] : [usual, own];
  const isAsWide =
    own.length === usual.length ||
    (shared === numbersIn(usual) && longer.length - shorter.length < 3 && usual[0] === 't');
  return isAsWide && shared >= Math.max(1, Math.min(2, numbersIn(usual)));
}
