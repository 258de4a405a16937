import { axisName } from '../../../shared/geometry/axes.ts';
import { defaultView, flatViews, formatView, parseView, type View } from '../../../shared/render/view.ts';
import { axesExcept } from '../../../shared/support/sorting.ts';
import { find } from '../dom.ts';

const AXIS_ROLES = ['First axis', 'Second axis', 'Upright axis'];

/** The buttons that choose the main view, and in four dimensions or more the menus that choose its axes. */
export class ViewChooser {
  axes: number[];
  private readonly dimension: number;
  private readonly buttons: HTMLButtonElement[];
  private readonly menus: HTMLSelectElement[];
  private chosen = 0;

  constructor(dimension: number, onChoice: () => void) {
    this.dimension = dimension;
    this.axes = defaultView(dimension).axes;
    this.buttons = (dimension < 3 ? [] : this.choices()).map((_, index) => {
      const button = Object.assign(document.createElement('button'), { type: 'button', className: 'button' });
      button.addEventListener('click', () => {
        this.chosen = index;
        onChoice();
      });
      return button;
    });
    this.menus = (dimension < 4 ? [] : AXIS_ROLES).map((role, slot) => {
      const menu = Object.assign(document.createElement('select'), { ariaLabel: role, title: role });
      menu.append(...axesExcept(dimension).map((axis) => new Option(axisName(axis, dimension), String(axis))));
      menu.addEventListener('change', () => {
        // Choosing an axis that another menu holds swaps the two.
        const axis = Number(menu.value);
        this.axes = this.axes.map((held) => (held === axis ? this.axes[slot] : held)).with(slot, axis);
        onChoice();
      });
      const field = Object.assign(document.createElement('div'), { className: 'field' });
      find('#axes').appendChild(field).append(menu);
      return menu;
    });
    find('#views').append(...this.buttons);
  }

  get view(): View {
    return this.dimension < 3 ? defaultView(this.dimension) : this.choices()[this.chosen].view;
  }

  /** Presses the button of the view that is shown; once the reader rotates it, that is the free one. */
  markCurrent(current: View): void {
    if (this.dimension < 3) return;
    const choices = this.choices();
    const pressed = Math.max(
      0,
      choices.findIndex(({ view }) => formatView(view) === formatView(current)),
    );
    this.buttons.forEach((button, index) => {
      button.textContent = choices[index].name;
      button.ariaPressed = String(index === pressed);
    });
    this.menus.forEach((menu, slot) => {
      menu.value = String(this.axes[slot]);
    });
  }

  private choices(): { name: string; view: View }[] {
    const { axes, dimension } = this;
    const nameOf = (view: View): string =>
      view.axes.map((axis) => axisName(axis, dimension)).join(dimension > 4 ? ' ' : '');
    return [
      { name: '3D', view: parseView({ axes }, dimension) },
      { name: 'Isometric', view: parseView(`iso:${axes}`, dimension) },
      ...flatViews(axes, dimension)
        .slice(0, 3)
        .map((view) => ({ name: nameOf(view), view })),
    ];
  }
}
