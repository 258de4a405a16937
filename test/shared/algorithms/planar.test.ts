import { describe, expect, test } from 'vitest';
import { GENERATOR_KINDS, generate } from '../../../shared/generators/index.ts';
import { solve } from '../../../shared/solve.ts';
import { Random } from '../../../shared/support/random.ts';
import { randomPoints } from '../../support/instances.ts';
import { optimum } from '../../support/optimum.ts';
import { lengthOf, solveInSteps } from '../../support/steps.ts';

const planar = (terminals) => solveInSteps({ terminals, algorithm: 'planar' });

/** Stretches the gaps between lines unevenly, so that a needless edge in one gap cannot hide in the total. */
function stretched(random, terminals) {
  const lines = [0, 1].map((axis) => {
    const distinct = [...new Set(terminals.map((point) => point[axis]))].sort((a, b) => a - b);
    const places = distinct.reduce((sums) => [...sums, sums.at(-1) + 8 ** random.below(4)], [0]);
    return new Map(distinct.map((value, at) => [value, places[at]]));
  });
  return terminals.map((point) => point.map((value, axis) => lines[axis].get(value)));
}

function instanceFor(random, turn, most) {
  const count = 2 + random.below(most);
  if (turn % 3 > 0) return randomPoints(random, count, 2, [4, 6, 10, 1000][turn % 4]);
  const stairs = generate({ kind: 'staircase', count, size: 2 * most, seed: turn });
  const mirrored = stairs.filter(() => random.below(3) === 0).map(([x, y]) => [x, turn % 2 ? -y : y + most]);
  return [...stairs, ...mirrored, ...randomPoints(random, random.below(3), 2, 2 * most)];
}

describe('planar', () => {
  test('connects all pairs, with and without ties', async () => {
    const random = new Random(1);
    for (let turn = 0; turn < 400; turn++) await planar(stretched(random, instanceFor(random, turn, 50)));
  });

  test('is within twice the optimum', async () => {
    const random = new Random(2);
    for (let turn = 0; turn < 160; turn++) {
      const terminals = stretched(random, instanceFor(random, turn, 11));
      const { solution } = await planar(terminals);
      expect(solution.length, JSON.stringify(terminals)).toBeLessThanOrEqual(2 * optimum({ terminals }));
      expect(solution.guarantee).toMatch(/2 times/);
    }
  });

  test('loses nothing by reducing to blocks, and needs at most twice the optimum within each', async () => {
    const random = new Random(3);
    for (let turn = 0; turn < 60; turn++) {
      const terminals = [0, 3, 6].flatMap((shift) =>
        randomPoints(random, 1 + random.below(6), 2, 4).map(([x, y]) => [x + shift, turn % 2 ? y + shift : y - shift]),
      );
      const { steps } = await planar(terminals);
      let total = lengthOf(steps.filter(({ kind }) => kind === 'pull-in').flatMap(({ segments }) => segments));
      for (const block of steps.filter(({ kind }) => kind === 'block')) {
        const best = optimum({ terminals: block.detail.terminals });
        const own = steps.filter(({ parent }) => parent === block.id).flatMap(({ segments }) => segments);
        expect(lengthOf(own)).toBeLessThanOrEqual(2 * best);
        total += best;
      }
      expect(total).toBe(optimum({ terminals }));
    }
  });

  test.each([
    ['0,1 1,3 3,2 2,0', 8],
    ['0,0 0,10 1,5 5,0 5,10', 35],
    ['0,0 2,1 3,5 9,6', 15],
    ['1,4 7,4 3,4', 6],
  ])('finds the optimum for %s', async (text, length) => {
    const { solution } = await planar(text.split(' ').map((point) => point.split(',').map(Number)));
    expect(solution.length).toBe(length);
  });

  test.each(GENERATOR_KINDS)('serves 10,000 %s points within the default budget, in few steps', async (kind) => {
    const { steps } = await planar(generate({ kind, count: 10_000 }));
    expect(steps.length).toBeLessThan(200);
  });

  test('a long staircase gets a network of n log n length, not a comb', async () => {
    const count = 4096;
    const terminals = [[0, 0], ...Array.from({ length: count }, (_, at) => [at + 1, count - at])];
    const { length } = await solve({ terminals, algorithm: 'planar' });
    expect(length).toBeLessThan(2 * count * Math.log2(count));
  });

  test('refuses other dimensions, and a budget that is too small', async () => {
    await expect(solve({ terminals: [[1, 2, 3]], algorithm: 'planar' })).rejects.toThrow(/2 dimensions.*k-planes/);
    const terminals = generate({ kind: 'uniform', count: 10_000 });
    await expect(solve({ terminals, algorithm: 'planar', timeLimitMs: 5 })).rejects.toThrow(/work: timeLimitMs \d+/);
  });
});
