import { generate } from '../../../../shared/generators/index.ts';
import type { Lesson } from '../lesson.ts';
import { tellProgress } from '../progress-story.ts';
import { boxUpTo } from '../shapes.ts';

const SIZE = 40;

export default {
  setup: () => ({
    terminals: generate({ kind: 'uniform', count: 9, dimension: 3, size: SIZE, seed: 1 }),
    box: boxUpTo(SIZE, SIZE, SIZE),
    shuffles: true,
  }),
  tell: (terminals, _, solver) => tellProgress({ terminals, algorithm: 'exact', timeLimitMs: 3000 }, solver),
} satisfies Lesson;
