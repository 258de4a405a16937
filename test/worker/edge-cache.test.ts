import { expect, test } from 'vitest';
import { PINWHEEL, reservedBytes, until } from '../support/http.ts';
import { useServer } from '../support/server.ts';

const server = useServer();

async function savedPath(title) {
  const { id } = await (await server.post('/api/v1/solve', { terminals: PINWHEEL, title, save: true })).json();
  return `/api/v1/solutions/${id}`;
}

/** The answer, once the request has ended and so has cached what it will. */
async function fetchWhole(address) {
  const response = await server.get(address);
  const bytes = await response.bytes();
  await until(async () => (await reservedBytes(server.url)) === 0);
  const headers = ['ETag', 'Cache-Control', 'Content-Type', 'Content-Disposition', 'Access-Control-Allow-Origin'];
  const answer = [response.status, bytes, ...headers.map((name) => response.headers.get(name))];
  return { answer, isHit: response.headers.get('CF-Cache-Status') === 'HIT' };
}

test.each(['png', 'svg'])('a .%s is drawn once, however its query is spelled', async (extension) => {
  const path = `${await savedPath('once')}.${extension}`;
  await fetch(`${server.url}${path}?width=300&theme=dark`, { method: 'HEAD' });
  const first = await fetchWhole(`${path}?width=300&theme=dark`);
  expect(first.isHit).toBe(false);
  expect(await fetchWhole(`${path}?theme=dark&width=300`)).toEqual({ ...first, isHit: true });
  expect((await fetchWhole(`${path}?width=301&theme=dark`)).isHit).toBe(false);
});

test('the picture of a solution that was taken down goes with it', async () => {
  const path = await savedPath('down');
  await fetchWhole(`${path}.svg`);
  await (await server.bucket()).delete(`solutions/${path.split('/').at(-1)}.json`);
  expect((await server.get(`${path}.svg`)).status).toBe(404);
});
