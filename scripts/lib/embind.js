/**
 * Runs the module of cpp/bindings/vocabulary.cpp, and writes each enum that embind publishes as TypeScript.
 *
 * Emscripten's factory and its `instantiateWasm` hook turn asynchronous in version 4, so neither is used: the loader is
 * a plain script, which fills in the object that it finds under the name `Module`.
 * @param {Uint8Array} wasmBinary
 * @param {string} loader
 */
export function writeVocabulary(wasmBinary, loader) {
  const published = { wasmBinary };
  new Function('Module', loader)(published);
  const entries = Object.entries(/** @type {Record<string, unknown>} */ (published)).sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
  const enums = entries
    .filter(([, value]) => typeof value === 'function' && 'values' in value)
    .map(([name, type]) => {
      const members = Object.entries(/** @type {Record<string, { value?: number }>} */ (type))
        .filter(([, member]) => typeof member?.value === 'number')
        .map(([key, { value }]) => `  ${key} = ${value},\n`);
      return `\nexport const enum ${name} {\n${members.join('')}}\n`;
    });
  return enums.join('');
}
