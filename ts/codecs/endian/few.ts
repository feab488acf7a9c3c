/**
 * A few elements in a row, which cost less through the short path than one call into the wasm does. `undefined` leaves
 * them to the kernel, as it does a NaN, whose bits a number may not keep.
 */
import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { FEW_VALUES } from '../../bridge/run.js';
import type { ArrayClass, OwnBytes, TypedArray } from '../../core/memory.js';
import { getFloat, getNarrow, putFloat, putNarrow } from './short.js';

export interface NumberType {
  readonly size: number;
  readonly kind: 'unsigned' | 'signed' | 'float';
  readonly arrayClass: ArrayClass<TypedArray>;
}

const areFew = (length: number, { size, kind }: NumberType): boolean =>
  length <= FEW_VALUES && (size <= 4 || kind === 'float');

export function decodeFewElements(bytes: Uint8Array, type: NumberType, order: OrderCode): TypedArray | undefined {
  const { size, kind } = type;
  if (!areFew(bytes.length / size, type)) return undefined;
  const values = new type.arrayClass(bytes.length / size);
  for (let i = 0, at = 0; i < values.length; i++, at += size) {
    const value =
      kind === 'float' ? getFloat(bytes, at, size, order) : getNarrow(bytes, at, size, order, kind === 'signed');
    if (Number.isNaN(value)) return undefined;
    values[i] = value;
  }
  return values;
}

/** `values` are known to fit. */
export function encodeFewElements(values: TypedArray, type: NumberType, order: OrderCode): OwnBytes | undefined {
  const { size, kind } = type;
  if (!areFew(values.length, type)) return undefined;
  const bytes = new Uint8Array(values.length * size);
  for (let i = 0; i < values.length; i++) {
    const value = values[i] as number;
    if (Number.isNaN(value)) return undefined;
    if (kind === 'float') putFloat(bytes, i * size, value, size, order);
    else putNarrow(bytes, i * size, value, size, order);
  }
  return bytes;
}
