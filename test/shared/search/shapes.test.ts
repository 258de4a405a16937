import { expect, test } from 'vitest';
import { generate, generatingSetInstance } from '../../../shared/generators/index.ts';
import { solve } from '../../../shared/solve.ts';
import { cornerStaircase, farClusters } from '../../support/instances.ts';
import { naiveVerify } from '../../support/naive.ts';

/** The two chains, and greedy arborescences from a point between them. */
async function throughHub(count) {
  const terminals = [[count / 2 - 0.5, count / 2 + 0.5, count / 2 + 0.5], ...generatingSetInstance(count)];
  const { length } = await solve({ terminals, root: 0, algorithm: 'charikar', patching: 'greedy' });
  return length + 3 * (count - 2);
}

test.each([
  [120, {}],
  [500, { memoryMb: 16 }],
])("the paper's instance of %d terminals is served through a hub, %j", async (count, options) => {
  const solution = await solve({ terminals: generatingSetInstance(count), timeLimitMs: 2 * count, ...options });
  expect(solution.length).toBeLessThan(1.05 * (await throughHub(count)));
  expect(solution.warnings).toEqual([]);
});

test('hubs serve three groups, a direction, and listed pairs', async () => {
  const chain = (offset) => Array.from({ length: 24 }, (_, at) => [offset + at, offset - at, offset - at]);
  const terminals = [...chain(0), ...chain(100), ...chain(200)];
  const pairs = chain(0).flatMap((_, a) => chain(0).map((_, b) => [a, 24 + b]));
  for (const demand of [{}, { direction: [1, 1, 1] }, { pairs }]) {
    const solution = await solve({ terminals, ...demand, timeLimitMs: 60 });
    expect(naiveVerify(solution).missingPairs).toEqual([]);
    expect(solution.length).toBeLessThan(1400);
  }
});

test('the interval between far clusters counts in full towards the bound', async () => {
  const { gap } = await solve({ terminals: farClusters(80, 3), timeLimitMs: 200 });
  expect(gap).toBeLessThan(0.5);
});

test("a root's pairs are as well served when listed, alone or among others", async () => {
  const terminals = cornerStaircase(120, 3);
  const star = terminals.slice(1).map((_, at) => (at % 2 ? [0, at + 1] : [at + 1, 0]));
  const lengthFor = async (demand) => (await solve({ terminals, ...demand, timeLimitMs: 150 })).length;
  const rooted = await lengthFor({ root: 0 });
  expect(await lengthFor({ pairs: star })).toBe(rooted);
  expect(await lengthFor({ pairs: star.slice(1) })).toBeLessThan(rooted);
  const among = await solve({ terminals, pairs: [...star, [1, 2]], timeLimitMs: 300 });
  expect(among.length).toBeLessThan(1.02 * rooted);
  expect(among.gap).toBeLessThan(0.2);
});

test('a staircase with its corner has a fair bound in the plane', async () => {
  expect((await solve({ terminals: cornerStaircase(150, 2), timeLimitMs: 300 })).gap).toBeLessThan(0.25);
});

test('too little memory gives a valid network, says why, and is kept in the options', async () => {
  const terminals = generate({ kind: 'uniform', count: 9000 });
  const solution = await solve({ terminals, memoryMb: 16, timeLimitMs: 3000 });
  expect(solution).toMatchObject({ stoppedBy: 'done', options: { memoryMb: 16 } });
  expect(solution.warnings).toEqual([expect.stringContaining('memoryMb')]);
});

test('a hub is placed by all the pairs, whatever their order', async () => {
  const [, ...stairs] = cornerStaircase(300, 3);
  const origins = Array.from({ length: 20 }, (_, at) => [at, 20 - at, 0]);
  const pairs = origins.flatMap((_, origin) => stairs.map((_, stair) => [origin, 20 + stair]));
  const rooted = await solve({ terminals: cornerStaircase(300, 3), root: 0, timeLimitMs: 100 });
  expect((await solve({ terminals: [...origins, ...stairs], pairs, timeLimitMs: 200 })).length).toBeLessThan(
    1.02 * rooted.length,
  );
});
