import axe from 'axe-core';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { findChromium } from './chromium.ts';

export const DESKTOP = { viewport: { width: 1360, height: 900 } };
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ ...findChromium(), args: ['--disable-gpu', '--disable-quic'] });
}

/**
 * A page in a context of its own. `problems` collects console errors (policy violations among them), uncaught
 * errors, and requests to anywhere but this machine, which are also blocked.
 */
export async function openPage(browser: Browser, options: BrowserContextOptions = {}) {
  const page = await browser.newPage({ ...DESKTOP, ...options });
  // Nothing is timed: this only ends a wait that hangs.
  page.setDefaultTimeout(90_000);
  const problems: string[] = [];
  page.on('console', (message) => {
    if (message.type() === 'error') problems.push(`console: ${message.text()} (${message.location().url})`);
  });
  page.on('pageerror', (error) => problems.push(`uncaught: ${error.message}`));
  await page.context().route(
    ({ protocol, hostname }) => protocol.startsWith('http') && !['127.0.0.1', 'localhost'].includes(hostname),
    (route) => {
      problems.push(`outside request: ${route.request().url()}`);
      return route.abort();
    },
  );
  return { page, problems };
}

/**
 * A browser for the tests of one file. It returns `openPage` bound to that browser; pages are closed after each test,
 * which fails if any `problems` are left.
 */
export function useBrowser() {
  let browser: Browser;
  const opened: Awaited<ReturnType<typeof openPage>>[] = [];
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterEach(async () => {
    const pages = opened.splice(0);
    const problems = pages.flatMap((each) => each.problems);
    await Promise.all(pages.map(({ page }) => page.close()));
    expect(problems).toEqual([]);
  });
  afterAll(() => browser?.close());
  return async (options: BrowserContextOptions = {}) => {
    const fresh = await openPage(browser, options);
    opened.push(fresh);
    return fresh;
  };
}

/** The serious and critical findings of axe, one line each. */
export async function accessibilityFindings(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ resultTypes: ["violations"] })');
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
}

/** By how many pixels the page scrolls sideways. */
export function sidewaysOverflow(page: Page): Promise<number> {
  return page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
}
