import { solveBytes } from '../search/memory-estimate.ts';
import { HIGHS_BYTES } from '../search/proof/proof-task.ts';
import { solveAnytime } from '../search/schedule.ts';
import type { ProofStrategy } from '../search/turns.ts';
import type { Algorithm } from './algorithm.ts';
import { firstNetwork } from './auto/first-network.ts';

const PROOF: ProofStrategy = { share: 0.95, rounds: 800, usesHighs: true };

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
  memoryBytes: (instance, settings) => 2 * HIGHS_BYTES + solveBytes(instance, settings, PROOF),
  run: (context) => solveAnytime(context, { start: firstNetwork, proof: PROOF }),
};
