// Why splitting by direction costs a constant factor (Observation 1): a minimum network serves each direction.
import { joined, lengthOf } from '../edges.ts';
import { lines } from '../keys.ts';
import type { Lesson } from '../lesson.ts';
import { emptyBoxPairs, legsOf, pathIn } from '../shapes.ts';
import { optimumFrame, QUICK, signsOf, storyOf, summed } from '../telling.ts';
import directions, { DIRECTIONS } from './directions.ts';

export default {
  choices: directions.choices,
  keys: { steps: { added: 'the paths of this direction', built: "the direction's own optimum" } },
  setup: directions.setup,
  async tell(terminals, { space }, solver) {
    const best = await solver({ terminals, ...QUICK });
    const frames = [
      optimumFrame(best, 'It connects the pairs of every direction, so each direction can find a network in it.'),
    ];
    const lengths: number[] = [];
    for (const direction of DIRECTIONS[space]) {
      const pairs = emptyBoxPairs(terminals, { direction });
      const part = joined(pairs.flatMap((pair) => legsOf(pathIn(best.segments, ...pair))));
      const own = await solver({ terminals, direction, ...QUICK });
      lengths.push(own.length);
      frames.push({
        title: `Direction ${signsOf(direction)}: ${own.length} ≤ ${best.length}`,
        text: `The paths of this direction's pairs take up ${lengthOf(part)} of the network's ${best.length}. They are one way to connect those pairs, so the best way is no longer: it measures ${own.length}.`,
        overlays: [lines('added', part), lines('built', own.segments)],
      });
    }
    frames.push({
      title: `In all: ${lengths.reduce((sum, length) => sum + length)} ≤ ${lengths.length} × ${best.length}`,
      text: `The directions cost ${summed(lengths)}, even if nothing overlaps. The same segment may have paid for each of them, which is where the factor ${lengths.length} comes from.`,
    });
    return storyOf(frames);
  },
} satisfies Lesson;
