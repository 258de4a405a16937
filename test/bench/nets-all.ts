// Times `mmn solve --all` on one thread and on two, as built: `node test/bench/nets-all.ts [NETS]`. It needs idle cores,
// and Linux's taskset, which keeps the runtime's own threads off the other core.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { generate } from '../../shared/generators/index.ts';
import { Random } from '../../shared/support/random.ts';

const ROOT = resolve(import.meta.dirname, '../..');
const TURNS = 3;
const PINS = [3, 8, 12, 20];
const TELL_MEMORY =
  '--import=data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function netList(count) {
  const random = new Random(1);
  const pin = (_, at) => `p${at} ${random.below(10_000)} ${random.below(10_000)}\n`;
  const net = (_, at) => `Net n${at} 0\n${Array.from({ length: PINS[at % PINS.length] }, pin).join('')}`;
  return Array.from({ length: count }, net).join('\n');
}

function requestLines(count) {
  const request = (_, seed) => ({ terminals: generate({ kind: 'uniform', count: 30, dimension: 3, seed }) });
  return Array.from({ length: count }, request)
    .map((each) => JSON.stringify(each))
    .join('\n');
}

function timed(file, options, cores, threads) {
  const command = [TELL_MEMORY, join(ROOT, 'dist/cli/main.js'), 'solve', file, '--all', '--json', ...options];
  const start = performance.now();
  const { status, stderr, error } = spawnSync(
    'taskset',
    ['-c', cores, process.execPath, ...command, '--threads', String(threads)],
    { stdio: ['ignore', 'ignore', 'pipe'] },
  );
  if (status !== 0) throw error ?? new Error(String(stderr));
  return { seconds: (performance.now() - start) / 1000, mb: Math.round(Number(stderr) / 1024) };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

execFileSync(process.execPath, [join(ROOT, 'scripts/build-package.js')]);
const count = Number(process.argv[2] ?? 100_000);
const folder = mkdtempSync(join(tmpdir(), 'mmn-nets-'));
try {
  console.log('| Nets | Seconds | MB | Times as fast as one core | Times as fast as one thread on two cores |');
  console.log('|---|---|---|---|---|');
  for (const [nets, name, options, textOf = netList] of [
    [count, 'rooted', ['--root', 'driver']],
    [4 * count, 'rooted', ['--root', 'driver']],
    [Math.ceil(count / 20), 'all pairs', []],
    [Math.ceil(count / 5), 'all pairs', []],
    [Math.ceil(count / 500), 'all pairs of 30 in 3D, 100 ms each', ['-t', '100'], requestLines],
  ]) {
    const file = join(folder, 'instances');
    writeFileSync(file, textOf(nets));
    const turns = Array.from({ length: TURNS }, () => ({
      oneCore: timed(file, options, '0', 1),
      two: timed(file, options, '0,1', 2),
      oneThread: timed(file, options, '0,1', 1),
    }));
    const [seconds, mb] = ['seconds', 'mb'].map((key) => median(turns.map(({ two }) => two[key])));
    const ratios = ['oneCore', 'oneThread'].map((key) =>
      median(turns.map((turn) => turn[key].seconds / turn.two.seconds)),
    );
    const cells = [
      `${nets.toLocaleString('en')}, ${name}`,
      seconds.toFixed(1),
      mb,
      ...ratios.map((ratio) => ratio.toFixed(2)),
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
