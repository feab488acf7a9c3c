/** Makes the other forms of the modules that `tsc` has put in dist/. None is minified: a user's bundler does that. */
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'rolldown';
import { unpack } from '../../ts/bridge/unpack.js';
import { copyFolder } from './folders.js';
import { root } from './run.js';

const ENTRIES = ['index', 'node', 'layout'];
const dist = join(root, 'dist');
const load = (/** @type {string} */ path) => import(pathToFileURL(join(dist, path)).href);

/** Workers compile wasm at upload, so their copy imports a real file where the others have text. */
async function copyForWorkerd() {
  const generated = join(dist, 'workerd/bridge/generated');
  copyFolder(dist, join(root, 'build/workerd'), (name) => !name.endsWith('.d.ts'));
  renameSync(join(root, 'build/workerd'), join(dist, 'workerd'));
  writeFileSync(join(generated, 'bytewright.wasm'), unpack((await load('bridge/generated/wasm.js')).default));
  writeFileSync(join(generated, 'wasm.js'), "export { default } from './bytewright.wasm';\n");
}

/**
 * Joins the modules in a few files, for those who have no bundler. The packed wasm keeps a file of its own.
 * @param {import('rolldown').OutputOptions} output
 */
function joinModules(output) {
  const groups = [
    { name: 'wasm', test: /generated.wasm\.js$/ },
    { name: 'main', test: /dist.(core|bridge|codecs|ports.(?!file.))/ },
  ];
  const input = ENTRIES.map((entry) => `dist/${entry}.js`);
  return build({ cwd: root, input, external: [/^node:/], output: { codeSplitting: { groups }, ...output } });
}

export async function bundle() {
  await copyForWorkerd();
  await joinModules({ dir: 'dist/joined', chunkFileNames: '[name].js' });
  await joinModules({ format: 'cjs', esModule: true, entryFileNames: '[name].cjs', chunkFileNames: '[name].cjs' });
  for (const entry of ENTRIES) {
    // Where `require` cannot load ES modules, `import` goes to the CommonJS too, so that there is one copy of each class.
    const names = Object.keys(await load(`${entry}.js`)).join(', ');
    writeFileSync(join(dist, `${entry}.mjs`), `import all from './${entry}.cjs';\nexport const { ${names} } = all;\n`);
    const types = readFileSync(join(dist, `${entry}.d.ts`), 'utf8');
    writeFileSync(join(dist, `${entry}.d.cts`), types.replace('./index.js', './index.cjs'));
  }
}
