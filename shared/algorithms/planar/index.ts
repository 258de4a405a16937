// The 2-approximation in the plane, a variant of Guo, Sun and Zhu's. Its steps, with their detail:
//   pull-in    a terminal alone on the boundary moves to the next line          {from, to}
//   cut        the terminals part into opposite quadrants of a point            {at, axis of the gap}
//   block      what no rule reduces further; the next five kinds lie under it   {terminals}
//   spans      the lines between terminals that share one                       {axis of the segments}
//   outline    the boundary of the Pareto envelope                              {axis}
//   pairs      both sides of the strips that are not crossed yet                {axis}
//   switches   the first and last edge across each strip                        {axis}
//   staircase  terminals led to the cover, looking `towards` (a sign per axis)  {towards, corner, terminals}
//   batch      above 300 terminals: a run of small steps                        {kinds: how many of each}

import { answerBytes, type Cost, checkCost } from '../../construction/cost.ts';
import { Journal } from '../../construction/journal.ts';
import { ProblemError } from '../../problem.ts';
import type { Algorithm } from '../algorithm.ts';
import { sitesOf } from './blocks.ts';
import { planarPieces } from './network.ts';

const MOST_SEGMENTS_PER_TERMINAL = 3;

function estimate(count: number): Cost {
  return { work: [2000 * count, 1e5 + 45_000 * count], segments: [0, MOST_SEGMENTS_PER_TERMINAL * count] };
}

export const planar: Algorithm = {
  name: 'planar',
  summary: 'The 2-approximation for terminals in the plane: covers of the strips, then the staircases.',
  ratio: '2',
  sizeLimit: 'Two dimensions only. About 60,000 terminals in the default budget; verifying so many takes far longer.',
  options: ['polish'],
  demands: ['all'],
  anytime: false,
  guarantee: () => 'At most 2 times the optimum.',
  check(instance, settings, capacity) {
    const { dimension } = instance;
    if (dimension !== 2) {
      const cure = `Use algorithm ${dimension === 3 ? 'k-planes, ' : ''}grid or auto.`;
      const cause = `planar needs terminals in 2 dimensions, but these have ${dimension}.`;
      throw new ProblemError('invalid-request', `${cause} ${cure}`);
    }
    checkCost({ name: 'planar', estimate }, { instance, settings, capacity });
  },
  memoryBytes: (instance) => answerBytes(instance, MOST_SEGMENTS_PER_TERMINAL * instance.count),
  *run(context) {
    const { instance, meter } = context;
    const journal = new Journal(context);
    yield* journal.transcribe(planarPieces(sitesOf(instance, [0, 1]), instance.values, meter));
    return { network: journal.network };
  },
};
