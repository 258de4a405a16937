import { describe, expect, test } from 'vitest';
import {
  GENERATOR_KINDS,
  generate,
  generatingSetInstance,
  generatingSetNetwork,
} from '../../../shared/generators/index.ts';
import { verify } from '../../../shared/geometry/verify/index.ts';
import { naiveVerify } from '../../support/naive.ts';

const distinctOn = (points, axis) => new Set(points.map((point) => point[axis])).size;

describe('generate', () => {
  test.each(GENERATOR_KINDS)('%s gives the asked number of whole points, fixed by the seed', (kind) => {
    for (const dimension of [1, 2, 3, 10, 40]) {
      for (const count of [1, 2, 50]) {
        const points = generate({ kind, count, dimension, seed: 5, size: 200 });
        expect(points.map((point) => point.length)).toEqual(Array(count).fill(dimension));
        expect(points.flat().every((value) => Number.isInteger(value) && value >= 0 && value < 200)).toBe(true);
        expect(generate({ kind, count, dimension, seed: 5, size: 200 })).toEqual(points);
      }
    }
    expect(generate({ kind, count: 50, seed: 1 })).not.toEqual(generate({ kind, count: 50, seed: 2 }));
  });

  test('layers lie on as many planes as asked, and generalPosition parts all other ties', () => {
    const points = generate({ kind: 'layers', count: 60, dimension: 3, groups: 5, size: 60, generalPosition: true });
    expect([0, 1, 2].map((axis) => distinctOn(points, axis))).toEqual([60, 60, 5]);
    expect(Math.max(...points.flat())).toBe(59);
  });

  test('a lattice is complete when the count fills it', () => {
    const points = generate({ kind: 'lattice', count: 27, dimension: 3 });
    expect(new Set(points.map(String)).size).toBe(27);
    expect([0, 1, 2].map((axis) => distinctOn(points, axis))).toEqual([3, 3, 3]);
  });

  test('a staircase falls, above one corner', () => {
    const [corner, ...steps] = generate({ kind: 'staircase', count: 40 });
    expect(steps.every(([x, y]) => x > corner[0] && y > corner[1])).toBe(true);
    expect(steps.slice(1).every(([x, y], at) => x > steps[at][0] && y < steps[at][1])).toBe(true);
  });

  test('options that cannot be met are refused', () => {
    expect(() => generate({ kind: 'staircase', count: 10, size: 5 })).toThrow(/Raise size/);
    expect(() => generate({ kind: 'uniform', count: 10, groups: 2 })).toThrow(/no groups/);
    expect(() => generate({ kind: 'spiral', count: 10 })).toThrow(/kind/);
  });
});

describe('the instance with a quadratic generating set', () => {
  test.each([2, 4, 10])('of %i terminals: the verifier finds just the pair that is left out', (count) => {
    const terminals = generatingSetInstance(count);
    expect(verify({ terminals, segments: generatingSetNetwork(count) }).valid).toBe(true);
    for (let lower = 0; lower < count / 2; lower++) {
      for (let upper = count / 2; upper < count; upper++) {
        const request = { terminals, segments: generatingSetNetwork(count, [lower, upper]) };
        expect(verify(request).missingPairs).toEqual([[lower, upper]]);
        expect(naiveVerify(request).missingPairs).toEqual([[lower, upper]]);
      }
    }
  });

  test('refuses an odd count, and a pair within one chain', () => {
    expect(() => generatingSetInstance(5)).toThrow(/even/);
    expect(() => generatingSetNetwork(6, [0, 2])).toThrow(/from 3 to 5/);
  });
});
