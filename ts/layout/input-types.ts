/** The forms that can be written, beyond those that are read. */
import type { ElementArrays, Integer, TargetOf } from '../core/types.js';
import type { Plain } from './types.js';

/** A typed array of bigints. */
export type BigIntArray = BigInt64Array | BigUint64Array;

/** A typed array of numbers. */
export type NumberArray = Exclude<TargetOf<keyof ElementArrays>, BigIntArray> | Uint8ClampedArray;

/** An array of `Item`, or a typed array whose elements are that. */
export type ListOf<Item> =
  readonly Item[] | (number extends Item ? NumberArray : never) | (bigint extends Item ? BigIntArray : never);

/** What `typedArray` writes. */
export type ElementsInput<Type> = ListOf<Type extends `float${string}` ? number : Integer>;

/** The keys whose values may be `undefined`. An `unknown` does not count, lest a missing field pass. */
export type OptionalKey<T> = {
  [K in keyof T]: unknown extends T[K] ? never : undefined extends T[K] ? K : never;
}[keyof T];

/** `T`, read-only, where a key whose value may be `undefined` may be left out. */
export type ObjectInput<T> = Plain<Readonly<Omit<T, OptionalKey<T>> & Partial<Pick<T, OptionalKey<T>>>>>;
