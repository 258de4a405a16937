// A record is a solution's JSON without `id` and `url`, and its id is a prefix of the SHA-256 of those bytes.
// Links depend on this, on the keys and on every record ever written, so none of them may change.

/** A longer id is used only when the shorter ones name other content. */
export const ID_LENGTHS: number[] = [12, 16, 24, 64];

export function isId(text: string): boolean {
  return /^[0-9a-f]{12,64}$/.test(text);
}

export function keyOf(id: string): string {
  return `solutions/${id}.json`;
}

export function toHex(bytes: ArrayBuffer): string {
  return Array.from(new Uint8Array(bytes), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The usual id of a text. That of a record is `shortHash(JSON.stringify(solution))`. */
export async function shortHash(text: string): Promise<string> {
  return toHex(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text))).slice(0, ID_LENGTHS[0]);
}
