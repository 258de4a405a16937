import { toPoint } from '../../../../shared/geometry/instance.ts';
import type { Overlay } from '../../../../shared/render/drawing.ts';
import type { Point, Segment } from '../../../../shared/schema.ts';
import { Annealing, type LocalSearch } from '../../../../shared/search/local/annealing.ts';
import type { Graph } from '../../../../shared/search/local/graph.ts';
import { PairSearch } from '../../../../shared/search/local/pair-search.ts';
import { Space } from '../../../../shared/search/local/space.ts';
import { Random } from '../../../../shared/support/random.ts';
import { counted } from '../../../../shared/support/words.ts';
import { areas, lines } from '../keys.ts';
import type { Frame, Lesson } from '../lesson.ts';
import { boxAround, distance, points, SHEET } from '../shapes.ts';
import { Bench } from '../slow-motion.ts';
import { amount, comparedWith, listed, QUICK, Script } from '../telling.ts';

const HEAT = 0.3;
const MOST_MOVES = 400;
const MOST_SHOWN = 6;

/** An edge of the search's graph, and the pairs whose paths use it. */
interface Edge {
  id: number;
  ends: Segment;
  users: number[];
}

function edgesOf(graph: Graph, { instance }: Bench): Edge[] {
  const { paths, space, nodes, nodeStride } = graph;
  const pointOf = (node: number): Point =>
    toPoint(instance.values, space.toRanks(nodes.data, node * nodeStride, new Int32Array(2)));
  const edges: Edge[] = [];
  for (let id = 1; paths && id < graph.edges.end; id++) {
    if (graph.tail(2 * id) === 0) continue;
    const users: number[] = [];
    for (const arc of [2 * id, 2 * id + 1]) {
      for (let use = paths.firstUse(arc); use !== 0; use = paths.nextUse(use)) users.push(paths.pairOf(use));
    }
    edges.push({ id, ends: [pointOf(graph.tail(2 * id)), pointOf(graph.head(2 * id))], users });
  }
  return edges;
}

const lengthOf = (edges: Edge[]): number => edges.reduce((sum, { ends }) => sum + distance(...ends), 0);
const isStraight = ([a, b]: Segment): boolean => a[0] === b[0] || a[1] === b[1];

/** An edge with no shape yet is drawn as its box and diagonal. The paths of the `lit` pairs stand out. */
function drawn(edges: Edge[], lit: number[] = [], more: Overlay[] = []): Omit<Frame, 'title' | 'text'> {
  const all = edges.map(({ ends }) => ends);
  const free = all.filter((ends) => !isStraight(ends));
  const route = edges.flatMap(({ ends, users }) => (users.some((pair) => lit.includes(pair)) ? [ends] : []));
  return {
    facts: `length ${lengthOf(edges)}`,
    network: all.filter(isStraight),
    overlays: [areas('focus', free.map(boxAround)), lines('added', route), lines('link', free, { width: 2 }), ...more],
  };
}

function build(search: PairSearch, bench: Bench, script: Script): void {
  const routed = new Set<number>();
  let before = 0;
  script.chapter('Build, slim boxes first');
  for (const _ of search.build()) {
    const edges = edgesOf(search.graph, bench);
    const pair = edges.flatMap(({ users }) => users).find((user) => !routed.has(user));
    if (pair === undefined) continue;
    routed.add(pair);
    const cost = lengthOf(edges) - before;
    before += cost;
    const apart = distance(...bench.ends[pair]);
    const price =
      cost <= 0
        ? 'The edges that are there already carry it all the way.'
        : cost < apart
          ? `Riding along edges that are there already, it adds only ${cost}.`
          : 'No edge helps yet, so it pays for all of that.';
    const text = `This pair is ${apart} apart. ${price}`;
    script.add({ title: `Route ${bench.nameOf(pair)}`, text, ...drawn(edges, [pair]) });
  }
}

/** Shows the moves that change the length, until it is down to `goal`. */
function anneal(search: PairSearch, bench: Bench, goal: number, script: Script): void {
  const { graph } = search;
  let edges = edgesOf(graph, bench);
  let [moves, shown, chosen] = [0, 0, 0];
  const watched: LocalSearch = {
    graph,
    canImprove: true,
    adopt: (network) => search.adopt(network),
    rebuild(edge, limit) {
      chosen = edge;
      return search.rebuild(edge, limit);
    },
  };
  for (const _ of new Annealing(watched, HEAT, Infinity, new Random(1), bench.meter).advance(Infinity)) {
    const before = edges;
    edges = edgesOf(graph, bench);
    if (++moves > MOST_MOVES || shown === MOST_SHOWN || lengthOf(before) <= goal) return;
    const change = lengthOf(edges) - lengthOf(before);
    if (change === 0) continue;
    shown++;
    const { ends, users } = before.find(({ id }) => id === chosen) as Edge;
    const isIdle = (edge: Edge): boolean => edge.users.every((pair) => users.includes(pair));
    const gone = lines(
      'fault',
      before.filter(isIdle).map((edge) => edge.ends),
      { width: 2 },
    );
    script.chapter('Improve').add({
      title: `Move ${moves}: rip up`,
      text: `A random edge is picked, and every pair that uses it loses its whole path: ${listed(users.map((pair) => bench.nameOf(pair)))}. Edges that serve nobody else go too.`,
      ...drawn(
        before.filter((edge) => !isIdle(edge)),
        [],
        [lines('added', [ends]), gone],
      ),
    });
    const verdict =
      change < 0
        ? `The network is shorter by ${-change}, so we keep it.`
        : `The network is longer by ${change}. The search is still hot, and keeps it by chance: it may lead somewhere better.`;
    script.add({
      title: `Move ${moves}: reroute`,
      text: `They are routed again, and the result is tidied. ${verdict}`,
      ...drawn(edges, users),
    });
  }
}

export default {
  keys: { steps: { focus: 'edge with no shape yet', added: 'in hand', fault: 'ripped up' } },
  setup: () => ({
    terminals: points('0,1 1,8 7,6 8,3 9,10 11,0 13,9 14,2'),
    box: SHEET,
    edits: 'all',
    most: 14,
    shuffles: true,
  }),
  async tell(terminals, _, solver) {
    const best = await solver({ terminals, ...QUICK });
    const bench = new Bench(terminals);
    const { instance, pairs, meter } = bench;
    const search = new PairSearch(new Space(instance, pairs), pairs, Infinity, new Random(1), meter);
    const script = new Script();
    script.add({
      title: `${counted(bench.ends.length, 'pair')} to route`,
      text: 'These pairs are a generating set: connect them, and all others are connected too.',
      overlays: [lines('guide', bench.ends, { width: 1.5 })],
    });
    build(search, bench, script);
    const first = lengthOf(edgesOf(search.graph, bench));
    anneal(search, bench, best.length, script);
    const network = search.graph.toNetwork().normalize();
    const length = network.length(instance.values);
    script.end({
      title: `Length ${length}`,
      text: `Edges that still have no shape may take any. ${comparedWith(length, best)}`,
      network: network.toSegments(instance.values),
    });
    const proof = best.optimal ? 'proven minimal' : `at most ${amount(100 * best.gap)}% above the minimum`;
    const text = `Routing each pair once gave ${first}. This is the default solver's answer.`;
    const result = { title: `Length ${best.length}, ${proof}`, text, network: best.segments };
    return { result, frames: script.frames, chapters: script.chapters };
  },
} satisfies Lesson;
