import { describe, expect, test } from 'vitest';
import { generate } from '../../../shared/generators/index.ts';
import { makePlan } from '../../../shared/run/plan.ts';
import { solve } from '../../../shared/solve.ts';
import { Random } from '../../../shared/support/random.ts';
import { randomPoints } from '../../support/instances.ts';
import { optimum } from '../../support/optimum.ts';
import { solveInSteps } from '../../support/steps.ts';

const distance = (p, q) => p.reduce((sum, value, axis) => sum + Math.abs(value - q[axis]), 0);

/** The algorithm as published, trying every vertex and count. Points are relative to the root. */
function publishedBunches(level, start, open, wanted, vertices) {
  const reaches = (u, v) => u.every((value, axis) => value * v[axis] >= 0 && Math.abs(value) <= Math.abs(v[axis]));
  if (level === 1) {
    const nearest = open.toSorted((p, q) => distance(start, p) - distance(start, q)).slice(0, wanted);
    return nearest.map((point) => ({ joined: [point], length: distance(start, point) }));
  }
  if (wanted === 0) return [];
  let best = { joined: [start], length: Infinity };
  for (const vertex of vertices.filter((v) => reaches(start, v))) {
    const beyond = open.filter((point) => reaches(vertex, point));
    for (let count = 1; count <= Math.min(wanted, beyond.length); count++) {
      const tree = publishedBunches(level - 1, vertex, beyond, count, vertices);
      const length = tree.reduce((sum, bunch) => sum + bunch.length, distance(start, vertex));
      if (length / count < best.length / best.joined.length) best = { joined: tree.flatMap((b) => b.joined), length };
    }
  }
  const rest = open.filter((point) => !best.joined.includes(point));
  return [best, ...publishedBunches(level, start, rest, wanted - best.joined.length, vertices)];
}

/** The origin, and points that lie on both sides of it on the first axis, or on all. */
function aroundOrigin(random, count, dimension, everySide) {
  const points = randomPoints(random, count, dimension, 1e7);
  const shifted = points.map((point) => point.map((value, axis) => value - (everySide || axis === 0 ? 3e6 : 0)));
  return [Array(dimension).fill(0), ...shifted];
}

describe('charikar', () => {
  test('is valid and within its ratio at levels 1 to 4, with the root anywhere', async () => {
    const random = new Random(2);
    for (let turn = 0; turn < 120; turn++) {
      const dimension = 1 + random.below(4);
      const terminals = randomPoints(random, 2 + random.below(dimension < 4 ? 6 : 4), dimension, turn % 3 ? 4 : 100);
      const [level, root] = [1 + (turn % 4), random.below(terminals.length)];
      const { solution } = await solveInSteps({ terminals, root, algorithm: 'charikar', epsilon: 1 / level });
      expect(solution.guarantee).toContain(`level ${level}`);
      const best = optimum({ terminals, root });
      expect(solution.length).toBeGreaterThanOrEqual(best);
      expect(solution.length).toBeLessThanOrEqual((terminals.length - 1) * best);
    }
  });

  test.each([
    [2, 2, 25],
    [2, 3, 12],
    [2, 4, 7],
    [3, 2, 8],
    [3, 3, 5],
    [4, 2, 4],
  ])('at level %i in %iD, picks the densities that the published algorithm does', async (level, dimension, count) => {
    const random = new Random(level * 10 + dimension);
    for (let turn = 0; turn < 12; turn++) {
      const terminals = aroundOrigin(random, count, dimension, turn % 2);
      const vertices = terminals[0].reduce(
        (partial, _, axis) => partial.flatMap((head) => terminals.map((point) => [...head, point[axis]])),
        [[]],
      );
      const expected = publishedBunches(level, terminals[0], terminals.slice(1), count, vertices);
      const { steps } = await solveInSteps({ terminals, root: 0, algorithm: 'charikar', epsilon: 1 / level });
      expect(steps.map(({ detail }) => [detail.terminals.length, detail.density])).toEqual(
        expected.map(({ joined, length }) => [joined.length, expect.closeTo(length / joined.length, 2)]),
      );
    }
  });

  test('level 2 shares the long way to a distant cluster, which level 1 pays for every terminal', async () => {
    const terminals = [[0, 0], ...Array.from({ length: 10 }, (_, at) => [1000 + at, 1009 - at])];
    const lengthAt = async (epsilon) => (await solve({ terminals, root: 0, algorithm: 'charikar', epsilon })).length;
    expect(await lengthAt(1)).toBeGreaterThan(10_000);
    expect(await lengthAt(0.5)).toBeLessThan(2100);
  });

  test('greedy merging always takes the deepest meet, on any side of the root', async () => {
    const random = new Random(3);
    const meet = (p, q) => p.map((value, axis) => [value, q[axis], 0].sort((a, b) => a - b)[1]);
    for (let turn = 0; turn < 40; turn++) {
      const terminals = aroundOrigin(random, 25, 2 + (turn % 3), turn % 2);
      const depth = (point) => distance(point, terminals[0]);
      const { steps } = await solveInSteps({ terminals, root: 0, algorithm: 'charikar', patching: 'greedy' });
      let open = distinctPoints(terminals);
      for (const { detail } of steps) {
        const meets = open.flatMap((p, at) => open.slice(0, at).map((q) => depth(meet(p, q))));
        expect(depth(detail.meet)).toBe(Math.max(...meets));
        open = distinctPoints([...open.filter((p) => !detail.ends.map(String).includes(`${p}`)), detail.meet]);
      }
      expect(open).toHaveLength(1);
    }
  });

  test('greedy merging claims, and keeps, a factor 2 only in one quadrant of the plane', async () => {
    const random = new Random(4);
    const greedy = (terminals) => solve({ terminals, root: 0, algorithm: 'charikar', patching: 'greedy' });
    for (let turn = 0; turn < 30; turn++) {
      const terminals = [[0, 0], ...randomPoints(random, 10, 2, turn % 2 ? 6 : 1000)];
      const { length, guarantee } = await greedy(terminals);
      expect(guarantee).toMatch(/2 times/);
      expect(length).toBeLessThanOrEqual(2 * optimum({ terminals, root: 0 }));
    }
    expect((await greedy([[0, 0, 0], ...randomPoints(random, 5, 3, 100)])).guarantee).toBeNull();
  });

  test('batches the steps of a large input', async () => {
    const terminals = generate({ kind: 'uniform', count: 3000 });
    const { steps } = await solveInSteps({ terminals, root: 0, algorithm: 'charikar', patching: 'greedy' });
    expect(steps.length).toBeLessThan(20);
  });

  test.each([
    [5000, 3, 0.5],
    [100, 10, 0.25],
    [30, 2, 0.01],
    [30, 2, 1e-300],
  ])('refuses %i points in %iD at epsilon %f before working', (count, dimension, epsilon) => {
    const terminals = generate({ kind: 'uniform', count, dimension }).with(0, Array(dimension).fill(0));
    expect(() => makePlan({ terminals, root: 0, algorithm: 'charikar', epsilon })).toThrow(
      /would work: .*(epsilon 0.5|patching greedy).*about \d+ terminals/,
    );
  });
});

function distinctPoints(points) {
  return [...new Map(points.map((point) => [`${point}`, point])).values()];
}
