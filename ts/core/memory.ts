/** Recognising, viewing and allocating bytes. */
import { badValue, CodecError, plural, tooLarge } from './error.js';

export type OwnBytes = Uint8Array<ArrayBuffer>;

export interface TypedArray extends ArrayBufferView, ArrayLike<number | bigint> {
  [index: number]: number | bigint;
}

export interface ArrayClass<T extends TypedArray> {
  new (length: number): T;
  new (copied: NoInfer<T>): T;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
  readonly name: string;
}

function getter<T>(prototype: object, key: PropertyKey): (this: unknown) => T {
  return Object.getOwnPropertyDescriptor(prototype, key)?.get as (this: unknown) => T;
}

// The built-in getters know their objects from any realm, which `instanceof` does not, and cannot be fooled.
const typedArrayTag = /* @__PURE__ */ getter<string | undefined>(
  /* @__PURE__ */ Object.getPrototypeOf(Uint8Array.prototype),
  Symbol.toStringTag,
);

/** `'Uint8Array'` and the like, or `undefined` for anything but a typed array. */
export function typedArrayName(value: unknown): string | undefined {
  return typedArrayTag.call(value);
}

function isBufferOf(bufferClass: { prototype: object } | undefined, value: unknown): boolean {
  try {
    return bufferClass !== undefined && getter<number>(bufferClass.prototype, 'byteLength').call(value) >= 0;
  } catch {
    // The getter refuses anything else.
    return false;
  }
}

export function isBuffer(value: unknown): value is ArrayBufferLike {
  return isBufferOf(ArrayBuffer, value) || isBufferOf(globalThis.SharedArrayBuffer, value);
}

export function detached(cause?: unknown): CodecError {
  return new CodecError('type', 'The buffer is detached, or has shrunk from under its view', { cause });
}

/**
 * An array's `length` cannot tell this: in Node 20, optimised code that has met a resizable buffer goes on reporting
 * the old length of a detached one.
 */
export function hasElements(array: TypedArray): boolean {
  return array[0] !== undefined;
}

/** A view of exactly the bytes of `value`. It may be a `Buffer`, whose `slice` does not copy. */
export function asBytes(value: unknown): Uint8Array {
  if (ArrayBuffer.isView(value) && value instanceof Uint8Array && value[0] !== undefined) return value;
  const name = typedArrayName(value);
  return name === 'Uint8Array' && (value as Uint8Array)[0] !== undefined ? (value as Uint8Array) : viewOf(value, name);
}

/** A plain view whose length stays as it is, even when a resizable buffer grows. */
export function viewOf(value: unknown, name = typedArrayName(value)): Uint8Array {
  const isView = ArrayBuffer.isView(value);
  if (!isView && !isBuffer(value)) throw badValue('type', 'bytes (an ArrayBuffer or a view of one)', value);
  try {
    if (!isView) return new Uint8Array(value, 0, value.byteLength);
    // A typed array that has lost its bytes just looks empty, until a method is called.
    if (name && !hasElements(value as TypedArray)) Uint8Array.prototype.at.call(value, 0);
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  } catch (cause) {
    throw Object(cause).name === 'TypeError' ? detached(cause) : tooLarge('A view of these bytes', cause);
  }
}

/** Like `subarray`, but faster and never of a subclass. The caller has checked the range. */
export function part(bytes: Uint8Array, start: number, end: number = bytes.length): Uint8Array {
  if (start === 0 && end === bytes.length) return bytes;
  return new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start);
}

export function dataViewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function allocate<T extends TypedArray>(arrayClass: ArrayClass<T>, length: number): T {
  try {
    return new arrayClass(length);
  } catch (cause) {
    throw tooLarge(`An array of ${plural(length * arrayClass.BYTES_PER_ELEMENT, 'byte')}`, cause);
  }
}

/** Copies through the constructor, which unlike `slice` does not clear the memory first. */
export function clone<T extends TypedArray>(arrayClass: ArrayClass<T>, source: TypedArray): T {
  try {
    return new arrayClass(source as T);
  } catch (cause) {
    throw tooLarge(`An array of ${plural(source.byteLength, 'byte')}`, cause);
  }
}

export function allocateBytes(length: number): OwnBytes {
  return allocate<OwnBytes>(Uint8Array, length);
}

/** Up to this many bytes, a loop copies faster than a call into the engine does. */
export const TINY_COPY = 32;

export function copyBytes(bytes: Uint8Array, start = 0, end: number = bytes.length): OwnBytes {
  if (end - start > TINY_COPY) return clone<OwnBytes>(Uint8Array, part(bytes, start, end));
  const copy = new Uint8Array(end - start);
  for (let i = 0; i < copy.length; i++) copy[i] = bytes[start + i];
  return copy;
}

const isShared = (buffer: ArrayBufferLike): boolean => buffer[Symbol.toStringTag] === 'SharedArrayBuffer';

/**
 * Whether two views may have bytes in common. Two `SharedArrayBuffer` objects can be the same memory, after
 * `structuredClone` or `postMessage`, and nothing tells whether they are.
 */
export function overlap(a: ArrayBufferView, b: ArrayBufferView): boolean {
  const distance = b.byteOffset - a.byteOffset;
  if (distance >= a.byteLength || -distance >= b.byteLength) return false;
  return a.buffer === b.buffer || (isShared(a.buffer) && isShared(b.buffer));
}

/** `source`, or a copy of it if writing to `target` could change it. */
export function apart(source: Uint8Array, target: Uint8Array): Uint8Array {
  return overlap(source, target) ? copyBytes(source) : source;
}

/** One array of the bytes of all `pieces`, and `spare` more. */
export function join<T extends TypedArray>(arrayClass: ArrayClass<T>, pieces: readonly Uint8Array[], spare = 0): T {
  const byteLength = pieces.reduce((sum, piece) => sum + piece.length, spare);
  const array = allocate(arrayClass, byteLength / arrayClass.BYTES_PER_ELEMENT);
  const bytes = asBytes(array);
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return array;
}

export function joinBytes(pieces: readonly Uint8Array[]): OwnBytes {
  return join<OwnBytes>(Uint8Array, pieces);
}

/**
 * Room for `needed` bytes. It doubles `current`, so that appending is amortised constant time. Near the engine's
 * limit it takes at least half of the room that is left, so that only a few more copies can follow.
 */
export function allocateGrown(current: number, needed: number): OwnBytes {
  for (let extra = current; current + extra > needed; extra = Math.floor(extra / 2)) {
    try {
      return new Uint8Array(current + extra);
    } catch {
      // There is no room for so much.
    }
  }
  return allocateBytes(needed);
}
