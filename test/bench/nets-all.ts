// Times `mmn solve --all` on one thread and on two, as built: `node test/bench/nets-all.ts [NETS]`. It needs idle cores.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Random } from '../../shared/support/random.ts';

const ROOT = resolve(import.meta.dirname, '../..');
const PINS = [3, 8, 12, 20];
const TELL_MEMORY =
  '--import=data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function netList(count) {
  const random = new Random(1);
  const pin = (_, at) => `p${at} ${random.below(10_000)} ${random.below(10_000)}\n`;
  const net = (_, at) => `Net n${at} 0\n${Array.from({ length: PINS[at % PINS.length] }, pin).join('')}`;
  return Array.from({ length: count }, net).join('\n');
}

function timed(file, options, threads) {
  const command = [TELL_MEMORY, join(ROOT, 'dist/cli/main.js'), 'solve', file, '--all', '--json', ...options];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [...command, '--threads', String(threads)], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(String(stderr));
  return { seconds: (performance.now() - start) / 1000, mb: Math.round(Number(stderr) / 1024) };
}

execFileSync(process.execPath, [join(ROOT, 'scripts/build-package.js')]);
const count = Number(process.argv[2] ?? 100_000);
const folder = mkdtempSync(join(tmpdir(), 'mmn-nets-'));
try {
  console.log('| Nets | Seconds, 1 thread | Seconds, 2 threads | Times faster | MB, 1 thread | MB, 2 threads |');
  console.log('|---|---|---|---|---|---|');
  for (const [nets, name, options] of [
    [count, 'rooted', ['--root', 'driver']],
    [4 * count, 'rooted', ['--root', 'driver']],
    [Math.ceil(count / 40), 'all pairs', []],
  ]) {
    const file = join(folder, 'design.nets');
    writeFileSync(file, netList(nets));
    const [one, two] = [1, 2].map((threads) => timed(file, options, threads));
    const times = [one.seconds.toFixed(1), two.seconds.toFixed(1), (one.seconds / two.seconds).toFixed(2)];
    console.log(`| ${[`${nets.toLocaleString('en')}, ${name}`, ...times, one.mb, two.mb].join(' | ')} |`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
