import { viewName } from '../../../shared/render/caption.ts';
import { axisNamesOf, type PictureOptions } from '../../../shared/render/drawing.ts';
import { flatViews, formatView, type View } from '../../../shared/render/view.ts';
import type { Solution } from '../../../shared/schema.ts';
import { find } from '../dom.ts';
import { ZOOM_STEP } from './gestures.ts';
import { NetworkView } from './network-view.ts';
import { PathPicker } from './path-picker.ts';
import { enableCopying } from './sharing.ts';
import { ViewChooser } from './view-chooser.ts';

function instructionsFor({ axes }: View): string {
  const moves = axes.length === 3 ? 'Drag to rotate; hold Shift or use two fingers to pan.' : 'Drag to pan.';
  return `${moves} Scroll or pinch to zoom. The arrow keys, +, − and 0 work too.`;
}

function makeInteractive(solution: Solution, id: string): void {
  const dimension = solution.terminals[0].length;
  const picker = new PathPicker(solution, show);
  const chooser = new ViewChooser(dimension, () => {
    show();
    main.reset();
  });
  const onPick = (terminal: number): void => picker.pick(terminal);
  const main = new NetworkView(find('#main-view'), { onPick, onChange: followView, takesWheel: true });
  const panels = Array.from(find('#projections').querySelectorAll<HTMLElement>('.picture'));
  const projections = panels.map((panel) => new NetworkView(panel, { onPick, fixed: true }));

  function followView(): void {
    chooser.markCurrent(main.view);
    for (const link of document.querySelectorAll<HTMLAnchorElement>('[data-download]')) {
      if (link.dataset.download !== 'json' && link.dataset.download !== 'csv')
        link.search = `?view=${formatView(main.view)}`;
    }
  }

  function show(): void {
    const lit: PictureOptions = { selected: picker.selected, path: picker.path };
    main.show(solution, { ...lit, view: chooser.view });
    flatViews(chooser.axes, dimension).forEach((view, k) => {
      projections[k].show(solution, { ...lit, view, legend: false, labels: false });
    });
    find('#main-view').ariaLabel = `Interactive view of ${viewName(chooser.view, axisNamesOf(solution))}`;
    find('#instructions').textContent = instructionsFor(chooser.view);
  }

  find('#main-view').setAttribute('aria-describedby', 'instructions');
  find('#zoom-in').addEventListener('click', () => main.zoomBy(ZOOM_STEP));
  find('#zoom-out').addEventListener('click', () => main.zoomBy(1 / ZOOM_STEP));
  find('#reset').addEventListener('click', () => main.reset());
  enableCopying(solution, id, () => main.view);
  for (const element of document.querySelectorAll<HTMLElement>('[data-needs-script]')) element.hidden = false;
  show();
  followView();
}

async function start(id: string): Promise<void> {
  const status = find('#load-status');
  status.textContent = 'Loading the interactive view…';
  const solution = await fetch(`/api/v1/solutions/${id}`)
    .then((response) => (response.ok ? (response.json() as Promise<Solution>) : undefined))
    .catch(() => undefined);
  status.textContent = solution ? '' : 'The interactive view could not be loaded. Reload the page to try again.';
  if (solution) makeInteractive(solution, id);
}

const id = document.getElementById('solution')?.dataset.id;
if (id) start(id);
