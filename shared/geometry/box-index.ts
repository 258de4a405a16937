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
  /** Per box and side, in how many of that side's sets it is. */
  private depths = new Uint8Array(0);
  private bits = new Int32Array(0);
  /** Bit sets: the boxes that are present; then per axis, those with a fair part of their length along it. */
  private masks = new Int32Array(0);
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

  /** Enters or moves a box, given as its low and high position on each axis in turn in `box`. */
  place(id: number, box: Int32Array): void {
    if (id >> 5 >= this.words) this.grow((id >> 5) + (id >> 6) + 4);
    this.wordsUsed = Math.max(this.wordsUsed, (id >> 5) + 1);
    this.mask(id, -1, 1);
    let length = 0;
    for (let axis = 0; axis < this.dimension; axis++) length += box[2 * axis + 1] - box[2 * axis];
    for (let axis = 0; axis < this.dimension; axis++) {
      this.mask(id, axis, Number(box[2 * axis + 1] - box[2 * axis] > length >> 4));
      const ends = this.cellEnds[axis];
      this.setDepth(id, 2 * axis, this.cells - firstAtLeast(ends, box[2 * axis]));
      this.setDepth(id, 2 * axis + 1, firstAtLeast(ends, box[2 * axis + 1]) + 1);
    }
  }

  remove(id: number): void {
    for (let axis = -1; axis < this.dimension && id >> 5 < this.words; axis++) this.mask(id, axis, 0);
  }

  /** Fills `found` with a superset of the boxes that meet `box`, and returns the work done. With an axis as `along`, leaves out the boxes that lie almost wholly across it. */
  query(box: Int32Array, along = -1): number {
    const { rows, bits, cells, words, found, masks } = this;
    const mask = (along + 1) * words;
    for (let axis = 0; axis < this.dimension; axis++) {
      const ends = this.cellEnds[axis];
      rows[2 * axis] = (2 * axis * cells + cells - 1 - firstAtLeast(ends, box[2 * axis + 1])) * words;
      rows[2 * axis + 1] = ((2 * axis + 1) * cells + firstAtLeast(ends, box[2 * axis])) * words;
    }
    found.length = 0;
    const sides = rows.length;
    const [first, second, third, fourth] = [rows[0], rows[1], rows[sides - 2], rows[sides - 1]];
    for (let word = 0, end = this.wordsUsed; word < end; word++) {
      let hits =
        bits[first + word] & bits[second + word] & bits[third + word] & bits[fourth + word] & masks[mask + word];
      if (hits === 0) continue;
      for (let side = 2; side < sides - 2; side++) hits &= bits[rows[side] + word];
      for (; hits !== 0; hits &= hits - 1) found.push((word << 5) + 31 - Math.clz32(hits & -hits));
    }
    return this.wordsUsed * (1 + this.dimension) + 5 * found.length;
  }

  private setDepth(id: number, side: number, depth: number): void {
    const { bits, words } = this;
    const slot = id * 2 * this.dimension + side;
    const before = this.depths[slot];
    const base = side * this.cells * words + (id >> 5);
    const end = Math.max(before, depth);
    for (let set = Math.min(before, depth); set < end; set++) bits[base + set * words] ^= 1 << id;
    this.depths[slot] = depth;
  }

  private mask(id: number, axis: number, bit: number): void {
    const word = (axis + 1) * this.words + (id >> 5);
    this.masks[word] = (this.masks[word] & ~(1 << id)) | (bit << id);
  }

  private grow(words: number): void {
    const widen = (table: Int32Array, sets: number): Int32Array<ArrayBuffer> => {
      const wider = new Int32Array(sets * words);
      for (let set = 0; set < sets; set++)
        wider.set(table.subarray(set * this.words, (set + 1) * this.words), set * words);
      return wider;
    };
    const depths = new Uint8Array(64 * words * this.dimension);
    depths.set(this.depths);
    this.depths = depths;
    this.bits = widen(this.bits, 2 * this.dimension * this.cells);
    this.masks = widen(this.masks, this.dimension + 1);
    this.words = words;
  }
}
