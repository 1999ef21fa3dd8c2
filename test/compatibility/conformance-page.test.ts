// The report's page, in Debian's Chromium.
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { checkConformance } from 'vitest-environment-generated/core';
import { folderWith } from '../support/folders.js';

const MARKUP = `</script></pre><img src="x.png"><script>document.title = 'ran'</script><!-- "'&amp;`;
const folder = folderWith();
let browser: Browser;

beforeAll(async () => {
  const generator = ({ sources }) => sources['schema.ts'].replace('= 0', '= 1').replace('= true', '= Yes');
  const own = {
    id: `"><b>ours</b>`,
    schema: `${'\n'.repeat(90)}export type Subject = 1; // ${MARKUP}\u202e`,
    accepts: [MARKUP],
  };
  await checkConformance(generator, {
    format: 'typescript',
    only: ['const/zero', 'const/true', '"*'],
    cases: [own],
    report: folder,
  });
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
});
afterAll(() => browser?.close());

async function open(options = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  const events = [];
  page.on('request', (request) => request.isNavigationRequest() || events.push(request.url()));
  page.on('pageerror', (error) => events.push(error.message));
  page.on('console', (message) => events.push(message.text()));
  await page.goto(pathToFileURL(`${folder}/index.html`).href);
  return { page, events, shown: () => page.locator('.cause:visible > summary .about').allTextContents() };
}

it('shows markup as text, and needs nothing else', async () => {
  const { page, events } = await open();
  expect(await page.locator('img, b').count()).toBe(0);
  expect(await page.locator('script').count()).toBe(1);
  expect(await page.locator('.output').allTextContents()).toContainEqual(expect.stringContaining(`${MARKUP}\\u{202e}`));
  expect(await page.title()).toBe('Conformance: typescript, 3 cases: 0 passed, 3 failed');
  expect(events).toEqual([]);
});

it('is filtered and opened with a keyboard, to the marked line beside its input', async () => {
  const { page, shown } = await open();
  expect((await shown()).at(-1)).toBe('const/true');
  await page.keyboard.press('Tab');
  await page.keyboard.type('OURS');
  expect(await shown()).toEqual(['"><b>ours</b>']);
  for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  const mark = page.locator('mark:visible');
  expect(await mark.textContent()).toContain('export type Subject = 1;');
  const [input, output] = await Promise.all(
    ['.input', '.output'].map((side) => page.locator(`[open] ${side}`).boundingBox()),
  );
  expect(output.y).toBe(input.y);
  expect(output.x).toBeGreaterThan(input.x);
  await expect.poll(async () => (await mark.boundingBox()).y).toBeLessThan(output.y + output.height);
});

it("leads from the table to a cell's causes", async () => {
  const { page, shown } = await open();
  await page.getByRole('button', { name: 'const: 1 failed compile' }).press('Enter');
  expect(await shown()).toEqual(['const/true']);
});

it.each([
  ['light', 'rgb(255, 255, 255)'],
  ['dark', 'rgb(18, 22, 28)'],
])('follows the %s mode', async (colorScheme, colour) => {
  const { page } = await open({ colorScheme });
  expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(colour);
});
