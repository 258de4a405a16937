import { axisName } from '../../../shared/geometry/axes.ts';
import type { Drawing, PictureOptions } from '../../../shared/render/drawing.ts';
import { isInside } from '../../../shared/render/marks.ts';
import { PALETTE } from '../../../shared/render/palette.ts';
import type { Projection } from '../../../shared/render/projection.ts';
import { parseView, type View } from '../../../shared/render/view.ts';
import type { Point } from '../../../shared/schema.ts';
import { make } from '../dom.ts';
import { NetworkView } from '../viewer/network-view.ts';
import type { Editor } from './editor.ts';
import { editByKey, keyHelp } from './key-editing.ts';
import { editByPointer } from './pointer-editing.ts';
import { graphPaper } from './scene.ts';

/** With more terminals than this, a handle each would cover the picture. The mouse can still take any of them. */
const MOST_HANDLES = 120;
/** In a smaller panel, rulers would leave no room for the picture. */
const LEAST_WITH_RULERS = { width: 260, height: 200 };

export interface PanelLook {
  /** Flat panels zoom and pan. Spatial ones always do, and rotate. */
  zoomable?: boolean;
  /** Graph paper behind flat panels. */
  ruled?: boolean;
}

function moveTo(handle: HTMLElement, point: Point, projection: Projection): void {
  const [x, y] = projection.toScreen(point);
  handle.style.translate = `${x}px ${y}px`;
  handle.classList.toggle('outside', !isInside(projection.area, x, y));
}

/** One view of a figure: the picture, with handles over the terminals if it is flat. */
export class Panel {
  readonly element: HTMLElement = make('div', { className: 'figure-panel' });
  readonly picture: NetworkView;
  private readonly view: View;
  private readonly editor: Editor;
  private readonly look: PanelLook;
  private readonly handles = make('div', { className: 'figure-handles' });
  /** Sits on the active terminal. It is the panel's one tab stop, however many terminals there are. */
  private readonly cursor = make('div', { className: 'figure-cursor' });
  private readonly name = make('span', { className: 'figure-panel-name', ariaHidden: 'true' });
  private readonly editable: boolean;
  private shown?: [Drawing, PictureOptions];

  constructor(view: string, editor: Editor, look: PanelLook) {
    const dimension = editor.scene.box[0].length;
    this.view = parseView(view, dimension);
    this.editor = editor;
    this.look = look;
    const flat = this.view.axes.length < 3;
    const names = this.view.axes.map((axis) => axisName(axis, dimension));
    const ariaLabel = `${flat ? 'Projection on' : 'Rotatable view of'} ${names.join(', ')}`;
    const canvas = make('div', { role: 'group', ariaLabel });
    this.picture = new NetworkView(canvas, { fixed: flat && !look.zoomable, onChange: () => this.placeHandles() });
    this.editable = flat && editor.rules.edits !== 'none';
    this.name.textContent = flat ? names.join(' – ') : 'drag to rotate';
    this.element.dataset.view = view;
    this.element.classList.toggle('flat', flat);
    this.element.append(canvas, this.name, this.handles, this.cursor);
    if (this.editable) this.listen();
    new ResizeObserver(() => this.element.isConnected && this.shown && this.show(...this.shown)).observe(this.element);
  }

  show(drawing: Drawing, options: PictureOptions): void {
    const { box } = this.editor.scene;
    const paper = this.look.ruled ? graphPaper(this.editor.scene, this.view.axes) : [];
    const overlays = [{ segments: paper, ink: PALETTE.grid, width: 1, behind: true }, ...(options.overlays ?? [])];
    const { clientWidth, clientHeight } = this.element;
    const roomy = clientWidth >= LEAST_WITH_RULERS.width && clientHeight >= LEAST_WITH_RULERS.height;
    const axes = roomy && options.axes !== false;
    this.name.hidden = this.view.axes.length < 3 && (axes || box[0].length < 3);
    this.shown = [drawing, options];
    this.picture.show(drawing, { legend: false, ...options, axes, overlays, box, view: this.view });
    this.placeHandles();
  }

  placeHandles(): void {
    const { projection, camera } = this.picture;
    if (!projection) return;
    const { scene, active, middle } = this.editor;
    const { terminals } = scene;
    const count = this.editable && terminals.length <= MOST_HANDLES ? terminals.length : 0;
    // Handles are kept, not rebuilt: a touch ends when its element leaves the page.
    while (this.handles.children.length > count) this.handles.lastChild?.remove();
    while (this.handles.children.length < count) this.handles.append(make('div', { className: 'figure-handle' }));
    for (let index = 0; index < count; index++) {
      moveTo(this.handles.children[index] as HTMLElement, terminals[index], projection);
    }
    const point = terminals[active ?? 0];
    moveTo(this.cursor, point ?? middle, projection);
    this.cursor.classList.toggle('active', active !== undefined);
    this.element.classList.toggle('zoomed', camera.zoom > 1);
  }

  private listen(): void {
    const { element, cursor, editor } = this;
    Object.assign(cursor, { tabIndex: 0, role: 'application', ariaLabel: `Terminals. ${keyHelp(editor)}` });
    element.classList.toggle('adds', editor.rules.edits === 'all');
    editByPointer(element, this.picture, editor, () => cursor.focus({ preventScroll: true, focusVisible: false }));
    cursor.addEventListener('focus', () => {
      if (editor.active === undefined && editor.scene.terminals.length > 0) editor.select(0);
    });
    cursor.addEventListener('keydown', (event) => {
      if (editByKey(event, editor, this.view.axes)) event.preventDefault();
    });
  }
}
