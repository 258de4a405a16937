import { formatGap } from '../render/index.ts';
import type { Solution } from '../schema.ts';
import { counted } from '../support/words.ts';
import { columns } from './terminal.ts';

const ENDINGS: Record<Solution['stoppedBy'], string> = {
  done: '',
  timeLimit: ', stopped at the time limit (raise it with -t)',
  interrupt: ', interrupted',
};

function demandText({ root, pairs, direction }: Solution): string | undefined {
  if (root !== undefined) return `terminal ${root} to every other`;
  if (pairs) return counted(pairs.length, 'pair');
  return direction && `pairs in direction ${direction}`;
}

function gapText({ optimal, gap }: Solution): string {
  return optimal ? '0%, optimal' : formatGap(gap);
}

export function summary(solution: Solution): string[] {
  const { terminals, segments } = solution;
  return columns([
    ['Title', solution.title],
    ['Terminals', `${terminals.length} in ${terminals[0].length}D`],
    ['Required', demandText(solution)],
    ['Weights', solution.weights?.join(', ')],
    ['Algorithm', solution.algorithm + ENDINGS[solution.stoppedBy]],
    ['Guarantee', solution.guarantee],
    ['Initial length', solution.initialLength?.toString()],
    ['Length', String(solution.length)],
    ['Lower bound', String(solution.lowerBound)],
    ['Gap', gapText(solution)],
    ['Network', `${counted(segments.length, 'segment')}, verified`],
  ]);
}

function tableRow(cells: (string | number)[]): string {
  const widths = [8, 9, 16, 16, 11, 0];
  return cells.map((cell, column) => String(cell).padStart(widths[column])).join('  ');
}

export const TABLE_HEADER: string = tableRow(['Instance', 'Terminals', 'Length', 'Lower bound', 'Gap', 'Title']);

/** One of many instances, below `TABLE_HEADER`. */
export function summaryRow(solution: Solution, instance: number): string {
  const { terminals, length, lowerBound, title = '' } = solution;
  return tableRow([instance, terminals.length, length, lowerBound, gapText(solution), title]);
}
