import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { launchChromium, serve } from '../support/browser.js';

/** Runs the named rows in a page, less the rivals that need Node. */
export async function timeInChromium(scripts, names, onRow) {
  const folder = mkdtempSync(join(tmpdir(), 'bytewright-'));
  const input = fileURLToPath(new URL('page.js', import.meta.url));
  await build({ input, platform: 'browser', logLevel: 'silent', output: { file: join(folder, 'page.js') } });
  writeFileSync(join(folder, 'index.html'), '<!doctype html><script type="module" src="page.js"></script>');
  const [browser, site] = [await launchChromium(), await serve(folder)];
  try {
    console.log(`\nChromium ${browser.version()}`);
    const page = await browser.newPage();
    await page.goto(site.url);
    await page.evaluate((texts) => globalThis.prepare(texts), scripts);
    const rows = [];
    for (const name of names) rows.push(onRow(await page.evaluate((one) => globalThis.time(one), name)));
    return { version: browser.version().split('.')[0], rows };
  } finally {
    await browser.close();
    site.close();
    rmSync(folder, { recursive: true });
  }
}
