import type { Box } from '../../../shared/render/drawing.ts';
import { clamp } from '../../../shared/render/marks.ts';
import type { Slice } from '../../../shared/render/slice.ts';
import { make } from '../dom.ts';
import { roundStep, snapped } from '../figure/scene.ts';
import { field } from './buttons.ts';

const STOPS = 100;

/** A menu of axes, and two sliders for the range on the chosen one. */
export class SliceControl {
  slice?: Slice;
  readonly element: HTMLElement;
  private readonly menu = make('select');
  private readonly sliders = ['Slice from', 'Slice to'].map((ariaLabel) => make('input', { type: 'range', ariaLabel }));
  private readonly readout = make('span', { className: 'hint' });
  private readonly range = make('span', { className: 'viewer-range' }, ...this.sliders, this.readout);
  private box: Box = [[], []];
  private names = '';

  constructor(onChange: () => void) {
    this.element = make('span', { className: 'viewer-group' }, field('Slice', this.menu), this.range);
    this.menu.ariaLabel = 'Slice axis';
    this.menu.addEventListener('change', () => {
      this.set(this.menu.value === '' ? undefined : this.middleThird(Number(this.menu.value)));
      onChange();
    });
    this.sliders.forEach((slider, end) => {
      slider.addEventListener('input', () => {
        if (!this.slice) return;
        const { axis, from, to } = this.slice;
        const value = snapped(slider.valueAsNumber, this.stepOn(axis));
        // One end pushes the other along.
        this.set(
          end === 0 ? { axis, from: value, to: Math.max(to, value) } : { axis, from: Math.min(from, value), to: value },
        );
        onChange();
      });
    });
  }

  setAxes(names: string[], box: Box): void {
    if (String(names) !== this.names)
      this.menu.replaceChildren(new Option('none', ''), ...names.map((name, axis) => new Option(name, String(axis))));
    [this.box, this.names] = [box, String(names)];
    this.set(this.slice && this.slice.axis < names.length ? this.slice : undefined);
  }

  set(slice: Slice | undefined): void {
    this.slice = slice;
    this.menu.value = String(slice?.axis ?? '');
    this.range.hidden = !slice;
    if (!slice) return;
    const step = this.stepOn(slice.axis);
    const [low, high] = this.box.map((corner) => corner[slice.axis] / step);
    const [min, max] = [Math.floor(low), Math.ceil(high)].map((stop) => snapped(stop * step, step));
    const ends = [slice.from, slice.to].map((end) => (Number.isFinite(end) ? end : clamp(end, min, max)));
    this.sliders.forEach((slider, end) => {
      Object.assign(slider, { min, max, step, value: ends[end] });
    });
    this.readout.textContent = ends.join(' to ');
  }

  private stepOn(axis: number): number {
    return roundStep(this.box[1][axis] - this.box[0][axis], STOPS) || 1;
  }

  private middleThird(axis: number): Slice {
    const [low, high] = this.box.map((corner) => corner[axis]);
    const [from, to] = [1, 2].map((third) => snapped(low + ((high - low) * third) / 3, this.stepOn(axis)));
    return low === high ? { axis, from: low, to: high } : { axis, from, to };
  }
}
