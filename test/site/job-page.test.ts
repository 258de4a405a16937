import { expect, test } from 'vitest';
import { accessibilityFindings, PHONE, sidewaysOverflow, useBrowser } from '../support/browser.ts';
import { PINWHEEL } from '../support/http.ts';
import { hard, jobsOn } from '../support/jobs.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const jobs = jobsOn(server);
const open = useBrowser();
const fact = (page, name) => page.locator(`.facts div:has(dt:text-is("${name}")) dd`);

test('the page shows a job improving, stops it, and offers what it kept', async () => {
  const title = '<b>Mine</b>';
  const { id, url } = await jobs.submit({ ...hard(1_800_000, 200), title, save: true });
  const { page } = await open();
  await page.goto(url);
  await page.locator('#viewer .viewer-layout').waitFor();
  await page.locator('#course').waitFor();
  expect(await page.locator('h1').textContent()).toBe(title);
  const gap = await fact(page, 'Gap').textContent();
  await fact(page, 'Gap').filter({ hasNotText: gap }).waitFor();
  await page.getByRole('button', { name: 'Stop' }).click();
  await page.getByRole('button', { name: 'Export' }).waitFor();
  const job = await jobs.get(id);
  expect([job.status, await fact(page, 'Status').textContent()]).toEqual(['stopped', 'Stopped']);
  expect(server.url + (await page.locator('#permalink').getAttribute('href'))).toBe(job.permalink);
  expect(await accessibilityFindings(page)).toEqual([]);
});

test('a batch shows its counts, on a phone too', async () => {
  const { url } = await jobs.submit({ instances: [{ terminals: PINWHEEL }, {}] });
  const { page } = await open({ ...PHONE, colorScheme: 'dark' });
  await page.goto(url);
  await page.getByRole('link', { name: 'Download NDJSON' }).waitFor();
  expect(await page.locator('.facts dd').allTextContents()).toEqual(['Done', '1 of 2', '1', '8', '8', '0%']);
  expect([await sidewaysOverflow(page), await accessibilityFindings(page)]).toEqual([0, []]);
});

test('an unknown job is a 404 that says what to check', async () => {
  const { page, problems } = await open();
  expect((await page.goto(`${server.url}/j/${'0'.repeat(32)}`)).status()).toBe(404);
  await page.getByText('There is no job at this address').waitFor();
  expect(problems.splice(0).filter((problem) => !problem.includes('404'))).toEqual([]);
});
