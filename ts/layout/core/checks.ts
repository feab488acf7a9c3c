/** Checks on descriptions and on values, which several combinators share. */

import { checkFunction, checkKnownOptions, narrowed } from '../../core/check.js';
import { badValue, CodecError, plural } from '../../core/error.js';
import { schemaError } from './errors.js';

export function checkObject(value: unknown, what = 'an object'): Record<string, unknown> {
  if (typeof value === 'object' && value !== null) return value as Record<string, unknown>;
  throw badValue('type', what, value);
}

/**
 * The entries of an object in a description. `{ __proto__: x }` is refused, because it sets the prototype and has no
 * entry.
 */
export function entriesOf(description: unknown, what: string): [string, unknown][] {
  const prototype = Object.getPrototypeOf(checkObject(description, what));
  if (Object.hasOwn(description as object, '__proto__') || (prototype && Object.getPrototypeOf(prototype))) {
    throw schemaError(
      `Expected the ${what} in a plain object, and none named __proto__, which JavaScript treats as the prototype`,
    );
  }
  return Object.entries(description as object);
}

/** The entries of an object whose order is that of the bytes. */
export function orderedEntriesOf(description: unknown, what: string): [string, unknown][] {
  const entries = entriesOf(description, what);
  const index = entries.find(([key]) => /^(0|[1-9]\d*)$/.test(key));
  if (index)
    throw schemaError(
      `A field cannot be named "${index[0]}": JavaScript moves such keys to the front of an object. Start the name with a letter`,
    );
  return entries;
}

export function functionsOf(description: unknown, names: string[]): (() => unknown)[] {
  const checked = checkKnownOptions(checkObject(description, `{ ${names.join(', ')} }`), names);
  for (const name of names) checkFunction(checked[name]);
  return names.map((name) => checked[name] as () => unknown);
}

/** For a layout that has no value, and so would drop one that it was given. */
export function checkNoValue(value: unknown): void {
  if (value !== undefined && value !== null) throw badValue('range', 'undefined, since the layout has no value', value);
}

/**
 * A user's function might write a missing field as 0. So `undefined` is accepted only if it would be read back as that.
 */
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

/** Runs a check on part of a description. Any error in a description has the code `type`. */
export function inDescription<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof CodecError && error.code === 'range' ? schemaError(error.message) : error;
  }
}

/** For a field that takes the rest, and `leaves` some bytes. */
export function checkFollowing(following: number, leaves: number): void {
  if (following !== leaves)
    throw badValue('range', `${plural(leaves, 'byte')} after a field that takes the rest`, following);
}
