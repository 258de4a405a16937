import { expect, test } from 'vitest';
import { coarseBound } from '../../../shared/bounds/coarse-bound.ts';
import { cutBound } from '../../../shared/bounds/cut-bound.ts';
import { Relaxation } from '../../../shared/bounds/relaxation.ts';
import { generate } from '../../../shared/generators/index.ts';
import { generatingPairs } from '../../../shared/geometry/generating-set.ts';
import { makeInstance } from '../../../shared/geometry/instance.ts';
import { finish, Meter } from '../../../shared/meter.ts';
import { Random } from '../../../shared/support/random.ts';
import { flowModelOf, smallRequests } from '../../support/instances.ts';
import { optimum } from '../../support/optimum.ts';

// The solver caps a bound at its own length, which would hide a false one. These tests take each bound raw.
const cases = smallRequests(7, 200)
  .map((request) => ({ request, instance: makeInstance(request.terminals, request), best: optimum(request) }))
  .filter(({ best }) => best > 0);

function coarse(instance, mostArcs) {
  const pairs = finish(generatingPairs(instance, new Meter(), Infinity));
  return finish(coarseBound(instance, pairs, { work: 3e8, mostArcs, toBeat: 0 }, new Meter()));
}

function ascended(request, rounds) {
  const relaxation = new Relaxation(flowModelOf(request), new Meter());
  finish(relaxation.ascend({ rounds, from: 0.08, to: 0.002 }, Infinity));
  return relaxation;
}

const proven = (relaxation) => relaxation.model.scale * relaxation.bound();

test.each([
  ['the cut bound', ({ instance }) => finish(cutBound(instance, new Meter())), 0.85],
  ['the Lagrangian bound', ({ request }) => proven(ascended(request, 100)), 0.99],
  ['the bound on contracted grids', ({ instance }) => coarse(instance, 30 * instance.count), 0.6],
])('%s never exceeds the optimum, and comes near it', (_, boundOf, typical) => {
  const ratios = cases.map((each) => boundOf(each) / each.best);
  expect(Math.max(...ratios)).toBeLessThanOrEqual(1 + 1e-12);
  expect(ratios.reduce((sum, ratio) => sum + ratio) / ratios.length).toBeGreaterThan(typical);
});

test('shares from elsewhere are made feasible before they count', () => {
  const random = new Random(3);
  for (const { request, best } of cases) {
    const model = flowModelOf(request);
    const shares = Float64Array.from(model.ends, () => 20 * random.next() - 5);
    expect(proven(new Relaxation(model, new Meter(), shares))).toBeLessThanOrEqual(best * (1 + 1e-12));
  }
});

test('ruling out arcs keeps an optimal network', () => {
  for (const { request, best } of cases) {
    const whole = ascended(request, 60);
    const shrunk = whole.restrictedTo(whole.promisingArcs((best * (1 + 1e-9)) / whole.model.scale));
    finish(shrunk.ascend({ rounds: 100, from: 0.01, to: 0.0001 }, Infinity));
    expect(proven(shrunk), JSON.stringify(request)).toBeLessThanOrEqual(best * (1 + 1e-12));
  }
});

test('contracted grids beat the cut bound in 3D', () => {
  const instance = makeInstance(generate({ kind: 'uniform', count: 40, dimension: 3 }));
  expect(coarse(instance, 100_000)).toBeGreaterThan(1.15 * finish(cutBound(instance, new Meter())));
});
