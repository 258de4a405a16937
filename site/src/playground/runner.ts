import type { Solution, SolveEvent } from '../../../shared/schema.ts';
import { solveInBrowser } from '../solver/browser-solver.ts';
import { messageOf } from './messages.ts';
import { Run } from './run.ts';
import { solveOnService } from './service.ts';
import { algorithmOf, type Catalogue, requestFor, type State } from './state.ts';

/** Solves with the chosen algorithm and then with each one compared, in turn, so that none slows another. */
export class Runner {
  /** The chosen algorithm's comes first. There are none without terminals. */
  runs: Run[] = [];
  private readonly catalogue: Catalogue;
  private readonly listeners: (() => void)[] = [];
  private cancel = new AbortController();
  private interrupt = new AbortController();
  private where: State['where'] = 'browser';

  constructor(catalogue: Catalogue) {
    this.catalogue = catalogue;
  }

  get busy(): boolean {
    return this.runs.some((run) => run.busy);
  }

  /** The listener is called for every event, which can be very often. */
  watch(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Solves what is not solved yet: a network found for the very same question is kept, unless `afresh`. */
  start(state: State, afresh: boolean = false): void {
    const earlier = afresh || state.where !== this.where ? [] : this.runs;
    const algorithms = state.request.terminals.length > 0 ? [...new Set([algorithmOf(state), ...state.compare])] : [];
    const requests = algorithms.map((algorithm) => requestFor(state, algorithm, this.catalogue));
    this.where = state.where;
    this.replace(
      requests.map((request) => earlier.find((run) => run.answers(request))?.retitled(request) ?? new Run(request)),
    );
    void this.work(this.runs, this.cancel.signal);
  }

  /** Shows a solution that was solved before. */
  adopt(state: State, solution: Solution): void {
    const run = new Run(requestFor(state, algorithmOf(state), this.catalogue));
    run.take({ type: 'result', solution });
    this.replace([run]);
  }

  clear(): void {
    this.replace([]);
  }

  /** Asks a search for its best network, verified. Any other solve, or a second call, is cut off at once. */
  stop(): void {
    const current = this.runs.find((run) => run.status === 'running');
    const searches =
      current && (current.trace.length > 0 || this.catalogue[current.request.algorithm ?? 'auto'].anytime);
    const asked = searches && this.where === 'browser' ? current : undefined;
    for (const run of this.runs) if (run.busy) run.status = run === asked ? 'stopping' : 'stopped';
    (asked ? this.interrupt : this.cancel).abort();
    this.notify();
  }

  private replace(runs: Run[]): void {
    this.cancel.abort();
    [this.cancel, this.interrupt, this.runs] = [new AbortController(), new AbortController(), runs];
    this.notify();
  }

  private async work(runs: Run[], signal: AbortSignal): Promise<void> {
    const solve = this.where === 'browser' ? solveInBrowser : solveOnService;
    for (const run of runs) {
      if (run.status !== 'waiting' || signal.aborted) continue;
      run.status = 'running';
      const onEvent = (event: SolveEvent): void => {
        run.take(event);
        this.notify();
      };
      try {
        await solve(run.request, { onEvent, signal, interrupt: this.interrupt.signal });
      } catch (error) {
        if (signal.aborted) return;
        [run.status, run.error, run.segments] = ['failed', messageOf(error), []];
        this.notify();
      }
    }
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }
}
