/** A few elements in a row, which cost less through the short path than one call into the wasm does. */
import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { FEW_VALUES } from '../../bridge/run.js';
import { ON_HEAP, type OwnBytes, type TypedArray } from '../../core/memory.js';
import { getFloat32, getFloat64, getNarrow, putFloat32, putFloat64, putNarrow } from './short.js';

/** For elements read byte by byte. */
const FEW_ELEMENTS = 32;

/** Whether the element paths below are the faster way for `length` integers of `size` bytes. */
export function areFewElements(length: number, size: number, order: OrderCode): boolean {
  return size <= 4 && length <= (size === 4 && order <= OrderCode.big ? FEW_VALUES : FEW_ELEMENTS);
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
    for (let i = 0; i < length; i++) values[i] = words.getInt32(4 * i, order !== OrderCode.big);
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
    for (let i = 0; i < length; i++) words.setUint32(4 * i, values[i] as number, order !== OrderCode.big);
  } else {
    for (let i = 0; i < length; i++) putNarrow(bytes, i * size, values[i] as number, size, order);
  }
  return bytes;
}

// Floats pass through a number, which may not keep the bits of a NaN. So `undefined` leaves those to the general path.

/** Whether the float paths are the faster way: for a vector or a matrix, whose array stays on the engine's heap. */
export function areFewFloats(length: number, size: number): boolean {
  return size >= 4 && length * size <= ON_HEAP;
}

export function decodeFewFloats(
  bytes: Uint8Array,
  values: TypedArray,
  size: number,
  order: OrderCode,
): TypedArray | undefined {
  for (let i = 0; i < values.length; i++) {
    const value = size === 4 ? getFloat32(bytes, 4 * i, order) : getFloat64(bytes, 8 * i, order);
    if (Number.isNaN(value)) return undefined;
    values[i] = value;
  }
  return values;
}

export function encodeFewFloats(values: TypedArray, size: number, order: OrderCode): OwnBytes | undefined {
  const bytes = new Uint8Array(values.length * size);
  for (let i = 0; i < values.length; i++) {
    const value = values[i] as number;
    if (Number.isNaN(value)) return undefined;
    if (size === 4) putFloat32(bytes, 4 * i, value, order);
    else putFloat64(bytes, 8 * i, value, order);
  }
  return bytes;
}
