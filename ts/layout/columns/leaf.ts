/** A leaf is a field of a row that holds numbers or text, and so becomes one column. */

import type { ArrayClass, TypedArray } from '../../core/memory.js';

export type Column = TypedArray | string[];

export interface Leaf {
  readonly keys: readonly string[];
  /**
   * The type of array for its cells in the engine. A text is stored there as two indices, and a float16 as its bits.
   */
  readonly arrayClass: ArrayClass<TypedArray>;
  readonly kind: 'number' | 'bool' | 'float16' | 'text';
  /** Whether a row has an array here, and not one value. */
  readonly isArray: boolean;
  /** How many values a row has here. */
  readonly count: number;
  /** How many bytes the earlier columns take in one row of the engine's table. */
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
