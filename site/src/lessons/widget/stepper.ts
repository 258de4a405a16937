import { clamp } from '../../../../shared/render/marks.ts';
import { colourOf } from '../../../../shared/render/palette.ts';
import { find, make } from '../../dom.ts';
import type { Chapter, Story } from '../lesson.ts';
import { rangeChart } from './range-chart.ts';

const MS_PER_STEP = 1400;
const STRIDES: Record<string, number> = { first: -Infinity, back: -1, next: 1, last: Infinity };
const KEY_STRIDES: Record<string, number> = { Home: -Infinity, ArrowLeft: -1, ArrowRight: 1, End: Infinity };

/** Buttons, a slider and a strip of chapters, which choose one frame of a story. */
export class Stepper {
  position = 0;
  private story?: Story;
  private readonly root: HTMLElement;
  private readonly slider: HTMLInputElement;
  private readonly onStep: () => void;
  private chapters: [Chapter, HTMLElement][] = [];
  private timer?: ReturnType<typeof setInterval>;

  constructor(root: HTMLElement, onStep: () => void) {
    this.root = root;
    this.onStep = onStep;
    this.slider = find('input', root);
    this.slider.addEventListener('input', () => this.jump(+this.slider.value));
    for (const [action, stride] of Object.entries(STRIDES)) {
      this.button(action).addEventListener('click', () => this.jump(this.position + stride));
    }
    this.button('play').addEventListener('click', () => this.setPlaying(this.timer === undefined));
    root.addEventListener('keydown', (event) => {
      const stride = KEY_STRIDES[event.key];
      if (!stride || event.target === this.slider || event.altKey || event.metaKey || event.ctrlKey) return;
      event.preventDefault();
      this.jump(this.position + stride);
    });
  }

  private get last(): number {
    return (this.story?.frames.length ?? 1) - 1;
  }

  /** Keeps the reader's place, and a reader who was at the end stays at the end. */
  load(story: Story): void {
    const wasAtEnd = this.position > 0 && this.position === this.last;
    this.story = story;
    this.position = wasAtEnd ? this.last : Math.min(this.position, this.last);
    this.slider.max = String(this.last);
    this.chapters = (story.chapters ?? []).map((chapter) => [chapter, this.cellOf(chapter)]);
    find('.stepper-chapters', this.root).replaceChildren(...this.chapters.map(([, cell]) => cell));
    this.root.style.setProperty('--steps', String(this.last + 1));
    this.show();
  }

  private button(action: string): HTMLElement {
    return find(`[data-action=${action}]`, this.root);
  }

  /** The slider reaches every step, so the cells add no tab stops. */
  private cellOf({ label, name = label, first, last, depth, ink }: Chapter): HTMLElement {
    const cell = make('button', { type: 'button', tabIndex: -1, title: name }, label);
    cell.style.gridArea = `${depth + 1} / ${first + 1} / auto / ${last + 2}`;
    if (ink) cell.style.setProperty('--ink', colourOf(ink, 'page'));
    cell.addEventListener('click', () => this.jump(first));
    return cell;
  }

  private jump(position: number): void {
    this.setPlaying(false);
    this.go(position);
  }

  private go(position: number): void {
    this.position = clamp(position, 0, this.last);
    this.show();
    this.onStep();
  }

  private setPlaying(playing: boolean): void {
    clearInterval(this.timer);
    this.timer = undefined;
    this.button('play').ariaPressed = String(playing);
    if (!playing) return;
    const advance = (): void => {
      if (this.position + 1 >= this.last) this.setPlaying(false);
      this.go(this.position + 1);
    };
    this.timer = setInterval(advance, MS_PER_STEP);
    if (this.position === this.last) this.go(0);
    else advance();
  }

  private show(): void {
    const { position, last, slider } = this;
    const frames = this.story?.frames ?? [];
    slider.value = String(position);
    slider.ariaValueText = `Step ${position + 1} of ${last + 1}`;
    find('.stepper-count', this.root).textContent = `${position + 1} / ${last + 1}`;
    // A button that is truly disabled would drop the keyboard's focus.
    for (const [action, stride] of Object.entries(STRIDES)) {
      this.button(action).ariaDisabled = String(position === (stride < 0 ? 0 : last));
    }
    for (const [chapter, cell] of this.chapters) {
      cell.ariaCurrent = chapter.first <= position && position <= chapter.last ? 'step' : null;
    }
    find('.stepper-chart', this.root).innerHTML = rangeChart(frames, position);
  }
}
