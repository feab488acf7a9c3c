/** Arrays of fixed-size numbers. */
import { Kernel, Limit, OrderCode, Status } from '../../bridge/generated/vocabulary.js';
import { runFromIntegers, runToBigints } from '../../bridge/numerals.js';
import { job, runInto, runToSized } from '../../bridge/run.js';
import { checkCount, checkFlag, checkInteger, checkList, checkListLength, lookUp, misfit } from '../../core/check.js';
import { badData, badValue, plural } from '../../core/error.js';
import { isArrayOf, toBigArray, toFloatArray, toIntegerArray } from '../../core/lists.js';
import {
  type ArrayClass,
  apart,
  asBytes,
  copyBytes,
  type OwnBytes,
  part,
  type TypedArray,
  typedArrayName,
} from '../../core/memory.js';
import type { ArrayOf, Bytes, ElementType, Integer, Order, WideType } from '../../core/types.js';
import {
  areFewElements,
  areFewFloats,
  decodeFewElements,
  decodeFewFloats,
  encodeFewElements,
  encodeFewFloats,
} from './few.js';
import { checkField, type Field, wideJob } from './integer.js';
import { checkOrder, checkOrderFits, NATIVE } from './order.js';
import { FEW_WORDS_BYTES, getWide } from './short.js';

export interface NamedType {
  readonly size: number;
  readonly kind: 'unsigned' | 'signed' | 'float';
  readonly arrayClass: ArrayClass<TypedArray>;
  /** The kernels for a type that no typed array has. The others need their bytes reordered at most. */
  readonly kernels: { encode: Kernel; decode: Kernel } | undefined;
}

function namedType(
  size: number,
  kind: NamedType['kind'],
  arrayClass: unknown,
  kernels?: NamedType['kernels'],
): NamedType {
  return { size, kind, arrayClass: arrayClass as ArrayClass<TypedArray>, kernels };
}

const NAMED_TYPES = /* @__PURE__ */ (() =>
  new Map([
    ['int8', namedType(1, 'signed', Int8Array)],
    ['uint8', namedType(1, 'unsigned', Uint8Array)],
    ['int16', namedType(2, 'signed', Int16Array)],
    ['uint16', namedType(2, 'unsigned', Uint16Array)],
    ['int24', namedType(3, 'signed', Int32Array, { encode: Kernel.encodeInt24, decode: Kernel.decodeInt24 })],
    ['uint24', namedType(3, 'unsigned', Uint32Array, { encode: Kernel.encodeUint24, decode: Kernel.decodeUint24 })],
    ['int32', namedType(4, 'signed', Int32Array)],
    ['uint32', namedType(4, 'unsigned', Uint32Array)],
    ['int64', namedType(8, 'signed', BigInt64Array)],
    ['uint64', namedType(8, 'unsigned', BigUint64Array)],
    ['float16', namedType(2, 'float', Float32Array, { encode: Kernel.encodeFloat16, decode: Kernel.decodeFloat16 })],
    ['float32', namedType(4, 'float', Float32Array)],
    ['float64', namedType(8, 'float', Float64Array)],
  ]))();

/** An element type that has been checked against its order. */
export type Element = NamedType | Field;

export function checkElement(type: unknown, order: OrderCode): Element {
  if (typeof type === 'object' && type !== null) {
    const { size, signed } = type as WideType;
    return checkField(size, checkFlag(signed, 'signed', false), order);
  }
  const named = lookUp(NAMED_TYPES, type, '{ size, signed } or an element type');
  checkOrderFits(order, named.size);
  return named;
}

function checkWhole(bytes: Uint8Array, size: number): void {
  const extra = bytes.length % size;
  if (extra === 0) return;
  const problem = `Expected an element of ${size} bytes, but the input ends after ${plural(extra, 'byte')}`;
  throw badData('truncated', problem, bytes.length - extra);
}

function needsReordering(type: NamedType, order: OrderCode): boolean {
  return order !== NATIVE && type.size > 1;
}

/** Only JavaScript can make a bigint, and from a few words it does that faster than from a kernel's numerals. */
function toBigints(bytes: Uint8Array, { size, order, signed }: Field): bigint[] {
  const values = new Array<bigint>(bytes.length / size);
  if (size % 8 !== 0 || order > OrderCode.big) {
    for (let i = 0; i < values.length; i++) values[i] = getWide(bytes, i * size, size, order, signed);
    return values;
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isLittle = order === OrderCode.little;
  const step = isLittle ? -8 : 8;
  for (let i = 0; i < values.length; i++) {
    let at = isLittle ? (i + 1) * size - 8 : i * size;
    let value = signed ? view.getBigInt64(at, isLittle) : view.getBigUint64(at, isLittle);
    for (let left = size - 8; left > 0; left -= 8) {
      at += step;
      value = (value << 64n) | view.getBigUint64(at, isLittle);
    }
    values[i] = value;
  }
  return values;
}

export function decodeElements(bytes: Uint8Array, type: Element, order: OrderCode): TypedArray | bigint[] {
  checkWhole(bytes, type.size);
  const length = bytes.length / type.size;
  if (!('arrayClass' in type)) {
    checkListLength(length);
    return type.size <= FEW_WORDS_BYTES
      ? toBigints(bytes, type)
      : runToBigints(wideJob(Kernel.decodeFixedWide, type), bytes).value;
  }
  const { size, arrayClass, kernels } = type;
  if (type.kind !== 'float' && areFewElements(length, size, order)) {
    return decodeFewElements(bytes, new arrayClass(length), size, order, type.kind === 'signed');
  }
  const few =
    type.kind === 'float' && areFewFloats(length, size) && decodeFewFloats(bytes, new arrayClass(length), size, order);
  if (few) return few;
  if (!kernels && !needsReordering(type, order)) return new arrayClass(copyBytes(bytes).buffer, 0, length);
  return runToSized(job(kernels?.decode ?? Kernel.reorder, order, size), bytes, arrayClass, length).value;
}

export function checkNamedType(type: unknown): NamedType {
  return lookUp(NAMED_TYPES, type, 'an element type');
}

/** The named type, once `target` is known to be its array. */
export function checkElementsTarget(target: unknown, type: unknown, order: OrderCode): NamedType {
  const named = checkNamedType(type);
  checkOrderFits(order, named.size);
  if (typedArrayName(target) === named.arrayClass.name) return named;
  throw badValue('type', `a ${named.arrayClass.name} for ${type}`, target);
}

/** `target` is the bytes of an array with room for exactly the elements of `bytes`. */
export function decodeElementsInto(bytes: Uint8Array, type: NamedType, order: OrderCode, target: Uint8Array): void {
  if (!type.kernels && !needsReordering(type, order)) target.set(bytes);
  else runInto(job(type.kernels?.decode ?? Kernel.reorder, order, type.size), apart(bytes, target), target);
}

/** The values as the typed array that the type's encoder takes. A float16 is rounded from the double. */
function toElementArray(list: ArrayLike<unknown>, { size, kind, arrayClass, kernels }: NamedType): TypedArray {
  const wanted =
    kernels?.encode === Kernel.encodeFloat16 ? (Float64Array as unknown as ArrayClass<TypedArray>) : arrayClass;
  if (isArrayOf(wanted, list)) return list;
  if (kind === 'float') return toFloatArray(wanted, list);
  if (size === 8) return toBigArray(wanted, list, kind === 'signed');
  return toIntegerArray(wanted, list, 8 * size, kind === 'signed');
}

export function encodeElements(values: unknown, type: Element, order: OrderCode): OwnBytes {
  const list = checkList(values);
  if (!('arrayClass' in type)) {
    const integers = Array.from(list, checkInteger);
    const { status, consumed, value } = runFromIntegers(wideJob(Kernel.encodeFixedWide, type), integers);
    if (status !== Status.ok) throw misfit(integers[consumed], 8 * type.size, type.signed, consumed);
    return value;
  }

  const { size, kernels } = type;
  const array = toElementArray(list, type);
  if (!kernels && type.kind !== 'float' && areFewElements(array.length, size, order)) {
    return encodeFewElements(array, size, order);
  }
  const few = type.kind === 'float' && areFewFloats(array.length, size) && encodeFewFloats(array, size, order);
  if (few) return few;
  const bytes = asBytes(array);
  if (!kernels && !needsReordering(type, order)) return array === list ? copyBytes(bytes) : (bytes as OwnBytes);
  const encoder = job(kernels?.encode ?? Kernel.reorder, order, size);
  const { status, consumed, value } = runToSized<OwnBytes>(encoder, bytes, Uint8Array, array.length * size);
  // Only 24 bits, which come from elements of four bytes, can still be out of range.
  if (status !== Status.ok) throw misfit(array[consumed / 4], 24, type.kind === 'signed', consumed / 4);
  return value;
}

/**
 * Decodes all of `b` to the typed array that matches `type`, or to bigints for `{ size, signed }`. A partial last
 * element is `truncated`.
 */
export function decodeArray<T extends ElementType<Integer>>(b: Bytes, type: T, order: Order): ArrayOf<T> {
  const code = checkOrder(order);
  const element = checkElement(type, code);
  return decodeElements(asBytes(b), element, code) as ArrayOf<T>;
}

/** Encodes a typed array or any iterable. An integer that does not fit `type` is `range`. */
export function encodeArray(
  values: Iterable<Integer>,
  type: ElementType<Integer>,
  order: Order,
): Uint8Array<ArrayBuffer> {
  const code = checkOrder(order);
  return encodeElements(values, checkElement(type, code), code);
}

/** Reverses each element of `size` bytes, in place. A partial last element is `truncated`. */
export function swap(b: Bytes, size: Integer): void {
  const bytes = asBytes(b);
  const step = checkCount(size, 'the size', 1);
  checkWhole(bytes, step);
  if (step <= Limit.integerBytes) runInto(job(Kernel.reorder, OrderCode.big, step), bytes, bytes);
  else for (let at = 0; at < bytes.length; at += step) part(bytes, at, at + step).reverse();
}
