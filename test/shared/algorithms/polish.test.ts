import { expect, test } from 'vitest';
import { generate } from '../../../shared/generators/index.ts';
import { solve } from '../../../shared/solve.ts';
import { naiveVerify } from '../../support/naive.ts';

const uniform = (count, dimension) => generate({ kind: 'uniform', count, dimension });

test.each([
  ['planar', { terminals: uniform(60, 2) }, 0.65],
  ['grid', { terminals: uniform(15, 3) }, 0.4],
  ['grid', { terminals: uniform(20, 3), direction: [1, -1, 1] }, 0.4],
  ['k-planes', { terminals: generate({ kind: 'layers', count: 30, dimension: 3 }) }, 0.6],
  ['charikar', { terminals: uniform(60, 3), root: 3 }, 0.7],
])('polish shortens %s and keeps its guarantee', async (algorithm, request, ratio) => {
  const plain = await solve({ ...request, algorithm });
  const polished = await solve({ ...request, algorithm, polish: true, timeLimitMs: 300 });
  expect(polished.length).toBeLessThan(ratio * plain.length);
  expect(polished).toMatchObject({ algorithm, guarantee: plain.guarantee, options: { polish: true } });
  expect(naiveVerify(polished).missingPairs).toEqual([]);
});

test('polish is refused for an algorithm that searches anyway', async () => {
  await expect(solve({ terminals: uniform(3, 2), polish: true })).rejects.toThrow('auto cannot honour polish');
});
