/** Controls, line separators, lone surrogates, non-characters, and the marks that reverse the text after them. */
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Cs}\p{Noncharacter_Code_Point}\u202a-\u202e\u2066-\u2069]/gu;

/** A user's text as one line that every format can hold. */
export function plainLine(text: string): string {
  return text.replace(UNSAFE, (character) => (/\s/.test(character) ? ' ' : '\ufffd'));
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** For the content and the quoted attributes of XML and HTML. */
export function escapeMarkup(text: string): string {
  return plainLine(text).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** In units of the font size, and a little generous for common sans-serif fonts. */
function characterWidth(character: string): number {
  if (character >= '\u2e80') return 1.05;
  return /[ .,:;'|!·ijlt()]/.test(character)
    ? 0.3
    : /[mwMW%@]/.test(character)
      ? 0.9
      : /\p{Lu}/u.test(character)
        ? 0.7
        : 0.57;
}

export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width * size;
}

/** The text, cut short with an ellipsis if it is wider than `room`. */
export function fitText(text: string, size: number, room: number): string {
  let kept = '';
  let width = 0;
  for (const character of text) {
    width += characterWidth(character) * size;
    if (width > room) return `${[...kept].slice(0, -2).join('')}…`;
    kept += character;
  }
  return kept;
}

/** A length for a reader: seven significant digits, or all those of its whole part. */
export function formatLength(value: number): string {
  return String(value >= 1e7 && value < 1e15 ? Math.round(value) : Number(value.toPrecision(7)));
}

/** A gap in percent. One that is not zero never reads as zero. */
export function formatGap(gap: number): string {
  if (gap > 1e4) return 'over 1,000,000%';
  if (gap > 0 && gap < 1e-4) return 'under 0.01%';
  return `${Number((gap * 100).toFixed(gap < 0.1 ? 2 : 1))}%`;
}
