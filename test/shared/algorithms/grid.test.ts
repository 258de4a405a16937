import { describe, expect, test } from 'vitest';
import { GENERATOR_KINDS, generate } from '../../../shared/generators/index.ts';
import { runPlan } from '../../../shared/run/loop.ts';
import { makePlan } from '../../../shared/run/plan.ts';
import { solve } from '../../../shared/solve.ts';
import { Random } from '../../../shared/support/random.ts';
import { randomDemand, randomPoints } from '../../support/instances.ts';
import { optimum } from '../../support/optimum.ts';
import { lengthOf, solveInSteps } from '../../support/steps.ts';

const within = (terminals, [low, high]) =>
  terminals.filter((point) => point.every((value, axis) => value >= low[axis] && value <= high[axis]));
const distinct = (points) => [...new Map(points.map((point) => [`${point}`, point])).values()];

describe('grid', () => {
  test('connects all required pairs in 1 to 5 dimensions, with and without ties', async () => {
    const random = new Random(1);
    for (let turn = 0; turn < 120; turn++) {
      const dimension = 1 + (turn % 5);
      const terminals = randomPoints(
        random,
        1 + random.below([30, 40, 24, 14, 9][dimension - 1]),
        dimension,
        [3, 6, 1000][turn % 3],
      );
      await solveInSteps({
        terminals,
        algorithm: 'grid',
        epsilon: [1, 0.5, 0.3, 3][random.below(4)],
        patching: random.below(3) === 0 ? 'greedy' : 'charikar',
        ...(random.below(3) === 0 && randomDemand(random, terminals, 3)),
      });
    }
  });

  test.each(GENERATOR_KINDS)('on %s points, slabs are small and few, and each grid is light', async (kind) => {
    for (const [dimension, epsilon, c] of [
      [2, 1, 2],
      [2, 0.5, 4],
      [3, 1, 3],
      [3, 0.5, 9],
      [3, 0.7, 5],
      [3, 5, 2],
    ]) {
      const terminals = distinct(generate({ kind, count: 40, dimension, size: epsilon === 1 ? 45 : 10_000 }));
      const { steps } = await solveInSteps({ terminals, algorithm: 'grid', epsilon });
      const calls = steps.filter((step) => step.kind === 'grid');
      expect(new Set(calls.map(({ box }) => `${box}`)).size).toBe(calls.length);
      for (const { box, detail, segments } of calls) {
        const own = within(terminals, box);
        expect(detail).toMatchObject({ c, terminalCount: own.length });
        detail.planes.forEach((planes, axis) => {
          const slabs = [-Infinity, ...planes].map((low, at) =>
            own.map((point) => point[axis]).filter((value) => value >= low && value < (planes[at] ?? Infinity)),
          );
          expect(slabs.map((slab) => slab.length)).toEqual(detail.slabSizes[axis]);
          expect(slabs.length).toBeLessThanOrEqual(2 * c);
          expect(slabs.filter((slab) => slab.length > Math.ceil(own.length / c) && new Set(slab).size > 1)).toEqual([]);
        });
        const sides = box[1].map((high, axis) => high - box[0][axis]);
        const tied = sides.some((_, axis) => new Set(own.map((point) => point[axis])).size < own.length);
        const planes = (tied ? 2 * c : c) - 1;
        expect(lengthOf(segments)).toBeLessThanOrEqual(dimension * planes ** (dimension - 1) * Math.max(...sides));
      }
    }
  });

  test("the top call's grid and patches obey the paper's bounds against the optimum", async () => {
    for (let seed = 1; seed <= 10; seed++) {
      const terminals = generate({ kind: 'uniform', count: 12, seed, generalPosition: true });
      const { steps } = await solveInSteps({ terminals, algorithm: 'grid', patching: 'greedy', direction: [1, 1] });
      const best = optimum({ terminals });
      expect(lengthOf(steps[0].segments)).toBeLessThanOrEqual(best);
      // With c = 2 there is one cuboid per kind of patch, and the optimum, clamped to it, patches it.
      for (const { segments } of steps.filter(({ parent, kind }) => parent === 0 && kind.endsWith('patch'))) {
        expect(lengthOf(segments)).toBeLessThanOrEqual(2 * best);
      }
    }
  });

  test('patches upwards and downwards in all 2^(d-1) directions, or in the one asked for', async () => {
    const terminals = generate({ kind: 'uniform', count: 30, dimension: 3, generalPosition: true });
    const patchesOf = async (fields) => {
      const { steps } = await solveInSteps({ terminals, algorithm: 'grid', ...fields });
      const patches = steps.filter(({ kind }) => kind.endsWith('-patch'));
      for (const { kind, box, detail } of patches) {
        const upper = detail.direction.map((sign, axis) => box[sign > 0 === (kind === 'up-patch') ? 1 : 0][axis]);
        expect(detail.corner).toEqual(upper);
      }
      return [...new Set(patches.map(({ kind, detail }) => `${kind} ${detail.direction}`))].sort();
    };
    expect(await patchesOf({})).toHaveLength(8);
    expect(await patchesOf({ direction: [1, 1, -1] })).toEqual(['down-patch 1,1,-1', 'up-patch 1,1,-1']);
  });

  test.each([
    [280, 2, 1],
    [100, 3, 1],
    [100, 3, 0.5],
    [20, 4, 1],
    [20, 5, 1],
    [20, 3, 1e-9],
  ])('serves %i points in %iD at epsilon %f within the default budget', async (count, dimension, epsilon) => {
    const terminals = generate({ kind: 'uniform', count, dimension });
    expect((await solve({ terminals, algorithm: 'grid', epsilon })).segments.length).toBeLessThan(150_000);
  });

  test('claims only the ratio that holds', async () => {
    const guaranteeOf = async (dimension, fields) =>
      (await solve({ terminals: generate({ kind: 'uniform', count: 6, dimension }), algorithm: 'grid', ...fields }))
        .guarantee;
    expect(await guaranteeOf(3, { epsilon: 0.6 })).toMatch(/^O\(n\^epsilon\) .*0\.6/);
    expect(await guaranteeOf(3, { epsilon: 0.5 })).toMatch(/log n/);
    expect(await guaranteeOf(3, { direction: [1, 1, 1] })).toMatch(/optimum for all pairs/);
    expect(await guaranteeOf(3, { patching: 'greedy' })).toBeNull();
  });

  test.each([
    [10_000, 2, 1],
    [1000, 3, 1e-6],
    [100, 10, 1],
    [11, 8, 1],
  ])(
    'refuses %i points in %iD at epsilon %f before working, with cures that work',
    async (count, dimension, epsilon) => {
      const request = { terminals: generate({ kind: 'uniform', count, dimension }), algorithm: 'grid', epsilon };
      let detail = '';
      try {
        makePlan(request, [], { memoryBytes: 64e6, segments: 150_000 });
      } catch (error) {
        detail = error.message;
      }
      const fewer = Number(/about (\d+) terminals/.exec(detail)[1]);
      const { segments } = await solve({ ...request, terminals: request.terminals.slice(0, fewer) });
      expect(segments.length).toBeLessThan(150_000);
    },
  );

  test('offers cures too when it meets the cap on segments only while running', async () => {
    const request = { terminals: generate({ kind: 'uniform', count: 100, dimension: 3 }), algorithm: 'grid' };
    const { segments } = await solve(request);
    const runWithin = (cap) =>
      Array.fromAsync(runPlan(makePlan(request, [], { memoryBytes: 64e6, segments: cap }), { pause: async () => {} }));
    expect((await runWithin(segments.length)).at(-1).type).toBe('result');
    await expect(runWithin(segments.length - 1)).rejects.toThrow(/may have. What would work: .*about \d+ terminals/);
  });
});
