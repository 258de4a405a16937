import { type Limits, segmentLimit } from '../shared/limits.ts';
import { WORK_PER_MS } from '../shared/meter.ts';
import { type Host, runPlan } from '../shared/run/loop.ts';
import { makePlan, type Plan } from '../shared/run/plan.ts';
import type { Solution, SolveRequest } from '../shared/schema.ts';
import { loadHighs } from './highs.ts';
import type { RequestScope } from './request-scope.ts';

/** Checks a request against what the service can afford. */
export function planWithin(limits: Limits, request: Record<string, unknown>, warnings: string[] = []): Plan {
  const { terminals } = request;
  const dimension = Array.isArray(terminals) ? Number(terminals[0]?.length) : 0;
  return makePlan(request, warnings, {
    memoryBytes: limits.solveMemoryBytes,
    segments: segmentLimit(limits, dimension),
  });
}

export function hostFor(scope: RequestScope): Host {
  return { loadHighs, pause: () => scope.pause(), signal: scope.signal, maxWork: scope.limits.workMs * WORK_PER_MS };
}

export async function solveQuietly(plan: Plan, host: Host): Promise<Solution> {
  for await (const event of runPlan(plan, { ...host, quiet: true })) if (event.type === 'result') return event.solution;
  throw new Error('The solver ended without a result.');
}

/** The memory of a parsed request with its ranked instance. */
export function requestBytes({ terminals, pairs = [], labels = [] }: SolveRequest): number {
  const labelBytes = labels.reduce((sum, label) => sum + 16 + 2 * label.length, 0);
  return terminals.length * (48 + 32 * terminals[0].length) + 64 * pairs.length + labelBytes;
}
