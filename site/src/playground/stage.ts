import type { Drawing } from '../../../shared/render/drawing.ts';
import { formatView } from '../../../shared/render/view.ts';
import type { Point } from '../../../shared/schema.ts';
import { demandOf, pick } from '../../../shared/solution.ts';
import { find } from '../dom.ts';
import { Figure } from '../figure/figure.ts';
import type { Edit } from '../figure/scene.ts';
import { solveInBrowser } from '../solver/browser-solver.ts';
import { latestOnly } from '../solver/latest-only.ts';
import { ZOOM_STEP } from '../viewer/gestures.ts';
import type { Runner } from './runner.ts';
import { algorithmOf, type Catalogue, requestFor, type State, withEdit } from './state.ts';
import type { Store } from './store.ts';
import { throttled } from './throttle.ts';
import { ViewPicker } from './view-picker.ts';

/** Up to this many terminals, the network follows a drag. */
const MOST_PREVIEWED = 60;
const PREVIEW_BUDGET_MS = { anytime: 30, construction: 300 };
/** After an edit the old network stays for so long, which saves a flicker when the new one is quick. */
const LINGER_MS = 150;

/** Long enough for a picture of this size to be painted before the next one replaces it. */
export function msToPaint({ segments, terminals }: Drawing): number {
  return 30 + (segments.length + terminals.length) / 12;
}

/** The large figure: it edits the state's terminals and draws the first run. */
export class Stage {
  private readonly store: Store;
  private readonly runner: Runner;
  private readonly catalogue: Catalogue;
  private readonly figure: Figure;
  private readonly picker = new ViewPicker(() => this.arrange());
  private readonly redraw = throttled(() => this.draw());
  private readonly preview = latestOnly((terminals: Point[]) => this.solveQuickly(terminals));
  private dragging = false;
  private editedAt = -Infinity;
  private drawn?: { segments: unknown; count: number };

  constructor(store: Store, runner: Runner, catalogue: Catalogue) {
    [this.store, this.runner, this.catalogue] = [store, runner, catalogue];
    const remove = find<HTMLButtonElement>('#remove');
    this.figure = new Figure(find('#figure'), {
      edits: 'all',
      fewest: 0,
      most: Infinity,
      unbounded: true,
      zoomable: true,
      ruled: true,
      onEdit: (edit) => this.edit(edit),
      onSelect: (index) => {
        remove.disabled = index === undefined;
      },
    });
    const { editor } = this.figure;
    remove.addEventListener('click', () => editor.remove(editor.active ?? -1));
    for (const [id, factor] of Object.entries({ 'zoom-in': ZOOM_STEP, 'zoom-out': 1 / ZOOM_STEP })) {
      find(`#${id}`).addEventListener('click', () => {
        for (const { picture } of this.figure.panels) picture.zoomBy(factor);
      });
    }
    find('#fit').addEventListener('click', () => this.fit());
    store.watch((state) => this.follow(state));
    runner.watch(this.redraw);
  }

  /** The first panel's view, as the reader has turned it. */
  get view(): string {
    return formatView(this.figure.panels[0].picture.view);
  }

  private fit(): void {
    for (const { picture } of this.figure.panels) picture.reset();
  }

  private follow({ request, frame }: State): void {
    const { scene } = this.figure.editor;
    this.dragging = false;
    if (request.terminals === scene.terminals && frame.box === scene.box) return;
    if (request.terminals !== scene.terminals) this.figure.editor.select(undefined);
    // Edits keep a frame's grid, so another grid means other points altogether.
    if (frame.snap !== scene.snap) this.fit();
    this.arrange();
  }

  private arrange(): void {
    const { request, frame, dimension } = this.store.state;
    this.figure.setScene({ terminals: request.terminals, ...frame, views: this.picker.viewsFor(dimension) });
    this.drawn = undefined;
    this.redraw();
  }

  private edit(edit: Edit): void {
    if (edit.done) {
      this.editedAt = performance.now();
      setTimeout(this.redraw, LINGER_MS + 1);
      this.store.set(withEdit(this.store.state, edit));
      return;
    }
    const previewed = edit.terminals.length <= MOST_PREVIEWED;
    if (!this.dragging) this.runner.clear();
    if (!this.dragging && !previewed) this.show({});
    this.dragging = true;
    if (previewed) this.preview(edit.terminals);
  }

  private async solveQuickly(terminals: Point[]): Promise<void> {
    const { state } = this.store;
    const { anytime } = this.catalogue[algorithmOf(state)];
    const request = requestFor(state, anytime ? 'auto' : algorithmOf(state), this.catalogue);
    const timeLimitMs = PREVIEW_BUDGET_MS[anytime ? 'anytime' : 'construction'];
    // A refusal is reported by the full solve that follows the drag.
    const network = await solveInBrowser({ ...request, terminals, timeLimitMs, polish: false }).catch(() => ({}));
    if (this.dragging) this.show(network);
  }

  private show(network: Partial<Drawing>): void {
    const { request } = this.store.state;
    const numbered = !request.labels && request.pairs !== undefined;
    const drawing = { ...pick(request, ['labels', 'axisNames']), ...demandOf(request), ...network };
    this.figure.draw(drawing, { labels: numbered ? 'indices' : true });
  }

  private draw(): number {
    const [run] = this.runner.runs;
    const drawing = run?.drawing ?? { terminals: [], segments: [] };
    const { segments } = drawing;
    const lingers = run?.busy && segments.length === 0 && performance.now() - this.editedAt < LINGER_MS;
    if (this.dragging || lingers || (this.drawn?.segments === segments && this.drawn.count === segments.length))
      return 0;
    this.drawn = { segments, count: segments.length };
    // Steps keep adding to the run's list, while a large picture is painted in slices.
    this.show({ ...drawing, segments: [...segments] });
    return run?.busy && segments.length > 0 ? msToPaint(drawing) : 0;
  }
}
