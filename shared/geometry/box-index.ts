import { IntList } from '../support/int-list.ts';
import { firstAtLeast } from '../support/sorting.ts';

/**
 * Finds the boxes that may meet a query box. Each axis is cut into cells, and each cell has two bit sets: the boxes
 * that start in or before it, and those that end in or after it. A query intersects two sets per axis, which works
 * in any dimension and for the long thin boxes that defeat grids and trees.
 */
export class BoxIndex {
  readonly found = new IntList();
  private readonly dimension: number;
  private readonly cells: number;
  /** Per axis, the highest position in each cell. */
  private readonly cellEnds: Int32Array[];
  private bits = new Int32Array(0);
  private words = 0;
  private wordsUsed = 0;
  private readonly rows: Int32Array;

  /** `positions` are the values that occur on each axis, in increasing order. */
  constructor(positions: Int32Array[], expectedBoxes: number) {
    const dimension = positions.length;
    const mostValues = Math.max(...positions.map((line) => line.length));
    const cells = Math.min(mostValues, 250, Math.ceil(Math.sqrt(expectedBoxes) / (dimension - 0.5)));
    this.dimension = dimension;
    this.cells = cells;
    this.cellEnds = positions.map((line) =>
      Int32Array.from({ length: cells }, (_, cell) => line[Math.ceil(((cell + 1) * line.length) / cells) - 1]),
    );
    this.rows = new Int32Array(2 * dimension);
  }

  /** Enters a new box, given as its low and high position on each axis in turn in `box`. */
  place(id: number, box: Int32Array): void {
    if (id >> 5 >= this.words) this.grow((id >> 5) + (id >> 6) + 4);
    this.wordsUsed = Math.max(this.wordsUsed, (id >> 5) + 1);
    for (let axis = 0; axis < this.dimension; axis++) {
      const ends = this.cellEnds[axis];
      this.enter(id, 2 * axis, this.cells - firstAtLeast(ends, box[2 * axis]));
      this.enter(id, 2 * axis + 1, firstAtLeast(ends, box[2 * axis + 1]) + 1);
    }
  }

  /** Fills `found` with a superset of the boxes that meet `box`, and returns the work done. */
  query(box: Int32Array): number {
    const { rows, bits, cells, words, found } = this;
    for (let axis = 0; axis < this.dimension; axis++) {
      const ends = this.cellEnds[axis];
      rows[2 * axis] = (2 * axis * cells + cells - 1 - firstAtLeast(ends, box[2 * axis + 1])) * words;
      rows[2 * axis + 1] = ((2 * axis + 1) * cells + firstAtLeast(ends, box[2 * axis])) * words;
    }
    found.length = 0;
    const sides = rows.length;
    const [first, second, third, fourth] = [rows[0], rows[1], rows[sides - 2], rows[sides - 1]];
    for (let word = 0, end = this.wordsUsed; word < end; word++) {
      let hits = bits[first + word] & bits[second + word] & bits[third + word] & bits[fourth + word];
      if (hits === 0) continue;
      for (let side = 2; side < sides - 2; side++) hits &= bits[rows[side] + word];
      for (; hits !== 0; hits &= hits - 1) found.push((word << 5) + 31 - Math.clz32(hits & -hits));
    }
    return this.wordsUsed * (1 + this.dimension) + 5 * found.length;
  }

  /** Puts a box into the first `depth` of a side's sets. */
  private enter(id: number, side: number, depth: number): void {
    const { bits, words } = this;
    const base = side * this.cells * words + (id >> 5);
    for (let set = 0; set < depth; set++) bits[base + set * words] |= 1 << id;
  }

  private grow(words: number): void {
    const sets = 2 * this.dimension * this.cells;
    const wider = new Int32Array(sets * words);
    for (let set = 0; set < sets; set++)
      wider.set(this.bits.subarray(set * this.words, (set + 1) * this.words), set * words);
    this.bits = wider;
    this.words = words;
  }
}
