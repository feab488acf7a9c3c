// Builds dist/ from ts/. It needs only Node, since the wasm is committed.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './lib/bundle.js';
import { moduleFolder } from './lib/generated.js';
import { root, tool } from './lib/run.js';
import { rollUpTypes } from './lib/types.js';

for (const old of ['dist', 'build/types']) rmSync(join(root, old), { recursive: true, force: true });
tool('tsc', '--project', 'ts');
for (const name of ['glue.js', 'wasm.js'])
  cpSync(join(moduleFolder(), name), join(root, 'dist/bridge/generated', name));
rollUpTypes();
await bundle();
