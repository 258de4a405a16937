import { expect, test } from 'vitest';
import { verify } from '../../../shared/geometry/verify/index.ts';
import { Random } from '../../../shared/support/random.ts';
import { randomDemand, randomPoints } from '../../support/instances.ts';
import { naiveVerify, requiredPairs } from '../../support/naive.ts';

const parse = (text) => text.split(' ').map((part) => part.split('-').map((point) => [...point].map(Number)));

/** A random staircase in half steps, so that it leaves the Hanan grid. */
function wander(random, from, to) {
  const segments = [];
  for (let at = from; at.some((value, axis) => value !== to[axis]); ) {
    const axis = random.below(at.length);
    const stride = (1 + random.below(Math.abs(to[axis] - at[axis]) * 2)) / 2;
    const next = at.with(axis, random.below(2) ? to[axis] : at[axis] + Math.sign(to[axis] - at[axis]) * stride);
    segments.push(random.below(2) ? [at, next] : [next, at]);
    at = next;
  }
  return segments;
}

test('verify agrees with a naive check on whole and damaged networks', () => {
  const random = new Random(1);
  const seen = { true: 0, false: 0 };
  for (let turn = 0; turn < 3000; turn++) {
    const points = randomPoints(random, 2 + random.below(8), 1 + random.below(5), 2 + random.below(7));
    const terminals = turn % 7 === 0 ? points.map((point) => point.with(0, 1)) : points;
    const request = { terminals, ...randomDemand(random, terminals, turn % 3 === 0 ? 0 : turn) };
    const damage = [0, 0.02, 0.1, 0.4][random.below(4)];
    const segments = [...requiredPairs(request), [0, 1]]
      .flatMap(([i, j], k) => wander(random, terminals[i], (k === 0 && turn % 14 === 0 ? points : terminals)[j]))
      .filter(() => random.next() >= damage);
    const expected = naiveVerify({ ...request, segments });
    const valid = expected.missingPairs.length === 0;
    expect(verify({ ...request, segments }), `turn ${turn}`).toEqual({ ...expected, valid, moreMissing: false });
    seen[valid]++;
  }
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(500);
});

test('verify agrees with the naive check on planar meshes of more than 32 rows', () => {
  const random = new Random(2);
  for (let turn = 0; turn < 30; turn++) {
    const terminals = randomPoints(random, 40, 2, 100);
    const segments = terminals
      .flatMap(([x, y]) => [0, 1].map((axis) => [[x, y].with(axis, 0), [x, y].with(axis, 100)]))
      .filter(() => random.next() > 0.03);
    const { missingPairs } = naiveVerify({ terminals, segments });
    expect(verify({ terminals, segments }).missingPairs).toEqual(missingPairs.slice(0, 100));
  }
});

test('segments that cross are joined, and segments that miss each other in 3D are not', () => {
  expect(verify({ terminals: parse('01-12')[0], segments: parse('01-21 10-12') }).valid).toBe(true);
  expect(verify({ terminals: parse('010-121')[0], segments: parse('010-210 101-121') }).valid).toBe(false);
});

test('a detour is no shortest path', () => {
  expect(verify({ terminals: parse('00-20')[0], segments: parse('00-01 01-21 21-20') }).missingPairs).toEqual([[0, 1]]);
});

test('only the first 100 missing pairs are listed', () => {
  const terminals = Array.from({ length: 30 }, (_, i) => [i, i % 3]);
  const missingPairs = requiredPairs({ terminals }).slice(0, 100);
  expect(verify({ terminals, segments: [] })).toEqual({ valid: false, length: 0, missingPairs, moreMissing: true });
});

test.each([
  ['00-11', 'segments[0] is not axis-parallel'],
  ['00-10 000-100', 'segments[1] has ends with 3 and 3 coordinates'],
])('verify names the fault in %s', (segments, message) => {
  expect(() => verify({ terminals: [[0, 0]], segments: parse(segments) })).toThrow(message);
});

test.each([
  [0.1, 0.4, 0.3],
  [1000000.1, 1000000.2, 0.1],
  [-3e9, 4e9, 7e9],
  [1e-300, 4e-300, 3e-300],
])('the length from %d to %d has no float noise', (from, to, length) => {
  expect(verify({ terminals: [[from], [to]], segments: [[[from], [to]]] }).length).toBe(length);
});
