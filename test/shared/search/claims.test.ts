import { expect, test } from 'vitest';
import { generate } from '../../../shared/generators/index.ts';
import { solve } from '../../../shared/solve.ts';
import { Random } from '../../../shared/support/random.ts';
import { randomPoints } from '../../support/instances.ts';
import { optimum } from '../../support/optimum.ts';

/** Points with one far terminal, and their optimum. The long interval is crossed once, whatever its length. */
function withFarTerminal(random, distance) {
  const near = randomPoints(random, 5, 2, 9).map((point) => point.map((value) => 10 * value));
  const y = 10 * random.below(9);
  return {
    terminals: [...near, [distance, y]],
    best: optimum({ terminals: [...near, [1000, y]] }) + (distance - 1000),
  };
}

test.each([1e9, 1e12, 1e14, 8e15])('no algorithm claims too much beside a terminal at %d', async (distance) => {
  const random = new Random(1);
  let proven = 0;
  for (let turn = 0; turn < 12; turn++) {
    const { terminals, best } = withFarTerminal(random, distance);
    for (const algorithm of ['auto', 'exact', 'planar', 'grid']) {
      const { length, lowerBound, optimal, stoppedBy, warnings } = await solve({
        terminals,
        algorithm,
        timeLimitMs: 100,
      });
      expect(lowerBound).toBeLessThanOrEqual(best);
      if (optimal) expect(length).toBe(best);
      if (algorithm !== 'auto') continue;
      proven += Number(optimal);
      if (!optimal && stoppedBy === 'done') expect(warnings).toEqual([expect.stringContaining('floating point')]);
    }
  }
  expect(proven).toBeGreaterThanOrEqual(distance <= 1e14 ? 12 : 1);
});

test('without a grain, the bound is not lifted to the length', async () => {
  const random = new Random(2);
  for (let turn = 0; turn < 12; turn++) {
    const { terminals, best } = withFarTerminal(random, 1e12);
    // Every network crosses the new sliver of an interval, so the optimum is longer by less than its last digit.
    const fine = terminals.map(([x, y]) => [x, y, x === 1e12 ? 1e-9 : 0]);
    const { lowerBound, length, optimal } = await solve({ terminals: fine });
    expect(lowerBound).toBeLessThanOrEqual(best);
    expect(optimal).toBe(true);
    expect(length).toBeLessThanOrEqual(best * (1 + 5e-10));
  }
});

test.each([
  ['millimetres at survey coordinates', (value) => Number((5e6 + value / 1000).toFixed(3)), undefined, 1000],
  ['weighted axes far from the origin', (value) => 1e15 + value, [0.1, 0.1], 10],
])('a lattice of many terminals is proven optimal in %s', async (_, place, weights, perUnit) => {
  const lattice = generate({ kind: 'uniform', count: 620, size: 31, seed: 3 });
  const plain = await solve({ terminals: lattice, algorithm: 'exact' });
  const moved = await solve({ terminals: lattice.map((point) => point.map(place)), weights, algorithm: 'exact' });
  expect(plain.optimal).toBe(true);
  expect(moved).toMatchObject({ optimal: true, length: plain.length / perUnit, lowerBound: plain.length / perUnit });
});

test('weights that make lengths too small to round faithfully are refused', async () => {
  const terminals = randomPoints(new Random(3), 5, 2, 20).map((point) => point.map((value) => 0.6 * value + 1));
  await expect(solve({ terminals, weights: [1e-320, 1e-320] })).rejects.toThrow('Scale the weights up');
});
