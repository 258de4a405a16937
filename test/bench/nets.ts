// Times rooted planar nets of few pins against another checkout: `node test/bench/nets.ts FOLDER`
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { solve } from '../../shared/index.ts';
import { Random } from '../../shared/support/random.ts';

/** Pins, and how many nets of them are solved at a turn. */
const SIZES = [
  [3, 1000],
  [8, 400],
  [12, 200],
  [20, 60],
];
const TURNS = 5;

function randomNets(random, pins, count) {
  const pin = () => [random.below(10_000), random.below(10_000)];
  return Array.from({ length: count }, () => ({ terminals: Array.from({ length: pins }, pin), root: 0 }));
}

/** From request to JSON text, in CPU time of the whole process. */
async function timed(solver, nets) {
  const start = process.cpuUsage();
  const solutions = [];
  for (const net of nets) {
    const solution = await solver(net);
    solutions.push({ length: solution.length, optimal: solution.optimal, bytes: JSON.stringify(solution).length });
  }
  const { user, system } = process.cpuUsage(start);
  return { ms: (user + system) / 1000, solutions };
}

/** A table's header, then its rows. The two checkouts take turns on the same nets, after a turn to warm up. */
export async function netsTable(otherFolder) {
  const other = await import(pathToFileURL(join(resolve(otherFolder), 'shared/index.ts')).href);
  const random = new Random(1);
  for (const [pins, count] of SIZES) {
    for (const solver of [solve, other.solve]) await timed(solver, randomNets(random, pins, count));
  }
  const rows = [['Pins', 'Nets', 'Proven optimal', 'ms per net', `ms in ${other.VERSION}`, 'Times faster']];
  let mean = 1;
  for (const [pins, count] of SIZES) {
    let [ms, otherMs, proven] = [0, 0, 0];
    for (let turn = 0; turn < TURNS; turn++) {
      const nets = randomNets(random, pins, count);
      const [ours, theirs] = [await timed(solve, nets), await timed(other.solve, nets)];
      ours.solutions.forEach(({ length, optimal }, at) => {
        const known = theirs.solutions[at];
        if (optimal && known.optimal && length !== known.length)
          throw new Error(`Two optima: ${JSON.stringify(nets[at])}`);
        proven += Number(optimal);
      });
      [ms, otherMs] = [ms + ours.ms, otherMs + theirs.ms];
    }
    const total = TURNS * count;
    rows.push([pins, total, proven, (ms / total).toFixed(2), (otherMs / total).toFixed(2), (otherMs / ms).toFixed(1)]);
    mean *= (otherMs / ms) ** (1 / SIZES.length);
  }
  return [...rows, ['Geometric mean', '', '', '', '', mean.toFixed(1)]];
}

if (import.meta.main) {
  if (!process.argv[2]) throw new Error('Name the folder of the checkout to compare with.');
  const [header, ...rows] = await netsTable(process.argv[2]);
  for (const cells of [header, header.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`);
}
