/** Making, comparing and copying bytes: the general operations of R6RS, R7RS and SRFI-74. */
import { checkBetween, checkCount, checkList, checkListLength, checkOffset, checkRange } from '../../core/check.js';
import { hostBuffer } from '../../core/host.js';
import { isArrayOf, toIntegerArray } from '../../core/lists.js';
import {
  allocateBytes,
  asBytes,
  copyBytes,
  dataViewOf,
  isBuffer,
  joinBytes,
  type OwnBytes,
  part,
  TINY_COPY,
} from '../../core/memory.js';
import type { Bytes, Integer } from '../../core/types.js';

export { type DumpOptions, fromDump } from './dump.js';
export { fromHex, toHex } from './hex.js';

/** Whether `x` is an `ArrayBuffer`, a `SharedArrayBuffer` or a view of one, from any realm. */
export function is(x: unknown): x is Bytes {
  return ArrayBuffer.isView(x) || isBuffer(x);
}

/** `length` new bytes, each `fill`, which is from -128 to 255. */
export function make(length: Integer, fill: Integer = 0): Uint8Array<ArrayBuffer> {
  const octet = checkBetween(fill, -128, 255);
  const bytes = allocateBytes(checkCount(length, 'the length'));
  return octet === 0 ? bytes : bytes.fill(octet);
}

/** The given octets, each from 0 to 255. */
export function of(...octets: Integer[]): Uint8Array<ArrayBuffer> {
  return from(octets);
}

/** The octets of an iterable, each from 0 to 255. */
export function from(octets: Iterable<Integer>): Uint8Array<ArrayBuffer> {
  const list = checkList(octets);
  return isArrayOf<OwnBytes>(Uint8Array, list) ? copyBytes(list) : toIntegerArray<OwnBytes>(Uint8Array, list, 8, false);
}

/** The number of bytes in `b`. */
export function length(b: Bytes): number {
  return asBytes(b).length;
}

/** The octets of `b` as a plain array. */
export function toList(b: Bytes): number[] {
  const bytes = asBytes(b);
  checkListLength(bytes.length);
  return Array.from(bytes);
}

/** Copying both into the wasm would take longer than this does. */
function lengthOfEqualWords(left: Uint8Array, right: Uint8Array): number {
  const [a, b] = [dataViewOf(left), dataViewOf(right)];
  let at = 0;
  for (const last = left.length - 8; at <= last; at += 8) {
    if ((a.getInt32(at, true) ^ b.getInt32(at, true)) | (a.getInt32(at + 4, true) ^ b.getInt32(at + 4, true))) break;
  }
  return at;
}

/** Whether `a` and `b` hold the same bytes. It does not take constant time. */
export function equal(a: Bytes, b: Bytes): boolean {
  const left = asBytes(a);
  const right = asBytes(b);
  if (left.length !== right.length) return false;
  if (hostBuffer && left.length > TINY_COPY) return hostBuffer.compare(left, right) === 0;
  let at = left.length > 256 ? lengthOfEqualWords(left, right) : 0;
  while (at < left.length && left[at] === right[at]) at++;
  return at === left.length;
}

/** Sets every byte of `b` to `fill`, which is from -128 to 255. */
export function fill(b: Bytes, fill: Integer): void {
  asBytes(b).fill(checkBetween(fill, -128, 255) & 0xff);
}

/** A copy of `b`, or of its bytes from `start` up to `end`. */
export function copy(b: Bytes, start?: Integer, end?: Integer): Uint8Array<ArrayBuffer> {
  const bytes = asBytes(b);
  const range = checkRange(start, end, bytes.length);
  return copyBytes(bytes, range.start, range.end);
}

/** Copies `source`, or its bytes from `start` up to `end`, into `target` at `at`. The two may overlap. */
export function copyInto(target: Bytes, at: Integer, source: Bytes, start?: Integer, end?: Integer): void {
  const to = asBytes(target);
  const bytes = asBytes(source);
  const range = checkRange(start, end, bytes.length);
  to.set(part(bytes, range.start, range.end), checkOffset(at, range.end - range.start, to.length));
}

/** The bytes of all `parts`, one after another. */
export function concat(parts: Iterable<Bytes>): Uint8Array<ArrayBuffer> {
  return joinBytes(Array.from(checkList(parts)).map(asBytes));
}
