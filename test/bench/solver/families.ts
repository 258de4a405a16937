import { generate } from '../../../shared/generators/index.ts';

const SIZE = 1e6;

/** Directions from the centre of a cube, of the points that lie within its ball. */
function sphere(count, dimension, seed) {
  return generate({ kind: 'uniform', count: 10 * count, dimension, seed, size: SIZE })
    .map((point) => point.map((value) => value - SIZE / 2))
    .filter((point) => Math.hypot(...point) < SIZE / 2)
    .slice(0, count)
    .map((point) => point.map((value) => Math.round((SIZE * value) / Math.hypot(...point))));
}

export function family(kind, count, dimension, seed = 1) {
  if (kind === 'sphere') return sphere(count, dimension, seed);
  // About four grid nodes per point.
  if (kind === 'tied')
    return generate({ kind: 'uniform', count, dimension, seed, size: Math.ceil((4 * count) ** (1 / dimension)) });
  return generate({ kind, count, dimension, seed, size: SIZE, ...(kind === 'layers' && { groups: 5 }) });
}

const SPATIAL = ['uniform', 'clusters', 'layers', 'tied', 'sphere'];
const PLANAR = ['uniform', 'clusters', 'tied', 'sphere'];

/** Dimension, count, families, options. */
export const AUTO_ROWS = [
  [2, 100, PLANAR, {}],
  [2, 500, PLANAR, {}],
  [2, 10_000, ['uniform', 'clusters', 'sphere'], { timeLimitMs: 10_000 }],
  [3, 25, SPATIAL, {}],
  [4, 25, SPATIAL, {}],
  [3, 50, SPATIAL, {}],
  [3, 100, ['uniform'], {}],
  [3, 100, ['clusters', 'layers', 'sphere'], { timeLimitMs: 20_000 }],
  [3, 1000, ['uniform', 'layers', 'sphere'], { timeLimitMs: 10_000 }],
  [8, 100, ['uniform', 'tied'], { timeLimitMs: 10_000 }],
  [2, 10_000, ['uniform'], { root: 0 }],
  [2, 100_000, ['uniform'], { timeLimitMs: 60_000 }],
  [3, 5000, ['uniform'], { timeLimitMs: 60_000 }],
];

/** Dimension, count, family, what auto gets too, and the variants to compare with it. */
export const PAPER_ROWS = [
  [2, 1000, 'uniform', {}, [{ algorithm: 'planar' }, { algorithm: 'planar', polish: true }]],
  [3, 300, 'layers', {}, [{ algorithm: 'k-planes' }, { algorithm: 'k-planes', polish: true }]],
  [
    3,
    100,
    'uniform',
    {},
    [
      { algorithm: 'grid' },
      { algorithm: 'grid', epsilon: 0.5 },
      { algorithm: 'grid', patching: 'greedy' },
      { algorithm: 'grid', polish: true },
    ],
  ],
  [
    3,
    100,
    'uniform',
    { root: 0 },
    [{ algorithm: 'charikar' }, { algorithm: 'charikar', epsilon: 0.5 }, { algorithm: 'charikar', patching: 'greedy' }],
  ],
];

/** Dimension and count for `exact`. */
export const EXACT_SIZES = [
  [2, 50],
  [2, 100],
  [3, 10],
];
