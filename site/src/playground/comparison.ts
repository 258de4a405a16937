import type { Drawing } from '../../../shared/render/drawing.ts';
import { formatLength } from '../../../shared/render/text.ts';
import { find, make } from '../dom.ts';
import { setText } from '../messages.ts';
import { throttled } from '../timing.ts';
import { NetworkView } from '../viewer/network-view.ts';
import type { Viewer } from '../viewer/viewer.ts';
import { nameOf, type Row, tabulate } from './comparison-table.ts';
import type { Run } from './run.ts';
import type { Runner } from './runner.ts';
import { msToPaint } from './stage.ts';
import type { Store } from './store.ts';

const COLUMNS = 5;

function rowElement({ name, cells, shortest }: Row): HTMLElement {
  const data = cells.map((text) => make('td', { colSpan: cells.length === 1 ? COLUMNS : 1 }, text));
  return make('tr', { className: shortest ? 'shortest' : '' }, make('th', { scope: 'row' }, name), ...data);
}

/** One algorithm's network, seen as the viewer sees the first. */
class Card {
  readonly element: HTMLElement;
  private readonly canvas = make('div', { role: 'group' });
  private readonly heading = make('h3');
  private readonly picture = new NetworkView(this.canvas, { fixed: true });
  private source?: Run['segments'];
  private drawing?: Drawing;
  private shown = '';

  constructor() {
    this.element = make('li', {}, this.heading, this.canvas);
  }

  show(run: Run, viewer: Viewer): void {
    const { view } = viewer.main;
    const isNew = this.source !== run.segments || this.drawing?.segments.length !== run.segments.length;
    // The viewer may be ahead of the runs, with other terminals.
    if (run.request.terminals !== viewer.figure.terminals) return;
    const shown = JSON.stringify([view, viewer.lit]);
    this.element.hidden = run.status === 'failed';
    setText(this.heading, nameOf(run));
    this.canvas.ariaLabel = `The network of ${nameOf(run)}`;
    if (!isNew && shown === this.shown) return;
    if (isNew || !this.drawing) this.drawing = { ...run.drawing, segments: [...run.segments] };
    [this.source, this.shown] = [run.segments, shown];
    this.picture.show(this.drawing, { ...viewer.lit, view, axes: false, legend: false, labels: false });
  }
}

/** When there are several runs, shows them as a table and side by side. */
export function connectComparison(store: Store, runner: Runner, viewer: Viewer): void {
  const section = find('#comparison');
  const cards: Card[] = [];
  const update = (): number => {
    // During a drag there are no runs; the table stays, or the figure would change size under the pointer.
    if (runner.runs.length === 0 && store.state.request.terminals.length > 0) return 0;
    const runs = runner.runs.length > 1 ? runner.runs : [];
    section.hidden = runs.length === 0;
    const { rows, bound } = tabulate(runs);
    find('tbody', section).replaceChildren(...rows.map(rowElement));
    setText(find('#best-bound'), bound > 0 ? `, ${formatLength(bound)}` : '');
    while (cards.length > runs.length) cards.pop()?.element.remove();
    while (cards.length < runs.length) find('ul', section).append(cards[cards.push(new Card()) - 1].element);
    for (const [k, run] of runs.entries()) cards[k].show(run, viewer);
    return Math.max(0, ...runs.map(({ drawing }) => msToPaint(drawing)));
  };
  const refresh = throttled(update);
  runner.watch(refresh);
  viewer.watch(refresh);
}
