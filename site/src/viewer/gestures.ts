import type { Pixel } from '../../../shared/render/projection.ts';

/** What mouse, touch and keys ask of a picture. Distances are in pixels. */
export interface Gestures {
  /** One pointer, or an arrow key. */
  drag: (dx: number, dy: number) => void;
  /** The same with Shift or another button, or two fingers. */
  pan: (dx: number, dy: number) => void;
  zoom: (factor: number, about?: Pixel) => void;
  reset: () => void;
}

/** A press that strays less than this is a tap. */
const TAP_SLACK = 5;
const KEY_STEP = 20;
export const ZOOM_STEP = 1.4;
const ARROWS: Record<string, Pixel> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export function pixelOf(event: MouseEvent, element: HTMLElement): Pixel {
  const { left, top } = element.getBoundingClientRect();
  return [event.clientX - left - element.clientLeft, event.clientY - top - element.clientTop];
}

function distance(a: Pixel, b: Pixel): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export function listenForTaps(element: HTMLElement, tap: (at: Pixel, byFinger: boolean) => void): void {
  let pressed: Pixel | undefined;
  element.addEventListener('pointerdown', (event) => {
    pressed = event.isPrimary && event.button === 0 ? pixelOf(event, element) : undefined;
  });
  element.addEventListener('pointermove', (event) => {
    if (pressed && distance(pressed, pixelOf(event, element)) > TAP_SLACK) pressed = undefined;
  });
  element.addEventListener('pointerup', (event) => {
    if (pressed) tap(pressed, event.pointerType === 'touch');
    pressed = undefined;
  });
}

function listenToPointers(element: HTMLElement, gestures: Gestures): void {
  const pointers = new Map<number, Pixel>();
  let moving = false;
  element.addEventListener('pointerdown', (event) => {
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event, element));
    moving = pointers.size > 1;
  });
  element.addEventListener('pointermove', (event) => {
    const before = pointers.get(event.pointerId);
    const now = pixelOf(event, element);
    if (!before || (!moving && distance(before, now) <= TAP_SLACK)) return;
    moving = true;
    pointers.set(event.pointerId, now);
    const [dx, dy] = [now[0] - before[0], now[1] - before[1]];
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      gestures.zoom((distance(now, other) || 1) / (distance(before, other) || 1), [
        (before[0] + other[0]) / 2,
        (before[1] + other[1]) / 2,
      ]);
      gestures.pan(dx / 2, dy / 2);
    } else if (event.shiftKey || event.buttons > 1) gestures.pan(dx, dy);
    else gestures.drag(dx, dy);
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    element.addEventListener(type, (event) => pointers.delete(event.pointerId));
  }
}

function obeyKey(event: KeyboardEvent, gestures: Gestures): boolean {
  const arrow = ARROWS[event.key];
  if (arrow) gestures[event.shiftKey ? 'pan' : 'drag'](arrow[0] * KEY_STEP, arrow[1] * KEY_STEP);
  else if (event.key === '+' || event.key === '=') gestures.zoom(ZOOM_STEP);
  else if (event.key === '-') gestures.zoom(1 / ZOOM_STEP);
  else if (event.key === '0') gestures.reset();
  else return false;
  return true;
}

/** Unless `takesWheel` or in full screen, the wheel scrolls the page, and zooms only with Ctrl, which is also how a trackpad pinches. */
export function listenForGestures(element: HTMLElement, gestures: Gestures, takesWheel: boolean): void {
  listenToPointers(element, gestures);
  element.addEventListener('keydown', (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey && obeyKey(event, gestures)) event.preventDefault();
  });
  const onWheel = (event: WheelEvent): void => {
    if (!takesWheel && !event.ctrlKey && !element.closest(':fullscreen, :popover-open')) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    const speed = event.ctrlKey && Math.abs(pixels) < 50 ? 100 : 400;
    gestures.zoom(Math.exp(-pixels / speed), pixelOf(event, element));
  };
  element.addEventListener('wheel', onWheel, { passive: false });
}
