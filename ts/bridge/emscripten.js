// @ts-check
/**
 * All that depends on how Emscripten starts a module. It is JavaScript so that the build can run it too.
 *
 * Emscripten's factory and its `instantiateWasm` hook turn asynchronous in version 4, which also stops exporting the
 * heap. So none of those is used. Its plain script is wrapped in a function, whose parameters stand in for the globals
 * that it looks for, and its `WebAssembly` hands it a module that is compiled already.
 */

/** The wrapper's parameters. Those after the second stay undefined, so that every host looks alike to the script. */
export const LOADER_PARAMETERS = 'Module, WebAssembly, document, TextDecoder';

/**
 * @param {(module: object, webAssembly: object) => void} runLoader
 * @param {WebAssembly.Module} compiled
 * @returns {{ published: Record<string, unknown>, memory: ArrayBuffer }}
 */
export function instantiate(runLoader, compiled) {
  /** @type {unknown[]} */
  let exported = [];
  const Module = new Proxy(WebAssembly.Module, { construct: () => compiled });
  const Instance = new Proxy(WebAssembly.Instance, {
    construct: (_, [, imports]) => {
      const instance = new WebAssembly.Instance(compiled, imports);
      exported = Object.values(instance.exports);
      return instance;
    },
  });
  // The script prints what it throws, and the caller reports that better.
  const published = { wasmBinary: new Uint8Array(0), printErr: () => {} };
  runLoader(published, Object.create(WebAssembly, { Module: { value: Module }, Instance: { value: Instance } }));
  const memory = /** @type {WebAssembly.Memory} */ (exported.find((one) => one instanceof WebAssembly.Memory));
  return { published, memory: memory.buffer };
}
