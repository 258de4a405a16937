import { verify } from '../../../../shared/geometry/verify/index.ts';
import { counted } from '../../../../shared/support/words.ts';
import { lines } from '../keys.ts';
import type { Frame, Lesson } from '../lesson.ts';
import { boxUpTo, emptyBoxPairs, points, SHEET } from '../shapes.ts';
import { comparedWith, QUICK, Script, signsOf, tallied } from '../telling.ts';

const EXAMPLES = [
  { terminals: points('1,2 3,10 5,1 7,4 11,3 13,8 15,6'), box: SHEET },
  { terminals: points('0,1,0 2,8,2 4,3,7 7,6,4 9,0,1 10,9,6'), box: boxUpTo(10, 9, 7) },
];

/** The last axis always rises. */
export const DIRECTIONS = [points('1,1 -1,1'), points('1,1,1 -1,1,1 1,-1,1 -1,-1,1')] as (1 | -1)[][][];

export default {
  choices: { space: 0, direction: 0 },
  keys: { result: { link: 'pair of this direction' }, steps: { link: 'pair of this direction', added: 'its network' } },
  setup: ({ space }) => ({
    ...EXAMPLES[space],
    shuffles: true,
    controls: [
      { name: 'space', label: 'Terminals', options: ['In the plane', 'In space'], resets: true },
      {
        name: 'direction',
        label: 'Direction',
        options: DIRECTIONS[space].map(signsOf),
        slider: true,
        resultOnly: true,
      },
    ],
  }),
  async tell(terminals, { space, direction: chosen }, solver) {
    const script = new Script();
    const results: Frame[] = [];
    for (const direction of DIRECTIONS[space]) {
      const { segments, length } = await solver({ terminals, direction, ...QUICK });
      const pairs = emptyBoxPairs(terminals, { direction });
      const [title, overlays] = [`Direction ${signsOf(direction)}`, [lines('link', pairs)]];
      const found = `This direction has ${counted(pairs.length, 'pair')} with an empty box.`;
      results.push({
        title,
        text: `${found} Alone, they are connected with length ${length}.`,
        network: segments,
        overlays,
      });
      script.chapter(signsOf(direction)).add({ title, text: found, overlays });
      const text = `Solved without a look at the other directions, it takes length ${length}. Overlaps count once.`;
      script.add({ title: `A network for ${signsOf(direction)}`, text, adds: segments });
    }
    const union = verify({ terminals, segments: results.flatMap(({ network = [] }) => network) });
    const best = await solver({ terminals, ...QUICK });
    script.end({
      title: 'The union',
      text: `Every pair has a direction, so the union connects them all, with length ${union.length}. ${comparedWith(union.length, best)}`,
    });
    script.end({
      title: 'All directions at once',
      text: 'For comparison, the default solver on the whole problem. It can lay one segment where it serves several directions.',
      network: best.segments,
    });
    return { result: results[chosen], frames: tallied(script.frames, { terminals }), chapters: script.chapters };
  },
} satisfies Lesson;
