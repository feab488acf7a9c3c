import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { root, scratchFolder } from '../support/helpers.js';
import { wasmHex } from '../support/wasm.js';
import { exec, installConsumer, pack } from './install.js';

const folder = scratchFolder();
const app = join(folder, 'app');
const tool = (name, ...args) => exec(join(root, 'node_modules/.bin', name), args, app);
let packed;

beforeAll(() => {
  packed = pack(folder);
  installConsumer(app, [packed.tarball, 'typescript@5.7.3']);
});

test('the tarball has only what users need', () => {
  const entries = (folder, ending) => ['index', 'node', 'layout'].map((name) => `${folder}/${name}.${ending}`);
  const modules = readdirSync(join(root, 'ts'), { recursive: true })
    .filter((path) => /(?<!\.d)\.[jt]s$/.test(path))
    .map((path) => path.replace(/\.ts$/, '.js'));
  const expected = [
    ...['LICENSE', 'README.md', 'package.json'],
    ...['dist', 'dist/workerd'].flatMap((folder) => modules.map((path) => `${folder}/${path}`)),
    ...['d.ts', 'd.cts', 'cjs', 'mjs'].flatMap((ending) => entries('dist', ending)),
    ...entries('dist/joined', 'js'),
    ...['main', 'wasm'].flatMap((name) => [`dist/${name}.cjs`, `dist/joined/${name}.js`]),
    'dist/workerd/bridge/generated/bytewright.wasm',
  ];
  expect(packed.paths.toSorted()).toEqual(expected.toSorted());
  expect(readFileSync(join(app, 'node_modules/bytewright', expected.at(-1)), 'hex') === wasmHex).toBe(true);
});

test.each(['module', 'commonjs'])('an uncaught error in %s prints short lines, and real names', (type) => {
  const load = type === 'module' ? "import { Reader } from 'bytewright'" : "const { Reader } = require('bytewright')";
  const flags = type === 'module' ? [] : ['--no-experimental-require-module'];
  const args = [...flags, `--input-type=${type}`, '--eval', `${load}; new Reader(new Uint8Array(3)).readUint32()`];
  const { stderr } = spawnSync(process.execPath, args, { cwd: app, encoding: 'utf8' });
  expect(stderr).toMatch(/CodecError: Expected 4 bytes.*at Input\.need .*at Reader\.readUint32 /s);
  expect(stderr.length).toBeLessThan(2000);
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
  expect([report.numPassedTests, report.numTotalTests]).toEqual([2, 2]);
});

function bundled(names) {
  const stdin = { contents: `export ${names} from 'bytewright'`, resolveDir: app };
  return buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles[0].text;
}

test.each([
  ['{ CodecError }', 2],
  ['{ kim }', 70],
  ['*', 100],
  ["* as l from 'bytewright/layout'; export *", 140],
])('%s, bundled by esbuild, is under %i KB gzipped', (names, most) => {
  expect(gzipSync(bundled(names)).length).toBeLessThan(1000 * most);
});

test('an import brings no feature that it does not use', () => {
  const signs = {
    varint: 'last byte of a',
    text: 'text ends after',
    endian: 'swapped order',
    dec64: 'DEC64 can hold',
    blob: 'antestone',
    stream: 'has locked',
    writer: 'writer in memory',
  };
  const featuresOf = (name) =>
    Object.keys(signs)
      .filter((feature) => bundled(`{ ${name} }`).includes(signs[feature]))
      .join(' ');
  expect(['kim', 'text', 'endian', 'Dec64', 'Reader'].map(featuresOf)).toEqual([
    'varint',
    'text',
    'endian',
    'dec64',
    'varint text endian',
  ]);
  expect(Object.values(signs).filter((sign) => !bundled('*').includes(sign))).toEqual([]);
});

test.each([
  ['the newest', join(root, 'node_modules'), '--ignoreConfig'],
  ['5.7', join(app, 'node_modules'), '--pretty'],
])('its types check a consumer that has no other types, in TypeScript %s', (_, modules, flag) => {
  const files = [
    'typed.ts',
    'layouts.ts',
    'layout-editing.ts',
    'layout-generics.ts',
    'layout-inputs.ts',
    'layout-tags.ts',
    'layout-words.ts',
  ];
  const args = [flag, '--noEmit', '--strict', '--target', 'es2022', '--module', 'nodenext', ...files];
  expect(spawnSync(join(modules, '.bin/tsc'), args, { cwd: app, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stdout: '',
  });
});

test('the public types are those of the snapshot', async () => {
  const withoutComments = (name) =>
    readFileSync(join(root, 'dist', name), 'utf8')
      .replace(/^ *\/\*\*[\s\S]*?\*\/\n/gm, '')
      .replace(/\n+/g, '\n');
  await expect(['index.d.ts', 'node.d.ts', 'layout.d.ts'].map(withoutComments).join('\n')).toMatchFileSnapshot(
    'public-types.txt',
  );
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
  const env = { ...process.env, PATH: traps + delimiter + process.env.PATH, BYTEWRIGHT_MODULE: undefined };
  const consumer = installConsumer(join(folder, 'from-git'), [`git+${pathToFileURL(repository)}`], { env });
  expect(exec(process.execPath, ['import.js'], consumer)).toBe('ok');
}, 300_000);
