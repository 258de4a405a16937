import { type Meter, PAUSE, type Task } from '../../meter.ts';
import { IntList } from '../../support/int-list.ts';
import { firstAtLeast } from '../../support/sorting.ts';

/** Points without ties: point `x` lies at (x, y[x]), and both run through 0, 1, 2, ... */
export interface RankedPoints {
  y: Int32Array;
  isRed: Uint8Array;
}

/** Rectangles by the points at their red and blue corners. */
export interface Family {
  red: Int32Array;
  blue: Int32Array;
}

/**
 * The minimal rectangles of one red corner: those that hold no third point. Their blue corners rise and move left
 * in turn, so the ones that hold a given point, or conflict with a given rectangle, form a run.
 */
export class MinimalRectangles {
  readonly blue: Int32Array;
  count = 0;
  private readonly negatedX: Int32Array;
  private readonly heights: Int32Array;
  private readonly changes: Int32Array;
  private readonly points: RankedPoints;
  private readonly meter: Meter;

  constructor(points: RankedPoints, meter: Meter) {
    this.points = points;
    this.meter = meter;
    [this.blue, this.negatedX, this.heights, this.changes] = [0, 0, 0, 1].map(
      (extra) => new Int32Array(points.y.length + extra),
    );
  }

  /** Moves to a red corner, with no rectangle marked. */
  listFor(red: number): void {
    const { y, isRed } = this.points;
    const { blue } = this;
    const bottom = y[red];
    let room = y.length - bottom;
    let count = 0;
    let x = red + 1;
    for (; x < y.length && room > 1; x++) {
      // Unsigned, a point below the corner counts as far above it: one test, which rarely passes.
      if ((y[x] - bottom) >>> 0 >= room) continue;
      room = y[x] - bottom;
      if (!isRed[x]) blue[count++] = x;
    }
    this.count = count;
    for (let low = 0, high = count - 1; low < high; low++, high--) {
      const swapped = blue[low];
      blue[low] = blue[high];
      blue[high] = swapped;
    }
    for (let at = 0; at < count; at++) {
      this.negatedX[at] = -blue[at];
      this.heights[at] = y[blue[at]];
      this.changes[at] = 0;
    }
    this.meter.charge(100 + 1.2 * (x - red) + 10 * count);
  }

  /** Marks the rectangles that reach at least `right`, and whose top is at least `lowest` and below `beyond`. */
  mark(right: number, lowest: number, beyond: number): void {
    const { count, heights, negatedX } = this;
    if (count === 0 || right > this.blue[0] || lowest > heights[count - 1]) return;
    const from = firstAtLeast(heights, lowest, 0, count);
    const to = Math.min(firstAtLeast(heights, beyond, 0, count), firstAtLeast(negatedX, 1 - right, 0, count));
    this.meter.charge(10 + 9 * (32 - Math.clz32(count)));
    if (from >= to) return;
    this.changes[from]++;
    this.changes[to]--;
  }

  /** The blue corners of the rectangles without a mark, lowest first. */
  unmarked(): number[] {
    const corners: number[] = [];
    for (let at = 0, marks = 0; at < this.count; at++) {
      marks += this.changes[at];
      if (marks === 0) corners.push(this.blue[at]);
    }
    return corners;
  }
}

/** The earliest member of the family whose lower right corner lies inside the rectangle, and which rises above it. */
export function witnessOf({ y }: RankedPoints, family: Family, red: number, blue: number): number {
  return family.red.findIndex((c, member) => {
    const d = family.blue[member];
    return c < red && red < d && d < blue && y[red] < y[c] && y[c] < y[blue] && y[blue] < y[d];
  });
}

/** Keeps, in right-top order, each minimal rectangle that has no witness among those kept. */
export function* cornerFreeFamily(points: RankedPoints, meter: Meter): Task<Family> {
  const { y, isRed } = points;
  const [reds, blues] = [new IntList(), new IntList()];
  const rectangles = new MinimalRectangles(points, meter);
  /** The members that still reach to the right of the sweep. */
  const open = new IntList();
  for (let red = 0; red < y.length; red++) {
    if (!isRed[red]) continue;
    rectangles.listFor(red);
    if (rectangles.count > 0) {
      meter.charge(6 * open.length);
      let kept = 0;
      for (let at = 0; at < open.length; at++) {
        const member = open.data[at];
        const right = blues.data[member];
        if (right < red) continue;
        open.data[kept++] = member;
        const bottom = y[reds.data[member]];
        if (bottom > y[red]) rectangles.mark(right + 1, bottom + 1, y[right]);
      }
      open.length = kept;
    }
    for (const blue of rectangles.unmarked()) {
      open.push(reds.length);
      reds.push(red);
      blues.push(blue);
    }
    if (meter.shouldPause()) yield PAUSE;
  }
  return { red: reds.view(), blue: blues.view() };
}
