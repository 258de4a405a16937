import { float64s, int32s } from './typed-arrays.ts';

/** `count` numbers from `first` upwards. */
export function indices(count: number, first: number = 0): Int32Array {
  const list = int32s(count);
  for (let i = 0; i < count; i++) list[i] = first + i;
  return list;
}

/** The first position in `sorted[from..to)` whose value is at least `value`, or `to`. */
export function firstAtLeast(sorted: ArrayLike<number>, value: number, from = 0, to: number = sorted.length): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The distinct values in increasing order, with -0 as 0. Reorders its argument. */
export function distinctSorted(values: Float64Array): Float64Array {
  values.sort();
  let count = 0;
  for (let at = 0; at < values.length; at++) {
    if (count === 0 || values[at] !== values[count - 1]) values[count++] = values[at] + 0;
  }
  const distinct = float64s(count);
  for (let at = 0; at < count; at++) distinct[at] = values[at];
  return distinct;
}

/** Up to this many rows, making the tables of a counting sort takes longer than sorting without them. */
const FEW_ROWS = 24;

function compareRows(table: Int32Array, stride: number, a: number, b: number, columns: number[]): number {
  for (let at = 0; at < columns.length; at++) {
    const difference = table[a * stride + columns[at]] - table[b * stride + columns[at]];
    if (difference !== 0) return difference;
  }
  return 0;
}

function sortByInsertion(table: Int32Array, stride: number, rows: Int32Array, columns: number[]): Int32Array {
  for (let next = 1; next < rows.length; next++) {
    const row = rows[next];
    let at = next;
    for (; at > 0 && compareRows(table, stride, rows[at - 1], row, columns) > 0; at--) rows[at] = rows[at - 1];
    rows[at] = row;
  }
  return rows;
}

/** The distinct pairs in increasing order, flat, from keys of the form `first * base + second`. */
export function distinctPairs(keys: number[], base: number): Int32Array {
  const distinct = distinctSorted(Float64Array.from(keys));
  return indices(2 * distinct.length).map((at) => (at & 1 ? distinct[at >> 1] % base : distinct[at >> 1] / base));
}

/**
 * Orders `rows` of a table of non-negative integers by the given columns, the first being the most significant.
 * The sort is stable and may reuse `rows`.
 */
export function sortRows(table: Int32Array, stride: number, rows: Int32Array, columns: number[]): Int32Array {
  if (rows.length <= FEW_ROWS) return sortByInsertion(table, stride, rows, columns);
  let largest = 0;
  for (let at = 0; at < columns.length; at++) {
    for (let i = 0; i < rows.length; i++) largest = Math.max(largest, table[rows[i] * stride + columns[at]]);
  }
  if (largest > 16 * rows.length) return rows.sort((a, b) => compareRows(table, stride, a, b, columns));
  let source = rows;
  let target = int32s(rows.length);
  const starts = int32s(largest + 2);
  for (let at = columns.length - 1; at >= 0; at--) {
    const column = columns[at];
    starts.fill(0);
    for (let i = 0; i < source.length; i++) starts[table[source[i] * stride + column] + 1]++;
    for (let value = 0; value <= largest; value++) starts[value + 1] += starts[value];
    for (let i = 0; i < source.length; i++) target[starts[table[source[i] * stride + column]]++] = source[i];
    [source, target] = [target, source];
  }
  return source;
}

/** The axes below `dimension`, less those named. */
export function axesExcept(dimension: number, ...excluded: number[]): number[] {
  const axes: number[] = [];
  for (let axis = 0; axis < dimension; axis++) if (!excluded.includes(axis)) axes.push(axis);
  return axes;
}

/** Whether two rows of a table agree in the given columns. */
export function rowsAgree(table: Int32Array, stride: number, a: number, b: number, columns: number[]): boolean {
  return compareRows(table, stride, a, b, columns) === 0;
}

/** The indices of `keys`, smallest key first. */
export function orderBy(keys: ArrayLike<number>): Int32Array {
  return indices(keys.length).sort((a, b) => keys[a] - keys[b]);
}

/** The work that `orderBy` takes, for the meter. */
export function orderWork(count: number): number {
  return 12 * count * (32 - Math.clz32(count));
}

/** The middle one of three. On one axis, it is where shortest paths from any of them to the other two can part. */
export function median(a: number, b: number, c: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}

/** At most `size` indices below `count`, spread evenly but at no regular stride, which could match one in the data. */
export function spreadSample(count: number, size: number): Int32Array {
  if (count <= size) return indices(count);
  return indices(size).map((at) => Math.floor(((at + ((at * Math.SQRT2) % 1)) * count) / size));
}
