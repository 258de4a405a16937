import { expect, test } from 'vitest';
import { useServer } from '../support/server.ts';

const server = useServer();

test('POST /solve returns a verified network', async () => {
  const response = await server.post('/api/v1/solve', '{"terminals":[[0,0],[3,4]]}');
  expect(await response.json()).toMatchObject({ length: 7, verified: true });
});
