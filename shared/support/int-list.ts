import { int32s } from './typed-arrays.ts';

/** A growable list of 32-bit integers. `data` is replaced when the list grows. */
export class IntList {
  data: Int32Array;
  length = 0;

  constructor(capacity: number = 16) {
    this.data = int32s(capacity);
  }

  push(value: number): void {
    if (this.length === this.data.length) this.grow();
    this.data[this.length++] = value;
  }

  /** The entries, not copied. */
  view(): Int32Array {
    return this.data.subarray(0, this.length);
  }

  private grow(): void {
    const larger = int32s(this.length + (this.length >> 1) + 16);
    larger.set(this.data);
    this.data = larger;
  }
}
