import { IntList } from './int-list.ts';

/** Numbers distinct rows of integers in the order in which they first come. A `Map` of strings would take four times the memory. */
export class RowNumbers {
  size = 0;
  private readonly width: number;
  private readonly rows = new IntList();
  /** Each slot holds a row's number plus one, or 0. */
  private slots = new Int32Array(64);

  constructor(width: number) {
    this.width = width;
  }

  /** The most bytes that a row takes, with the room to grow. */
  static bytesPerRow(width: number): number {
    return 16 + 6 * width;
  }

  /** The row may come in pieces. */
  numberOf(...pieces: ArrayLike<number>[]): number {
    for (const piece of pieces) for (let at = 0; at < piece.length; at++) this.rows.push(piece[at]);
    const number = this.place(this.size);
    if (number < this.size) this.rows.length -= this.width;
    else if (2 * ++this.size > this.slots.length) {
      this.slots = new Int32Array(2 * this.slots.length);
      for (let known = 0; known < this.size; known++) this.place(known);
    }
    return number;
  }

  /** Returns whether the row is new. */
  add(...pieces: ArrayLike<number>[]): boolean {
    const { size } = this;
    return this.numberOf(...pieces) === size;
  }

  /** The rows one after another, not copied. */
  view(): Int32Array {
    return this.rows.view();
  }

  /** Enters a row in the table unless its equal is there, and returns the number of whichever is. */
  private place(row: number): number {
    const { slots, width } = this;
    const { data } = this.rows;
    let hash = 0;
    for (let at = 0; at < width; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ data[row * width + at], 0x9e3779b1);
    for (let slot = hash >>> Math.clz32(slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const other = slots[slot] - 1;
      if (other < 0) {
        slots[slot] = row + 1;
        return row;
      }
      let same = 0;
      while (same < width && data[other * width + same] === data[row * width + same]) same++;
      if (same === width) return other;
    }
  }
}
