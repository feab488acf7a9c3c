// Builds dist/ from ts/. It needs only Node, since the wasm is committed.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './lib/bundle.js';
import { removeFolder } from './lib/folders.js';
import { moduleFolder } from './lib/generated.js';
import { root, tool } from './lib/run.js';
import { rollUpTypes } from './lib/types.js';

for (const old of ['dist', 'build/types']) removeFolder(join(root, old));
tool('tsc', '--project', 'ts');
for (const name of ['glue.js', 'wasm.js'])
  copyFileSync(join(moduleFolder(), name), join(root, 'dist/bridge/generated', name));
rollUpTypes();
await bundle();
