/** One column, and how its values stand in a row's object. */

import type { ArrayClass, TypedArray } from '../../core/memory.js';

export type Column = TypedArray | string[];

export interface Leaf {
  readonly keys: readonly string[];
  /** The array of its cells in the engine. A text has two indices there, and a float16 its bits. */
  readonly arrayClass: ArrayClass<TypedArray>;
  readonly kind: 'number' | 'bool' | 'float16' | 'text';
  /** Whether a row has an array here, and not one value. */
  readonly isArray: boolean;
  /** How many values a row has here. */
  readonly count: number;
  /** The bytes of a row's cells before its own. */
  readonly before: number;
}

export const leafOf = (row: unknown, keys: readonly string[]): unknown =>
  keys.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], row);

/** What the row at `index` has for this leaf. A column has 0 and 1 for a boolean. */
export function valueIn({ kind, isArray, count }: Leaf, list: ArrayLike<unknown>, index: number): unknown {
  const at = (i: number) => {
    const value = list[index * count + i];
    return kind === 'bool' && (value === 0 || value === 1) ? value === 1 : value;
  };
  return isArray ? Array.from({ length: count }, (_, i) => at(i)) : at(0);
}
