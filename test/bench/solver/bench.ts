// `npm run bench -- [reference.json] [point files] [--only auto,paper,reference,files,exact] [--write]`
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { readInput } from '../../../shared/formats/index.ts';
import { AUTO_ROWS, EXACT_SIZES, family, PAPER_ROWS } from './families.ts';

const PAGE = new URL('../../../site/src/content/docs/manual/benchmarks.md', import.meta.url);
const PLAIN_LIMIT_MS = 60_000;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, write: { type: 'boolean' } },
});
const referencePath = positionals.find((path) => path.endsWith('.json'));
const terminalsOf = (path, instance) => readInput(readFileSync(path), { instance }).request.terminals;

/** Rows of {file, instance, n, d, upper or salt, root}. The files lie under data/ beside the list. */
const references = (referencePath ? JSON.parse(readFileSync(referencePath, 'utf8')) : []).map((row) => ({
  ...row,
  terminals: terminalsOf(join(dirname(referencePath), 'data', row.file), row.instance),
}));

function run(request, extras = {}) {
  const script = fileURLToPath(new URL('run-one.ts', import.meta.url));
  const options = ['--expose-gc', '--no-concurrent-array-buffer-sweeping', script];
  return JSON.parse(execFileSync(process.execPath, options, { input: JSON.stringify({ request, ...extras }) }));
}

const percent = (gap) => `${(100 * gap).toFixed(gap < 0.1 ? 2 : gap < 1 ? 1 : 0)}%`;
const seconds = (ms) => (ms / 1000).toFixed(ms < 1000 ? 2 : 1);
const figures = ({ gap, optimal, ms, mb }) => [optimal ? 'optimal' : percent(gap), seconds(ms), Math.ceil(mb)];
const FIGURES = ['Gap', 'Seconds', 'MB'];
const sized = (dimension, count) => `${dimension}D ${count.toLocaleString('en')}`;

function described({ timeLimitMs, algorithm, ...options }) {
  const words = Object.entries(options).map(([key, value]) =>
    value === true || key === 'root' ? key : `${key} ${value}`,
  );
  return [algorithm, timeLimitMs && `${timeLimitMs / 1000} s`, ...words].filter(Boolean);
}

function autoRow(name, terminals, options) {
  const withMedianSplit = options.timeLimitMs >= 10_000 && options.root === undefined;
  const result = run({ terminals, ...options }, { withMedianSplit });
  const overSplit = withMedianSplit ? (result.length / result.split).toFixed(2) : '';
  return [[name, ...described(options)].join(', '), ...figures(result), overSplit];
}

/** Each yields a table's header, then its rows. */
const TABLES = {
  *auto() {
    yield ['Input', ...FIGURES, 'Length ÷ median split'];
    for (const [dimension, count, kinds, options] of AUTO_ROWS) {
      for (const kind of kinds)
        yield autoRow(`${sized(dimension, count)} ${kind}`, family(kind, count, dimension), options);
    }
  },
  *paper() {
    yield ['Input', 'Algorithm', 'Length ÷ auto', ...FIGURES];
    for (const [dimension, count, kind, demand, variants] of PAPER_ROWS) {
      const request = { terminals: family(kind, count, dimension), ...demand };
      const name = [`${sized(dimension, count)} ${kind}`, ...described(demand)].join(', ');
      const { length } = run(request);
      for (const variant of variants) {
        const result = run({ ...request, ...variant });
        yield [name, described(variant).join(', '), (result.length / length).toFixed(2), ...figures(result)];
      }
    }
  },
  *reference() {
    if (references.length === 0) return;
    yield ['File', 'Sets', 'Length ÷ best', ...FIGURES];
    for (const rows of Map.groupBy(references, ({ file, root }) => `${file} ${root}`).values()) {
      const [{ file, root, d, n }] = rows;
      for (const budget of d === 3 && n >= 100 ? [{}, { timeLimitMs: 20_000 }] : [{}]) {
        const options = { ...(root !== undefined && { root }), ...budget };
        const results = rows.map(({ terminals, upper, salt }) => {
          const result = run({ terminals, ...options });
          return { ...result, ratio: result.length / (upper ?? salt) };
        });
        const [ratio, gap, ms, mb] = ['ratio', 'gap', 'ms', 'mb'].map((key) =>
          Math.max(...results.map((each) => each[key])),
        );
        const name = [`${basename(file)} (${d}D)`, ...described(options)].join(', ');
        yield [name, rows.length, ratio.toFixed(4), ...figures({ gap, ms, mb, optimal: gap === 0 })];
      }
    }
  },
  *files() {
    const paths = positionals.filter((path) => path !== referencePath);
    if (paths.length > 0) yield ['File', ...FIGURES, 'Length ÷ median split'];
    for (const path of paths) {
      const terminals = terminalsOf(path, 1);
      yield autoRow(`${basename(path)} (${sized(terminals[0].length, terminals.length)})`, terminals, {
        timeLimitMs: 10_000,
      });
    }
  },
  *exact() {
    yield ['Input', 'Sets', 'Proven by `exact`', 'Slowest, seconds', 'Proven by plain model', 'Times faster'];
    for (const [dimension, count] of EXACT_SIZES) {
      const known = references.filter(({ n, d, root }) => n === count && d === dimension && root === undefined);
      const sets =
        known.length > 0
          ? known.map(({ terminals }) => terminals)
          : [1, 2, 3].map((seed) => family('uniform', count, dimension, seed));
      const duels = sets.map((terminals) => {
        const ours = run({ terminals, algorithm: 'exact' });
        const plain = run({ terminals }, { plainLimitMs: PLAIN_LIMIT_MS });
        const differs = Math.abs(ours.length / plain.length - 1) > 1e-8;
        if (ours.optimal && plain.optimal && differs)
          throw new Error(`Two optima: ${ours.length} and ${plain.length}.`);
        return { ours, plain };
      });
      const proven = (side) => duels.filter((duel) => duel[side].optimal).length;
      const speedUp = duels.reduce(
        (product, { ours, plain }) => product * (plain.ms / ours.ms) ** (1 / duels.length),
        1,
      );
      const slowest = seconds(Math.max(...duels.map(({ ours }) => ours.ms)));
      const faster = `${proven('plain') < sets.length ? 'over ' : ''}${speedUp.toFixed(1)}`;
      yield [sized(dimension, count), sets.length, proven('ours'), slowest, proven('plain'), faster];
    }
  },
};

for (const name of flags.only?.split(',') ?? Object.keys(TABLES)) {
  const lines = [];
  for (const cells of TABLES[name]()) {
    const added = [`| ${cells.join(' | ')} |`, ...(lines.length === 0 ? [`|${'---|'.repeat(cells.length)}`] : [])];
    console.log(added.join('\n'));
    lines.push(...added);
  }
  console.log();
  if (!flags.write || lines.length === 0) continue;
  const table = new RegExp(`(?<=<!-- ${name} -->\\n\\n)(\\|.*\\n)+`);
  writeFileSync(
    PAGE,
    readFileSync(PAGE, 'utf8').replace(table, () => `${lines.join('\n')}\n`),
  );
}
