import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generate, readInput, renderSvg, solve } from '../../../shared/index.ts';
import { useCommand } from './run.ts';

const { mmn, read } = useCommand();

const solution = await solve(readInput('a,0,0,0\nb,3,4,1').request);
const whole = { input: JSON.stringify(solution) };
const damaged = { input: JSON.stringify({ ...solution, segments: solution.segments.slice(1) }) };

test('--version is the version of the package', async () => {
  expect((await mmn('--version')).stdout).toBe(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`);
});

test.each(['solve', 'verify', 'render', 'generate', 'share'])('the manual has every option of %s', async (name) => {
  const { code, stdout } = await mmn(`${name} --help`);
  const manual = readFileSync('site/src/content/docs/manual/command-line.md', 'utf8');
  expect([code, stdout]).toEqual([0, expect.stringContaining(`Usage: mmn ${name}`)]);
  expect(stdout.match(/--[a-z-]+/g).filter((flag) => !manual.includes(flag))).toEqual([]);
});

test('verify accepts a solution', async () => {
  expect(await mmn('verify', whole)).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Valid.*Length 8/) });
});

test('verify names the missing pair and the wrong length, and ends with 1', async () => {
  const { code, stdout, stderr } = await mmn('verify', damaged);
  expect(code).toBe(1);
  expect(stdout).toContain('0 (a) and 1 (b)');
  expect(stderr).toContain('gives the length as 8');
});

test('verify --json gives a verdict for each line', async () => {
  const { stdout } = await mmn('verify --json', { input: `${damaged.input}\n${whole.input}\n` });
  expect(stdout.match(/"valid":\w+/g)).toEqual(['"valid":false', '"valid":true']);
});

test("render prints the library's SVG", async () => {
  const { stdout } = await mmn('render --view xz --theme dark --path 0-1 --focus 1 --slice y:..2', whole);
  expect(stdout).toBe(renderSvg(solution, { view: 'xz', theme: 'dark', path: [0, 1], focus: 1, slice: 'y:..2' }));
});

test.each([
  ['0,0\n1,1', 'mmn solve --json makes one'],
  ['{"terminals":[[0,0]],"segments":[[[0,0],[1,1]]]}', 'segments[0] must be parallel'],
])('render refuses %j', async (input, message) => {
  expect(await mmn('render', { input })).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test("generate writes the library's points", async () => {
  const expected = generate({ kind: 'layers', count: 9, dimension: 3, groups: 2, seed: 5 });
  const { stdout } = await mmn('generate layers -n 9 -d 3 --groups 2 --seed 5 --json -o a.stp -o a.csv');
  for (const text of [stdout, read('a.stp'), read('a.csv')])
    expect(readInput(text).request.terminals).toEqual(expected);
});
