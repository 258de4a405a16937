// Works through a long list on several threads, and gives the results in the list's order, in bounded memory.
import { pause } from '../../support/pause.ts';
import { type Connection, Thread, type Work, warnOfFailure } from './thread.ts';

/** Some items, with what they all need. */
export interface Portion<Setting, Item> {
  setting: Setting;
  items: Item[];
}

/** The results of a portion's first items. */
export interface Done<Result> {
  results: Result[];
  ms: number;
}

export type PortionWork<Setting, Item, Result> = Work<Portion<Setting, Item>, Done<Result>>;

/** Portions are sized to take this long: short enough to keep the other threads supplied, long enough to hide the messages. */
const MS_PER_PORTION = 10;
const MOST_ITEMS_PER_PORTION = 256;
/** A portion that turns out slower hands the rest back, for any thread to take. */
const MOST_MS_PER_PORTION = 100;
/** Another thread has this many quick portions at a time, so that it never waits for the calling one. */
const PORTIONS_AHEAD = 3;
/** A list that is done by then is not worth starting threads for. */
const MS_BEFORE_THREADS = 30;
/** How far the threads may run ahead of a slow item, or of a slow reader of the results. */
const MOST_OPEN_ITEMS_PER_THREAD = 2048;

/** The work on a portion, from that on one item, which must not throw. */
export function eachItem<Setting, Item, Result>(
  answer: (item: Item, setting: Setting, interrupt?: AbortSignal) => Promise<Result>,
): PortionWork<Setting, Item, Result> {
  return async ({ setting, items }, { interrupt }) => {
    const start = performance.now();
    const results: Result[] = [];
    for (const item of items) {
      if (interrupt?.aborted || (results.length > 0 && performance.now() - start > MOST_MS_PER_PORTION)) break;
      results.push(await answer(item, setting, interrupt));
    }
    return { results, ms: performance.now() - start };
  };
}

export interface Division<Setting, Item, Result> {
  setting: Setting;
  work: PortionWork<Setting, Item, Result>;
  /** Starts a thread that serves the same work. */
  connect: () => Connection;
  /** The calling one included. */
  threads: number;
  /** Cancels: the results throw the signal's reason. */
  signal?: AbortSignal;
  /** The items under way end early, and no more are begun. */
  interrupt?: AbortSignal;
}

/** Consecutive results, of which the first belongs to item `from`, counted from 0. */
export interface Run<Result> {
  from: number;
  results: Result[];
}

interface Stretch<Item, Result> extends Partial<Run<Result>> {
  from: number;
  items: Item[];
  isTaken?: boolean;
}

/** The calling thread or another. */
interface Lane<Setting, Item, Result> {
  thread?: Thread<Portion<Setting, Item>, Done<Result>>;
  open: number;
  stop: AbortController;
}

class Dispatcher<Setting, Item, Result> {
  /** The items that are read and not yet given out as results, in order. */
  private readonly stretches: Stretch<Item, Result>[] = [];
  private readonly lanes = new Set<Lane<Setting, Item, Result>>([{ open: 0, stop: new AbortController() }]);
  private readonly threads: Thread<Portion<Setting, Item>, Done<Result>>[] = [];
  private readonly division: Division<Setting, Item, Result>;
  private readonly source: AsyncIterator<Item[]> | Iterator<Item[]>;
  private reading: 'paused' | 'waiting' | 'over' = 'paused';
  private failure?: { error: unknown };
  private readCount = 0;
  private size = 1;
  private isStopped = false;
  private wake = (): void => {};
  private threadTimer?: ReturnType<typeof setTimeout>;

  constructor(source: AsyncIterator<Item[]> | Iterator<Item[]>, division: Division<Setting, Item, Result>) {
    this.source = source;
    this.division = division;
  }

  async *runs(): AsyncGenerator<Run<Result>, void, void> {
    for (;;) {
      this.division.signal?.throwIfAborted();
      this.advance();
      const [first] = this.stretches;
      if (first?.results) {
        this.stretches.shift();
        yield { from: first.from, results: first.results };
      } else if (first && !first.isTaken && this.isStopped) this.stretches.shift();
      else if (!first && (this.reading === 'over' || this.isStopped)) break;
      else {
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
      }
    }
    // What was read before a fault of the source is answered first.
    if (this.failure) throw this.failure.error;
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.threadTimer);
    for (const { stop } of this.lanes) stop.abort();
    this.wake();
  }

  close(): void {
    this.stop();
    for (const thread of this.threads) thread.end();
    if (this.reading !== 'over') Promise.resolve(this.source.return?.()).catch(() => undefined);
  }

  /** Gives every free lane a portion, and reads more items if few are waiting. */
  private advance(): void {
    if (this.isStopped) return;
    for (let depth = 0; depth < (this.size > 1 ? PORTIONS_AHEAD : 1); depth++) {
      for (const lane of this.lanes) if (lane.open === depth && (lane.thread || depth === 0)) this.assign(lane);
    }
    const waiting = this.stretches.reduce((sum, { items, isTaken }) => sum + (isTaken ? 0 : items.length), 0);
    const open = this.readCount - (this.stretches[0]?.from ?? this.readCount);
    const { threads } = this.division;
    if (waiting > 0 && threads > 1) this.threadTimer ??= setTimeout(() => this.startThreads(), MS_BEFORE_THREADS);
    const hasRoom = waiting < threads * PORTIONS_AHEAD * this.size && open < threads * MOST_OPEN_ITEMS_PER_THREAD;
    if (hasRoom && this.reading === 'paused') void this.read();
  }

  private async read(): Promise<void> {
    this.reading = 'waiting';
    try {
      const { done, value } = await this.source.next();
      this.reading = done ? 'over' : 'paused';
      if (!done && value.length > 0) this.stretches.push({ from: this.readCount, items: value });
      if (!done) this.readCount += value.length;
    } catch (error) {
      this.reading = 'over';
      this.failure ??= { error };
    }
    this.changed();
  }

  private startThreads(): void {
    const known = this.readCount - (this.stretches[0]?.from ?? this.readCount);
    const count = Math.min(this.division.threads, this.reading === 'over' ? known : Infinity);
    while (this.threads.length < count - 1) {
      const thread = new Thread<Portion<Setting, Item>, Done<Result>>(this.division.connect);
      this.threads.push(thread);
      void thread.started.then(() => {
        this.lanes.add({ thread, open: 0, stop: new AbortController() });
        this.changed();
      });
    }
  }

  /** Leaves a stretch with its first `count` items, and puts the others back to wait. */
  private shorten(stretch: Stretch<Item, Result>, count: number): void {
    if (count >= stretch.items.length) return;
    const rest = { from: stretch.from + count, items: stretch.items.slice(count) };
    stretch.items = stretch.items.slice(0, count);
    this.stretches.splice(this.stretches.indexOf(stretch) + 1, 0, rest);
  }

  private assign(lane: Lane<Setting, Item, Result>): void {
    const stretch = this.stretches.find(({ isTaken }) => !isTaken);
    if (!stretch) return;
    this.shorten(stretch, this.size);
    stretch.isTaken = true;
    lane.open++;
    void this.work(lane, stretch).then((results) => {
      this.shorten(stretch, results.length);
      Object.assign(stretch, { results, items: [] });
      lane.open--;
      this.changed();
    });
  }

  private async work(lane: Lane<Setting, Item, Result>, { items }: Stretch<Item, Result>): Promise<Result[]> {
    const { setting, work } = this.division;
    const [portion, controls] = [{ setting, items }, { interrupt: lane.stop.signal }];
    try {
      // The other threads' results, and whatever else waits for the event loop, come first.
      if (!lane.thread) await pause();
      const { results, ms } = await (lane.thread ? lane.thread.run(portion, controls) : work(portion, controls));
      const fitting = Math.floor((MS_PER_PORTION * results.length) / Math.max(ms, 0.1));
      this.size = Math.max(1, Math.min(fitting, 4 * this.size, MOST_ITEMS_PER_PORTION));
      return results;
    } catch (error) {
      if (this.isStopped) return [];
      this.lanes.delete(lane);
      if (lane.thread) warnOfFailure(error);
      else {
        this.failure = { error };
        this.stop();
      }
      return [];
    }
  }

  private changed(): void {
    this.advance();
    this.wake();
  }
}

/**
 * The results for the items of `source`, in order. The calling thread works too. After an interrupt, there may be gaps
 * between the last runs.
 */
export async function* inOrder<Setting, Item, Result>(
  source: AsyncIterator<Item[]> | Iterator<Item[]>,
  division: Division<Setting, Item, Result>,
): AsyncGenerator<Run<Result>, void, void> {
  const dispatcher = new Dispatcher(source, division);
  const listening = new AbortController();
  for (const signal of [division.signal, division.interrupt]) {
    if (signal?.aborted) dispatcher.stop();
    signal?.addEventListener('abort', () => dispatcher.stop(), { signal: listening.signal });
  }
  try {
    yield* dispatcher.runs();
  } finally {
    listening.abort();
    dispatcher.close();
  }
}
