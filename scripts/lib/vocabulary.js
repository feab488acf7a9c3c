import { instantiate, LOADER_PARAMETERS } from '../../ts/bridge/emscripten.js';

/**
 * Starts the module, and writes each enum that embind publishes as TypeScript.
 * @param {Uint8Array<ArrayBuffer>} wasm
 * @param {string} script Emscripten's loader.
 */
export function writeVocabulary(wasm, script) {
  const runLoader = /** @type {() => void} */ (new Function(LOADER_PARAMETERS, script));
  const { published } = instantiate(runLoader, new WebAssembly.Module(wasm));
  const enums = Object.entries(published).filter(([, value]) => typeof value === 'function' && 'values' in value);
  return enums
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, type]) => {
      const members = Object.entries(/** @type {Record<string, { value?: number }>} */ (type))
        .filter(([, member]) => typeof member?.value === 'number')
        .map(([key, { value }]) => `  ${key} = ${value},\n`);
      return `\nexport const enum ${name} {\n${members.join('')}}\n`;
    })
    .join('');
}
