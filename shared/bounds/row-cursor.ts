import type { Boxes } from './boxes.ts';

/** Steps through the rows of a box, from the end that is lower on the rows' axis. */
export class RowCursor {
  /** The ranks of the row's first vertex. */
  readonly at: Int32Array;
  /** Per block of a vector: the axis of its arcs, the key of their run of edges, and how many rows back they start. */
  readonly axes: Int32Array;
  readonly keys: Float64Array;
  readonly rowsBack: Int32Array;
  blocks = 0;
  width = 0;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** Per axis, the rank of the face at which the box is clipped, or -1. */
  readonly faces: Int32Array;
  private readonly boxes: Boxes;
  private readonly rowAxis: number;
  private readonly lineStrides: number[] = [];
  readonly keyRange: number;

  constructor(boxes: Boxes, rowAxis: number) {
    const list = (): Int32Array => new Int32Array(boxes.dimension);
    [this.at, this.axes, this.rowsBack] = [list(), list(), list()];
    [this.from, this.to, this.faces] = [list(), list(), list()];
    this.keys = new Float64Array(boxes.dimension);
    this.boxes = boxes;
    this.rowAxis = rowAxis;
    this.keyRange = boxes.gaps.reduce((range, line, axis) => {
      this.lineStrides.push(axis === rowAxis ? 0 : range);
      return axis === rowAxis ? range : range * (line.length + 1);
    }, boxes.dimension);
  }

  open(box: number): void {
    const { corners, dimension, clipped } = this.boxes;
    const [first, second] = [2 * box * dimension, (2 * box + 1) * dimension];
    const isTurned = corners[first + this.rowAxis] > corners[second + this.rowAxis];
    for (let axis = 0; axis < dimension; axis++) {
      this.at[axis] = this.from[axis] = corners[(isTurned ? second : first) + axis];
      this.to[axis] = corners[(isTurned ? first : second) + axis];
      this.faces[axis] = axis < 32 && (clipped[box] >> axis) & 1 ? corners[second + axis] : -1;
    }
    this.width = this.to[this.rowAxis] - this.from[this.rowAxis] + 1;
    this.describe();
  }

  /** Returns false after the last row. */
  advance(): boolean {
    const { at, from, to, rowAxis } = this;
    for (let axis = 0; axis < at.length; axis++) {
      if (axis === rowAxis) continue;
      if (at[axis] !== to[axis]) {
        at[axis] += to[axis] > from[axis] ? 1 : -1;
        this.describe();
        return true;
      }
      at[axis] = from[axis];
    }
    return false;
  }

  /** The rank of the interval that the row's arcs along `axis` cross. */
  intervalOn(axis: number): number {
    return this.at[axis] - Number(this.to[axis] > this.from[axis]);
  }

  /** Writes the ranks of the lower end of a run's first edge, except on the rows' axis, and returns the run's axis. */
  locate(key: number, ranks: Int32Array): number {
    for (let axis = 0; axis < ranks.length; axis++) {
      if (axis === this.rowAxis) continue;
      ranks[axis] = Math.floor(key / this.lineStrides[axis]) % (this.boxes.gaps[axis].length + 1);
    }
    return key % ranks.length;
  }

  private describe(): void {
    const { at, from, to, rowAxis, lineStrides, axes, keys, rowsBack } = this;
    let line = 0;
    for (let axis = 0; axis < at.length; axis++) line += at[axis] * lineStrides[axis];
    axes[0] = rowAxis;
    keys[0] = line + rowAxis;
    let blocks = 1;
    for (let axis = 0, rows = 1; axis < at.length; axis++) {
      if (axis === rowAxis) continue;
      if (at[axis] !== from[axis]) {
        axes[blocks] = axis;
        keys[blocks] = line + axis - (to[axis] > from[axis] ? lineStrides[axis] : 0);
        rowsBack[blocks++] = rows;
      }
      rows *= Math.abs(to[axis] - from[axis]) + 1;
    }
    this.blocks = blocks;
  }
}
