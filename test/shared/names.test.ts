import { expect, test } from 'vitest';
import { PAIRS, ROOT, SIGNS } from '../../shared/formats/option-text.ts';
import { continuationOf, readInput, solve, verify } from '../../shared/index.ts';

const terminals = JSON.parse('[[0,1],[1,3],[3,2],[2,0],[1,3]]');
const labels = ['7', 'CLK', 'twice', 'twice', 'CLK'];
const request = { terminals, labels, timeLimitMs: 20 };

test('a label as root gives the solution of its index', async () => {
  const solution = await solve({ ...request, root: 'CLK' });
  expect(solution).toEqual(await solve({ ...request, root: 1 }));
  expect(verify({ ...solution, root: 'CLK' }).valid).toBe(true);
  expect((await solve({ ...request, root: '7' })).root).toBe(0);
});

test.each([
  [{ root: 'clk' }, /no terminal has that label. Did you mean "CLK"/],
  [{ root: 'twice' }, /terminals 2 and 3 both/],
  [{ root: '2', labels: undefined }, /no labels. Give an index as a number/],
  [{ root: true }, /root is true: .*index.*label/],
  [{ axisNames: ['east'] }, /axisNames has 1 name, .* 2 axes/],
])('%j is refused', async (fields, message) => {
  await expect(solve({ ...request, ...fields })).rejects.toThrow(message);
});

test("a header's names reach the solution, and the requests made from it", async () => {
  const axisNames = ['time', 'depth'];
  const solution = await solve(readInput('time,depth\n0,1\n1,3').request);
  for (const holder of [solution, continuationOf(solution), readInput(JSON.stringify(solution)).request]) {
    expect(holder.axisNames).toEqual(axisNames);
  }
});

test('options as text', () => {
  expect(['3', '"3"', 'U1/A', ''].map(ROOT.read)).toEqual([3, '3', 'U1/A', undefined]);
  for (const text of ['1,-1', '+-', ' -', ' ,-', ' 1,-1', '[+1, −1]', '(+, -)'])
    expect(SIGNS.read(text)).toEqual([1, -1]);
  for (const text of ['0-1,2-5', '0:1, 2:5', '[[0,1],[2,5]]', '(0, 1); (2, 5)', '0–1 2–5']) {
    expect(PAIRS.read(text)).toEqual(JSON.parse('[[0,1],[2,5]]'));
  }
  for (const text of ['', '0-1,2', '0.5-1']) expect(PAIRS.read(text)).toBeUndefined();
  for (const text of ['', '2,1', 'up']) expect(SIGNS.read(text)).toBeUndefined();
});
