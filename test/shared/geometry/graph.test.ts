import { describe, expect, test } from 'vitest';
import { networkGraph, shortestPath, solve, verify } from '../../../shared/index.ts';
import { Random } from '../../../shared/support/random.ts';
import { mesh, PINWHEEL } from '../../support/http.ts';
import { randomPoints } from '../../support/instances.ts';

const distance = (p, q) => p.reduce((sum, value, axis) => sum + Math.abs(value - q[axis]), 0);

/** The whole-numbered points of a segment. */
function pointsOf([start, end]) {
  const axis = start.findIndex((value, k) => value !== end[k]);
  const low = Math.min(start[axis], end[axis]);
  return axis < 0 ? [] : Array.from({ length: distance(start, end) + 1 }, (_, step) => start.with(axis, low + step));
}

/** Each unit step that the segments cover, once for every segment that covers it. */
const unitsOf = (segments) =>
  segments.flatMap((ends) => pointsOf(ends).flatMap((point, k, all) => (k ? [[all[k - 1], point]] : [])));

describe('networkGraph', () => {
  test('covers any network once, with a node just where a terminal lies or a line does not run straight on', () => {
    const random = new Random(1);
    for (let turn = 0; turn < 200; turn++) {
      const dimension = 1 + (turn % 4);
      const spread = [9, 7, 4, 3][dimension - 1];
      const terminals = randomPoints(random, 4, dimension, spread);
      const starts = randomPoints(random, random.below(30), dimension, spread);
      const segments = starts.map((start) => [start, start.with(random.below(dimension), random.below(spread))]);
      const { nodes, edges } = networkGraph({ terminals, segments });

      const units = [...new Map(unitsOf(segments).map((unit) => [`${unit}`, unit])).values()];
      const pieces = edges.map(({ source, target }) => [nodes[source].position, nodes[target].position]);
      expect(unitsOf(pieces).map(String).sort()).toEqual(units.map(String).sort());
      expect(edges.map(({ length }) => length)).toEqual(pieces.map(([p, q]) => distance(p, q)));

      const runsStraightOn = (point) => {
        const beside = units.flatMap(([p, q]) => (`${p}` === `${point}` ? [q] : `${q}` === `${point}` ? [p] : []));
        return beside.length === 2 && point.every((value, axis) => beside[0][axis] + beside[1][axis] === 2 * value);
      };
      const expected = new Set([...terminals, ...units.flat().filter((point) => !runsStraightOn(point))].map(String));
      expect(nodes.map(({ position }) => `${position}`).sort()).toEqual([...expected].sort());
      expect(pieces.flatMap((ends) => pointsOf(ends).slice(1, -1)).filter((point) => expected.has(`${point}`))).toEqual(
        [],
      );
      for (const { position, terminals: here } of nodes) {
        expect(here).toEqual(terminals.flatMap((point, index) => (`${point}` === `${position}` ? [index] : [])));
      }
    }
  });

  test('gives every node but the root a parent, and the terminals a shortest way up, also among cycles', async () => {
    const random = new Random(2);
    for (let turn = 0; turn < 20; turn++) {
      const terminals = randomPoints(random, 9, 2 + (turn % 2), 8);
      const root = random.below(9);
      const { segments } = await solve({ terminals, timeLimitMs: 5, ...(turn % 4 < 2 && { root }) });
      const { graph, nodes, edges } = networkGraph({ terminals, segments, root });
      const joined = new Set(edges.flatMap(({ source, target }) => [`${source} ${target}`, `${target} ${source}`]));
      expect(nodes.filter(({ id, parent }) => !joined.has(`${id} ${parent}`))).toEqual([nodes[graph.root]]);
      expect(nodes[graph.root].terminals).toContain(root);
      const depth = ({ position, parent }) =>
        parent === undefined ? 0 : distance(position, nodes[parent].position) + depth(nodes[parent]);
      for (const node of nodes.filter((each) => each.terminals.length > 0)) {
        expect(depth(node)).toBe(distance(node.position, terminals[root]));
      }
    }
  });

  test('puts the terminals first with their labels, and weights the lengths exactly', () => {
    const network = JSON.parse(
      '{"terminals":[[0.4,1],[0.1,0],[0.4,1]],"segments":[[[0.1,0],[0.4,0]],[[0.4,0],[0.4,1]]]}',
    );
    expect(networkGraph({ ...network, labels: ['a', '', 'c'], weights: [3, 10], root: 1 })).toEqual({
      directed: false,
      multigraph: false,
      graph: { weights: [3, 10], root: 1 },
      nodes: [
        { id: 0, position: [0.4, 1], terminals: [0, 2], label: 'a, c', parent: 2 },
        { id: 1, position: [0.1, 0], terminals: [1] },
        { id: 2, position: [0.4, 0], terminals: [], parent: 1 },
      ],
      edges: [
        { source: 1, target: 2, length: 0.9 },
        { source: 2, target: 0, length: 10 },
      ],
    });
  });

  test('takes as many nodes as its limit, and no more', () => {
    const network = { terminals: [[0, 0]], segments: mesh([0, 1, 2, 3, 4]) };
    expect(networkGraph(network, { maxNodes: 25 }).edges).toHaveLength(40);
    expect(() => networkGraph(network, { maxNodes: 24 })).toThrow(/more nodes than the limit of 24/);
  });
});

describe('shortestPath', () => {
  test('gives the corners of a path within the network', async () => {
    const solution = await solve({ terminals: PINWHEEL });
    const corners = shortestPath(solution, 0, 2);
    const legs = corners.slice(1).map((corner, k) => [corners[k], corner]);
    expect([corners[0], corners.at(-1)]).toEqual([PINWHEEL[0], PINWHEEL[2]]);
    expect(verify({ terminals: PINWHEEL, pairs: [[0, 2]], segments: legs })).toMatchObject({ valid: true, length: 4 });
    expect(verify({ ...solution, segments: [...solution.segments, ...legs] }).length).toBe(solution.length);
  });

  test('gives null for a pair without one, and refuses an index that names no terminal', () => {
    const network = { terminals: PINWHEEL, segments: [] };
    expect(shortestPath(network, 0, 1)).toBeNull();
    for (const index of [4, -1, 0.5]) expect(() => shortestPath(network, 0, index)).toThrow(/numbered from 0 to 3/);
  });
});
