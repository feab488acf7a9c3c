/** The built demo page in Chromium, under a strict CSP and a base path. Anything that it logs or fetches fails the test. */
import { join } from 'node:path';
import { build } from 'vite';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium, serve } from '../support/browser.js';
import { root, runModule, scratchFolder } from '../support/helpers.js';

export const folder = scratchFolder();
export const MARKUP = '<img src=x onerror=alert(1)>"\'`\\</script>';
let browser;
let site;
export let page;
const complaints = [];

beforeAll(async () => {
  await build({
    root: join(root, 'web-demo'),
    logLevel: 'warn',
    build: { outDir: join(folder, 'site'), emptyOutDir: true },
  });
  [browser, site] = [await launchChromium(), await serve(join(folder, 'site'))];
  // The tests share it, since a new window takes longer than most of them do.
  page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => complaints.push(message.text()));
  page.on('dialog', (dialog) => complaints.push(dialog.message()));
  page.context().on('request', (request) => {
    const url = request.url().replace(/^blob:/, '');
    if (!url.startsWith(new URL(site.url).origin)) complaints.push(url);
  });
});

afterAll(async () => {
  await browser?.close();
  site?.close();
});

afterEach(() => {
  expect(complaints.splice(0)).toEqual([]);
});

export async function open(state = {}, { viewport = { width: 1280, height: 720 }, colorScheme = 'light' } = {}) {
  // A change of the fragment alone would not load the page again.
  await page.goto('about:blank');
  await page.mouse.move(0, 0);
  await page.setViewportSize(viewport);
  await page.emulateMedia({ colorScheme });
  await page.goto(`${site.url}#${new URLSearchParams(state)}`);
}

export const panel = () => page.getByRole('tabpanel');
export const field = (label) => panel().getByLabel(label, { exact: true });
export const press = (name) => panel().getByRole('button', { name, exact: true }).click();
export const textsOf = (selector) => panel().locator(selector).allTextContents();
export const eventually = (read) => expect.poll(read, { timeout: 30_000 });
export const errorOf = async (label) =>
  page.locator(`#${await field(label).getAttribute('aria-describedby')}`).textContent();
export const reading = (name) => panel().locator(`tr:has(th:text-is("${name}")) td`).allTextContents();

/** Runs the shown code in Node, then prints `expression`, by default its last statement. */
export async function runShownCode(expression?) {
  const [code] = await textsOf('pre');
  return runModule(
    expression ? `${code}\nconsole.log(${expression});` : code.replace(/(.*);$/, 'console.log(String($1));'),
  );
}

export const choose = (bytes, name = 'a.txt') =>
  panel()
    .locator('[type=file]')
    .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(bytes) });
