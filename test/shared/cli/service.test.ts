import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readInput, solve } from '../../../shared/index.ts';
import { useServer } from '../../support/server.ts';
import { useCommand } from './run.ts';

const server = useServer();
const { mmn } = useCommand();

const CSV = 'a,0,0\nb,3,4\n';
const solution = await solve(readInput(CSV).request);

test.each(readdirSync('site/public/examples'))('solve --json prints what the service answers for %s', async (name) => {
  const file = new Uint8Array(await (await server.get(`/examples/${name}`)).arrayBuffer());
  const answer = await server.post('/api/v1/solve?timeLimitMs=100', file);
  const { stdout } = await mmn(['solve', resolve('site/public/examples', name), '--json', '-t', '100']);
  expect(answer.status).toBe(200);
  expect(stdout.trim()).toBe((await answer.text()).trim());
});

test.each([
  ['a solution', JSON.stringify(solution)],
  ['points', CSV],
])('share prints a permalink for %s', async (_, input) => {
  const { code, stdout } = await mmn('share --title Two', { input, env: { MMN_SERVER: server.url } });
  expect([code, stdout]).toEqual([0, expect.stringContaining(`${server.url}/s/`)]);
  const stored = await server.get(`/api/v1/solutions/${stdout.trim().split('/').at(-1)}`);
  expect(await stored.json()).toMatchObject({ title: 'Two', length: 7, labels: ['a', 'b'] });
});

test('share has no server of its own', async () => {
  expect(await mmn('share', { input: CSV })).toMatchObject({ code: 2, stderr: expect.stringContaining('--server') });
});

test("share passes on the server's refusal", async () => {
  const input = JSON.stringify({ ...solution, segments: [] });
  expect(await mmn(`share -s ${server.url}`, { input })).toMatchObject({ code: 1, stdout: '' });
});
