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
  if (typedArrayName(a) && typedArrayName(a) === typedArrayName(b) && equal(a as Bytes, b as Bytes)) return true;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => isSame(item, b[i]));
  if (isPlain(a) && isPlain(b)) {
    const keys = Object.keys(a);
    return keys.length === Object.keys(b).length && keys.every((key) => key in b && isSame(a[key], b[key]));
  }
  const [ours, theirs] = [contentsOf(a), contentsOf(b)];
  return ours.length === theirs.length && ours.every((inner, i) => isSame(inner, theirs[i]));
}

const isPlain = (value: object): value is Record<string, unknown> => Object.getPrototypeOf(value) === Object.prototype;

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

/** Whether a user's function has changed a value. It is `unknown` for objects of classes that may hide their state. */
export function compareExactly(a: unknown, b: unknown): 'same' | 'changed' | 'unknown' {
  if (Object.is(a, b)) return 'same';
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null)
    return isSame(a, b) && a !== 0 ? 'same' : 'changed';
  const prototype = Object.getPrototypeOf(a);
  if (prototype !== Object.getPrototypeOf(b)) return 'changed';
  if (typedArrayName(a)) return equal(a as Bytes, b as Bytes) ? 'same' : 'changed';
  if (prototype !== Object.prototype && prototype !== Array.prototype) return 'unknown';
  const [ours, theirs] = [a, b] as Record<string, unknown>[];
  const keys = Array.isArray(a) ? undefined : Object.keys(a);
  const count = (keys ?? (a as unknown[])).length;
  if (count !== (keys ? Object.keys(b) : (b as unknown[])).length) return 'changed';
  let result: 'same' | 'unknown' = 'same';
  for (let i = 0; i < count; i++) {
    const key = keys?.[i] ?? i;
    const inner = compareExactly(ours[key], theirs[key]);
    if (inner === 'changed') return inner;
    if (inner === 'unknown') result = inner;
  }
  return result;
}
