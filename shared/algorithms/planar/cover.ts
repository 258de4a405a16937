/** A block on its own grid. Everything here is written for columns; for rows, exchange the axes. */
export interface Block {
  /** Per axis, each terminal's line. */
  at: [number[], number[]];
  /** Per axis, each line's rank in the whole instance, and its coordinate. */
  ranks: [number[], number[]];
  coordinates: [number[], number[]];
}

/** Two adjacent columns whose spans share no row. The switches are the lowest and highest edge across it. */
export interface Strip {
  /** 1 if the right span is the higher, else -1. */
  slope: number;
  switches: [number, number];
}

/** What the network holds of each column: one interval, from row `low` to row `high`. */
export class Cover {
  readonly low: number[];
  readonly high: number[];
  /** By the column on their left. */
  readonly strips = new Map<number, Strip>();
  private readonly columnOf: number[];
  private readonly rowOf: number[];
  private readonly rowCount: number;

  /** Starts with the spans: each column from its lowest terminal to its highest. */
  constructor({ at, ranks }: Block, axis: number) {
    this.columnOf = at[axis];
    this.rowOf = at[1 - axis];
    this.rowCount = ranks[1 - axis].length;
    [this.low, this.high] = extents(this.columnOf, this.rowOf, ranks[axis].length);
    const { low, high } = this;
    for (let left = 0; left + 1 < low.length; left++) {
      // Until the switches are placed, these are the ends of the range between the spans.
      if (high[left] < low[left + 1]) this.strips.set(left, { slope: 1, switches: [high[left], low[left + 1]] });
      if (high[left + 1] < low[left]) this.strips.set(left, { slope: -1, switches: [high[left + 1], low[left]] });
    }
  }

  extend(column: number, row: number): void {
    this.low[column] = Math.min(this.low[column], row);
    this.high[column] = Math.max(this.high[column], row);
  }

  /** Adds the boundary of the Pareto envelope, which some optimal network holds too. */
  addOutline(): void {
    const [left, right] = extents(this.rowOf, this.columnOf, this.rowCount);
    const [leftAbove, rightAbove] = [[...left], [...right]];
    for (let row = this.rowCount - 2; row >= 0; row--) {
      leftAbove[row] = Math.min(left[row], leftAbove[row + 1]);
      rightAbove[row] = Math.max(right[row], rightAbove[row + 1]);
    }
    for (let row = 0, leftBelow = Infinity, rightBelow = -1; row + 1 < this.rowCount; row++) {
      leftBelow = Math.min(leftBelow, left[row]);
      rightBelow = Math.max(rightBelow, right[row]);
      for (const column of [Math.max(leftBelow, leftAbove[row + 1]), Math.min(rightBelow, rightAbove[row + 1])]) {
        this.extend(column, row);
        this.extend(column, row + 1);
      }
    }
  }

  /** Extends both columns of a strip across any space between them. Every network needs one of each such pair. */
  addPairs(): void {
    const { low, high } = this;
    for (const left of this.strips.keys()) {
      const [from, to] = [Math.min(high[left], high[left + 1]), Math.max(low[left], low[left + 1])];
      if (from >= to) continue;
      for (const column of [left, left + 1]) {
        this.extend(column, from);
        this.extend(column, to);
      }
    }
  }

  placeSwitches(): void {
    const { low, high } = this;
    for (const [left, { switches }] of this.strips) {
      switches[0] = Math.max(switches[0], low[left], low[left + 1]);
      switches[1] = Math.min(switches[1], high[left], high[left + 1]);
    }
  }
}

/** Per line, the least and the greatest position of the terminals on it. */
function extents(lineOf: number[], positionOf: number[], lineCount: number): [number[], number[]] {
  const [least, greatest] = [Array<number>(lineCount).fill(2 ** 30 - 1), Array<number>(lineCount).fill(-1)];
  lineOf.forEach((line, terminal) => {
    least[line] = Math.min(least[line], positionOf[terminal]);
    greatest[line] = Math.max(greatest[line], positionOf[terminal]);
  });
  return [least, greatest];
}
