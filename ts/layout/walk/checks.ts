/** Checks on descriptions and on values, which several words share. */

import { checkFunction, checkKnownOptions, narrowed } from '../../core/check.js';
import { badValue, CodecError } from '../../core/error.js';
import { faulty } from './faults.js';

export function checkObject(value: unknown, what = 'an object'): Record<string, unknown> {
  if (typeof value === 'object' && value !== null) return value as Record<string, unknown>;
  throw badValue('type', what, value);
}

/** The entries of a description's object. `{ __proto__: x }` has no such entry, but `x` for its prototype. */
export function entriesOf(description: unknown, what: string): [string, unknown][] {
  const prototype = Object.getPrototypeOf(checkObject(description, what));
  if (Object.hasOwn(description as object, '__proto__') || (prototype && Object.getPrototypeOf(prototype))) {
    throw faulty(`Expected ${what} in a plain object, with no key __proto__`);
  }
  return Object.entries(description as object);
}

/** The entries of an object whose order is that of the bytes. */
export function orderedEntriesOf(description: unknown, what: string): [string, unknown][] {
  const entries = entriesOf(description, what);
  const index = entries.find(([key]) => /^(0|[1-9]\d*)$/.test(key));
  if (index) throw badValue('type', 'a key that an object keeps in its place, as it does not a whole number', index[0]);
  return entries;
}

export function functionsOf(description: unknown, names: string[]): (() => unknown)[] {
  const checked = checkKnownOptions(checkObject(description, `{ ${names.join(', ')} }`), names);
  for (const name of names) checkFunction(checked[name]);
  return names.map((name) => checked[name] as () => unknown);
}

/** For a layout that has no value, and would lose one. */
export function checkNoValue(value: unknown): void {
  if (value !== undefined && value !== null) throw badValue('range', 'undefined, since the layout has no value', value);
}

/** The caller's function might make a 0 of a missing field, so `undefined` passes only if that is what would be read. */
export function checkUndefined(readBack: () => unknown): void {
  try {
    if (readBack() === undefined) return;
  } catch {
    // The functions were not made for `undefined`.
  }
  throw badValue('type', 'a value', undefined);
}

/** An option that is a byte, by default 0. */
export function checkByte(value: unknown, name: string): number {
  if (value === undefined) return 0;
  const byte = narrowed(value) as number;
  if (Number.isInteger(byte) && byte >= 0 && byte <= 255) return byte;
  throw badValue('type', `\`${name}\` to be a byte, from 0 to 255`, value);
}

/** Runs a check on part of a description. Whatever is wrong with a description is `type`. */
export function described<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof CodecError && error.code === 'range' ? faulty(error.message) : error;
  }
}
