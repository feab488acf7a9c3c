import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { launchChromium, serve } from '../support/browser.js';
import { FAIR_TIERS } from './harness.js';

/** Runs the named rows in a page, less the rivals that need Node. */
export async function timeInChromium({ scripts, files }, names, onRow) {
  const folder = mkdtempSync(join(tmpdir(), 'bytewright-'));
  const input = fileURLToPath(new URL('page.js', import.meta.url));
  await build({ input, platform: 'browser', logLevel: 'silent', output: { file: join(folder, 'page.js') } });
  writeFileSync(join(folder, 'index.html'), '<!doctype html><script type="module" src="page.js"></script>');
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  const [browser, site] = [await launchChromium([`--js-flags=${FAIR_TIERS}`]), await serve(folder)];
  try {
    console.log(`\nChromium ${browser.version()}`);
    const page = await browser.newPage();
    // binary-parser and `compile` both generate code.
    await page.goto(`${site.url}?csp=${encodeURIComponent("script-src 'self' 'unsafe-eval'")}`);
    await page.evaluate((given) => globalThis.prepare(...given), [scripts, Object.keys(files)]);
    const results = [];
    for (const name of names) {
      results.push(await page.evaluate((one) => globalThis.time(one), name));
      onRow(results.at(-1));
    }
    return { version: browser.version().split('.')[0], results };
  } finally {
    await browser.close();
    site.close();
    rmSync(folder, { recursive: true });
  }
}
