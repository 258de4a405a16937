import { describe, expect, test } from 'vitest';
import { unstable_readConfig } from 'wrangler';
import { createClient } from '../../shared/client.ts';
import { PINWHEEL } from '../support/http.ts';
import { useServer } from '../support/server.ts';

const { vars: deployed } = unstable_readConfig({ config: 'wrangler.toml' });
const submit = (server, headers = {}, body = PINWHEEL) => server.post('/api/v1/jobs', body, headers);
const bearer = (token) => ({ Authorization: `Bearer ${token}` });

describe('as deployed', () => {
  const server = useServer({ vars: deployed });

  test('jobs are off whatever is sent, and the refusal says how to switch them on', async () => {
    for (const headers of [{}, bearer('undefined'), bearer('')]) {
      const problem = await (await submit(server, headers)).json();
      expect(problem).toMatchObject({ status: 403, code: 'jobs-disabled' });
      expect(problem.detail).toMatch(/JOB_TOKEN.*rate limit/);
    }
  });
});

describe('with a token', () => {
  const server = useServer({ vars: { ...deployed, JOB_TOKEN: 'sesame\n' } });

  test('only its holder submits, without a rate limit, and the id does for the rest', async () => {
    for (const headers of [{}, bearer('sesam')]) {
      const response = await submit(server, headers);
      expect([response.status, response.headers.get('WWW-Authenticate')]).toEqual([401, 'Bearer']);
    }
    expect((await submit(server, bearer('sesame'))).status).toBe(202);
    const { id } = await createClient(server.url, { token: 'sesame' }).submitJob({ terminals: PINWHEEL });
    expect((await (await server.get(`/api/v1/jobs/${id}/result?wait=60`)).json()).length).toBe(8);
    expect(server.logs.join()).not.toContain('sesam');
  });
});

describe('open', () => {
  const server = useServer({ vars: { ...deployed, JOBS: 'open' } });

  test('anyone submits within the rate limit, which a faulty request does not use up', async () => {
    expect((await submit(server, {}, [[0], [1, 2]])).status).toBe(400);
    const statuses = [];
    // The limiter's minute may turn once.
    for (let count = 0; count < 3; count++) statuses.push((await submit(server)).status);
    expect(statuses[0]).toBe(202);
    expect(statuses).toContain(429);
  });
});
