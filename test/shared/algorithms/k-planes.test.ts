import { describe, expect, test } from 'vitest';
import { generate } from '../../../shared/generators/index.ts';
import { makePlan } from '../../../shared/run/plan.ts';
import { solve } from '../../../shared/solve.ts';
import { Random } from '../../../shared/support/random.ts';
import { randomDemand, randomPoints } from '../../support/instances.ts';
import { optimum } from '../../support/optimum.ts';
import { lengthOf, solveInSteps } from '../../support/steps.ts';

const kPlanes = (terminals, fields = {}) => solveInSteps({ terminals, algorithm: 'k-planes', ...fields });

/** Points on at most `planes` unevenly spaced planes, normal to `axis`. */
function layered(random, count, planes, spread, axis) {
  const heights = randomPoints(random, planes, 1, 2 * spread + planes).flat();
  return randomPoints(random, count, 3, spread).map((point) => point.with(axis, heights[random.below(planes)]));
}

const planesOf = (terminals, axis) => new Set(terminals.map((point) => point[axis])).size;

describe('k-planes', () => {
  test('connects all required pairs, for any axis and number of planes, with and without ties', async () => {
    const random = new Random(1);
    for (let turn = 0; turn < 150; turn++) {
      const axis = turn % 3;
      const planes = [1, 2, 3, 5, 30][turn % 5];
      const terminals = layered(random, 2 + random.below(40), planes, [3, 8, 1000][random.below(3)], axis);
      await kPlanes(terminals, {
        ...(turn % 2 && { axis }),
        ...(turn % 4 === 0 && randomDemand(random, terminals, 3)),
      });
    }
  });

  test('is within 4(k-1) of the optimum, or 2 for one plane', async () => {
    const random = new Random(2);
    for (let turn = 0; turn < 48; turn++) {
      const terminals = layered(random, 4 + random.below(4), 1 + (turn % 4), turn % 3 ? 4 : 100, 2);
      const k = planesOf(terminals, 2);
      const ratio = k === 1 ? 2 : 4 * (k - 1);
      const best = optimum({ terminals });
      const { solution } = await kPlanes(terminals, { axis: 2 });
      expect(solution.guarantee).toContain(`${ratio} times the optimum`);
      expect(solution.length).toBeLessThanOrEqual(ratio * best);
      const directional = (await kPlanes(terminals, { axis: 2, direction: [1, -1, 1] })).solution;
      expect(directional.guarantee).toContain(`${2 * k} times the optimum for all pairs`);
      expect(directional.length).toBeLessThanOrEqual(2 * k * best);
    }
  });

  test("each direction's pillars weigh at most k-1 times the least that any network needs along the normal", async () => {
    const random = new Random(3);
    for (let turn = 0; turn < 40; turn++) {
      const axis = turn % 3;
      const terminals = layered(random, 5 + random.below(5), 2 + (turn % 4), turn % 5 ? 4 : 100, axis);
      const { steps } = await kPlanes(terminals, { axis });
      const k = planesOf(terminals, axis);
      const directions = steps.filter(({ kind }) => kind === 'direction').map(({ detail }) => detail.direction);
      expect(new Set(directions.map(String)).size).toBe(k === 1 ? 0 : 4);
      for (const direction of directions) {
        const own = steps.filter(({ kind, detail }) => kind === 'pillars' && `${detail.direction}` === `${direction}`);
        const least = optimum({ terminals, direction }, { axisWeights: [0, 0, 0].with(axis, 1) });
        expect(lengthOf(own.flatMap(({ segments }) => segments))).toBeLessThanOrEqual((k - 1) * least);
        // The top split alone is no heavier than any network's pillars.
        const top = steps.find(({ kind, detail }) => kind === 'split' && `${detail.direction}` === `${direction}`);
        expect(top.detail.count * (top.box[1][axis] - top.box[0][axis])).toBeLessThanOrEqual(least);
      }
    }
  });

  test('takes the cheapest split, and moves each point within the area that its terminals bound', async () => {
    const { steps } = await kPlanes(generate({ kind: 'layers', count: 80, dimension: 3, groups: 6 }));
    const splits = steps.filter(({ kind }) => kind === 'split');
    expect(splits).toHaveLength(4 * 5);
    for (const { detail } of splits) expect(detail.count).toBe(Math.min(...detail.counts));
    for (const { detail, parent } of steps.filter(({ kind }) => kind === 'pillars')) {
      expect(detail.moves).toHaveLength(steps[parent].detail.count);
      for (const { to, west, south, east, north } of detail.moves) {
        expect((to[0] - south[0]) * (to[0] - north[0])).toBeLessThanOrEqual(0);
        expect((to[1] - west[1]) * (to[1] - east[1])).toBeLessThanOrEqual(0);
      }
    }
  });

  test('phase I copies the network of planar onto every plane', async () => {
    const terminals = generate({ kind: 'layers', count: 30, dimension: 3, groups: 3, generalPosition: true });
    const { length } = await solve({ terminals: terminals.map(([x, y]) => [x, y]), algorithm: 'planar' });
    const copies = (await kPlanes(terminals)).steps.filter(({ kind }) => kind === 'plane');
    expect(copies.map(({ segments }) => lengthOf(segments))).toEqual([length, length, length]);
  });

  test.each([
    [300, 5],
    [60, 60],
  ])('serves %i terminals on %i planes within the default budget', async (count, groups) => {
    const terminals = generate({ kind: 'layers', count, dimension: 3, groups });
    expect((await solve({ terminals, algorithm: 'k-planes', axis: 2 })).guarantee).toContain(`k = ${groups} planes`);
  });

  test('refuses before working, and says what would work', () => {
    const plan = (terminals, fields) => () =>
      makePlan({ terminals, algorithm: 'k-planes', ...fields }, [], { memoryBytes: 64e6, segments: 150_000 });
    expect(plan([[1, 2]])).toThrow(/3 dimensions.*planar/);
    expect(plan([[1, 2, 3]], { axis: 3 })).toThrow(/axis is 3/);
    expect(plan(generate({ kind: 'uniform', count: 1000, dimension: 3 }))).toThrow(/about \d+ terminals/);
    expect(plan(generate({ kind: 'layers', count: 1000, dimension: 3 }), { axis: 0 })).toThrow(/would work: axis 2/);
  });
});
