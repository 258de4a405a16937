import { type Meter, PAUSE, type Pause } from '../meter.ts';

/** A file in pieces, with pauses between them, so that a large one need never be held whole. */
export type Writing = Generator<string | Uint8Array<ArrayBuffer> | Pause, void, void>;

const ROWS_PER_PIECE = 1000;
const WORK_PER_CHARACTER = 25;

export function* writeRows<Item>(items: Item[], write: (item: Item, index: number) => string, meter: Meter): Writing {
  for (let first = 0; first < items.length; first += ROWS_PER_PIECE) {
    const piece = items
      .slice(first, first + ROWS_PER_PIECE)
      .map((item, k) => write(item, first + k))
      .join('');
    meter.charge(WORK_PER_CHARACTER * piece.length);
    yield piece;
    if (meter.shouldPause()) yield PAUSE;
  }
}
