/** Starts the wasm, or says why it cannot. */
import { CodecError } from '../core/error.js';
import { isLittleEndian } from '../core/host.js';
import type { Bindings } from './bindings.js';
import runGlue from './generated/glue.js';
import embedded from './generated/wasm.js';
import { unpack } from './unpack.js';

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
  // Cloudflare Workers compile wasm at upload, so their build imports a module where the others have text.
  const compiled = typeof embedded === 'string' ? new WebAssembly.Module(unpack(embedded)) : embedded;
  // The glue compiles whatever bytes it is given, and its own hook for a ready module is asynchronous.
  const Module = new Proxy(WebAssembly.Module, { construct: () => compiled });
  const settings = { wasmBinary: new Uint8Array(0), printErr: () => {} };
  return runGlue(settings, Object.create(WebAssembly, { Module: { value: Module } })) as Bindings;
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
