import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import wasmHex from '../../ts/generated/wasm-hex.js';
import { launchChromium } from '../support/browser.js';
import { root, scratchFolder } from '../support/helpers.js';
import { exec, installConsumer, pack, resultOf } from './install.js';

const folder = scratchFolder();
const app = join(folder, 'app');
const tool = (name, ...args) => exec(join(root, 'node_modules/.bin', name), args, app);
let packed;

beforeAll(() => {
  packed = pack(folder);
  installConsumer(app, [packed.tarball]);
});

test('the tarball has only what users need', () => {
  const modules = 'index node bytes endian text errors codecs ports'.split(' ');
  const build = (prefix) => modules.map((name) => `${prefix}${name}.js`);
  const expected = [
    'LICENSE',
    'README.md',
    'package.json',
    ...['d.ts', 'd.cts', 'cjs', 'mjs'].flatMap((ending) => [`dist/index.${ending}`, `dist/node.${ending}`]),
    'dist/shared.cjs',
    'dist/workerd/bytewright.wasm',
    ...build('dist/'),
    ...build('dist/workerd/'),
  ];
  expect(packed.paths.map((path) => path.replace(/shared-.*/, 'shared.cjs')).sort()).toEqual(expected.sort());
  expect(readFileSync(join(app, 'node_modules/bytewright/dist/workerd/bytewright.wasm'), 'hex') === wasmHex).toBe(true);
});

test('publint and attw find nothing', () => {
  expect(tool('publint', 'run', packed.tarball, '--strict')).toMatch(/All good/);
  expect(JSON.parse(tool('attw', packed.tarball, '--format', 'json')).problems).toEqual({});
});

test.each([
  ['import.js'],
  ['require.cjs'],
  ['--disallow-code-generation-from-strings', 'import.js'],
  ['--disallow-code-generation-from-strings', 'require.cjs'],
  // As Node 22.11 and earlier do.
  ['--no-experimental-require-module', 'import.js'],
  ['--no-experimental-require-module', 'require.cjs'],
])('node %s', (...args) => {
  expect(exec(process.execPath, args, app)).toBe('ok');
});

test.each(['node', 'jsdom'])('Jest with its defaults, in its %s environment', (environment) => {
  buildSync({ entryPoints: [join(app, 'exercise.js')], format: 'cjs', outfile: join(app, 'exercise.cjs') });
  const report = JSON.parse(tool('jest', '--json', `--env=${environment}`, `--cacheDirectory=${join(folder, 'jest')}`));
  expect([report.numPassedTests, report.numTotalTests]).toEqual([1, 1]);
});

test.each([['CodecError', 2]])('%s alone, bundled by esbuild, is under %i KB gzipped', (name, most) => {
  const stdin = { contents: `export { ${name} } from 'bytewright'`, resolveDir: app };
  const [{ contents }] = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles;
  expect(gzipSync(contents).length).toBeLessThan(1000 * most);
});

test('its types check a consumer that has no other types', () => {
  expect(
    tool('tsc', '--ignoreConfig', '--noEmit', '--strict', '--target', 'es2022', '--module', 'nodenext', 'typed.ts'),
  ).toBe('');
});

test('the public types are those of the snapshot', async () => {
  const withoutComments = (name) =>
    readFileSync(join(root, 'dist', name), 'utf8')
      .replace(/^ *\/\*\*[\s\S]*?\*\/\n/gm, '')
      .replace(/\n+/g, '\n');
  await expect(['index.d.ts', 'node.d.ts'].map(withoutComments).join('\n')).toMatchFileSnapshot('public-types.txt');
});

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
    tool('vite', 'build');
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

test('it installs from a git URL without Emscripten', () => {
  const [repository, traps] = [join(folder, 'repository'), join(folder, 'traps')];
  const tracked = exec('git', ['ls-files', '--cached', '--others', '--exclude-standard'], root).split('\n');
  for (const path of tracked.filter((one) => existsSync(join(root, one))))
    cpSync(join(root, path), join(repository, path));
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@localhost', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Snapshot']]) exec('git', args, repository);
  mkdirSync(traps);
  for (const name of ['emcc', 'em++', 'emcmake', 'cmake']) {
    writeFileSync(join(traps, name), '#!/bin/sh\nexit 127\n');
    chmodSync(join(traps, name), 0o755);
  }
  const env = { ...process.env, PATH: traps + delimiter + process.env.PATH };
  const consumer = installConsumer(join(folder, 'from-git'), [`git+${pathToFileURL(repository)}`], { env });
  expect(exec(process.execPath, ['import.js'], consumer)).toBe('ok');
}, 300_000);

test('the C++ codecs install as a CMake package', () => {
  const [library, prefix, consumer] = ['library', 'prefix', 'consumer'].map((name) => join(folder, name));
  const steps = [
    ['-S', root, '-B', library],
    ['--build', library, '--parallel', '2'],
    ['--install', library, '--prefix', prefix],
    ['-S', join(root, 'test/package/cmake-consumer'), '-B', consumer, `-DCMAKE_PREFIX_PATH=${prefix}`],
    ['--build', consumer],
  ];
  for (const args of steps) exec('cmake', args, folder);
  expect(exec(join(consumer, 'consumer'), [], folder)).toBe('80822C05');
}, 300_000);
