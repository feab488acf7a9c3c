/** A few values in a row, which still cost less here than one call into the wasm. `undefined` leaves them to it. */
import { copyBytes, type OwnBytes } from '../memory.js';
import type { Layout } from '../varint/layout.js';
import { getWord, isWord, measureWord, putWord } from './word.js';

// Where the benchmark's two paths cross.
export const FEW_VALUES = 16;
export const FEW_BYTES = 48;
export const FEW_TEXT_BYTES = 32;

const scratch = /* @__PURE__ */ new Uint8Array(/* @__PURE__ */ new ArrayBuffer(128));
const view = /* @__PURE__ */ (() => new DataView(scratch.buffer))();

/** `values` has no getters, which could use the scratch space too. */
export function encodeFewVarints(layout: Layout, values: ArrayLike<unknown>): OwnBytes | undefined {
  let length = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!isWord(layout, value)) return undefined;
    length = putWord(layout, value, view, length);
  }
  return copyBytes(scratch, 0, length);
}

export interface NumberLane {
  readonly least: number;
  readonly most: number;
  make(length: number): Uint32Array | Int32Array | Float64Array;
}

export function decodeFewVarints(
  layout: Layout,
  bytes: Uint8Array,
  lane: NumberLane,
): ReturnType<NumberLane['make']> | undefined {
  const { length } = bytes;
  let count = 0;
  for (let i = 0; i < length; i++) {
    const byte = bytes[i];
    scratch[i] = byte;
    count += 1 - (byte >> 7);
  }
  if (length > 0 && scratch[length - 1] >= 0x80) return undefined;
  const values = lane.make(count);
  for (let i = 0, at = 0; i < count; i++) {
    const size = measureWord(view, at);
    if (size === 0) return undefined;
    const value = getWord(layout, view, at, size);
    if (value < lane.least || value > lane.most) return undefined;
    values[i] = value;
    at += size;
  }
  return values;
}

/** Kim text without surrogates or anything past them. */
export function decodeFewKimCharacters(bytes: Uint8Array): string | undefined {
  const units: number[] = [];
  let code = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    code = (code << 7) | (byte & 0x7f);
    if (code >= 0xd800 || (code === 0 && byte === 0x80)) return undefined;
    if (byte < 0x80) {
      units.push(code);
      code = 0;
    }
  }
  if (code !== 0) return undefined;
  return units.length === 1 ? String.fromCharCode(units[0]) : String.fromCharCode(...units);
}
