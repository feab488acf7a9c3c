/** Makes the JavaScript of dist/: one build with the wasm inside, and one for workerd with the wasm beside it. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import wasmHex from '../../ts/generated/wasm-hex.js';
import { root } from './run.js';

/**
 * @param {string} folder
 * @param {Record<string, string>} alias
 */
function bundleInto(folder, alias) {
  return build({
    cwd: root,
    input: { index: 'ts/index.ts', node: 'ts/node.ts' },
    external: [/^node:/, /\.wasm$/],
    makeAbsoluteExternalsRelative: false,
    resolve: { alias },
    platform: 'neutral',
    // Classes keep their names, for stack traces and the console.
    output: {
      dir: folder,
      chunkFileNames: 'core-[hash].js',
      minify: { mangle: { keepNames: { class: true, function: false } } },
      comments: { jsdoc: false, annotation: true },
    },
    experimental: { attachDebugInfo: 'none' },
  });
}

export async function bundle() {
  await bundleInto('dist', {});
  await bundleInto('dist/workerd', { './compile.js': join(root, 'ts/bridge/compile.workerd.ts') });
  writeFileSync(join(root, 'dist/workerd/bytewright.wasm'), wasmHex, 'hex');
}
