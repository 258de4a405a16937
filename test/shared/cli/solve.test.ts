import { once } from 'node:events';
import { existsSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { generate, readInput, solve, verify, writePoints } from '../../../shared/index.ts';
import { useCommand } from './run.ts';

const { mmn, start, path, read, write } = useCommand();

const CSV = 'name,x,y,weight\na,0,0,1\nb,3,4,1\nc,1,1,1\n';
const NETS = 'Net a 1\np 0 0\nq 2 3\n\nNet broken 0\np 0\n\nNet c 0\np 1 1\nq 1 5\n';
const HARD = writePoints(generate({ kind: 'uniform', count: 150, dimension: 3 }), 'csv');
write('points.csv', CSV);

test('prints a summary, and warnings on standard error', async () => {
  const { code, stdout, stderr } = await mmn('solve points.csv');
  expect(code).toBe(0);
  expect(stdout).toMatch(/Terminals +3 in 2D\n.*Length +7\nLower bound +7\nGap +0%, optimal\n.*verified/s);
  expect(stderr).toMatch(/^Warning: Ignored 1 column: "weight"[^\r]*$/);
});

test("--json prints the library's solution, with options in either spelling and negative values", async () => {
  const { request, warnings } = readInput(CSV);
  const solution = await solve({ ...request, direction: [-1, -1], timeLimitMs: 50, seed: -4 }, { warnings });
  const result = await mmn('solve --json --direction -1,-1 --timeLimitMs=50 --seed -4', { input: CSV });
  expect(result).toMatchObject({ code: 0, stdout: `${JSON.stringify(solution)}\n`, stderr: '' });
});

test('-o chooses each format by its extension', async () => {
  const starts = { json: '{"format":1', svg: '<svg', PNG: '\x89PNG', csv: 'kind,', obj: '\nv ', tikz: 'tikzpicture' };
  const outputs = Object.keys(starts).map((extension) => `-o out.${extension}`);
  expect(await mmn(`solve points.csv -q ${outputs.join(' ')}`)).toMatchObject({ code: 0, stdout: '', stderr: '' });
  for (const [extension, text] of Object.entries(starts)) expect(read(`out.${extension}`)).toContain(text);
});

test('never overwrites its input, under any name', async () => {
  symlinkSync(path('points.csv'), path('link.csv'));
  for (const name of ['./points.csv', 'link.csv']) {
    expect(await mmn(`solve points.csv -o ${name}`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('never overwritten'),
    });
  }
  expect(read('points.csv')).toBe(CSV);
});

test('--all goes on past a broken instance, and numbers the files', async () => {
  const { code, stdout, stderr } = await mmn('solve --all --root driver --json -o net.svg', { input: NETS });
  const solutions = stdout.trim().split('\n');
  expect(solutions.map((line) => JSON.parse(line))).toMatchObject([
    { title: 'a', root: 1, length: 5 },
    { title: 'c', root: 0, length: 4 },
  ]);
  expect([code, stderr]).toEqual([2, expect.stringContaining('Instance 2: Line 6')]);
  expect([1, 2, 3].map((number) => existsSync(path(`net-${number}.svg`)))).toEqual([true, false, true]);
});

test("a file's text cannot steer the terminal", async () => {
  const title = 'a\x1b]0;b\x07\x9b2J\rc';
  const good = await mmn('solve', { input: JSON.stringify({ terminals: [[0]], title }) });
  const bad = await mmn(['solve', title]);
  for (const text of [good.stdout, bad.stderr]) expect(text.replaceAll('\n', '')).toMatch(/^\P{Cc}*2J c\P{Cc}*$/u);
});

test.each([
  ['solve missing.csv', 4, 'no such file'],
  ['solve points.csv -o nowhere/a.svg', 4, 'Cannot write'],
  ['solve points.csv -o a.gif', 2, 'The formats are'],
  ['solve points.csv --time-limit 5', 2, 'Did you mean --time-limit-ms'],
  ['solve points.csv --seed --json', 2, 'needs a value'],
  ['solve points.csv --root 9', 2, 'root is 9'],
  ['solve points.csv --view xz -o a.svg', 2, 'xz'],
  ['solve', 2, 'empty'],
  ['slove', 2, 'The commands are'],
])('mmn %s ends with %i, before solving', async (args, code, message) => {
  expect(await mmn(args)).toMatchObject({ code, stdout: '', stderr: expect.stringContaining(message) });
});

test('a closed pipe ends the output quietly', async () => {
  const { child, done } = start('generate -n 200000');
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await done).toMatchObject({ code: 0, stderr: '' });
});

describe('on a terminal', () => {
  test('progress shows length and gap, and Ctrl-C keeps the best network', async () => {
    const { child, done, until } = start('solve -t 100000000 --json -o kept.json', { input: HARD, terminal: true });
    // The first network comes before the first bound.
    await until(/ gap \d/);
    child.kill('SIGINT');
    const { code, stdout, stderr } = await done;
    const solution = JSON.parse(stdout);
    expect([code, solution.stoppedBy, verify(solution).valid]).toEqual([130, 'interrupt', true]);
    expect(read('kept.json')).toBe(stdout);
    expect(stderr).toMatch(/length \d+ {2}gap [\d.]+%/);
  });

  test('a second Ctrl-C quits', async () => {
    const input = JSON.stringify({ ...readInput(HARD).request, title: 'long'.repeat(1e6) });
    const { child, done, until } = start('solve -t 100000000 --json', { input, terminal: true });
    // With no one reading its long answer, the command cannot end by itself.
    child.stdout.pause();
    await until(' gap ');
    const presses = setInterval(() => child.kill('SIGINT'), 100);
    await once(child, 'exit').finally(() => clearInterval(presses));
    child.stdout.resume();
    expect(await done).toMatchObject({ signal: 'SIGINT' });
  });
});
