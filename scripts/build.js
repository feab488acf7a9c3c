// Builds dist/ from ts/. It needs only Node, since the wasm is committed.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './lib/bundle.js';
import { root } from './lib/run.js';
import { buildTypes } from './lib/types.js';

rmSync(join(root, 'dist'), { recursive: true, force: true });
await bundle();
buildTypes();

// `require` gets the same modules, which Node loads synchronously from 20.19 on. TypeScript needs them declared as such.
for (const entry of ['index', 'node']) {
  const path = join(root, 'dist', entry);
  writeFileSync(`${path}.cjs`, `module.exports = require('./${entry}.js');\n`);
  writeFileSync(`${path}.d.cts`, readFileSync(`${path}.d.ts`, 'utf8').replace('./index.js', './index.cjs'));
}
