import { ranksOf } from '../../geometry/instance.ts';
import { Network } from '../../geometry/network.ts';
import { EmptyBoxFinder } from '../../geometry/pairs.ts';
import { PAUSE } from '../../meter.ts';
import type { Algorithm } from '../algorithm.ts';

export const auto: Algorithm = {
  name: 'auto',
  summary: 'Finds a valid network at once, then improves it and its lower bound while the budget lasts.',
  ratio: null,
  sizeLimit: 'Any size within the limits of the service.',
  options: [],
  demands: ['all', 'root', 'pairs', 'direction'],
  anytime: true,
  guarantee: () => null,
  memoryBytes: ({ count, dimension }) => Math.min(60e6, 1e6 + count ** 2 * dimension * 2000),
  *run({ instance, meter }) {
    const { demand, count } = instance;
    const network = new Network(instance.dimension);
    const join = (a: number, b: number): void => network.addPath(ranksOf(instance, a), ranksOf(instance, b));
    const finder = new EmptyBoxFinder(instance, meter);
    if (demand.kind === 'pairs') {
      for (let at = 0; at < demand.pairs.length; at += 2) join(demand.pairs[at], demand.pairs[at + 1]);
    }
    for (let terminal = 0; terminal < count && demand.kind !== 'pairs'; terminal++) {
      for (const partner of demand.kind === 'root' ? [demand.root] : finder.partnersOf(terminal))
        join(terminal, partner);
      if (meter.shouldPause()) yield PAUSE;
    }
    const length = network.normalize().length(instance.values);
    yield { type: 'progress', phase: 'build', length, lowerBound: 0, network: () => network };
    return { network };
  },
};
