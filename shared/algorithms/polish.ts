import { cutBoundOf } from '../bounds/cut-bound.ts';
import type { Network } from '../geometry/network.ts';
import type { Context, Outcome } from './algorithm.ts';
import { type Phase, Workshop } from './auto/workshop.ts';

const HEAT = 0.3;

/** More than this much work per pair gains little, so small inputs end early. */
const WORK_PER_PAIR = 8e6;

/** Shortens a valid network by local search. The result is never longer, so any guarantee still holds. */
export function* polish(context: Context, network: Network): Phase<Outcome> {
  const shop = yield* Workshop.open(context);
  const { instance, incumbent, meter, pairs } = shop;
  const length = incumbent.offer(network);
  incumbent.raise(yield* cutBoundOf(instance, pairs, Math.max(meter.budget / 12, 1e7), meter));
  yield incumbent.progress('polish');
  if (shop.hasAllPairs) yield* shop.improve(network, HEAT, (WORK_PER_PAIR * pairs.length) / 2);
  if (incumbent.length === length && meter.exhausted && !incumbent.isOptimal) {
    shop.warnings.push('The budget ended before polishing shortened the network. Raise timeLimitMs.');
  }
  return shop.outcome();
}
