import { finish, Meter } from '../../../shared/meter.ts';
import {
  type Box,
  boxAround,
  type Camera,
  type Drawing,
  dimensionOf,
  type PictureOptions,
} from '../../../shared/render/drawing.ts';
import { clamp, isInside, type Role } from '../../../shared/render/marks.ts';
import { layOut, type Picture, projectionOf } from '../../../shared/render/picture.ts';
import type { Pixel, Projection } from '../../../shared/render/projection.ts';
import { writeSvg } from '../../../shared/render/svg.ts';
import { formatView, parseView, type View } from '../../../shared/render/view.ts';
import { type Bitmap, paintNetwork, placeBitmap, themeAt } from './bitmap.ts';
import { listenForGestures, listenForTaps, pixelOf } from './gestures.ts';
import { inSlices } from './in-slices.ts';
import './network-view.css';

/** Up to this many segments and terminals, SVG is redrawn within a frame or two. */
const MOST_IN_SVG = 3000;
/** A large network is painted once the view has been still for so long. */
const SETTLE_MS = 120;
const DEGREES_PER_PIXEL = 0.4;
const ZOOM_RANGE: [number, number] = [0.5, 2000];
const AT_REST: Camera = { zoom: 1, pan: [0, 0] };
const PAINTED: Role[] = ['network', 'terminals'];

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

function thinned<Item>(items: Item[], count: number): Item[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, k) => items[Math.floor((k * items.length) / count)]);
}

function svgOf(picture: Picture, includes: (role: Role) => boolean): Element {
  const template = document.createElement('template');
  template.innerHTML = finish(
    writeSvg({ ...picture, marks: picture.marks.filter(({ role }) => includes(role)) }, new Meter()),
  );
  return template.content.children[0];
}

/**
 * A picture that fills an element and that the reader can rotate, zoom and pan. The page sets the element's height
 * and its `aria-label`. `aria-busy` is true until what was last asked for is drawn in full.
 */
export class NetworkView {
  view: View = { axes: [0, 1] };
  camera: Camera = AT_REST;
  private readonly element: HTMLElement;
  private readonly behaviour: ViewBehaviour;
  private drawing?: Drawing;
  private options: PictureOptions = {};
  private box?: Box;
  private home: View = this.view;
  private bitmap?: Bitmap;
  private frame = 0;
  private painting?: AbortController;

  constructor(element: HTMLElement, behaviour: ViewBehaviour = {}) {
    this.element = element;
    this.behaviour = behaviour;
    element.classList.add('network-view');
    new ResizeObserver(() => this.redraw()).observe(element);
    new MutationObserver(() => this.bitmap && this.redraw()).observe(document.documentElement, {
      attributeFilter: ['data-theme'],
    });
    if (!behaviour.fixed) this.makeMovable();
    if (behaviour.onPick) this.makePickable(behaviour.onPick);
  }

  /** Keeps the reader's rotation, zoom and pan, unless `options.view` differs from the last call's. */
  show(drawing: Drawing, options: PictureOptions = {}): void {
    const home = parseView(options.view, dimensionOf(drawing, options.box));
    if (formatView(home) !== formatView(this.home)) [this.view, this.camera] = [home, AT_REST];
    this.box = options.box ?? (drawing === this.drawing && !this.options.box ? this.box : boxAround(drawing));
    [this.drawing, this.options, this.home] = [drawing, options, home];
    this.redraw();
  }

  /** Between data and the element's pixels, as it is now. */
  get projection(): Projection | undefined {
    return this.drawing && projectionOf(this.drawing, this.pictureOptions());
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
      const pivot = about ? about[k] - middle[k] : 0;
      return pivot + ((shift - pivot) * zoom) / this.camera.zoom;
    });
    this.move(this.view, { zoom, pan: pan as Pixel });
  }

  /** The terminal drawn nearest to a pixel, within `reach`. Of several in one place, the first. */
  terminalNear([x, y]: Pixel, reach: number): number | undefined {
    const { projection, drawing } = this;
    if (!projection || !drawing || !isInside(projection.area, x, y)) return;
    let [nearest, least]: [number | undefined, number] = [undefined, reach ** 2];
    drawing.terminals.forEach((point, index) => {
      const square = (projection.x(point) - x) ** 2 + (projection.y(point) - y) ** 2;
      if (square < least) [nearest, least] = [index, square];
    });
    return nearest;
  }

  private makeMovable(): void {
    const { element } = this;
    const pan = (dx: number, dy: number): void =>
      this.move(this.view, { zoom: this.camera.zoom, pan: [this.camera.pan[0] + dx, this.camera.pan[1] + dy] });
    const drag = (dx: number, dy: number): void => (this.view.axes.length < 3 ? pan(dx, dy) : this.rotate(dx, dy));
    element.classList.add('movable');
    element.tabIndex = 0;
    element.role ??= 'group';
    const gestures = { drag, pan, zoom: this.zoomBy.bind(this), reset: this.reset.bind(this) };
    listenForGestures(element, gestures, this.behaviour.takesWheel ?? false);
  }

  private makePickable(onPick: (terminal: number) => void): void {
    const { element } = this;
    listenForTaps(element, (at, byFinger) => {
      const terminal = this.terminalNear(at, byFinger ? 24 : 14);
      if (terminal !== undefined) onPick(terminal);
    });
    element.addEventListener('pointermove', (event) => {
      element.classList.toggle(
        'over-terminal',
        event.buttons === 0 && this.terminalNear(pixelOf(event, element), 14) !== undefined,
      );
    });
  }

  private rotate(dx: number, dy: number): void {
    const { axes, azimuth = 0, elevation = 0 } = this.view;
    const turned = (azimuth - dx * DEGREES_PER_PIXEL) % 360;
    this.move({ axes, azimuth: turned, elevation: clamp(elevation + dy * DEGREES_PER_PIXEL, -90, 90) }, this.camera);
  }

  private move(view: View, camera: Camera): void {
    [this.view, this.camera] = [view, camera];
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
      camera: this.behaviour.fixed ? undefined : this.camera,
      ...size,
    };
  }

  private redraw(): void {
    if (!this.drawing) return;
    const { drawing, element } = this;
    element.ariaBusy = 'true';
    this.painting?.abort();
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      if (element.clientWidth > 0 && drawing.segments.length + drawing.terminals.length > MOST_IN_SVG) {
        this.drawLarge(drawing);
        return;
      }
      this.bitmap = undefined;
      if (element.clientWidth > 0)
        element.replaceChildren(svgOf(finish(layOut(drawing, this.pictureOptions(), new Meter())), () => true));
      element.ariaBusy = 'false';
    });
  }

  private showLayers(picture: Picture, bitmap: Bitmap): void {
    const frame = svgOf(picture, (role) => role === 'frame');
    frame.ariaHidden = 'true';
    const front = svgOf(picture, (role) => role !== 'frame' && !PAINTED.includes(role));
    this.element.replaceChildren(frame, placeBitmap(bitmap, picture), front);
  }

  /** At once, the last bitmap if the view has not turned, or else a sample of the network; then all of it. */
  private async drawLarge(drawing: Drawing): Promise<void> {
    const options = this.pictureOptions();
    this.painting = new AbortController();
    const { signal } = this.painting;
    const last = this.bitmap?.projection;
    const reusable = last && formatView(last.view) === formatView(this.view) && String(last.box) === String(this.box);
    const segments = reusable ? [] : thinned(drawing.segments, MOST_IN_SVG / 2);
    const sketch = finish(layOut({ ...drawing, segments }, { ...options, labels: false }, new Meter()));
    if (reusable && this.bitmap) this.showLayers(sketch, this.bitmap);
    else this.element.replaceChildren(svgOf(sketch, () => true));

    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    const picture = await inSlices(layOut(drawing, options, new Meter()), signal);
    const bitmap = picture && (await inSlices(paintNetwork(picture, themeAt(this.element)), signal));
    if (!picture || !bitmap || signal.aborted) return;
    this.bitmap = bitmap;
    this.showLayers(picture, bitmap);
    this.element.ariaBusy = 'false';
  }
}
