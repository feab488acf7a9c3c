// Builds dist/ from ts/. It needs only Node, since the wasm is committed.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, ENTRIES } from './lib/bundle.js';
import { root } from './lib/run.js';
import { buildTypes } from './lib/types.js';

rmSync(join(root, 'dist'), { recursive: true, force: true });
await bundle();
buildTypes();

// TypeScript wants what `require` gets declared as CommonJS.
for (const entry of Object.keys(ENTRIES)) {
  const path = join(root, 'dist', entry);
  writeFileSync(`${path}.d.cts`, readFileSync(`${path}.d.ts`, 'utf8').replace('./index.js', './index.cjs'));
}
