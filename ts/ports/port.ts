/** What input and output ports share. */
import { CodecError } from '../core/error.js';
import type { OwnBytes } from '../core/memory.js';

export const NO_BYTES: OwnBytes = /* @__PURE__ */ new Uint8Array(0);

/** A word on its way between a port's bytes and a number. */
export const staged: DataView = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

// Where an engine lacks these, compilers that lower `using` look for the registered symbols.
export const DISPOSE: typeof Symbol.dispose = /* @__PURE__ */ wellKnown('dispose');
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose = /* @__PURE__ */ wellKnown('asyncDispose');

function wellKnown<Name extends 'dispose' | 'asyncDispose'>(name: Name): SymbolConstructor[Name] {
  return Symbol[name] ?? Symbol.for(`Symbol.${name}`);
}

export function closedPort(): CodecError {
  return new CodecError('state', 'Expected an open port, but close() has been called');
}
