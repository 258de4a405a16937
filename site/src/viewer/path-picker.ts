import { DecimalSum } from '../../../shared/geometry/decimal.ts';
import { PathFinder } from '../../../shared/geometry/path-finder.ts';
import { Meter } from '../../../shared/meter.ts';
import { fitText, plainLine } from '../../../shared/render/text.ts';
import type { Point, Solution } from '../../../shared/schema.ts';
import { counted } from '../../../shared/support/words.ts';
import { find } from '../dom.ts';
import { withoutBlocking } from './without-blocking.ts';

function distance(from: Point, to: Point): number {
  const sum = new DecimalSum();
  for (const [axis, value] of from.entries()) sum.add(Math.max(value, to[axis]), 1).add(Math.min(value, to[axis]), -1);
  return sum.toNumber();
}

/** Two terminals, picked in a picture or typed by index, and the shortest path between them. */
export class PathPicker {
  selected: number[] = [];
  path?: Point[];
  private readonly solution: Solution;
  private readonly onChange: () => void;
  private readonly fields = [find<HTMLInputElement>('#from'), find<HTMLInputElement>('#to')];
  private finder?: Promise<PathFinder | undefined>;
  private search?: AbortController;

  constructor(solution: Solution, onChange: () => void) {
    this.solution = solution;
    this.onChange = onChange;
    for (const field of this.fields) {
      field.max = String(solution.terminals.length - 1);
      field.value = '';
      field.addEventListener('input', () => this.update());
    }
    find('#clear-path').addEventListener('click', () => this.fill('', ''));
    this.prompt();
  }

  /** A third pick starts a new pair. */
  pick(terminal: number): void {
    if (this.selected.length !== 1) this.fill(String(terminal), '');
    else if (this.selected[0] === terminal) this.fill('', '');
    else this.fill(String(this.selected[0]), String(terminal));
  }

  private fill(from: string, to: string): void {
    [this.fields[0].value, this.fields[1].value] = [from, to];
    this.update();
  }

  private say(text: string): void {
    find('#path-status').textContent = text;
  }

  private nameOf(terminal: number): string {
    const label = fitText(plainLine(this.solution.labels?.[terminal] ?? ''), 1, 30);
    return `${label || `terminal ${terminal}`} (${this.solution.terminals[terminal].join(', ')})`;
  }

  private prompt(): void {
    if (this.fields.some(({ validity }) => !validity.valid))
      this.say(`The terminals are numbered from 0 to ${this.fields[0].max}.`);
    else if (this.selected.length === 0) this.say('Pick two terminals in any view, or type their indices.');
    else this.say(`Picked ${this.nameOf(this.selected[0])}. Pick another terminal.`);
  }

  private async update(): Promise<void> {
    this.search?.abort();
    this.selected = this.fields
      .filter(({ value, validity }) => value !== '' && validity.valid)
      .map((field) => field.valueAsNumber);
    this.path = undefined;
    this.onChange();
    if (this.selected.length < 2) return this.prompt();

    const [from, to] = this.selected;
    this.search = new AbortController();
    const { signal } = this.search;
    this.say('Finding the path…');
    this.finder ??= withoutBlocking(PathFinder.of(this.solution, new Meter()));
    const finder = await this.finder;
    const path = finder && (await withoutBlocking(finder.between(from, to, new Meter()), signal));
    if (signal.aborted) return;
    const pair = `${this.nameOf(from)} to ${this.nameOf(to)}`;
    if (!path) return this.say(`The network has no shortest path from ${pair}. This pair is not among those required.`);
    this.path = path;
    const length = distance(path[0], path[path.length - 1]);
    this.say(
      `From ${pair}: length ${length}, their Manhattan distance, with ${counted(Math.max(0, path.length - 2), 'bend')}.`,
    );
    this.onChange();
  }
}
