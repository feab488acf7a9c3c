// Builds dist/ from ts/. It needs only Node, since the wasm is committed.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './lib/bundle.js';
import { root } from './lib/run.js';
import { buildTypes } from './lib/types.js';

rmSync(join(root, 'dist'), { recursive: true, force: true });
await bundle();
buildTypes();
