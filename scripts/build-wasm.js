// Rebuilds ts/bridge/generated, which is committed so that installing from git needs no Emscripten.
import { COMMITTED } from './lib/generated.js';
import { installSystemTools } from './lib/setup.js';
import { buildWasm } from './lib/wasm.js';

installSystemTools(['cmake', 'make', 'emscripten']);
await buildWasm(COMMITTED);
