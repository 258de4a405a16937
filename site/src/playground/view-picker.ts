import { axisName } from '../../../shared/geometry/axes.ts';
import { formatView } from '../../../shared/render/view.ts';
import { find, make } from '../dom.ts';

/** The menus that choose the panels from 3D on, and which three axes they show from 4D on. */
export class ViewPicker {
  private dimension = 0;
  private axes = [0, 1, 2];
  private readonly layout = find<HTMLSelectElement>('#layout');
  private readonly menus = find('#axis-menus');
  private readonly onChoice: () => void;

  constructor(onChoice: () => void) {
    this.onChoice = onChoice;
    this.layout.addEventListener('change', onChoice);
  }

  /** The views to show. The first is also that of comparisons and downloads. */
  viewsFor(dimension: number): string[] {
    if (dimension !== this.dimension) this.build(dimension);
    if (dimension < 3) return ['xy'];
    const [a, b, c] = this.axes;
    const all = [this.axes, [a, b], [a, c], [b, c]];
    all.slice(1).forEach((axes, flat) => {
      this.layout.options[flat + 2].text = `Only ${axes.map((axis) => axisName(axis, dimension)).join(' – ')}`;
    });
    const { selectedIndex } = this.layout;
    return (selectedIndex > 0 ? [all[selectedIndex - 1]] : all).map((axes) => formatView({ axes }));
  }

  private build(dimension: number): void {
    [this.dimension, this.axes] = [dimension, [0, 1, 2]];
    find('#view-menus').hidden = dimension < 3;
    const menus = (dimension < 4 ? [] : ['First', 'Second', 'Third']).map((ordinal, slot) => {
      const names = Array.from({ length: dimension }, (_, axis) => new Option(axisName(axis, dimension)));
      const menu = make('select', { ariaLabel: `${ordinal} axis` }, ...names);
      menu.selectedIndex = slot;
      menu.addEventListener('change', () => {
        const twin = menus.find((other) => other !== menu && other.selectedIndex === menu.selectedIndex);
        if (twin) twin.selectedIndex = this.axes[slot];
        this.axes = menus.map(({ selectedIndex }) => selectedIndex);
        this.onChoice();
      });
      return menu;
    });
    this.menus.replaceChildren(...menus.map((menu) => make('span', { className: 'field' }, menu)));
  }
}
