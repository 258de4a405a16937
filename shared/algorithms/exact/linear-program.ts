import type { Highs, ModelData } from 'highs';
import { type FlowModel, targetOf } from '../../bounds/flow-model.ts';
import type { Meter } from '../../meter.ts';
import { K } from '../../support/knob.ts';

/** HiGHS's tolerances are absolute, so the longest edge gets this cost. */
const COST_SCALE = 1e4;

export interface LinearSolution {
  /** Per arc. */
  flows: Float32Array;
  /** Per arc: the dual values, which are the best shares for the Lagrangian bound. */
  shares: Float64Array;
}

/**
 * Columns: a flow per arc, then a capacity per edge. Rows: per arc, its capacity less its flow is not negative; then
 * per pair and vertex but the source, what arrives less what leaves is 0, or 1 at the target.
 */
function describe(model: FlowModel, infinity: number): ModelData {
  const { ends, edgeOf, arcStarts, pairCount, lengths } = model;
  const arcs = ends.length;
  const vertexRows = new Int32Array(pairCount + 1).fill(arcs - 1);
  for (let pair = 0; pair < pairCount; pair++) vertexRows[pair + 1] = vertexRows[pair] + targetOf(model, pair);
  const size = { numCols: arcs + lengths.length, numRows: vertexRows[pairCount] + 1 };
  const rowLower = new Float64Array(size.numRows);
  const starts = new Int32Array(size.numCols + 1);
  const rows = new Int32Array(4 * arcs);
  const values = new Float64Array(4 * arcs);
  let entries = 0;
  const put = (row: number, value: number): void => {
    rows[entries] = row;
    values[entries++] = value;
  };
  for (let pair = 0; pair < pairCount; pair++) {
    rowLower[vertexRows[pair + 1]] = 1;
    for (let arc = arcStarts[pair]; arc < arcStarts[pair + 1]; arc++) {
      put(arc, -1);
      if (ends[arc] >>> 16 !== 0) put(vertexRows[pair] + (ends[arc] >>> 16), -1);
      put(vertexRows[pair] + (ends[arc] & 0xffff), 1);
      starts[arc + 1] = entries;
    }
  }
  const arcsOf = Array.from(lengths, (): number[] => []);
  for (let arc = 0; arc < arcs; arc++) arcsOf[edgeOf[arc]].push(arc);
  const colCost = new Float64Array(size.numCols);
  arcsOf.forEach((members, edge) => {
    for (const arc of members) put(arc, 1);
    starts[arcs + edge + 1] = entries;
    colCost[arcs + edge] = COST_SCALE * lengths[edge];
  });
  return {
    ...size,
    colCost,
    colLower: new Float64Array(size.numCols),
    colUpper: new Float64Array(size.numCols).fill(infinity),
    rowLower,
    rowUpper: rowLower.slice().fill(infinity, 0, arcs),
    matrix: { format: 'csc', ...size, starts, indices: rows.subarray(0, entries), values: values.subarray(0, entries) },
  };
}

/** Solves the model's linear program with HiGHS. Null if that takes more than about `work`. */
export function solveLinearProgram(highs: Highs, model: FlowModel, work: number, meter: Meter): LinearSolution | null {
  const arcs = model.ends.length;
  // HiGHS's own time limit reads a clock, which stands still in a deployed Worker.
  const setUpWork = 2e6 + 6000 * arcs;
  const iterationWork = 10_000 + 4 * arcs;
  const iterationLimit = Math.min(2 ** 30, Math.floor((work - setUpWork) / iterationWork));
  if (iterationLimit < arcs / 10) return null;
  return highs.withModel(describe(model, highs.infinity), (program) => {
    program.options.set({
      output_flag: false,
      solver: 'simplex',
      simplex_iteration_limit: iterationLimit,
      dual_feasibility_tolerance: 1e-9,
    });
    const t0 = performance.now();
    program.run();
    if (K('LOG', 0))
      console.log(
        'LP',
        arcs,
        program.info.get('simplex_iteration_count'),
        performance.now() - t0,
        highs.memoryBytes / 1e6,
      );
    meter.charge(setUpWork + iterationWork * Number(program.info.get('simplex_iteration_count')));
    if (program.getModelStatus() !== highs.constants.modelStatus.optimal) return null;
    const { colValue, rowDual } = program.getSolution();
    return {
      flows: Float32Array.from(colValue.subarray(0, arcs)),
      shares: rowDual.subarray(0, arcs).map((dual) => dual / COST_SCALE),
    };
  });
}
