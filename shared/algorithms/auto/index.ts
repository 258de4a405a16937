import { solveAnytime } from '../../search/schedule.ts';
import { solveBytes } from '../../search/table-limits.ts';
import type { Algorithm } from '../algorithm.ts';
import { firstSearch } from './first-network.ts';

export const auto: Algorithm = {
  name: 'auto',
  summary: 'Finds a valid network at once, then improves it and its lower bound while the budget lasts.',
  ratio: null,
  sizeLimit: 'Any size within the limits of the service.',
  options: [],
  demands: ['all', 'root', 'pairs', 'direction'],
  anytime: true,
  guarantee: () => null,
  memoryBytes: solveBytes,
  run: (context) =>
    solveAnytime(context, {
      firstSearch: (state) => firstSearch(state, context.initial),
      proofShare: 0.7,
      proofRounds: 1500,
    }),
};
