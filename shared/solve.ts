import type { Highs } from 'highs';
import { ProblemError, toProblem } from './problem.ts';
import { type Host, runPlan } from './run/loop.ts';
import { makePlan } from './run/plan.ts';
import type { Solution, SolveEvent, SolveInput } from './schema.ts';

export interface SolveOptions extends Partial<Pick<Host, 'signal' | 'interrupt' | 'loadHighs'>> {
  /** A reader's warnings, to be passed into the solution. */
  warnings?: string[];
}

let loadedHighs: Promise<Highs> | undefined;

function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build, where the loader lies one level deeper.
  loadedHighs ??= import('highs').then((module) => (module.default as unknown as () => Promise<Highs>)());
  return loadedHighs;
}

/** Timers are clamped to milliseconds, and throttled in background tabs; messages are not. */
function pause(): Promise<unknown> {
  if (typeof setImmediate === 'function') return new Promise((resolve) => setImmediate(resolve));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).finally(() => port1.close());
}

function run(request: SolveInput, options: SolveOptions, quiet: boolean): AsyncGenerator<SolveEvent, void, void> {
  const plan = makePlan(request, options.warnings);
  if (plan.request.save) {
    throw new ProblemError('invalid-request', 'save needs a server. Leave it out, then share the solution.');
  }
  return runPlan(plan, { ...options, loadHighs: options.loadHighs ?? loadHighs, pause, quiet });
}

/**
 * Solves a request step by step. Exactly one `result` or `error` comes last, unless `signal` cancels the stream,
 * which then throws the signal's reason.
 *
 * @example
 * for await (const event of solveEvents({ terminals })) if (event.type === 'progress') console.log(event.length);
 */
export async function* solveEvents(
  request: SolveInput,
  options: SolveOptions = {},
): AsyncGenerator<SolveEvent, void, void> {
  try {
    yield* run(request, options, false);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    yield { type: 'error', problem: toProblem(error) };
  }
}

/**
 * Finds a verified Manhattan network, with a proven lower bound. Rejects with a `ProblemError` for a bad request.
 *
 * @example
 * const { length, optimal } = await solve({ terminals: [[0, 1], [1, 3], [3, 2], [2, 0]] }); // 8, true
 */
export async function solve(request: SolveInput, options: SolveOptions = {}): Promise<Solution> {
  for await (const event of run(request, options, true)) if (event.type === 'result') return event.solution;
  throw new Error('The solver ended without a result.');
}
