/** Arrays of fixed-size numbers. */
import { MOST_INTEGER_BYTES, OrderCode, Status } from '../../bridge/generated/vocabulary.js';
import { runFromIntegers, runToBigints } from '../../bridge/numerals.js';
import { type Job, runInto, runToSized } from '../../bridge/run.js';
import { checkCount, checkFlag, checkInteger, checkList, checkListLength, lookUp, misfit } from '../../core/check.js';
import { badData, badValue, plural } from '../../core/error.js';
import { isArrayOf, toBigArray, toFloatArray, toIntegerArray } from '../../core/lists.js';
import {
  type ArrayClass,
  apart,
  asBytes,
  copyBytes,
  dataViewOf,
  type OwnBytes,
  part,
  type TypedArray,
  typedArrayName,
} from '../../core/memory.js';
import type { ArrayOf, Bytes, ElementType, Integer, Order, WideType } from '../../core/types.js';
import { decodeFewElements, encodeFewElements, type NumberType } from './few.js';
import { checkField, type Field, wideJob } from './integer.js';
import { checkOrder, checkOrderFits, NATIVE } from './order.js';
import { FEW_WORDS_BYTES, getWide } from './short.js';

export interface NamedType extends NumberType {
  /** How the kernels name a type that no typed array has. The others need their bytes reordered at most. */
  readonly kernel: 'Int24' | 'Uint24' | 'Float16' | undefined;
}

function namedType(
  size: number,
  kind: NamedType['kind'],
  arrayClass: unknown,
  kernel?: NamedType['kernel'],
): NamedType {
  return { size, kind, arrayClass: arrayClass as ArrayClass<TypedArray>, kernel };
}

const NAMED_TYPES = /* @__PURE__ */ (() =>
  new Map([
    ['int8', namedType(1, 'signed', Int8Array)],
    ['uint8', namedType(1, 'unsigned', Uint8Array)],
    ['int16', namedType(2, 'signed', Int16Array)],
    ['uint16', namedType(2, 'unsigned', Uint16Array)],
    ['int24', namedType(3, 'signed', Int32Array, 'Int24')],
    ['uint24', namedType(3, 'unsigned', Uint32Array, 'Uint24')],
    ['int32', namedType(4, 'signed', Int32Array)],
    ['uint32', namedType(4, 'unsigned', Uint32Array)],
    ['int64', namedType(8, 'signed', BigInt64Array)],
    ['uint64', namedType(8, 'unsigned', BigUint64Array)],
    ['float16', namedType(2, 'float', Float32Array, 'Float16')],
    ['float32', namedType(4, 'float', Float32Array)],
    ['float64', namedType(8, 'float', Float64Array)],
  ]))();

function reorderJob(order: OrderCode, size: number): Job {
  return (wasm, slice) => wasm.reorder(wasm.OrderCode.values[order], size, ...slice);
}

/** `undefined` when the bytes are already as the typed array has them. */
function jobFor(direction: 'encode' | 'decode', { kernel, size }: NamedType, order: OrderCode): Job | undefined {
  if (kernel) return (wasm, slice) => wasm[`${direction}${kernel}`](wasm.OrderCode.values[order], ...slice);
  return order !== NATIVE && size > 1 ? reorderJob(order, size) : undefined;
}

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

/** Only JavaScript can make a bigint, and from a few words it does that faster than from a kernel's numerals. */
function toBigints(bytes: Uint8Array, { size, order, signed }: Field): bigint[] {
  const values = new Array<bigint>(bytes.length / size);
  if (size % 8 !== 0 || order > OrderCode.big) {
    for (let i = 0; i < values.length; i++) values[i] = getWide(bytes, i * size, size, order, signed);
    return values;
  }
  const view = dataViewOf(bytes);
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
    if (type.size > FEW_WORDS_BYTES) return runToBigints(wideJob('decode', type), bytes).value;
    return toBigints(bytes, type);
  }
  const few = decodeFewElements(bytes, type, order);
  if (few) return few;
  const decoder = jobFor('decode', type, order);
  if (!decoder) return new type.arrayClass(copyBytes(bytes).buffer, 0, length);
  return runToSized(decoder, bytes, type.arrayClass, length).value;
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
  const decoder = jobFor('decode', type, order);
  if (decoder) runInto(decoder, apart(bytes, target), target);
  else target.set(bytes);
}

/** The values as the typed array that the type's encoder takes. A float16 is rounded from the double. */
function toElementArray(list: ArrayLike<unknown>, { size, kind, arrayClass, kernel }: NamedType): TypedArray {
  const wanted = kernel === 'Float16' ? (Float64Array as unknown as ArrayClass<TypedArray>) : arrayClass;
  if (isArrayOf(wanted, list)) return list;
  if (kind === 'float') return toFloatArray(wanted, list);
  if (size === 8) return toBigArray(wanted, list, kind === 'signed');
  return toIntegerArray(wanted, list, 8 * size, kind === 'signed');
}

export function encodeElements(values: unknown, type: Element, order: OrderCode): OwnBytes {
  const list = checkList(values);
  if (!('arrayClass' in type)) {
    const integers = Array.from(list, checkInteger);
    const { status, consumed, value } = runFromIntegers(wideJob('encode', type), integers);
    if (status !== Status.ok) throw misfit(integers[consumed], 8 * type.size, type.signed, consumed);
    return value;
  }

  const array = toElementArray(list, type);
  const few = type.kernel ? undefined : encodeFewElements(array, type, order);
  if (few) return few;
  const [bytes, encoder] = [asBytes(array), jobFor('encode', type, order)];
  if (!encoder) return array === list ? copyBytes(bytes) : (bytes as OwnBytes);
  const { status, consumed, value } = runToSized<OwnBytes>(encoder, bytes, Uint8Array, array.length * type.size);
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
  if (step <= MOST_INTEGER_BYTES) runInto(reorderJob(OrderCode.big, step), bytes, bytes);
  else for (let at = 0; at < bytes.length; at += step) part(bytes, at, at + step).reverse();
}
