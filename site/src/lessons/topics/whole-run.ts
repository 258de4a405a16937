import { generate } from '../../../../shared/generators/index.ts';
import type { Lesson } from '../lesson.ts';
import { tellProgress } from '../progress-story.ts';
import { boxUpTo } from '../shapes.ts';

const SIZE = 40;
const BUDGETS = [20, 100, 500, 1000];

export default {
  choices: { budget: 2 },
  setup: () => ({
    terminals: generate({ kind: 'uniform', count: 16, dimension: 3, size: SIZE, seed: 1 }),
    labels: [],
    box: boxUpTo(SIZE, SIZE, SIZE),
    shuffles: true,
    controls: [{ name: 'budget', label: 'Budget', options: BUDGETS.map((ms) => `${ms} ms`), slider: true }],
  }),
  tell: (terminals, { budget }, solver) => tellProgress({ terminals, timeLimitMs: BUDGETS[budget] }, solver),
} satisfies Lesson;
