// Words and figures that the stories share.
import { verify } from '../../../shared/geometry/verify/index.ts';
import type { NetworkRequest, Point, Solution, SolveRequest, StepEvent } from '../../../shared/schema.ts';
import { counted } from '../../../shared/support/words.ts';
import { type Chapter, type Frame, letter, networkAt, type Solver } from './lesson.ts';

/** Short enough to follow a drag. Figures this small are mostly proven optimal well within it. */
export const QUICK = { timeLimitMs: 300 };
/** Verifying every frame of a longer story would hold up the page. */
const MOST_TALLIED = 250;

export function amount(value: number): string {
  return String(Number(value.toFixed(2)));
}

export function listed(words: (string | number)[]): string {
  return new Intl.ListFormat('en-GB').format(words.map(String));
}

/** The letter of the terminal at a point, if there is one. */
export function nameAt(terminals: Point[], point: Point): string | undefined {
  const index = terminals.findIndex((terminal) => String(terminal) === String(point));
  return index < 0 ? undefined : letter(index);
}

/** How a length compares with what the default solver finds and proves. */
export function comparedWith(length: number, best: Solution): string {
  if (best.optimal && length === best.length) return 'That is the minimum.';
  if (length <= best.length) return 'The default solver finds nothing shorter in the moment that we give it.';
  const times = amount(length / best.length);
  if (best.optimal) return `That is ${times} times the minimum, ${amount(best.length)}.`;
  return `That is ${times} times the ${amount(best.length)} that the default solver finds.`;
}

/** Solves, and keeps the algorithm's steps. */
export async function record(solver: Solver, request: SolveRequest): Promise<[Solution, StepEvent[]]> {
  const steps: StepEvent[] = [];
  return [await solver(request, (event) => event.type === 'step' && steps.push(event)), steps];
}

/** Gives each frame the verifier's verdict on the network so far. */
export function tallied(frames: Frame[], demand: Omit<NetworkRequest, 'segments'>): Frame[] {
  if (frames.length > MOST_TALLIED) return frames;
  return frames.map((frame, index) => {
    const { length, missingPairs, moreMissing } = verify({ ...demand, segments: networkAt(frames, index) });
    const missing = `${moreMissing ? 'over ' : ''}${counted(missingPairs.length, 'pair')}`;
    return { ...frame, facts: `length ${amount(length)} · ${missing} unconnected` };
  });
}

/** Collects frames under chapters, which may nest. */
export class Script {
  readonly frames: Frame[] = [];
  readonly chapters: Chapter[] = [];
  private readonly open: Chapter[] = [];

  /** Starts a chapter, and ends those at its depth and below. One that repeats the open chapter continues it. */
  chapter(label: string, depth = 0, look: Pick<Chapter, 'name' | 'ink'> = {}): this {
    if (this.open[depth]?.label === label && !look.name) return this;
    this.open.length = depth;
    this.open.push({ label, depth, first: this.frames.length, last: this.frames.length, ...look });
    this.chapters.push(this.open[depth]);
    return this;
  }

  add(frame: Frame): void {
    for (const chapter of this.open) chapter.last = this.frames.length;
    this.frames.push(frame);
  }

  /** Adds a frame that lies in no chapter. */
  end(frame: Frame): void {
    this.open.length = 0;
    this.add(frame);
  }
}

/** A direction, as in (+, −). */
export function signsOf(direction: number[]): string {
  return `(${direction.map((sign) => (sign > 0 ? '+' : '−')).join(', ')})`;
}
