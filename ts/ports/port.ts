/** What input and output ports share. */
import { CodecError } from '../core/error.js';
import type { OwnBytes } from '../core/memory.js';

// A field that starts with a value of its final type, rather than `undefined`, spares V8 a check at each use.
export const NO_BYTES: OwnBytes = /* @__PURE__ */ new Uint8Array(0);
export const NO_WORDS: DataView = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(0));

/**
 * The commonest reads and writes go a word at a time through a view, which halves their cost. They stop at this
 * index so as to count in small integers, and they let the view notice a detached buffer: the usual path names it.
 */
export const WORDS_LIMIT = 2 ** 30 - 8;

// Where an engine lacks these, compilers that lower `using` look for the registered symbols.
export const DISPOSE: typeof Symbol.dispose = /* @__PURE__ */ wellKnown('dispose');
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose = /* @__PURE__ */ wellKnown('asyncDispose');

function wellKnown<Name extends 'dispose' | 'asyncDispose'>(name: Name): SymbolConstructor[Name] {
  return Symbol[name] ?? Symbol.for(`Symbol.${name}`);
}

export function closedPort(): CodecError {
  return new CodecError('state', 'Expected an open port, but close() has been called');
}
