const ITEMS_PER_PIECE = 250;

/** The text of `JSON.stringify(value)` for plain data, in pieces, so that a large answer never exists as one string. */
export function* jsonPieces(value: unknown): Generator<string, void, void> {
  if (Array.isArray(value) && value.length > ITEMS_PER_PIECE) {
    for (let at = 0; at < value.length; at += ITEMS_PER_PIECE) {
      yield `${at === 0 ? '[' : ','}${JSON.stringify(value.slice(at, at + ITEMS_PER_PIECE)).slice(1, -1)}`;
    }
    yield ']';
  } else if (typeof value === 'object' && value !== null && !Array.isArray(value)) {
    let separator = '';
    yield '{';
    for (const [key, field] of Object.entries(value)) {
      if (field === undefined) continue;
      yield `${separator}${JSON.stringify(key)}:`;
      yield* jsonPieces(field);
      separator = ',';
    }
    yield '}';
  } else yield JSON.stringify(value);
}
