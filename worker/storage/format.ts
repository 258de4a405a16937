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
