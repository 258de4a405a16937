import { generate } from '../../shared/generators/index.ts';
import { until } from './http.ts';

/** Too hard to prove optimal, so it uses all of its budget. Past 2000 ms, that is more than one round. */
export const hard = (timeLimitMs, count = 90) => ({
  terminals: generate({ kind: 'uniform', count, dimension: 3 }),
  timeLimitMs,
});

export function jobsOn(server) {
  const get = async (id) => (await server.get(`/api/v1/jobs/${id}`)).json();
  const when = (id, condition) => until(() => get(id).then((job) => condition(job) && job));
  return {
    get,
    when,
    async submit(body, query = '') {
      const job = await (await server.post(`/api/v1/jobs${query}`, body)).json();
      if (!job.id) throw new Error(job.detail);
      return job;
    },
    ended: (id) => when(id, ({ status }) => ['done', 'stopped', 'failed'].includes(status)),
    stop: async (id) => (await fetch(`${server.url}/api/v1/jobs/${id}`, { method: 'DELETE' })).json(),
    result: (id) => server.get(`/api/v1/jobs/${id}/result`),
    keys: async (id) => (await (await server.bucket()).list({ prefix: `jobs/${id}` })).objects.map(({ key }) => key),
    /** The log's lines for the steps that solved something. */
    rounds: (id) =>
      server.logs
        .filter((line) => line.startsWith(`{"job":"${id}"`))
        .map((line) => JSON.parse(line))
        .filter(({ algorithm }) => algorithm),
  };
}
