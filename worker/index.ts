import { Hono } from 'hono';
import { runPlan } from '../shared/events.ts';
import { verify } from '../shared/geometry/verify/index.ts';
import { makePlan } from '../shared/plan.ts';
import { toProblem } from '../shared/problem.ts';
import { loadHighs } from './highs.ts';

const app = new Hono<{ Bindings: { ASSETS: Fetcher } }>();

app.post('/api/v1/solve', async (c) => {
  const host = { loadHighs, pause: () => scheduler.wait(0), quiet: true };
  for await (const event of runPlan(makePlan(await c.req.json()), host)) {
    if (event.type === 'result') return Response.json(event.solution);
  }
});
app.post('/api/v1/verify', async (c) => c.json(verify(await c.req.json())));
app.notFound((c) => c.env.ASSETS.fetch(c.req.raw));
app.onError((error) => {
  const problem = toProblem(error);
  return Response.json(problem, { status: problem.status, headers: { 'Content-Type': 'application/problem+json' } });
});

export default app;
