import { make } from '../dom.ts';

/** `label` names a button whose text is a sign. */
export function button(text: string, onClick: () => void, label?: string): HTMLButtonElement {
  const element = make('button', { type: 'button', className: 'button' }, text);
  if (label) Object.assign(element, { ariaLabel: label, title: label });
  element.addEventListener('click', onClick);
  return element;
}

/** A button that shows a line drawing, given as the path of an icon of 16 by 16 units. */
export function iconButton(path: string, onClick: () => void, label: string): HTMLButtonElement {
  const element = button('', onClick, label);
  element.innerHTML = `<svg viewBox="0 0 16 16" width="16" height="16" fill="none" stroke="currentColor" stroke-width="1.5" aria-hidden="true"><path d="${path}"/></svg>`;
  return element;
}

export function field(...children: (Node | string)[]): HTMLLabelElement {
  return make('label', { className: 'field' }, ...children);
}
