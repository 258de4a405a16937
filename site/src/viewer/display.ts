/** The picture options among them are those of the API. */
export const DISPLAY_KEYS = ['view', 'path', 'focus', 'slice', 'trunks', 'zoom', 'pan', 'projections'] as const;

/**
 * How a viewer shows its network, as the texts that a link holds. `pan` is in shares of the picture's shorter side, so
 * that it suits any screen. Whatever is at its default is left out.
 */
export type Display = Partial<Record<(typeof DISPLAY_KEYS)[number], string>>;

export function displayIn(search: string): Display {
  const query = new URLSearchParams(search);
  return Object.fromEntries(DISPLAY_KEYS.filter((key) => query.has(key)).map((key) => [key, query.get(key)]));
}

/** A query string with its question mark, or nothing. What needs no escape there stays readable. */
export function queryOf(parameters: Record<string, string | undefined>): string {
  const given = Object.entries(parameters).filter((entry): entry is [string, string] => entry[1] !== undefined);
  const query = String(new URLSearchParams(given)).replace(/%(40|2C|3A)/g, decodeURIComponent);
  return query && `?${query}`;
}

/** The part of a display that the API's pictures take. */
export function pictureQuery({ zoom: _zoom, pan: _pan, projections: _projections, ...options }: Display): string {
  return queryOf(options);
}
