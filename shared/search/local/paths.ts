import { Table } from './table.ts';

// A use is one pair's passage along one arc.
const PAIR = 0;
const ARC = 1;
const ONWARD = 2; // The next use on the pair's path.
const PREVIOUS = 3; // These two link the uses of one arc.
const NEXT = 4;
const FIELDS = 5;

export const BYTES_PER_USE: number = 4 * FIELDS;

/** One path per pair, and for each arc the pairs that travel along it. Arcs `2e` and `2e + 1` are opposite. */
export class Paths {
  private readonly uses: Table;
  /** Per pair, its first use. */
  private readonly starts: Table;
  /** Per arc, its first use and their number. */
  private readonly arcs: Table;
  readonly tables: Table[];

  constructor(pairCount: number, expectedUses: number) {
    this.uses = new Table(FIELDS, expectedUses);
    this.starts = new Table(2, pairCount);
    this.arcs = new Table(4, 64);
    this.tables = [this.uses, this.starts, this.arcs];
  }

  /** The most uses that there have been at once. */
  get peakUses(): number {
    return this.uses.end;
  }

  /** Makes room for an edge's two arcs. */
  admit(edge: number): void {
    while (this.arcs.end <= edge) this.arcs.allocate();
  }

  firstUse(arc: number): number {
    return this.arcs.data[2 * arc];
  }

  nextUse(use: number): number {
    return this.uses.data[use * FIELDS + NEXT];
  }

  pairOf(use: number): number {
    return this.uses.data[use * FIELDS + PAIR];
  }

  /** How many pairs use an edge, in either direction. */
  load(edge: number): number {
    return this.arcs.data[4 * edge + 1] + this.arcs.data[4 * edge + 3];
  }

  /** Puts `arc` at the front of the pair's path. */
  prepend(pair: number, arc: number): void {
    this.starts.set(2 * pair + 2, this.create(pair, arc, this.starts.data[2 * pair + 2]));
  }

  /** Takes the first arc off the pair's path and returns it, or 0 if the path is empty. */
  shift(pair: number): number {
    const use = this.starts.data[2 * pair + 2];
    if (use === 0) return 0;
    const arc = this.uses.data[use * FIELDS + ARC];
    this.starts.set(2 * pair + 2, this.uses.data[use * FIELDS + ONWARD]);
    this.destroy(use);
    return arc;
  }

  /** Everything that travels along `arc` now continues along `onward`. */
  extend(arc: number, onward: number): void {
    const { uses } = this;
    for (let use = this.firstUse(arc); use !== 0; use = this.nextUse(use)) {
      uses.set(use * FIELDS + ONWARD, this.create(this.pairOf(use), onward, uses.data[use * FIELDS + ONWARD]));
    }
  }

  /** Undoes `extend`: drops the arc that follows `arc` on every path. */
  retract(arc: number): void {
    for (let use = this.firstUse(arc); use !== 0; use = this.nextUse(use)) this.dropAfter(use);
  }

  /** Everything that travels along `from` takes `to` instead. */
  divert(from: number, to: number): void {
    for (let use = this.firstUse(from); use !== 0; ) {
      const next = this.nextUse(use);
      this.link(use, to);
      use = next;
    }
    this.arcs.set(2 * from, 0);
    this.arcs.set(2 * from + 1, 0);
  }

  /** Drops `arc` from every path. */
  skip(arc: number): void {
    const { data } = this.uses;
    for (let use = this.firstUse(arc); use !== 0; use = this.firstUse(arc)) {
      let before = this.starts.data[2 * this.pairOf(use) + 2];
      if (before === use) {
        this.shift(this.pairOf(use));
        continue;
      }
      while (data[before * FIELDS + ONWARD] !== use) before = data[before * FIELDS + ONWARD];
      this.dropAfter(before);
    }
  }

  private dropAfter(use: number): void {
    const { data } = this.uses;
    const dropped = data[use * FIELDS + ONWARD];
    this.uses.set(use * FIELDS + ONWARD, data[dropped * FIELDS + ONWARD]);
    this.destroy(dropped);
  }

  private create(pair: number, arc: number, onward: number): number {
    const use = this.uses.allocate();
    this.uses.set(use * FIELDS + PAIR, pair);
    this.uses.set(use * FIELDS + ONWARD, onward);
    this.link(use, arc);
    return use;
  }

  private link(use: number, arc: number): void {
    const { uses, arcs } = this;
    const first = this.firstUse(arc);
    uses.set(use * FIELDS + ARC, arc);
    uses.set(use * FIELDS + PREVIOUS, 0);
    uses.set(use * FIELDS + NEXT, first);
    if (first !== 0) uses.set(first * FIELDS + PREVIOUS, use);
    arcs.set(2 * arc, use);
    arcs.set(2 * arc + 1, arcs.data[2 * arc + 1] + 1);
  }

  private destroy(use: number): void {
    const { uses, arcs } = this;
    const arc = uses.data[use * FIELDS + ARC];
    const previous = uses.data[use * FIELDS + PREVIOUS];
    const next = uses.data[use * FIELDS + NEXT];
    if (previous !== 0) uses.set(previous * FIELDS + NEXT, next);
    else arcs.set(2 * arc, next);
    if (next !== 0) uses.set(next * FIELDS + PREVIOUS, previous);
    arcs.set(2 * arc + 1, arcs.data[2 * arc + 1] - 1);
    uses.release(use);
  }
}
