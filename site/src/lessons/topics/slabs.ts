// Why recursing is cheap (Section 4.2): the optima of one axis's slabs add up to no more than the whole optimum.
import { axisName } from '../../../../shared/geometry/axes.ts';
import { edgesOf, joined } from '../edges.ts';
import { GridCall } from '../grid-call.ts';
import { areas, lines } from '../keys.ts';
import type { Lesson } from '../lesson.ts';
import { points, SHEET } from '../shapes.ts';
import { namesOf, optimumFrame, QUICK, record, Script, storyOf, summed } from '../telling.ts';

/** In the plane these give c = 2, 3 and 4. */
const EPSILONS = [1, 0.7, 0.5];

export default {
  choices: { slabs: 1 },
  keys: { steps: { focus: 'slab', added: 'its part of the network', built: "the slab's own optimum" } },
  setup: () => ({
    terminals: points('0,2 2,9 4,5 7,0 9,7 11,11 13,4 16,8 18,1'),
    box: SHEET,
    edits: 'all',
    most: 12,
    shuffles: true,
    controls: [{ name: 'slabs', label: 'Slabs to an axis', options: ['2', '3', '4'], slider: true }],
  }),
  async tell(terminals, choices, solver) {
    const [, steps] = await record(solver, { terminals, algorithm: 'grid', epsilon: EPSILONS[choices.slabs] });
    const best = await solver({ terminals, ...QUICK });
    const call = new GridCall(terminals, steps[0], steps);
    const script = new Script();
    script.add(optimumFrame(best, 'We will cut it up along the slabs, and see that each piece pays for its slab.'));
    const totals: number[] = [];
    for (const axis of [0, 1]) {
      const name = axisName(axis, 2);
      const slabs = call.slabsAlong(axis);
      const optima = await Promise.all(slabs.map((slab) => solver({ terminals: slab.terminals, ...QUICK })));
      const parts = slabs.map((_, at) => edgesOf(best.segments).filter(([low]) => call.slabOf(low, axis) === at));
      const walls = areas(
        'region',
        slabs.map(({ box }) => box),
        { tint: 0, dashed: true },
      );
      script.chapter(`${name}-slabs`);
      slabs.forEach((slab, at) => {
        const names = namesOf(terminals, slab.terminals);
        const why =
          slab.terminals.length > 1
            ? `Shortest paths between ${names} stay in the slab, so its part of the network connects them. Their own optimum cannot be longer than that part.`
            : `${names} is alone here, and needs nothing.`;
        script.add({
          title: `${slab.name}: ${optima[at].length} ≤ ${parts[at].length}`,
          text: why,
          overlays: [
            walls,
            areas('focus', [slab.box]),
            lines('added', joined(parts[at])),
            lines('built', optima[at].segments),
          ],
        });
      });
      const lengths = optima.map(({ length }) => length);
      totals.push(lengths.reduce((sum, length) => sum + length));
      script.add({
        title: `All ${name}-slabs: ${totals[axis]} ≤ ${best.length}`,
        text: `The parts do not overlap: ${summed(parts.map(({ length }) => length))}. So the slabs' optima, ${summed(lengths)}, together cost no more than the whole, however many slabs there are.`,
        overlays: [
          walls,
          lines(
            'built',
            optima.flatMap(({ segments }) => segments),
          ),
        ],
      });
    }
    script.end({
      title: `Both axes: ${totals[0] + totals[1]} ≤ 2 × ${best.length}`,
      text: `The network has paid once for each axis: ${summed(totals)}. So one level further down the recursion, the optima add up to at most d = 2 times as much.`,
      overlays: [call.outline()[1]],
    });
    return storyOf(script.frames, script.chapters);
  },
} satisfies Lesson;
