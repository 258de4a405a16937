import type { Highs } from 'highs';
import { toPoint } from '../geometry/instance.ts';
import { Meter, WORK_PER_MS } from '../meter.ts';
import type { ProgressEvent, SolveEvent, StepEvent } from '../schema.ts';
import type { Snapshot } from '../search/local/search-task.ts';
import type { Skeleton } from '../search/local/skeleton.ts';
import type { Checkpoint } from '../search/schedule.ts';
import type { SolverTask, TaskResult } from '../search/tasks.ts';
import type { OneRound, Progress, Step, TaskOffer } from '../solve-context.ts';
import { pipeline } from './pipeline.ts';
import type { Plan } from './plan.ts';

/** What differs between the places where the library runs. */
export interface Host {
  loadHighs: () => Promise<Highs>;
  /** Lets the event loop turn. Awaited about every 15 ms of work. */
  pause: () => Promise<unknown>;
  /** Cancels the solve: the stream throws the signal's reason. */
  signal?: AbortSignal;
  /** Ends the budget early: an anytime algorithm answers with its best network so far. */
  interrupt?: AbortSignal;
  /** The most work that the solve may take, verifying included. */
  maxWork?: number;
  /** Leaves out `step` and `progress`, which saves building them. The solution is the same. */
  quiet?: boolean;
  /** Ends an anytime solve after one round, with the best solution so far. The last round's is that of the whole solve. */
  oneRound?: OneRound<Checkpoint>;
  /** Runs tasks at once, and returns their results in order. Without it they run here, one after another. */
  runTasks?: (tasks: SolverTask[]) => AsyncGenerator<Snapshot, TaskResult[], void>;
}

/** Sending a network takes time that the meter does not count, so snapshots are spaced by their size. */
const WORK_PER_SNAPSHOT_SEGMENT = 40_000;
const LEAST_WORK_BETWEEN_SNAPSHOTS = 60 * WORK_PER_MS;

/** A larger snapshot would not fit in memory beside the search. */
const MOST_SNAPSHOT_SEGMENTS = 25_000;

const MOST_WORK_BETWEEN_REPORTS = 200 * WORK_PER_MS;

function toStepEvent({ network, box, detail, ...place }: Step, { instance: { coordinates } }: Plan): StepEvent {
  return {
    ...place,
    box: [toPoint(coordinates, box[0]), toPoint(coordinates, box[1])],
    segments: network?.normalize().toSegments(coordinates) ?? [],
    ...(detail && { detail }),
  };
}

function progressReporter({ instance, settings }: Plan, meter: Meter): (progress: Progress) => ProgressEvent {
  let nextSnapshot = 0;
  let shownLength = Infinity;
  return ({ phase, network, length, lowerBound }) => {
    const fraction = Math.min(1, Math.round((meter.spent / WORK_PER_MS / settings.timeLimitMs) * 1000) / 1000);
    const event = {
      type: 'progress',
      phase,
      fraction,
      length,
      lowerBound,
    } as const;
    if (meter.spent < nextSnapshot || length >= shownLength) return event;
    if (network.size > MOST_SNAPSHOT_SEGMENTS) return event;
    const segments = network.toSegments(instance.coordinates);
    shownLength = length;
    nextSnapshot = meter.spent + Math.max(LEAST_WORK_BETWEEN_SNAPSHOTS, segments.length * WORK_PER_SNAPSHOT_SEGMENT);
    return { ...event, segments };
  };
}

/** Runs a plan. The last event is `result`; a failure is thrown, for the caller to log and report. */
export async function* runPlan(plan: Plan, host: Host): AsyncGenerator<SolveEvent, void, void> {
  const { algorithm, instance, settings } = plan;
  host.signal?.throwIfAborted();
  const terminalCount = instance.terminalOf.length;
  yield { type: 'start', algorithm: algorithm.name, terminalCount, dimension: instance.dimension };

  const meter = new Meter(settings.timeLimitMs * WORK_PER_MS);
  const highs = algorithm.needsHighs ? await host.loadHighs() : undefined;
  const events = pipeline(plan, {
    meter,
    highs,
    maxWork: host.maxWork ?? Infinity,
    isQuiet: host.quiet,
    oneRound: host.oneRound,
  });
  const report = progressReporter(plan, meter);
  let latest: Progress | undefined;
  let lastReport = 0;
  try {
    for (;;) {
      host.signal?.throwIfAborted();
      if (host.interrupt?.aborted) meter.budget = 0;
      const { done, value } = events.next();
      if (done) {
        if (meter.budget === 0 && value.stoppedBy === 'timeLimit') value.stoppedBy = 'interrupt';
        yield { type: 'result', solution: value };
        return;
      }
      if (value.type === 'step' && !host.quiet) yield toStepEvent(value, plan);
      if (value.type === 'tasks' && host.runTasks) {
        const { tasks, results, show } = value as TaskOffer<SolverTask, TaskResult, Skeleton>;
        const running = host.runTasks(tasks);
        let step = await running.next();
        for (; !step.done; step = await running.next()) if (!host.quiet) yield report(show(step.value.skeleton));
        results.push(...step.value);
      }
      if (value.type === 'progress') latest = value;
      // Through a long phase, repeating the latest figures shows that the solve is moving.
      if (latest && !host.quiet && (value === latest || meter.spent > lastReport + MOST_WORK_BETWEEN_REPORTS)) {
        lastReport = meter.spent;
        yield report(latest);
      }
      if (value.type === 'pause' || meter.shouldPause()) await host.pause();
    }
  } finally {
    // Lets an abandoned algorithm free what the garbage collector cannot, such as a HiGHS model.
    (events as Generator<unknown, unknown>).return(undefined);
  }
}
