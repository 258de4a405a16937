import { expect, test } from 'vitest';
import { solve } from '../../../shared/solve.ts';
import { accessibilityFindings, PHONE } from '../../support/browser.ts';
import { centreOf, drag, dragByFinger } from '../figure.ts';
import { eventually, PINWHEEL, usePlayground } from './driver.ts';

const { visit } = usePlayground();

/** The pixel of a point, worked out from where two terminals of the pinwheel are. */
async function ruler(handle) {
  await handle(0).scrollIntoViewIfNeeded();
  const [[x, y], [farX]] = [await centreOf(handle(0)), await centreOf(handle(2))];
  const unit = (farX - x) / 6;
  return (across, up) => [x + across * unit, y - (up - 2) * unit];
}

test('the mouse adds, drags and deletes terminals, and undo retraces each edit', async () => {
  const { page, handle, terminals, network, press } = await visit({ terminals: PINWHEEL });
  const at = await ruler(handle);
  await page.mouse.click(...at(5, 1));
  await drag(page, at(2, 6), at(1, 5));
  await page.mouse.dblclick(...at(0, 2));
  const edited = [
    [1, 5],
    [6, 4],
    [4, 0],
    [5, 1],
  ];
  expect(await terminals()).toEqual(edited);
  expect(await network()).toEqual(await solve({ terminals: edited }));

  await press('Undo');
  await press('Undo');
  expect(await terminals()).toEqual([...PINWHEEL, [5, 1]]);
  await page.keyboard.press('Control+z');
  expect(await terminals()).toEqual(PINWHEEL);
  await press('Redo');
  expect(await terminals()).toHaveLength(5);
});

test('the keyboard alone moves, adds and deletes terminals', async () => {
  const { page, terminals } = await visit({ terminals: PINWHEEL });
  await page.getByRole('button', { name: 'Solve' }).focus();
  while (!(await page.locator('.figure-cursor:focus').count())) await page.keyboard.press('Tab');
  expect(await page.locator('.figure-keys').isVisible()).toBe(true);
  for (const key of ['ArrowRight', 'n', 'ArrowDown', 'n', 'Delete', 'a', 'ArrowUp']) await page.keyboard.press(key);
  expect(await terminals()).toEqual([
    [1, 2],
    [2, 5],
    [4, 0],
    [3, 4],
  ]);
});

test('a finger adds, drags and deletes terminals on a phone', async () => {
  const { page, handle, terminals } = await visit({ terminals: PINWHEEL }, PHONE);
  const at = await ruler(handle);
  await page.touchscreen.tap(...at(3, 3));
  await eventually(terminals).toHaveLength(5);
  await dragByFinger(page, at(2, 6), at(2, 4));
  await eventually(terminals).toEqual([...PINWHEEL.with(1, [2, 4]), [3, 3]]);
  await page.getByRole('button', { name: 'Delete terminal' }).tap();
  await eventually(terminals).toEqual([...PINWHEEL.toSpliced(1, 1), [3, 3]]);
});

test('in 3D a projection edits its own two axes only', async () => {
  const { page, handle, terminals } = await visit({
    terminals: [
      [0, 1, 2],
      [8, 7, 6],
      [3, 4, 0],
    ],
  });
  await drag(page, await centreOf(handle(0, 'xz')), await centreOf(handle(1, 'xz')));
  expect((await terminals())[0]).toEqual([8, 1, 6]);
  expect(await accessibilityFindings(page)).toEqual([]);
});

test('in 5D the menus choose which axes are edited', async () => {
  const { page, terminals } = await visit({
    terminals: [
      [0, 1, 2, 3, 4],
      [8, 7, 6, 9, 9],
    ],
  });
  await page.getByLabel('Second axis').selectOption('x4');
  await page.getByRole('button', { name: 'x0 x4' }).click();
  await page.locator('.figure-cursor').first().press('ArrowUp');
  expect((await terminals())[0]).toEqual([0, 1, 2, 3, 5]);
});

test('clicking two terminals lights their path, which follows them when another is deleted', async () => {
  const { page, handle, status, terminals } = await visit({ terminals: PINWHEEL });
  await status('done');
  for (const index of [1, 3]) await page.mouse.click(...(await centreOf(handle(index))));
  await page.locator('.viewer-status', { hasText: 'From terminal 1 (2, 6) to terminal 3 (4, 0): length 8' }).waitFor();
  await page.mouse.dblclick(...(await centreOf(handle(0))));
  await page.getByLabel('Path from').fill('0');
  await page.getByLabel('Path to').fill('2');
  await page.locator('.viewer-status', { hasText: 'From terminal 0 (2, 6) to terminal 2 (4, 0)' }).waitFor();
  await page.locator('.figure-cursor').press('n');
  await page.locator('.figure-cursor').press('Delete');
  expect(await terminals()).toHaveLength(2);
  await page.locator('.viewer-status', { hasText: 'From terminal 0 (2, 6) to terminal 1 (4, 0)' }).waitFor();
  await page.locator('#figure .mmn-path').first().waitFor({ state: 'attached' });
});

test('a blank sheet takes its first terminals', async () => {
  const { page, text, terminals, network } = await visit();
  await page.getByLabel('Examples').selectOption('Blank, 2D');
  expect(await text('#status')).toContain('Click in the picture');
  const [x, y] = await centreOf(page.locator('.figure-panel'));
  await page.mouse.click(x - 90, y);
  await page.mouse.click(x + 90, y + 90);
  const [p, q] = await terminals();
  expect((await network()).length).toBe(q[0] - p[0] + p[1] - q[1]);
});
