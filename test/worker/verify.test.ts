import { expect, test } from 'vitest';
import { generatingSetInstance, generatingSetNetwork } from '../../shared/generators/index.ts';
import { longPath, mesh, PINWHEEL } from '../support/http.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const verify = async (body, query = '') => (await server.post(`/api/v1/verify${query}`, body)).json();
const withSegments = (text) => `{"terminals":[[0,0],[2,0]],"segments":${text}}`;

test('accepts a whole solution as it is, indented or in UTF-16 too', async () => {
  const solution = await (await server.post('/api/v1/solve', PINWHEEL)).json();
  const indented = JSON.stringify(solution, null, 2);
  for (const body of [solution, indented, Buffer.from(`\ufeff${indented}`, 'utf16le')]) {
    expect(await verify(body)).toEqual({ valid: true, length: solution.length, missingPairs: [], moreMissing: false });
  }
});

test('finds the one pair that a quadratic network leaves out, unless it is not required', async () => {
  const network = { terminals: generatingSetInstance(60), segments: generatingSetNetwork(60, [7, 41]) };
  expect(await verify(network)).toMatchObject({ valid: false, missingPairs: [[7, 41]] });
  expect(await verify(network, '?pairs=7-42')).toMatchObject({ valid: true });
});

test('verifies a mesh with millions of crossings', async () => {
  const values = Array.from({ length: 3000 }, (_, at) => at);
  const terminals = values.map((x) => [x, (x * 7) % 3000]);
  expect(await verify({ terminals, segments: mesh(values) })).toMatchObject({ valid: true, length: 6000 * 2999 });
});

test('verifies a network that is far larger than a body for solving', async () => {
  const network = longPath(20_000, 10);
  expect(await verify(network)).toMatchObject({ valid: true });
  network.segments.splice(12_345, 1);
  expect(await verify(network)).toMatchObject({ valid: false, missingPairs: [[0, 1]] });
});

test.each([
  ['', /empty/],
  ['[[0,0]]', /JSON object/],
  ['{"terminals":[[0,0]]}', /segments is missing/],
  ['{"terminals":[[0,0]],"segments":[],"rot":0}', /"rot"/],
  [withSegments('[[[0,0],[1,1]]]'), /segments\[0\] is not axis-parallel/],
  [withSegments('[[[0,0],[2,0]],[[0,0],[1e999,0]]]'), /segments\[1\] is not a pair of points/],
  [withSegments('[[[0,0,0],[2,0,0]]]'), /segments\[0\] has ends with 3/],
  [withSegments('[[[0,0],[2,0]],]'), /not valid JSON/],
  [withSegments('[[[0,0],[2,0]]],"segments":[]'), /repeats the field/],
  [withSegments('[[[0,0],[2,'), /ends in the middle/],
  [withSegments('7'), /segments is 7/],
])('refuses %s', async (body, detail) => {
  expect(await verify(body)).toMatchObject({ status: 400, detail: expect.stringMatching(detail) });
});
