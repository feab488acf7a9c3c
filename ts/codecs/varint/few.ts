/** A few varints in a row, which cost less through the short path than one call into the wasm does. */
import { FEW_BYTES, FEW_VALUES } from '../../bridge/run.js';
import type { ArrayClass, OwnBytes, TypedArray } from '../../core/memory.js';
import type { Scheme } from './scheme.js';
import { getShort, measureShort, putShort, SHORT_REACH } from './short.js';

/** Where bytes that have no view, or too little after them, meet the short path. */
export const scratch = /* @__PURE__ */ (() => new Uint8Array(new ArrayBuffer(SHORT_REACH * FEW_VALUES)))();
export const scratchView = /* @__PURE__ */ (() => new DataView(scratch.buffer))();
const decoded = /* @__PURE__ */ new Float64Array(FEW_BYTES);

/** `undefined` leaves them to the kernel. An empty array is left too, since it may be a detached one. */
export function encodeFewVarints(scheme: Scheme, values: TypedArray): OwnBytes | undefined {
  const count = values.length;
  if (count === 0 || count > FEW_VALUES) return undefined;
  let length = 0;
  for (let i = 0; i < count; i++) {
    const end = putShort(scheme, values[i], scratchView, length);
    if (end === length) return undefined;
    length = end;
  }
  return scratch.slice(0, length);
}

/** For at most `FEW_BYTES`, and an array whose elements are numbers. `undefined` leaves them to the kernel. */
export function decodeFewVarints(
  scheme: Scheme,
  bytes: Uint8Array,
  arrayClass: ArrayClass<TypedArray>,
): TypedArray | undefined {
  scratch.set(bytes);
  let count = 0;
  for (let at = 0; at < bytes.length; count++) {
    const size = measureShort(scratchView, at);
    decoded[count] = getShort(scheme, scratchView, at, size);
    at += size;
    if (size === 0 || at > bytes.length) return undefined;
  }
  const values = new arrayClass(count);
  for (let i = 0; i < count; i++) {
    values[i] = decoded[i];
    // One that does not fit has wrapped.
    if (values[i] !== decoded[i]) return undefined;
  }
  return values;
}
