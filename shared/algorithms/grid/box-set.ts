import { IntList } from '../../support/int-list.ts';
import type { Bounds } from './partition.ts';

/** A set of boxes in a hash table of integers. Keyed by strings, it would take four times the memory. */
export class BoxSet {
  size = 0;
  private readonly width: number;
  private readonly corners = new IntList();
  /** Each slot holds a box's number plus one, or 0. */
  private slots = new Int32Array(64);

  constructor(dimension: number) {
    this.width = 2 * dimension;
  }

  /** The most bytes that a box takes, with the room to grow. */
  static bytesPerBox(dimension: number): number {
    return 16 + 12 * dimension;
  }

  /** Returns whether the box is new. */
  add(box: Bounds): boolean {
    for (const corner of box) for (const rank of corner) this.corners.push(rank);
    if (!this.place(this.size)) {
      this.corners.length -= this.width;
      return false;
    }
    if (2 * ++this.size > this.slots.length) {
      this.slots = new Int32Array(2 * this.slots.length);
      for (let known = 0; known < this.size; known++) this.place(known);
    }
    return true;
  }

  /** Enters a box in the table, unless its equal is there. */
  private place(box: number): boolean {
    const { slots, width } = this;
    const { data } = this.corners;
    let hash = 0;
    for (let at = 0; at < width; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ data[box * width + at], 0x9e3779b1);
    for (let slot = hash >>> Math.clz32(slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const other = slots[slot] - 1;
      if (other < 0) {
        slots[slot] = box + 1;
        return true;
      }
      let same = 0;
      while (same < width && data[other * width + same] === data[box * width + same]) same++;
      if (same === width) return false;
    }
  }
}
