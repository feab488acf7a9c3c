/** Raw bytes from a port. */
import { badData, plural, showBytes } from '../../core/error.js';
import { allocateBytes, copyBytes, type OwnBytes, part } from '../../core/memory.js';
import type { Integer } from '../../core/types.js';
import type { Input } from '../input.js';
import { isLongRun, longRunLength, readInPieces } from './pieces.js';

/** The bytes of `count` items of `each`. More than any input has are `truncated` here, while `exact` still has their digits. */
export function checkReachable(input: Input, count: number, exact: unknown, each = 1): number {
  const length = count * each;
  if (length <= Number.MAX_SAFE_INTEGER || input.has(length)) return length;
  const bytes = BigInt(exact as Integer) * BigInt(each);
  throw input.truncated(bytes < 2n ** 128n ? `${bytes} bytes` : plural(length, 'byte'));
}

/** Fills all of `target`. */
export function readInto(input: Input, target: Uint8Array): void {
  readInPieces(input, target.length, (piece, done) => target.set(piece, done));
}

export function readBytes(input: Input, count: number): OwnBytes {
  if (!isLongRun(input, count)) return input.passing(count, copyAtHand(input, count));
  const bytes = allocateBytes(count);
  readInto(input, bytes);
  return bytes;
}

export function peekBytes(input: Input, count: number): OwnBytes {
  return isLongRun(input, count) ? input.atomically(() => readBytes(input, count), true) : copyAtHand(input, count);
}

function copyAtHand(input: Input, count: number): OwnBytes {
  const at = input.need(count);
  return copyBytes(input.bytes, at, at + count);
}

export function viewBytes(input: Input, count: number): Uint8Array {
  if (!input.isGiven) return readBytes(input, count);
  const at = input.take(count);
  return new Uint8Array(input.bytes.buffer, input.bytes.byteOffset + at, count);
}

/** How many of `count` bytes there are, or `null` when some are wanted and there are none. */
export function countUpTo(input: Input, count: number): number | null {
  return longRunLength(input, count) || (input.has(count, false) ? count : input.available || null);
}

function showMagic(bytes: Uint8Array): string {
  const isText = bytes.length <= 40 && bytes.every((byte) => byte >= 0x20 && byte < 0x7f);
  return isText ? `${showBytes(bytes)} (${JSON.stringify(String.fromCharCode(...bytes))})` : showBytes(bytes);
}

/** A byte that differs is `malformed` at once, even if the input ends, or pauses, before the last. */
export function expectBytes(input: Input, magic: Uint8Array): void {
  input.need(0);
  for (let i = 0; i < magic.length; i++) {
    if (i >= input.available && !input.has(i + 1)) throw input.truncated(showMagic(magic));
    if (input.bytes[input.at + i] === magic[i]) continue;
    const found = part(input.bytes, input.at, Math.min(input.at + magic.length, input.end));
    throw badData('malformed', `Expected ${showMagic(magic)}, got ${showMagic(found)}`, input.offset);
  }
  input.at += magic.length;
}
