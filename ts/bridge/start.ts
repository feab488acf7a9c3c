/** Starts the wasm, or says why it cannot. */
import { CodecError } from '../error.js';
import createModule from '../generated/loader.js';
import { compile } from './compile.js';
import { isLittleEndian } from './host.js';
import type { Kernel } from './job.js';

/** What cpp/bindings publishes. Each kernel is a handle for `_run_kernel`. */
export interface Bindings extends Record<Kernel, number> {
  inputAt: number;
  inputSize: number;
  outputAt: number;
  outputSize: number;
  countsAt: number;
  HEAPU8: Uint8Array<ArrayBuffer>;
  beginDec64(): void;
  _run_kernel(
    kernel: number,
    variant: number,
    size: number,
    flags: number,
    length: number,
    at: number,
    room: number,
  ): number;
}

/** A module of one function with a local of type v128. */
const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 6, 1, 4, 1, 1, 123, 11];

const ENGINES = 'Node 20, Chrome 115, Firefox 90, Safari 16.4 or later';

/** `undefined` for an error that says nothing about the host. */
function explain(cause: unknown): string | undefined {
  if (typeof WebAssembly !== 'object') {
    return 'WebAssembly is missing or switched off here. Turn off Lockdown Mode, enhanced security or --jitless';
  }
  if (!WebAssembly.validate(new Uint8Array(SIMD_PROBE))) return `this engine has no WebAssembly SIMD. Use ${ENGINES}`;
  const { name, message } = Object(cause);
  if (name === 'RangeError' && /main thread/.test(message)) {
    return `this browser will not compile it on the main thread. Use a worker, or ${ENGINES}`;
  }
  if (name === 'RangeError') return `the engine refused the module or its memory (${message})`;
  // Each engine has its own class of error for a refusal by policy.
  if (name !== 'CompileError' && name !== 'EvalError' && !/WebAssembly|Wasm/.test(message)) return undefined;
  return (
    "compiling WebAssembly is blocked. Add 'wasm-unsafe-eval' to script-src in the Content-Security-Policy; " +
    "on Cloudflare Workers, bundle with the 'workerd' export condition"
  );
}

function instantiate(): Bindings {
  const compiled = compile();
  let failure: unknown;
  // Emscripten prints what this hook throws and carries on, so the error is kept for later instead.
  const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) => {
    try {
      const instance = new WebAssembly.Instance(compiled, imports);
      receive(instance);
      return instance.exports;
    } catch (error) {
      failure = error;
      return undefined;
    }
  };
  // The factory fills in the object that it is given. What it returns differs between Emscripten versions.
  const bindings = { instantiateWasm };
  try {
    createModule(bindings);
  } catch (error) {
    throw failure ?? error;
  }
  return bindings as unknown as Bindings;
}

export function start(): Bindings {
  const unsupported = (reason: string, cause?: unknown) =>
    new CodecError('unsupported', `bytewright cannot start: ${reason}`, { cause });
  if (!isLittleEndian) throw unsupported('typed arrays are big-endian on this host, and wasm memory is not');
  try {
    return instantiate();
  } catch (cause) {
    const reason = explain(cause);
    throw reason ? unsupported(reason, cause) : cause;
  }
}
