import { find } from '../dom.ts';
import type { Store } from './store.ts';

/** The Undo and Redo buttons and their usual keys. In a text field those keys keep undoing the typing. */
export function connectUndo(store: Store): void {
  const [undo, redo] = [find<HTMLButtonElement>('#undo'), find<HTMLButtonElement>('#redo')];
  undo.addEventListener('click', () => store.undo());
  redo.addEventListener('click', () => store.redo());
  store.watch(() => {
    undo.disabled = !store.canUndo;
    redo.disabled = !store.canRedo;
  });
  document.addEventListener('keydown', (event) => {
    const key = event.key?.toLowerCase();
    const typing = (event.target as Element).matches('textarea, input:not([type=checkbox])');
    if (typing || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) store.redo();
    else store.undo();
  });
}
