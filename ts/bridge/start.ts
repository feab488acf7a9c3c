/** Starts the wasm, or says why it cannot. */
import { CodecError } from '../core/error.js';
import { isLittleEndian } from '../core/host.js';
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

export interface Started {
  readonly memory: ArrayBuffer;
  readonly windowAt: number;
  /** `run_kernel`, whose arguments each module's bindings describe. It gives a `Status`. */
  run(a: number, b: number, c: number, d: number, e: number, f: number, g: number): number;
}

function instantiate(compiled: WebAssembly.Module): Started {
  const { memory, _initialize, find_window, run_kernel } = new WebAssembly.Instance(compiled).exports;
  (_initialize as (() => void) | undefined)?.();
  return {
    memory: (memory as WebAssembly.Memory).buffer,
    windowAt: (find_window as () => number)(),
    run: run_kernel as Started['run'],
  };
}

/** Cloudflare Workers compile wasm at upload, so their build imports a module where the others have text. */
export function start(embedded: string | WebAssembly.Module): Started {
  const unsupported = (reason: string, cause?: unknown) =>
    new CodecError('unsupported', `bytewright cannot start: ${reason}`, { cause });
  if (!isLittleEndian) throw unsupported('typed arrays are big-endian on this host, and wasm memory is not');
  try {
    return instantiate(typeof embedded === 'string' ? new WebAssembly.Module(unpack(embedded)) : embedded);
  } catch (cause) {
    const reason = explain(cause);
    throw reason ? unsupported(reason, cause) : cause;
  }
}
