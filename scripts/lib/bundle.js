/**
 * Makes the JavaScript of dist/: ES modules for bundlers and pages, the same for workerd with the wasm beside them, the
 * same joined for Node, and CommonJS.
 */
import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'rolldown';
import { unpack } from '../../ts/bridge/unpack.js';
import { chosenModule, moduleFolder } from './generated.js';
import { root } from './run.js';
import { encloseInFunction, keepOutOfLine, repeatMarkedItems } from './v8-plugins.js';

/** @import { BuildOptions, OutputOptions, Plugin } from 'rolldown' */

export const ENTRIES = { index: 'ts/index.ts', node: 'ts/node.ts', layout: 'ts/layout.ts' };

/** Each stays a module of its own, so that a bundler can keep just the members that a program uses. */
const NAMESPACES = {
  bytes: 'ts/codecs/bytes/index.ts',
  endian: 'ts/codecs/endian/index.ts',
  text: 'ts/codecs/text/index.ts',
};

/**
 * A bundler drops a whole file more surely than part of one, but each file is a request for a page without a bundler.
 * So the files are few, and cut where the weight is. A module goes to the first that matches.
 */
const CHUNKS = {
  errors: /ts.core.error\.ts$/,
  core: /ts.core./,
  bridge: /ts.bridge.(?!records|generated.layout)|generated.codecs/,
  bytes: /codecs.bytes./,
  endian: /codecs.endian./,
  varint: /codecs.varint./,
  text: /codecs.text./,
  dec64: /codecs.dec64./,
  bits: /codecs.bits.(?!blob)/,
  blob: /bits.blob./,
  port: /ports.(port[-.]|arguments|records)/,
  writer: /ports.(write|output)/,
  reader: /ts.ports.(?!file.|stream.)/,
  stream: /ports.stream./,
};

/** @type {Plugin} */
const keepNamespaces = {
  name: 'keep-namespaces',
  async resolveId(source, importer) {
    if (importer !== join(root, ENTRIES.index)) return null;
    const path = relative(root, (await this.resolve(source, importer))?.id ?? '').replaceAll('\\', '/');
    const name = Object.entries(NAMESPACES).find(([, file]) => file === path)?.[0];
    return name ? { id: `./${name}.js`, external: true } : null;
  },
};

/**
 * @param {BuildOptions} options
 * @param {OutputOptions} output
 */
function bundleWith(options, output) {
  return build({
    cwd: root,
    external: [/^node:/, /\.wasm$/],
    makeAbsoluteExternalsRelative: false,
    platform: 'neutral',
    experimental: { attachDebugInfo: 'none' },
    ...options,
    plugins: [options.plugins, chosenModule(), repeatMarkedItems, keepOutOfLine],
    output: {
      minify: {
        // Classes keep their names, for stack traces and the console.
        mangle: { keepNames: { class: true, function: false } },
        // Else a function that has one caller is moved into it, as a closure that is made at each call.
        compress: { keepNames: { class: true, function: true } },
      },
      comments: { jsdoc: false, annotation: true },
      ...output,
    },
  });
}

/**
 * @param {string} dir
 * @param {Plugin} [plugin]
 */
function bundleModules(dir, plugin) {
  const groups = Object.entries(CHUNKS).map(([name, test]) => ({ name, test }));
  return bundleWith(
    { input: { ...ENTRIES, ...NAMESPACES }, plugins: [keepNamespaces, plugin] },
    { dir, chunkFileNames: 'part-[name].js', codeSplitting: { groups } },
  );
}

/** Node has no bundler to join the files. Doing it here takes a third off a small call, and half off the import. */
function bundleForNode() {
  const groups = [{ name: 'main', test: /ts.(core|bridge.(?!records|generated.layout)|codecs|ports.(?!file.))/ }];
  return bundleWith(
    { input: ENTRIES, plugins: [encloseInFunction] },
    { dir: 'dist/joined', chunkFileNames: 'part-[name].js', codeSplitting: { groups } },
  );
}

/** Where `require` cannot load ES modules, `import` goes to the CommonJS too, so that there is one copy of each class. */
async function bundleCommonJs() {
  await bundleWith(
    { input: ENTRIES },
    { dir: 'dist', format: 'cjs', esModule: true, entryFileNames: '[name].cjs', chunkFileNames: 'shared-[hash].cjs' },
  );
  for (const entry of Object.keys(ENTRIES)) {
    const names = Object.keys(await import(pathToFileURL(join(root, `dist/${entry}.js`)).href));
    const wrapper = `import library from './${entry}.cjs';\nexport const { ${names.join(', ')} } = library;\n`;
    writeFileSync(join(root, `dist/${entry}.mjs`), wrapper);
  }
}

/** The name of each module's file for workerd. */
const WASM_FILES = { codecs: 'bytewright.wasm', layout: 'bytewright-layout.wasm' };

/** @type {Plugin} */
const importWasm = {
  name: 'import-wasm',
  resolveId(source) {
    const file = Object.entries(WASM_FILES).find(([name]) => source.endsWith(`/generated/${name}.js`))?.[1];
    return file ? { id: `./${file}`, external: true } : null;
  },
};

async function bundleForWorkerd() {
  await bundleModules('dist/workerd', importWasm);
  for (const [name, file] of Object.entries(WASM_FILES)) {
    const { default: packed } = await import(pathToFileURL(join(moduleFolder(), `${name}.js`)).href);
    writeFileSync(join(root, 'dist/workerd', file), unpack(packed));
  }
}

export async function bundle() {
  await bundleModules('dist');
  await bundleForWorkerd();
  await bundleForNode();
  await bundleCommonJs();
}
