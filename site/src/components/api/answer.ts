// How an answer is shown: the sample that the build records, and what the Run button fetches.
import { escapeMarkup } from '../../../../shared/render/text.ts';
import { counted } from '../../../../shared/support/words.ts';

const LONGEST_INLINE = 60;
const MOST_CHARACTERS = 3000;

/** JSON with a field to a line. Coordinates stay together, or a network would fill screens. */
function laidOut(value: unknown, indent: string = ''): string {
  const inline = JSON.stringify(value);
  if (typeof value !== 'object' || inline.length <= LONGEST_INLINE || !inline.includes('{')) return inline;
  const inner = `${indent}  `;
  const lines = Object.entries(value as object).map(
    ([name, entry]) => `${inner}${Array.isArray(value) ? '' : `${JSON.stringify(name)}: `}${laidOut(entry, inner)}`,
  );
  return `${inline[0]}\n${lines.join(',\n')}\n${indent}${inline.at(-1)}`;
}

function textHtml(text: string): string {
  const more = text.length - MOST_CHARACTERS;
  const shown = more > 0 ? `${text.slice(0, MOST_CHARACTERS)}\n… and ${counted(more, 'character')} more` : text;
  return `<pre tabindex="0">${shown.trimEnd().split('\n').map(escapeMarkup).join('\n')}</pre>`;
}

function bodyHtml(bytes: Uint8Array, type: string, url: string): string {
  if (bytes.length === 0) return '';
  if (/^image\/(svg|png)/.test(type)) {
    const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
    return `<img alt="The picture that the call returns" src="data:${type};base64,${base64}">`;
  }
  if (type === 'text/html') return `<p><a href="${escapeMarkup(new URL(url).pathname)}">Open this page</a></p>`;
  if (bytes.includes(0)) return '';
  const text = new TextDecoder().decode(bytes);
  return textHtml(/[/+]json$/.test(type) ? laidOut(JSON.parse(text)) : text);
}

/** The answer's status line and body, under a heading that says where it came from. */
export async function answerHtml(heading: string, response: Response): Promise<string> {
  const bytes = new Uint8Array(await response.arrayBuffer());
  const [type] = (response.headers.get('Content-Type') ?? '').split(';');
  const facts = [response.status, type, counted(bytes.length, 'byte')].filter(Boolean).join(' · ');
  return `<p><strong>${heading}</strong> ${escapeMarkup(facts)}</p>${bodyHtml(bytes, type, response.url)}`;
}
