import { expect } from 'vitest';
import { verify } from '../../shared/geometry/verify/index.ts';
import { solveEvents } from '../../shared/solve.ts';
import { naiveVerify } from './naive.ts';

/** The length of the union of some segments. */
export function lengthOf(segments) {
  return segments.length === 0 ? 0 : verify({ terminals: [segments[0][0]], segments }).length;
}

/** Solves by a paper algorithm, and checks what holds for them all: a valid network, made up of a tree of steps. */
export async function solveInSteps(request) {
  const events = await Array.fromAsync(solveEvents(request));
  const { solution, problem } = events.at(-1);
  expect(problem, JSON.stringify(request).slice(0, 2000)).toBeUndefined();
  const steps = events.filter(({ type }) => type === 'step');
  const outside = ({ box: [low, high], segments }) =>
    segments.flat().some((point) => point.some((value, axis) => value < low[axis] || value > high[axis]));
  const misplaced = ({ id, parent, depth }, at) =>
    id !== at || (parent === null ? depth !== 0 : parent >= id || depth !== steps[parent].depth + 1);
  expect(steps.filter((step, at) => outside(step) || misplaced(step, at))).toEqual([]);

  const added = steps.flatMap(({ segments }) => segments);
  expect([lengthOf(added), lengthOf([...added, ...solution.segments])]).toEqual([solution.length, solution.length]);
  if (request.terminals.length <= 12) expect(naiveVerify(solution).missingPairs).toEqual([]);
  return { solution, steps };
}
