import type { Drawing } from '../../../shared/render/drawing.ts';
import type { ProgressEvent, Segment, Solution, SolveEvent, SolveRequest } from '../../../shared/schema.ts';
import { demandOf, figures, pick } from '../../../shared/solution.ts';

export type Reading = Omit<ProgressEvent, 'segments'>;

/** One solve, as far as it has come. */
export class Run {
  readonly request: SolveRequest;
  status: 'waiting' | 'running' | 'stopping' | 'done' | 'stopped' | 'failed' = 'waiting';
  /** The steps so far, until a whole network comes to replace them. */
  segments: Segment[] = [];
  steps = 0;
  readonly trace: Reading[] = [];
  solution?: Solution;
  error?: string;
  private snapshotLength?: number;

  constructor(request: SolveRequest) {
    this.request = request;
  }

  get busy(): boolean {
    return this.status === 'waiting' || this.status === 'running' || this.status === 'stopping';
  }

  /** What to draw now. */
  get drawing(): Drawing {
    const { request, segments } = this;
    return (
      this.solution ?? {
        ...pick(request, ['title', 'labels', 'axisNames', 'terminals']),
        ...demandOf(request),
        segments,
      }
    );
  }

  /** The network to download or share: the solution, or the last whole network of a solve that was cut off. */
  get outcome(): Drawing | undefined {
    if (this.solution || this.status !== 'stopped') return this.solution;
    return this.figures && { ...this.drawing, ...this.figures };
  }

  /** Progress can run ahead of the last network that was sent; once stopped, the figures are that network's. */
  get figures(): Pick<Solution, 'length' | 'lowerBound' | 'gap' | 'optimal'> | undefined {
    const latest = this.trace.at(-1);
    const length = this.busy ? latest?.length : this.snapshotLength;
    if (this.solution || !latest || length === undefined || this.status === 'failed') return this.solution;
    return figures(length, latest.lowerBound);
  }

  /** Whether it has ended with a network for this request, whatever the title. */
  answers(request: SolveRequest): boolean {
    if (!this.outcome || this.outcome.algorithm === 'external' || request.terminals !== this.request.terminals)
      return false;
    const settings = (each: SolveRequest): string =>
      JSON.stringify({ ...each, terminals: undefined, title: undefined });
    return settings(request) === settings(this.request);
  }

  /** The same network under the request's title. With another title it is no longer the one that was saved. */
  retitled(request: SolveRequest): Run {
    if (request.title === this.request.title) return this;
    const solution = this.solution && { ...this.solution, title: request.title, id: undefined, url: undefined };
    return Object.assign(new Run(request), this, { request, solution });
  }

  take(event: SolveEvent): void {
    if (event.type === 'step') {
      this.steps++;
      if (this.snapshotLength === undefined) for (const segment of event.segments) this.segments.push(segment);
    } else if (event.type === 'progress') {
      const { segments, ...reading } = event;
      this.trace.push(reading);
      if (segments) [this.segments, this.snapshotLength] = [segments, event.length];
    } else if (event.type === 'result') {
      [this.solution, this.segments, this.status] = [event.solution, event.solution.segments, 'done'];
    }
  }
}
