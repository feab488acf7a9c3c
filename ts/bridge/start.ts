/** Starts the wasm, or says why it cannot. */
import { CodecError } from '../core/error.js';
import { isLittleEndian } from '../core/host.js';
import { compile } from './compile.js';
import { instantiate } from './emscripten.js';
import runLoader from './generated/loader.js';

/** What cpp/bindings publishes, and the memory that its addresses are in. */
export interface Bindings {
  inputAt: number;
  inputSize: number;
  outputAt: number;
  outputSize: number;
  countsAt: number;
  placeAt: number;
  memory: ArrayBuffer;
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

export function start(): Bindings {
  const unsupported = (reason: string, cause?: unknown) =>
    new CodecError('unsupported', `bytewright cannot start: ${reason}`, { cause });
  if (!isLittleEndian) throw unsupported('typed arrays are big-endian on this host, and wasm memory is not');
  try {
    const { published, memory } = instantiate(runLoader, compile());
    return Object.assign(published, { memory }) as unknown as Bindings;
  } catch (cause) {
    const reason = explain(cause);
    throw reason ? unsupported(reason, cause) : cause;
  }
}
