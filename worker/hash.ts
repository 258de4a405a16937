export function toHex(bytes: ArrayBuffer): string {
  return Array.from(new Uint8Array(bytes), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The start of a text's SHA-256. The usual id of a record is `shortHash(JSON.stringify(solution))`. */
export async function shortHash(text: string): Promise<string> {
  return toHex(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text))).slice(0, 12);
}
