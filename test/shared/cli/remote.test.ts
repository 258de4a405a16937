import { expect, test } from 'vitest';
import { verify } from '../../../shared/index.ts';
import { hard, jobsOn } from '../../support/jobs.ts';
import { useServer } from '../../support/server.ts';
import { useCommand } from './run.ts';

const server = useServer({ vars: { JOBS: 'token', JOB_TOKEN: 'sesame' } });
const { mmn, start } = useCommand();
const env = { MMN_TOKEN: 'sesame' };
const idIn = (text) => text.match(/\/j\/(\w+)/)[1];

const NETS = 'Net a 0\np 0 0\nq 4 1\nr 2 3\n\nNet b 0\np 4\n\nNet c 1\np 4 2\nq 9 0\n';

test.each(['-i 1 --json', '-i 1', '--all --json', '--all'])('solve %s prints the same on a server', async (flags) => {
  const local = await mmn(`solve ${flags}`, { input: NETS });
  const remote = await mmn(`solve ${flags} --server ${server.url}`, { input: NETS, env });
  expect([remote.code, remote.stdout]).toEqual([local.code, local.stdout]);
  expect(remote.stderr).toContain(`${server.url}/j/`);
});

test('Ctrl-C stops the job and keeps its best network, which --job fetches again', async () => {
  const running = start(`solve --json --save -s ${server.url}`, {
    input: JSON.stringify(hard(600_000)),
    env,
    terminal: true,
  });
  await running.until('gap');
  running.child.kill('SIGINT');
  const { code, stdout, stderr } = await running.done;
  const solution = JSON.parse(stdout);
  expect([code, solution.stoppedBy, verify(solution).valid]).toEqual([130, 'interrupt', true]);
  expect(stderr).toContain(`Saved as ${solution.url}`);
  expect((await jobsOn(server).get(idIn(stderr))).status).toBe('stopped');
  expect(await mmn(`solve --json -s ${server.url} --job ${idIn(stderr)}`)).toMatchObject({ code: 0, stdout });
});

test('--job --all fetches a batch', async () => {
  const { stderr } = await mmn(`solve --all --root driver -s ${server.url}`, { input: NETS, env });
  const { code, stdout } = await mmn(`solve --all --json -s ${server.url} --job ${idIn(stderr)}`);
  expect([
    code,
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).title),
  ]).toEqual([0, ['a', 'c']]);
});

test.each([
  ['', {}, 4, /MMN_TOKEN/],
  ['-t 2000000', env, 3, /limit is 1800000/],
  ['-a planar -t 0.0001', env, 3, /not finish/],
  ['--job 0123', {}, 4, /No job has/],
  ['--job 0123 -t 5', {}, 2, /--time-limit-ms has no use/],
])("the server's refusal of %s is passed on", async (flags, env, code, message) => {
  const answer = await mmn(`solve ${flags} -s ${server.url}`, { input: '0,1\n1,3\n3,2\n2,0\n', env });
  expect(answer).toMatchObject({ code, stdout: '', stderr: expect.stringMatching(message) });
});

test('MMN_SERVER alone sends no solve away, and --save asks for a server', async () => {
  const options = { input: '0,0\n1,1\n', env: { MMN_SERVER: server.url } };
  expect(await mmn('solve', options)).toMatchObject({ code: 0, stderr: '' });
  expect(await mmn('solve --save', options)).toMatchObject({ code: 2, stderr: expect.stringContaining('--server') });
});
