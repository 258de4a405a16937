import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { Relaxation } from '../../../shared/bounds/relaxation.ts';
import { generate } from '../../../shared/generators/index.ts';
import { finish, Meter } from '../../../shared/meter.ts';
import { solveLinearProgram } from '../../../shared/search/proof/linear-program.ts';
import { solve } from '../../../shared/solve.ts';
import { flowModelOf } from '../../support/instances.ts';
import { optimum } from '../../support/optimum.ts';

const highs = await loadHighs();
const unlimited = { work: Infinity, mostRows: Infinity };

test('exact proves the optimum where the relaxation falls short of it', async () => {
  let fractional = 0;
  for (let seed = 1; seed <= 14; seed++) {
    const terminals = generate({ kind: 'uniform', count: 7, dimension: 3, seed, size: 7 + 3 * seed });
    const best = optimum({ terminals });
    const model = flowModelOf({ terminals });
    const { shares } = solveLinearProgram(highs, model, unlimited, new Meter());
    if (model.scale * new Relaxation(model, new Meter(), shares).bound() < best - 1e-6) fractional++;
    expect(await solve({ terminals, algorithm: 'exact' }), `seed ${seed}`).toMatchObject({
      length: best,
      optimal: true,
    });
  }
  expect(fractional).toBeGreaterThan(3);
});

test("HiGHS's duals prove the optimum of a planar input, also after arcs are ruled out", () => {
  for (let seed = 1; seed <= 5; seed++) {
    const terminals = generate({ kind: 'uniform', count: 14, seed });
    const best = optimum({ terminals });
    const whole = new Relaxation(flowModelOf({ terminals }), new Meter());
    finish(whole.ascend({ rounds: 100, from: 0.04, to: 0.002 }, Infinity));
    const shrunk = whole.restrictedTo(whole.promisingArcs((best + 0.5) / whole.model.scale));
    expect(shrunk.shares.length).toBeLessThan(whole.shares.length / 1.5);
    for (const { model } of [whole, shrunk]) {
      const { shares } = solveLinearProgram(highs, model, unlimited, new Meter());
      expect(model.scale * new Relaxation(model, new Meter(), shares).bound()).toBeCloseTo(best, 6);
    }
  }
});

test('a linear program beyond its means is declined', () => {
  const model = flowModelOf({ terminals: generate({ kind: 'uniform', count: 14 }) });
  expect(solveLinearProgram(highs, model, { ...unlimited, mostRows: 10 }, new Meter())).toBeNull();
  expect(solveLinearProgram(highs, model, { ...unlimited, work: 1000 }, new Meter())).toBeNull();
});

test('exact closes 60 points in the plane with the help of HiGHS', async () => {
  let programs = 0;
  const counting = Object.create(highs, {
    withModel: {
      value: (...parameters) => {
        programs++;
        return highs.withModel(...parameters);
      },
    },
  });
  const terminals = generate({ kind: 'uniform', count: 60, size: 1e9 });
  const solution = await solve({ terminals, algorithm: 'exact' }, { loadHighs: async () => counting });
  expect(solution).toMatchObject({ optimal: true, stoppedBy: 'done' });
  expect(programs).toBeGreaterThan(0);
});

test('exact returns its best network when it cannot finish', async () => {
  const terminals = generate({ kind: 'uniform', count: 30, dimension: 3 });
  const solution = await solve({ terminals, algorithm: 'exact', timeLimitMs: 200 });
  expect(solution).toMatchObject({ verified: true, optimal: false, stoppedBy: 'timeLimit' });
  expect(solution.lowerBound).toBeLessThan(solution.length);
});
