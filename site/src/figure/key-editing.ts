import type { Editor } from './editor.ts';
import { snapOf } from './scene.ts';

/** Per key: which of the panel's axes, and which way. */
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowDown: [1, -1],
  ArrowUp: [1, 1],
};
const LONG_STRIDE = 10;
const PLACES_TO_TRY = 100;

export function keyHelp({ rules }: Editor): string {
  const more = rules.edits === 'all' ? ' A adds one, Delete removes it.' : '';
  return `Arrow keys move the terminal. N and P choose the next and the previous.${more}`;
}

/** Adds a terminal at the first free place on a diagonal through the middle. */
function addNearMiddle(editor: Editor, axes: number[]): void {
  for (let tried = 0; tried < PLACES_TO_TRY; tried++) {
    const shift = Math.ceil(tried / 2) * (tried % 2 ? 1 : -1);
    const place = editor.middle.map((value, axis) => value + shift * snapOf(editor.scene, axis));
    if (editor.add(place, axes)) return;
  }
}

/** Does what a key asks of the active terminal. False for a key that means nothing here. */
export function editByKey(event: KeyboardEvent, editor: Editor, axes: number[]): boolean {
  if (event.ctrlKey || event.metaKey || event.altKey) return false;
  const { terminals } = editor.scene;
  const index = editor.active ?? 0;
  const key = event.key.toLowerCase();
  const [k, sign] = ARROWS[event.key] ?? [];
  if (key === 'a') addNearMiddle(editor, axes);
  else if (terminals.length === 0) return false;
  else if (k !== undefined && k < axes.length) {
    const [axis, stride] = [axes[k], sign * snapOf(editor.scene, axes[k]) * (event.shiftKey ? LONG_STRIDE : 1)];
    editor.move(index, terminals[index].with(axis, terminals[index][axis] + stride), [axis]);
    editor.finishMove();
  } else if (key === 'n' || key === 'enter' || key === ' ') editor.select((index + 1) % terminals.length);
  else if (key === 'p') editor.select((index + terminals.length - 1) % terminals.length);
  else if (key === 'delete' || key === 'backspace') {
    editor.remove(index);
    if (editor.scene.terminals.length > 0) editor.select(Math.min(index, editor.scene.terminals.length - 1));
  } else return false;
  return true;
}
