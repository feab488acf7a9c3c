/** A few values in a row, which still cost less here than one call into the wasm. `undefined` leaves them to it. */
import { BIG, type OrderCode } from '../endian/order.js';
import type { OwnBytes, TypedArray } from '../memory.js';
import { COMPLEMENT, type Layout, MARKER, ZIGZAG } from '../varint/layout.js';
import { getNarrow, putNarrow } from './fixed.js';
import { isWord, putWord, WORD_REACH } from './word.js';

// Where the two paths cross: `npm run bench -- thresholds` shows both sides.
export const FEW_VALUES = 64;
export const FEW_BYTES = 64;
/** For elements read byte by byte. */
const FEW_ELEMENTS = 32;

const scratch = /* @__PURE__ */ new Uint8Array(/* @__PURE__ */ new ArrayBuffer(WORD_REACH * FEW_VALUES));
const decoded = /* @__PURE__ */ new Float64Array(FEW_BYTES);
const view = /* @__PURE__ */ (() => new DataView(scratch.buffer))();

/** An empty array is left alone too, since it may be a detached one. */
export function encodeFewVarints(layout: Layout, values: TypedArray): OwnBytes | undefined {
  const count = values.length;
  return count > 0 && count <= FEW_VALUES ? encodeWords(layout, values, count) : undefined;
}

/** Apart from its guard, so that calls with long arrays do not make V8 think this loop too cold to inline into. */
function encodeWords(layout: Layout, values: TypedArray, count: number): OwnBytes | undefined {
  let length = 0;
  for (let i = 0; i < count; i++) {
    const value = values[i];
    if (!isWord(layout, value)) return undefined;
    length = putWord(layout, value, view, length);
  }
  return scratch.slice(0, length);
}

/** An array type whose elements are numbers. */
export interface NumberLane {
  readonly least: number;
  readonly most: number;
  make(length: number): TypedArray;
}

/** Items of up to 32 bits. */
export function decodeFewVarints(layout: Layout, bytes: Uint8Array, lane: NumberLane): TypedArray | undefined {
  const highFirst = layout.highFirst === true;
  const { sign } = layout;
  const { least, most } = lane;
  const { length } = bytes;
  let count = 0;
  let bits = 0;
  let shift = 0;
  for (let at = 0; at < length; at++) {
    const byte = bytes[at];
    if (shift === 28 && (byte >= 0x80 || (highFirst ? bits >>> 25 : byte >> 4) !== 0)) return undefined;
    bits = highFirst ? (bits << 7) | (byte & 0x7f) : bits | ((byte & 0x7f) << shift);
    shift = (shift + 7) | 0;
    if (byte >= 0x80) continue;

    let value = bits >>> 0;
    // Only Kim's sign leaves the highest of several groups empty.
    if (sign === MARKER) value = shift > 7 && bits >>> (shift - 7) === 0 ? 0 - value : value;
    else if (sign === ZIGZAG) value = (bits >>> 1) ^ (0 - (bits & 1));
    else if (sign === COMPLEMENT && byte >= 0x40) value -= 1 << shift;
    if (value < least || value > most) return undefined;
    decoded[count++] = value;
    bits = 0;
    shift = 0;
  }
  if (shift !== 0) return undefined;
  const values = lane.make(count);
  for (let i = 0; i < count; i++) values[i] = decoded[i];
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

/** Whether the element paths below are the faster way for `length` integers of `size` bytes. */
export function areFewElements(length: number, size: number, order: OrderCode): boolean {
  return size <= 4 && length <= (size === 4 && order <= BIG ? FEW_VALUES : FEW_ELEMENTS);
}

/** Fills `values`. Past `FEW_ELEMENTS` words, a view repays the cost of making it. */
export function decodeFewElements(
  bytes: Uint8Array,
  values: TypedArray,
  size: number,
  order: OrderCode,
  signed: boolean,
): TypedArray {
  const { length } = values;
  if (length > FEW_ELEMENTS) {
    const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let i = 0; i < length; i++) values[i] = words.getInt32(4 * i, order !== BIG);
  } else {
    for (let i = 0; i < length; i++) values[i] = getNarrow(bytes, i * size, size, order, signed);
  }
  return values;
}

/** `values` are known to fit. */
export function encodeFewElements(values: TypedArray, size: number, order: OrderCode): OwnBytes {
  const { length } = values;
  const bytes = new Uint8Array(length * size);
  if (length > FEW_ELEMENTS) {
    const words = new DataView(bytes.buffer);
    for (let i = 0; i < length; i++) words.setInt32(4 * i, values[i] as number, order !== BIG);
  } else {
    for (let i = 0; i < length; i++) putNarrow(bytes, i * size, values[i] as number, size, order);
  }
  return bytes;
}
