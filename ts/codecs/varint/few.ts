/** A few varints in a row, which cost less through the short path than one call into the wasm does. */
import { FEW_BYTES, FEW_VALUES } from '../../bridge/run.js';
import type { OwnBytes, TypedArray } from '../../core/memory.js';
import type { Scheme } from './scheme.js';
import { getShort, measureShort, putShort, SHORT_REACH } from './short.js';

/** Where bytes that have no view, or too little after them, meet the short path. */
export const scratch = /* @__PURE__ */ (() => new Uint8Array(new ArrayBuffer(SHORT_REACH * FEW_VALUES)))();
export const scratchView = /* @__PURE__ */ (() => new DataView(scratch.buffer))();
const decoded = /* @__PURE__ */ new Float64Array(FEW_BYTES);

/** `undefined` leaves them to the kernel. An empty array is left too, since it may be a detached one. */
export function encodeFewVarints(scheme: Scheme, values: TypedArray): OwnBytes | undefined {
  const count = values.length;
  return count > 0 && count <= FEW_VALUES ? encodeEach(scheme, values, count) : undefined;
}

/** Apart from its guard, so that calls with long arrays do not make V8 think this loop too cold to inline into. */
function encodeEach(scheme: Scheme, values: TypedArray, count: number): OwnBytes | undefined {
  let length = 0;
  for (let i = 0; i < count; i++) {
    const end = putShort(scheme, values[i], scratchView, length);
    if (end === length) return undefined;
    length = end;
  }
  return scratch.slice(0, length);
}

/** An array type whose elements are numbers. */
export interface NumberLane {
  readonly least: number;
  readonly most: number;
  make(length: number): TypedArray;
}

/** For at most `FEW_BYTES`. `undefined` leaves them to the kernel. */
export function decodeFewVarints(scheme: Scheme, bytes: Uint8Array, lane: NumberLane): TypedArray | undefined {
  const { least, most } = lane;
  const { length } = bytes;
  for (let i = 0; i < length; i++) scratch[i] = bytes[i];
  let count = 0;
  for (let at = 0; at < length; count++) {
    const size = measureShort(scratchView, at);
    const value = getShort(scheme, scratchView, at, size);
    at += size;
    if (at > length || !(value >= least && value <= most)) return undefined;
    decoded[count] = value;
  }
  const values = lane.make(count);
  for (let i = 0; i < count; i++) values[i] = decoded[i];
  return values;
}
