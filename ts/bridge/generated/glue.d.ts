/** Emscripten's loader and embind's runtime. It starts the module, and adds the bindings to `settings`. */
export default function runGlue(settings: object, engine: typeof WebAssembly): unknown;
