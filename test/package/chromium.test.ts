import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { root, scratchFolder } from '../support/helpers.js';
import { exec, installConsumer, pack, resultOf } from './install.js';

const folder = scratchFolder();
const app = join(folder, 'app');

beforeAll(() => void installConsumer(app, [pack(folder).tarball]));

describe('in Chromium, under a strict CSP', () => {
  let browser;
  const visit = (path) => async (url) => (await browser.newPage()).goto(url + path);
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  test('a plain module script, a worker and an AudioWorklet', async () => {
    expect(await resultOf(app, '/', visit('plain.html?worklet'))).toBe('ok, ok, ok with TextDecoder undefined');
  });

  test('a policy that blocks wasm is named, with its cure', async () => {
    expect(await resultOf(app, '/', visit("plain.html?csp=default-src 'self'"))).toMatch(
      /throws unsupported: .*Add 'wasm-unsafe-eval'/,
    );
  });

  test('Vite with no configuration', async () => {
    exec(join(root, 'node_modules/.bin/vite'), ['build'], app);
    expect(await resultOf(join(app, 'dist'), '/', visit(''))).toBe('ok');
  });

  test('webpack with no configuration', async () => {
    const { default: webpack } = await import('webpack');
    const output = { path: join(app, 'packed'), filename: 'bundled.js' };
    const stats = await new Promise((resolve) =>
      webpack({ mode: 'production', context: app, entry: './bundled.js', output }, (_, done) => resolve(done)),
    );
    expect(stats.toJson().errors).toEqual([]);
    cpSync(join(app, 'index.html'), join(output.path, 'index.html'));
    expect(await resultOf(output.path, '/', visit(''))).toBe('ok');
  });
});
