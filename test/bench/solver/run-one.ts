// Measures one job from standard input in a process of its own, so that it starts cold, as a request does.
import { text } from 'node:stream/consumers';
import loadHighs from 'highs';
import { medianSplit } from '../../../shared/algorithms/auto/median-split.ts';
import { readInput } from '../../../shared/formats/index.ts';
import { finish, Meter } from '../../../shared/meter.ts';
import { runPlan } from '../../../shared/run/loop.ts';
import { makePlan } from '../../../shared/run/plan.ts';

const { request, plainLimitMs, withMedianSplit } = JSON.parse(await text(process.stdin));

function liveBytes() {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

async function runPlain() {
  const { solvePlainModel } = await import('../../support/optimum.ts');
  const start = performance.now();
  const { status, objective } = solvePlainModel(request, { timeLimitMs: plainLimitMs });
  return { ms: performance.now() - start, optimal: status === 'optimal', length: objective };
}

async function runOurs() {
  const body = JSON.stringify(request);
  const baseline = liveBytes();
  const highs = request.algorithm === 'exact' ? await loadHighs() : undefined;
  const start = performance.now();
  let [peak, weighingMs, lastWeighed] = [0, 0, start];
  const weigh = () => {
    const before = performance.now();
    peak = Math.max(peak, liveBytes() - baseline);
    lastWeighed = performance.now();
    weighingMs += lastWeighed - before;
  };
  const pause = async () => performance.now() - lastWeighed > 100 + (lastWeighed - start - weighingMs) / 50 && weigh();
  const plan = makePlan(readInput(body).request);
  for await (const { solution } of runPlan(plan, { loadHighs: async () => highs, pause, quiet: true })) {
    if (!solution) continue;
    JSON.stringify(solution);
    weigh();
    const ms = performance.now() - start - weighingMs;
    const split = withMedianSplit ? finish(medianSplit(plan.instance, Infinity, new Meter())) : null;
    const { length, gap, optimal } = solution;
    return {
      length,
      gap,
      optimal,
      ms,
      mb: peak / 2 ** 20,
      split: split?.normalize().length(plan.instance.values),
    };
  }
}

console.log(JSON.stringify(await (plainLimitMs ? runPlain() : runOurs())));
