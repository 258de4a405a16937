import { axisName } from '../../../shared/geometry/axes.ts';
import { ProblemError } from '../../../shared/problem.ts';
import { plainLine } from '../../../shared/render/text.ts';
import type { DemandFields, IndexPair } from '../../../shared/schema.ts';
import type { Setup } from './state.ts';

/** The terminals as a table that the reader reads back. The header spares it from guessing what the columns are. */
export function terminalsText({ request: { terminals, labels }, dimension }: Setup): string {
  if (terminals.length === 0) return '';
  const header = Array.from({ length: dimension }, (_, axis) => axisName(axis, dimension));
  const rows = terminals.map((point, index) =>
    labels ? [...point, `"${plainLine(labels[index]).replaceAll('"', '""')}"`] : point,
  );
  return [labels ? [...header, 'label'] : header, ...rows].map((row) => `${row.join(', ')}\n`).join('');
}

export function pairsText(pairs: IndexPair[]): string {
  return pairs.map((pair) => pair.join('-')).join(', ');
}

export function readPairs(text: string): IndexPair[] {
  const indices = text.match(/\d+/g)?.map(Number) ?? [];
  if (/[^\d\s,;()[\]–-]/.test(text) || indices.length % 2 === 1) {
    throw new ProblemError('invalid-request', 'Write each pair as two terminal numbers, as in 0-1, 2-3.');
  }
  return Array.from({ length: indices.length / 2 }, (_, pair) => [indices[2 * pair], indices[2 * pair + 1]]);
}

export function directionText(direction: number[]): string {
  return direction.map((sign) => (sign > 0 ? '+' : '-')).join(' ');
}

export function readDirection(text: string): DemandFields['direction'] {
  const sign = /[+−-]1?|1/g;
  if (/[^\s,()[\]]/.test(text.replace(sign, ''))) {
    throw new ProblemError('invalid-request', 'Write the direction as one sign for each axis, as in + - +.');
  }
  return (text.match(sign) ?? []).map((written) => (/[−-]/.test(written) ? -1 : 1));
}
