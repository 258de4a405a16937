import type { MiddlewareHandler } from 'hono';
import { matchedRoutes } from 'hono/route';
import { readLimits } from '../../shared/limits.ts';
import type { AppEnv } from '../env.ts';
import { refuseGently } from '../input/body.ts';
import { Job } from '../job.ts';

/** The customary status in logs for a request that was dropped before it had an answer. */
const CLIENT_LEFT = 499;

/** Gives each request its job. Once the answer has been sent or given up, frees its memory and logs one line. */
export const lifecycle: MiddlewareHandler<AppEnv> = async (c, next) => {
  const start = Date.now();
  const job = new Job(readLimits(c.env.LIMITS), c.req.raw.signal);
  c.set('job', job);
  const handled = next();
  const close = (): void => {
    job.end();
    // The route's pattern stands for the path, which a client can fill with anything.
    const route = matchedRoutes(c).find(({ method }) => method !== 'ALL')?.path ?? null;
    const status = job.facts.client === 'left' && c.error ? CLIENT_LEFT : c.res.status;
    const request = { method: c.req.method, route, status, ms: Date.now() - start };
    console.log(JSON.stringify({ ...request, ...job.facts }));
  };
  // Without waitUntil, workerd drops a request whose client has left, and not even `finally` blocks run.
  c.executionCtx.waitUntil(handled.then(() => job.sending).finally(close));
  await handled;
  if (c.res.status >= 400 && !job.signal.aborted) await refuseGently(c);
};
