/** Numbers distinct keys in the order in which they first come. */
export class KeyNumbers {
  count = 0;
  readonly keys: Float64Array;
  private readonly slots: Int32Array;
  private readonly direct: boolean;

  constructor(keyRange: number, mostKeys: number) {
    this.direct = keyRange <= 2 * mostKeys;
    this.slots = new Int32Array(this.direct ? keyRange : 2 * mostKeys);
    this.keys = new Float64Array(Math.min(keyRange, mostKeys));
  }

  numberOf(key: number): number {
    const { slots, keys } = this;
    let slot = key;
    if (!this.direct) {
      slot = (Math.imul((key >>> 0) ^ Math.imul(key / 2 ** 32, 0x85ebca6b), 0x9e3779b1) >>> 1) % slots.length;
      while (slots[slot] !== 0 && keys[slots[slot] - 1] !== key) slot = slot + 1 === slots.length ? 0 : slot + 1;
    }
    if (slots[slot] === 0) {
      keys[this.count] = key;
      slots[slot] = ++this.count;
    }
    return slots[slot] - 1;
  }
}
