import type { Drawing, PictureOptions } from '../../../shared/render/drawing.ts';
import type { AlgorithmName } from '../../../shared/schema.ts';
import { find, make } from '../dom.ts';
import { NetworkView } from '../viewer/network-view.ts';
import { setText } from './messages.ts';
import type { Run } from './run.ts';
import type { Runner } from './runner.ts';
import { msToPaint, type Stage } from './stage.ts';
import type { Store } from './store.ts';
import { throttled } from './throttle.ts';
import { figureTexts, statusText } from './wording.ts';

/** One algorithm's network and figures. */
class Card {
  readonly element: HTMLElement;
  readonly picture: NetworkView;
  private readonly length = make('strong');
  private readonly facts = make('p', { className: 'hint' });
  private drawn = '';
  private run?: Run;
  private shown?: [Drawing, PictureOptions];

  constructor(algorithm: string, onTurn: (card: Card) => void) {
    const canvas = make('div', { role: 'group', ariaLabel: `The network of ${algorithm}` });
    this.picture = new NetworkView(canvas, { onChange: () => onTurn(this) });
    const heading = make('header', {}, make('h3', {}, algorithm), this.length);
    this.element = make('li', {}, heading, canvas, this.facts);
  }

  follow({ picture: { view, camera } }: Card): void {
    Object.assign(this.picture, { view, camera });
    if (this.shown) this.picture.show(...this.shown);
  }

  show(run: Run, shortest: number, view: string): void {
    const { length, gap } = figureTexts(run);
    const found = run.solution?.length;
    const rank = found === shortest ? 'Shortest here' : `${((found ?? 0) / shortest).toFixed(3)} × the shortest here`;
    setText(this.length, length);
    setText(
      this.facts,
      run.solution ? `${rank}, ${run.solution.optimal ? 'proven optimal' : `gap ${gap}`}.` : statusText(run),
    );
    this.element.dataset.status = run.status;
    this.element.classList.toggle('shortest', found === shortest);
    const drawn = `${run.status} ${run.segments.length} ${length} ${view}`;
    if (run === this.run && drawn === this.drawn) return;
    [this.run, this.drawn] = [run, drawn];
    this.shown = [
      { ...run.drawing, segments: [...run.segments] },
      { view, axes: false, legend: false, labels: false },
    ];
    this.picture.show(...this.shown);
  }
}

/** Shows the runs side by side when there are several. Turning or zooming one picture turns them all. */
export function connectComparison(store: Store, runner: Runner, stage: Stage): void {
  const section = find('#comparison');
  const list = find('ul', section);
  let cards = new Map<AlgorithmName | undefined, Card>();
  const turnAll = (leader: Card): void => {
    for (const card of cards.values()) if (card !== leader) card.follow(leader);
  };
  const update = (): number => {
    const { runs } = runner;
    // During a drag there are no runs; the cards stay, or the figure would change size under the pointer.
    if (runs.length === 0 && store.state.request.terminals.length > 0) return 0;
    const names = runs.length > 1 ? runs.map(({ request }) => request.algorithm) : [];
    section.hidden = names.length === 0;
    if (String(names) !== String([...cards.keys()])) {
      cards = new Map(names.map((name) => [name, cards.get(name) ?? new Card(String(name), turnAll)]));
      list.replaceChildren(...[...cards.values()].map(({ element }) => element));
    }
    const shortest = Math.min(...runs.map(({ solution }) => solution?.length ?? Infinity));
    for (const run of runs) cards.get(run.request.algorithm)?.show(run, shortest, stage.view);
    const running = runs.find(({ busy }) => busy);
    return running ? msToPaint(running.drawing) : 0;
  };
  const refresh = throttled(update);
  runner.watch(refresh);
  find('#view-menus').addEventListener('change', refresh);
}
