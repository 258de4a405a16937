import { type Drawing, terminalName } from '../../../shared/render/drawing.ts';

/** Such as "terminal 4 (2, 7)", or with a label "depot, no. 4 (2, 7)". */
export function terminalText(drawing: Pick<Drawing, 'terminals' | 'labels'>, terminal: number): string {
  const number = drawing.labels?.[terminal]?.trim() ? `, no. ${terminal}` : '';
  return `${terminalName(drawing, terminal)}${number} (${drawing.terminals[terminal].join(', ')})`;
}
