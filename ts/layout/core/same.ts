/** Comparing values of layouts. */

import { equal } from '../../codecs/bytes/index.js';
import { badValue, describe, showBytes } from '../../core/error.js';
import { typedArrayName } from '../../core/memory.js';
import type { Bytes } from '../../core/types.js';

const isNumeric = (value: unknown): value is number | bigint => typeof value === 'number' || typeof value === 'bigint';

/** Whether two values have the same contents. A number is the same as its bigint. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (isNumeric(a) && isNumeric(b)) return a <= b && a >= b;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (typedArrayName(a) === 'Uint8Array' && typedArrayName(b) === 'Uint8Array') return equal(a as Bytes, b as Bytes);
  const [ours, theirs] = [contentsOf(a), contentsOf(b)];
  return ours.length === theirs.length && ours.every((inner, i) => isSame(inner, theirs[i]));
}

function contentsOf(value: object): unknown[] {
  if (value instanceof Date) return [value.getTime()];
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>);
  return Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
}

/** Like `describe`, but it shows bytes. */
export function show(value: unknown): string {
  return typedArrayName(value) === 'Uint8Array' ? showBytes(value as Uint8Array) : describe(value);
}

/** Like `show`, but it gives an integer in hex too, as other tools print checksums. */
export function showWithHex(value: unknown): string {
  const isInteger = typeof value === 'bigint' || Number.isSafeInteger(value);
  return isInteger ? `${value} (0x${(value as number).toString(16).toUpperCase()})` : show(value);
}

/** Throws unless the two are the same. `what` names the field or function that gave `expected`. */
export function checkAgrees(expected: unknown, actual: unknown, what: string): void {
  if (!isSame(expected, actual)) throw badValue('range', `${what}, ${describe(expected)}`, actual);
}
