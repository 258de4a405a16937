import { IntList } from '../../support/int-list.ts';

const FREE_HEAD = 0;
const ROWS_USED = 1;

/** Rows of integers whose changes can be undone. Row 0 holds the table's own state, so 0 can mean "none". */
export class Table {
  /** Replaced when the table grows. Write through `set`. */
  data: Int32Array;
  private readonly stride: number;
  private readonly log = new IntList(1024);
  private logging = false;
  /** Counts calls of `set`, for the meter. */
  writes = 0;

  constructor(stride: number, capacity: number) {
    this.stride = stride;
    this.data = new Int32Array(stride * (capacity + 1));
    this.data[ROWS_USED] = 1;
  }

  /** Every row ever allocated is below this. */
  get end(): number {
    return this.data[ROWS_USED];
  }

  set(at: number, value: number): void {
    this.writes++;
    if (this.logging) {
      this.log.push(at);
      this.log.push(this.data[at]);
    }
    this.data[at] = value;
  }

  /** The row keeps its old contents. */
  allocate(): number {
    const reused = this.data[FREE_HEAD];
    if (reused !== 0) {
      this.set(FREE_HEAD, this.data[(reused + 1) * this.stride - 1]);
      return reused;
    }
    const row = this.end;
    if ((row + 1) * this.stride > this.data.length) {
      const larger = new Int32Array((row + (row >> 1) + 16) * this.stride);
      larger.set(this.data);
      this.data = larger;
    }
    this.set(ROWS_USED, row + 1);
    return row;
  }

  /** Overwrites the row's last field. */
  release(row: number): void {
    this.set((row + 1) * this.stride - 1, this.data[FREE_HEAD]);
    this.set(FREE_HEAD, row);
  }

  begin(): void {
    this.logging = true;
  }

  /** Keeps or undoes the changes since `begin`. */
  finish(keep: boolean): void {
    const { data, log } = this;
    if (!keep) for (let at = log.length - 2; at >= 0; at -= 2) data[log.data[at]] = log.data[at + 1];
    log.length = 0;
    this.logging = false;
  }
}
