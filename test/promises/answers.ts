import { createHash } from 'node:crypto';
import { generate, solve } from '../../shared/index.ts';

const uniform = (count, dimension) => ({ kind: 'uniform', count, dimension });

/** Every algorithm, every kind of required pairs, and searches that the budget ends. */
export const GOLDEN_CASES = [
  [uniform(150, 2), { timeLimitMs: 100 }],
  [uniform(20, 3), { timeLimitMs: 200, seed: 7 }],
  [uniform(12, 5), { timeLimitMs: 100 }],
  [uniform(60, 3), { timeLimitMs: 100, root: 0 }],
  [uniform(20, 3), { timeLimitMs: 100, direction: [1, -1, 1] }],
  [uniform(12, 3), { timeLimitMs: 100, pairs: [0, 1, 2, 3, 4, 5].map((index) => [index, index + 6]) }],
  [uniform(7, 3), { algorithm: 'exact' }],
  [uniform(40, 2), { algorithm: 'planar' }],
  [uniform(40, 2), { algorithm: 'planar', polish: true, timeLimitMs: 100 }],
  [{ kind: 'layers', count: 30, dimension: 3 }, { algorithm: 'k-planes' }],
  [uniform(20, 3), { algorithm: 'grid' }],
  [uniform(20, 3), { algorithm: 'charikar', root: 0, epsilon: 0.5 }],
];

/** The hash covers every byte of the solution. The figures are there to show how a changed one differs. */
export async function answerTo(points, options) {
  const solution = await solve({ terminals: generate(points), ...options });
  const sha256 = createHash('sha256').update(JSON.stringify(solution)).digest('hex');
  return { length: solution.length, lowerBound: solution.lowerBound, sha256 };
}
