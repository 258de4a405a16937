import { type ReadOptions, readInput } from '../../shared/formats/index.ts';
import { MB } from '../../shared/limits.ts';
import { runPlan } from '../../shared/run/loop.ts';
import type { Plan } from '../../shared/run/plan.ts';
import { type Solution, type SolveEvent, solveRequestSchema } from '../../shared/schema.ts';
import type { AppContext } from '../env.ts';
import { sendEvents, streamType } from '../http/event-stream.ts';
import { countRequest } from '../http/rate-limit.ts';
import { sendJson } from '../http/send.ts';
import { readBody } from '../input/body.ts';
import { SOLVE_PARAMETERS } from '../input/parameters.ts';
import { mergeOptions, readQuery } from '../input/query.ts';
import { checkLimits, inputLimits } from '../input/sizes.ts';
import { save } from '../permalink.ts';
import { hostFor, planWithin, requestBytes, solveQuietly } from '../solver.ts';

/** However small a solve is, it counts as this much, which bounds how many share the CPU. */
const LEAST_SOLVE_BYTES = 2 * MB;

async function readPlan(c: AppContext): Promise<Plan> {
  const { limits } = c.var.scope;
  const { format, columns, instance, decimal, ...options } = readQuery(c, SOLVE_PARAMETERS);
  const root = options.root === 'driver' ? 'driver' : undefined;
  if (root) delete options.root;
  const readOptions = { format, columns, instance, decimal, root, ...inputLimits(limits) } as ReadOptions;
  const reading = readInput(await readBody(c), readOptions);
  // A title in the query replaces the one that a reader took from a file's heading.
  const isJson = reading.format === 'json';
  const request = isJson ? mergeOptions(reading.request, options) : { ...reading.request, ...options };
  checkLimits(solveRequestSchema, request, limits);
  return planWithin(limits, request, reading.warnings);
}

export async function postSolve(c: AppContext): Promise<Response> {
  const { scope } = c.var;
  await countRequest(c, 'COMPUTE_RATE');
  const plan = await readPlan(c);
  const { request, algorithm, instance } = plan;
  Object.assign(scope.log, { algorithm: algorithm.name, terminals: instance.count, dimension: instance.dimension });
  // While it queues, a request holds only its parsed form.
  await scope.reserve(requestBytes(request));
  if (request.save) await countRequest(c, 'SAVE_RATE');
  await scope.reserve(Math.max(LEAST_SOLVE_BYTES, plan.memoryBytes + requestBytes(request)));

  const conclude = async (solution: Solution): Promise<Solution> => (request.save ? save(c, solution) : solution);
  const type = streamType(c);
  if (!type) return sendJson(c, await conclude(await solveQuietly(plan, hostFor(scope))));
  return sendEvents(c, type, async function* (pause): AsyncGenerator<SolveEvent, void, void> {
    for await (const event of runPlan(plan, { ...hostFor(scope), pause })) {
      yield event.type === 'result' ? { ...event, solution: await conclude(event.solution) } : event;
    }
  });
}
