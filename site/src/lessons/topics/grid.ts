import { GRID_KEYS, PAIRS_CONTROL, tellGrid } from '../grid-story.ts';
import type { Lesson } from '../lesson.ts';
import { points, SHEET } from '../shapes.ts';

/** In the plane these give c = 8, 6, 5, 4, 3 and 2. */
const EPSILONS = [0.35, 0.4, 0.45, 0.5, 0.7, 1];

export default {
  choices: { epsilon: 4, everyPair: 0 },
  keys: { result: { added: 'the grid of the first call' }, steps: GRID_KEYS },
  setup: () => ({
    terminals: points('0,2 2,7 3,0 5,10 7,4 8,1 10,8 12,5 13,11 15,3 16,9 18,6'),
    box: SHEET,
    edits: 'all',
    most: 20,
    shuffles: true,
    controls: [{ name: 'epsilon', label: 'Epsilon ε', options: EPSILONS.map(String), slider: true }, PAIRS_CONTROL],
  }),
  tell: (terminals, { epsilon, everyPair }, solver) => tellGrid(terminals, EPSILONS[epsilon], everyPair, solver),
} satisfies Lesson;
