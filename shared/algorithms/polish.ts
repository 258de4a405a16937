import type { Network } from '../geometry/network.ts';
import type { Context, Outcome } from './algorithm.ts';
import { type Phase, Workshop } from './auto/workshop.ts';

/** More than this much work per pair gains little, so small inputs end early. */
const WORK_PER_PAIR = 8e6;

/** Shortens a valid network by local search. The result is never longer, so any guarantee still holds. */
export function* polish(context: Context, network: Network): Phase<Outcome> {
  const shop = yield* Workshop.open(context);
  const { incumbent, meter, pairs } = shop;
  const length = incumbent.offer(network);
  yield* shop.boundByCuts();
  if (shop.hasAllPairs) yield* shop.improve(network, (WORK_PER_PAIR * pairs.length) / 2);
  if (incumbent.length === length && meter.exhausted && !incumbent.isOptimal) {
    shop.warnings.push('The budget ended before polishing shortened the network. Raise timeLimitMs.');
  }
  return shop.outcome();
}
