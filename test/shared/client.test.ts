import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { createClient, generate, ServiceError, solve } from '../../shared/index.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const request = { terminals: generate({ kind: 'uniform', count: 8 }), title: 'Zürich', timeLimitMs: 100 };

/** A client of a server that answers every call with `respond`. */
async function clientOf(respond) {
  const other = createServer((_, response) => respond(response)).listen(0, '127.0.0.1');
  onTestFinished(() => other.close().closeAllConnections());
  await once(other, 'listening');
  return createClient(`http://127.0.0.1:${other.address().port}`);
}

test('solve and solveEvents give the solution that the library gives', async () => {
  const client = createClient(`${server.url}/api/v1/`);
  const solution = await solve(request);
  const events = await Array.fromAsync(client.solveEvents(request));
  expect(await client.solve(request)).toEqual(solution);
  expect([events[0].type, events.at(-1)]).toEqual(['start', { type: 'result', solution }]);
});

test('a network is verified, saved, loaded and downloaded', async () => {
  const client = createClient(server.url);
  const solution = await solve(request);
  expect(await client.verify(solution)).toMatchObject({ valid: true, length: solution.length });
  const { id } = await client.save(solution);
  expect(await client.load(id)).toMatchObject({ id, segments: solution.segments });
  expect(new TextDecoder().decode(await client.download(id, 'svg', { width: 321 }))).toContain('width="321"');
  const lit = await client.download(id, 'svg', { path: [0, 1], focus: 1, slice: 'x:0..', trunks: true });
  expect(new TextDecoder().decode(lit)).toMatch(
    /path from terminal 0 to terminal 1, \d paths? from terminal 1, only x from 0/,
  );
});

test('pierce gives a piercing', async () => {
  const { independent } = await createClient(server.url).pierce({ red: [[0, 0]], blue: [[1, 1]] });
  expect(independent).toEqual([[0, 0]]);
});

test('a refusal is a ServiceError, or the last event of a stream', async () => {
  const client = createClient(server.url);
  const error = await client.solve({ ...request, root: 99 }).catch((refusal) => refusal);
  expect(error).toBeInstanceOf(ServiceError);
  expect(error).toMatchObject({ code: 'invalid-request', problem: { status: 400 } });
  expect(await Array.fromAsync(client.solveEvents({ ...request, root: 99 }))).toEqual([
    { type: 'error', problem: error.problem },
  ]);
});

test('a signal cancels a call', async () => {
  const signal = AbortSignal.abort(new Error('enough'));
  await expect(createClient(server.url).solve(request, { signal })).rejects.toThrow('enough');
});

test('a busy server says when to try again', async () => {
  const problem = { type: '', title: '', status: 503, code: 'busy', detail: 'Wait.' };
  const client = await clientOf((response) =>
    response.writeHead(503, { 'retry-after': 7 }).end(JSON.stringify(problem)),
  );
  await expect(client.solve(request)).rejects.toMatchObject({ message: 'Wait.', retryAfterSeconds: 7 });
});

test('a redirect is reported, not followed', async () => {
  const client = await clientOf((response) => response.writeHead(307, { location: server.url }).end());
  await expect(client.solve(request)).rejects.toThrow(`redirects to ${server.url}`);
});

test('a web page is not taken for an answer', async () => {
  const client = await clientOf((response) => response.writeHead(200, { 'content-type': 'text/html' }).end('<p>'));
  await expect(client.load('abc')).rejects.toThrow("Check the server's address");
});

test('a stream that ends without a result is an error', async () => {
  const headers = { 'content-type': 'application/x-ndjson' };
  const client = await clientOf((response) => response.writeHead(200, headers).end('{"type":"start"}\n{"ty'));
  await expect(Array.fromAsync(client.solveEvents(request))).rejects.toThrow('before the result');
});
