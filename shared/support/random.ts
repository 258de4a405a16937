/** A seeded generator (xorshift128) that gives the same numbers in every JavaScript engine. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number) {
    let mixed = (seed | 0) ^ Math.imul(Math.floor(seed / 2 ** 32), 0x2545f491);
    for (let word = 0; word < 4; word++) {
      mixed = (mixed + 0x9e3779b9) | 0;
      let bits = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
      bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
      this.state[word] = bits ^ (bits >>> 16);
    }
  }

  /** Uniform in [0, 1). */
  next(): number {
    const state = this.state;
    const oldest = state[0] ^ (state[0] << 11);
    const newest = state[3];
    state[0] = state[1];
    state[1] = state[2];
    state[2] = newest;
    state[3] = newest ^ (newest >>> 19) ^ oldest ^ (oldest >>> 8);
    return (state[3] >>> 0) / 2 ** 32;
  }

  /** A whole number in [0, limit). */
  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }
}
