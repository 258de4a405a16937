const PAGE_BYTES = 65_536;

/** Addresses must stay positive as 32-bit integers, with room to finish what is under way. */
export const MOST_ARENA_BYTES: number = 1.9 * 2 ** 30;

/** Making a memory takes longer than a small solve, so one that has stayed this small is kept for the next. */
const KEPT_BYTES = 2 ** 21;
let kept: Arena | undefined;

/** The WebAssembly memory of one solve. It never shrinks, so the bound and the search take turns in it. */
export class Arena {
  private readonly memory = new WebAssembly.Memory({ initial: 1 });

  static take(): Arena {
    const arena = kept ?? new Arena();
    kept = undefined;
    return arena;
  }

  /** Nothing may use the arena after this. */
  giveBack(): void {
    if (this.buffer.byteLength <= KEPT_BYTES) kept = this;
  }

  /** Growing empties all earlier views of it. */
  get buffer(): ArrayBuffer {
    return this.memory.buffer;
  }

  /** The memory, grown to at least `bytes`. */
  reserve(bytes: number): ArrayBuffer {
    const missing = bytes - this.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    return this.buffer;
  }

  /** A kernel's exports. They ruin whatever another kernel has left in the memory. */
  instantiate<Routines>(module: WebAssembly.Module): Routines {
    return new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports as Routines;
  }
}
