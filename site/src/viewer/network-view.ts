import {
  axisNamesOf,
  type Box,
  boxAround,
  type Camera,
  type Drawing,
  dimensionOf,
  type PictureOptions,
} from '../../../shared/render/drawing.ts';
import { clamp, isInside } from '../../../shared/render/marks.ts';
import { projectionOf } from '../../../shared/render/picture.ts';
import type { Pixel, Projection } from '../../../shared/render/projection.ts';
import { inSlice, parseSlice } from '../../../shared/render/slice.ts';
import { formatView, parseView, type View } from '../../../shared/render/view.ts';
import { make } from '../dom.ts';
import { listenForGestures, listenForTaps, pixelOf } from './gestures.ts';
import { isLarge, Painter } from './painter.ts';
import { terminalText } from './terminal-text.ts';
import './network-view.css';

const DEGREES_PER_PIXEL = 0.4;
export const ZOOM_RANGE: [number, number] = [0.5, 2000];
const AT_REST: Camera = { zoom: 1, pan: [0, 0] };
export const MOUSE_REACH = 14;
export const FINGER_REACH = 22;

export interface ViewBehaviour {
  /** A terminal was clicked or tapped. */
  onPick?: (terminal: number) => void;
  /** The reader rotated, zoomed or panned. */
  onChange?: () => void;
  /** No rotating, zooming or panning. */
  fixed?: boolean;
  /** The wheel zooms without Ctrl. For a picture that is the point of its page. */
  takesWheel?: boolean;
}

/**
 * A picture that fills an element and that the reader can rotate, zoom and pan. The page sets the element's height
 * and its `aria-label`. `aria-busy` is true until what was last asked for is drawn in full.
 */
export class NetworkView {
  view: View = { axes: [0, 1] };
  /** Its pan is in shares of the picture's shorter side, so that the same part stays in view at any size. */
  camera: Camera = AT_REST;
  private readonly element: HTMLElement;
  private readonly behaviour: ViewBehaviour;
  private drawing?: Drawing;
  private options: PictureOptions = {};
  private box?: Box;
  private home: View = this.view;
  private readonly painter: Painter;
  private readonly tip = make('div', { className: 'network-tip', hidden: true, ariaHidden: 'true' });
  /** A newer network on the same terminals, which waits until the large one before it is painted. */
  private next?: [Drawing, PictureOptions];
  private frame = 0;
  private painting?: AbortController;

  constructor(element: HTMLElement, behaviour: ViewBehaviour = {}) {
    this.element = element;
    this.behaviour = behaviour;
    this.painter = new Painter(element, (...layers) => element.replaceChildren(...layers, this.tip));
    element.classList.add('network-view');
    this.nameOnHover();
    new ResizeObserver(() => this.redraw()).observe(element);
    new MutationObserver(() => this.drawing && isLarge(this.drawing) && this.redraw()).observe(
      document.documentElement,
      {
        attributeFilter: ['data-theme'],
      },
    );
    if (!behaviour.fixed) this.makeMovable();
    listenForTaps(element, (at, byFinger) => {
      const terminal = behaviour.onPick && this.terminalNear(at, byFinger ? FINGER_REACH : MOUSE_REACH);
      if (terminal !== undefined) behaviour.onPick?.(terminal);
    });
  }

  /** Keeps the reader's rotation, zoom and pan, unless `options.view` differs from the last call's. */
  show(drawing: Drawing, options: PictureOptions = {}): void {
    const home = parseView(options.view, dimensionOf(drawing, options.box));
    const sameView = formatView(home) === formatView(this.home);
    const improves = drawing.terminals === this.drawing?.terminals && drawing.segments !== this.drawing.segments;
    this.next = this.painting && sameView && improves && isLarge(drawing) ? [drawing, options] : undefined;
    if (this.next) return;
    if (!sameView) [this.view, this.camera] = [home, AT_REST];
    this.painter.forget();
    this.box = options.box ?? (drawing === this.drawing && !this.options.box ? this.box : boxAround(drawing));
    [this.drawing, this.options, this.home] = [drawing, options, home];
    this.redraw();
  }

  /** Between data and the element's pixels, as it is now. */
  get projection(): Projection | undefined {
    return this.drawing && projectionOf(this.drawing, this.pictureOptions());
  }

  /** The camera in pixels, for a picture whose shorter side is so long. */
  cameraFor(side: number): Camera {
    const { zoom, pan } = this.camera;
    return { zoom, pan: [pan[0] * side, pan[1] * side] };
  }

  get isAtRest(): boolean {
    return this.camera.zoom === 1 && this.camera.pan.every((share) => share === 0);
  }

  reset(): void {
    this.move(this.home, AT_REST);
  }

  zoomBy(factor: number, about?: Pixel): void {
    if (!this.projection) return;
    const { left, top, right, bottom } = this.projection.area;
    const middle = [(left + right) / 2, (top + bottom) / 2];
    const zoom = clamp(this.camera.zoom * factor, ...ZOOM_RANGE);
    const pan = this.camera.pan.map((shift, k) => {
      const pivot = about ? (about[k] - middle[k]) / this.side : 0;
      return pivot + ((shift - pivot) * zoom) / this.camera.zoom;
    });
    this.move(this.view, { zoom, pan: pan as Pixel });
  }

  /** The terminal drawn nearest to a pixel, within `reach`. Of several in one place, the first. */
  terminalNear([x, y]: Pixel, reach: number): number | undefined {
    const { projection, drawing } = this;
    if (!projection || !drawing || !isInside(projection.area, x, y)) return;
    let [nearest, least]: [number | undefined, number] = [undefined, reach ** 2];
    const slice =
      this.options.slice === undefined ? undefined : parseSlice(this.options.slice, axisNamesOf(drawing, this.box));
    drawing.terminals.forEach((point, index) => {
      const square = (projection.x(point) - x) ** 2 + (projection.y(point) - y) ** 2;
      if (square < least && inSlice(point, slice)) [nearest, least] = [index, square];
    });
    return nearest;
  }

  private get side(): number {
    return Math.min(this.element.clientWidth, this.element.clientHeight) || 1;
  }

  private makeMovable(): void {
    const { element } = this;
    const pan = (dx: number, dy: number): void =>
      this.move(this.view, {
        zoom: this.camera.zoom,
        pan: [this.camera.pan[0] + dx / this.side, this.camera.pan[1] + dy / this.side],
      });
    const drag = (dx: number, dy: number): void => (this.view.axes.length < 3 ? pan(dx, dy) : this.rotate(dx, dy));
    element.classList.add('movable');
    element.tabIndex = 0;
    element.role ??= 'group';
    const gestures = { drag, pan, zoom: this.zoomBy.bind(this), reset: this.reset.bind(this) };
    listenForGestures(element, gestures, this.behaviour.takesWheel ?? false);
  }

  private nameOnHover(): void {
    const { element, tip } = this;
    const hover = (event: PointerEvent): void => {
      const hovers = event.type === 'pointermove' && event.buttons === 0;
      const terminal = hovers ? this.terminalNear(pixelOf(event, element), MOUSE_REACH) : undefined;
      tip.hidden = terminal === undefined;
      element.classList.toggle('over-terminal', !tip.hidden && this.behaviour.onPick !== undefined);
      if (terminal === undefined || !this.drawing || !this.projection) return;
      tip.textContent = terminalText(this.drawing, terminal);
      const [x, y] = this.projection.toScreen(this.drawing.terminals[terminal]);
      const left = clamp(x - tip.offsetWidth / 2, 0, element.clientWidth - tip.offsetWidth);
      tip.style.translate = `${left}px ${y > tip.offsetHeight + 10 ? y - tip.offsetHeight - 10 : y + 18}px`;
    };
    for (const type of ['pointermove', 'pointerdown', 'pointerleave'] as const) element.addEventListener(type, hover);
  }

  private rotate(dx: number, dy: number): void {
    const { axes, azimuth = 0, elevation = 0 } = this.view;
    const turned = (azimuth - dx * DEGREES_PER_PIXEL) % 360;
    this.move({ axes, azimuth: turned, elevation: clamp(elevation + dy * DEGREES_PER_PIXEL, -90, 90) }, this.camera);
  }

  /** Sets the rotation, zoom and pan. */
  move(view: View, camera: Camera): void {
    [this.view, this.camera] = [view, camera];
    this.tip.hidden = true;
    this.redraw();
    this.behaviour.onChange?.();
  }

  private pictureOptions(): PictureOptions {
    const { view, box, element, options } = this;
    const size = { width: element.clientWidth || 1, height: element.clientHeight || 1 };
    return {
      caption: false,
      ...options,
      theme: 'page',
      view,
      box,
      camera: this.behaviour.fixed ? undefined : this.cameraFor(this.side),
      ...size,
    };
  }

  private redraw(): void {
    if (!this.drawing) return;
    const { drawing, element } = this;
    element.ariaBusy = 'true';
    this.painting?.abort();
    this.painting = undefined;
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(async () => {
      if (element.clientWidth > 0 && isLarge(drawing)) {
        this.painting = new AbortController();
        const { signal } = this.painting;
        await this.painter.drawLarge(drawing, this.pictureOptions(), signal);
        if (signal.aborted) return;
        this.painting = undefined;
      } else if (element.clientWidth > 0) this.painter.drawSmall(drawing, this.pictureOptions());
      if (this.next) this.show(...this.next);
      else element.ariaBusy = 'false';
    });
  }
}
