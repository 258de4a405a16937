import { expect, test } from 'vitest';
import { generate } from '../../../shared/generators/index.ts';
import { solve, verify } from '../../../shared/index.ts';
import { formatLength } from '../../../shared/render/text.ts';
import { ALGORITHM_NAMES } from '../../../shared/schema.ts';
import { accessibilityFindings } from '../../support/browser.ts';
import { eventually, linkTo, PINWHEEL, usePlayground } from './driver.ts';

const { server, visit } = usePlayground();
const PLANE = generate({ kind: 'uniform', count: 12 });
const SPACE = generate({ kind: 'uniform', count: 6, dimension: 3 });
/** No search proves this one optimal, so it runs until it is stopped. */
const HARD = generate({ kind: 'uniform', count: 60, dimension: 3 });

test('every algorithm gives in the browser what it gives in Node', async () => {
  const { page, network } = await visit({ terminals: PLANE, timeLimitMs: 500 });
  for (const algorithm of ALGORITHM_NAMES) {
    const terminals = algorithm === 'k-planes' ? SPACE : PLANE;
    const request = { terminals, algorithm, timeLimitMs: 500, ...(algorithm === 'charikar' && { root: 0 }) };
    await page.goto(server.url + (await linkTo(request)));
    await eventually(() => page.getByRole('combobox', { name: 'Algorithm' }).inputValue()).toBe(algorithm);
    expect(await network()).toEqual(await solve(request));
  }
});

test('Stop keeps the best network so far, verified, and Share saves that very network', async () => {
  const { page, press, text, network, share } = await visit({ terminals: HARD, timeLimitMs: 3_600_000 });
  await page.locator('#figure .mmn-network, #figure canvas').first().waitFor();
  await eventually(() => text('#gap')).toMatch(/%/);
  await press('Stop');
  const kept = await network();
  expect(kept).toMatchObject({ stoppedBy: 'interrupt', verified: true });
  expect(await text('#length')).toBe(formatLength(kept.length));
  const saved = await (await fetch((await share()).replace('/s/', '/api/v1/solutions/'))).json();
  expect(saved.segments).toEqual(kept.segments);
});

test("the API's stream is drawn as it comes, and leaving it keeps a valid network", async () => {
  const link = await linkTo({ terminals: HARD, timeLimitMs: 20_000 }, { where: 'service' });
  const { page, press, status, network } = await visit(link);
  await page.locator('#figure .mmn-network, #figure canvas').first().waitFor();
  await press('Stop');
  await status('stopped');
  const { segments, length } = await network();
  expect(await verify({ terminals: HARD, segments })).toMatchObject({ valid: true, length });
  expect(page.workers()).toEqual([]);
});

test('the API answers as the browser does, and its refusals are shown', async () => {
  const { page, problems, text, network } = await visit({ terminals: SPACE, algorithm: 'grid' });
  const local = await network();
  const [answer] = await Promise.all([
    page.waitForResponse('**/api/v1/solve'),
    page.getByLabel('Solve in').selectOption('service'),
  ]);
  expect(answer.headers()['content-type']).toContain('ndjson');
  expect(await network()).toEqual(local);
  await page.getByLabel('Time limit').fill('900000');
  await page.getByLabel('Time limit').blur();
  await eventually(() => text('#solve-error')).toContain('20000');
  expect(problems.splice(0)).toEqual([expect.stringContaining('422')]);
});

test('algorithms are compared side by side, and one that cannot serve says why', async () => {
  const { page, status } = await visit({ terminals: SPACE, timeLimitMs: 300 });
  for (const name of ['grid', 'planar']) await page.getByRole('checkbox', { name }).check();
  await page.locator('#comparison li[data-status=failed]', { hasText: '2 dimensions' }).waitFor();
  await status('done');
  const solved = await Promise.all(
    ['auto', 'grid'].map((algorithm) => solve({ terminals: SPACE, algorithm, timeLimitMs: 300 })),
  );
  expect(await page.locator('#comparison strong').allTextContents()).toEqual([
    ...solved.map(({ length }) => formatLength(length)),
    '–',
  ]);
  await page.locator('#comparison li:nth-child(2) .mmn-network').first().waitFor({ state: 'attached' });
  expect(await accessibilityFindings(page)).toEqual([]);
});

test('every download is of its format', async () => {
  const { download } = await visit({ terminals: PINWHEEL });
  const marks = { SVG: '<svg', PNG: 'PNG', CSV: ',', OBJ: '\nv ', TikZ: 'tikzpicture' };
  for (const [format, mark] of Object.entries(marks)) expect(String(await download(format))).toContain(mark);
});

test('10,000 terminals open from a link, solve, and can still be edited', async () => {
  const terminals = generate({ kind: 'uniform', count: 10_000 });
  const { page, status, text } = await visit({ terminals, root: 0, timeLimitMs: 200 });
  await status('done');
  await page.locator('#figure [aria-busy=false] canvas').waitFor();
  expect(await page.locator('#figure *').count()).toBeLessThan(500);
  await page.locator('.figure-cursor').press('Delete');
  expect(await text('#input-summary')).toBe('9,999 terminals in 2D.');
});
