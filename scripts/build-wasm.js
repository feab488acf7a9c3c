// Rebuilds ts/generated, which is committed so that installing from git needs no Emscripten.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installSystemTools } from './lib/setup.js';
import { buildWasm, generatedFolder } from './lib/wasm.js';

installSystemTools(['cmake', 'make', 'emscripten']);
for (const [name, text] of Object.entries(buildWasm())) writeFileSync(join(generatedFolder, name), text);
