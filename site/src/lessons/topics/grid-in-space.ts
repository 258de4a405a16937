import { GRID_KEYS, PAIRS_CONTROL, tellGrid } from '../grid-story.ts';
import type { Lesson } from '../lesson.ts';
import { boxUpTo, points } from '../shapes.ts';

const TERMINALS = points('0,1,0,1 1,6,3,0 2,3,7,2 3,0,5,4 4,4,1,7 6,8,6,3 7,2,4,6 8,7,2,5 9,9,8,8');
const EPSILONS = [0.8, 1, 2];

export default {
  choices: { dimension: 0, epsilon: 1, everyPair: 0 },
  keys: { steps: GRID_KEYS },
  setup: ({ dimension }) => ({
    terminals: TERMINALS.map((point) => point.slice(0, 3 + dimension)),
    box: boxUpTo(...[9, 9, 8, 8].slice(0, 3 + dimension)),
    views: ['xyz', 'xy', dimension ? 'zw' : 'xz'],
    controls: [
      { name: 'dimension', label: 'Dimensions', options: ['3', '4'], resets: true },
      { name: 'epsilon', label: 'Epsilon ε', options: EPSILONS.map(String), slider: true },
      PAIRS_CONTROL,
    ],
  }),
  tell: (terminals, { epsilon, everyPair }, solver) => tellGrid(terminals, EPSILONS[epsilon], everyPair, solver),
} satisfies Lesson;
