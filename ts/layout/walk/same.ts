/** Comparing values of layouts. */

import { badValue, describe } from '../../core/error.js';

const isNumeric = (value: unknown): value is number | bigint => typeof value === 'number' || typeof value === 'bigint';

/** Whether two values have the same contents. A number is the same as its bigint. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (isNumeric(a) && isNumeric(b)) return a <= b && a >= b;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  const [ours, theirs] = [contentsOf(a), contentsOf(b)];
  return ours.length === theirs.length && ours.every((inner, i) => isSame(inner, theirs[i]));
}

function contentsOf(value: object): unknown[] {
  if (value instanceof Date) return [value.getTime()];
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>);
  return Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
}

/** `what` names the field or function that gave `expected`. */
export function checkAgrees(expected: unknown, actual: unknown, what: string): void {
  if (!isSame(expected, actual)) throw badValue('range', `${what}, ${describe(expected)}`, actual);
}
