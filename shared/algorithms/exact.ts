import type { Highs } from 'highs';
import type { FlowModel } from '../bounds/flow-model.ts';
import { varyingAxes } from '../geometry/pairs.ts';
import { type LinearSolution, solveLinearProgram } from '../search/proof/linear-program.ts';
import { solveAnytime } from '../search/schedule.ts';
import { solveBytes } from '../search/table-limits.ts';
import type { Algorithm } from './algorithm.ts';
import { firstSearch } from './auto/first-network.ts';

const HIGHS_BYTES = 22e6;
const HIGHS_BYTES_PER_ROW = 1500;
const BYTES_PER_OPEN_ARC = 45;

/** Without a cap from the host, the open subproblems still have to fit the machine. */
const MOST_BYTES = 1.5e9;

export const exact: Algorithm = {
  name: 'exact',
  summary:
    'Proves optimality by branch and bound with HiGHS. If the budget ends first, gives its best network and bound.',
  ratio: null,
  sizeLimit: 'Usually finishes up to about 100 terminals in 2D and 10 in 3D. Answers for any size that auto does.',
  options: [],
  demands: ['all', 'root', 'pairs', 'direction'],
  anytime: true,
  needsHighs: true,
  guarantee: () => null,
  memoryBytes: (instance, settings) => 2 * HIGHS_BYTES + solveBytes(instance, settings),
  run(context) {
    const { highs, meter, capacity } = context;
    const spare = Math.min(capacity.memoryBytes, MOST_BYTES) - HIGHS_BYTES;
    const mostRows = (0.6 * spare) / HIGHS_BYTES_PER_ROW;
    const solveExactly = (model: FlowModel): LinearSolution | null =>
      solveLinearProgram(highs as Highs, model, { work: meter.remaining, mostRows }, meter);
    const mostArcs = (0.4 * spare) / BYTES_PER_OPEN_ARC;
    // In the plane a proof seldom needs branching, so it is worth trying with far fewer rounds to spend.
    const proofRounds = varyingAxes(context.instance).length <= 2 ? 250 : 800;
    return solveAnytime(context, {
      firstSearch: (state) => firstSearch(state, context.initial),
      proofShare: 0.92,
      proofRounds,
      mostArcs,
      solveExactly,
    });
  },
};
