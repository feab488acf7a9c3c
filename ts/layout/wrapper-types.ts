/** The layouts that hold one other. */
import type { ListOf } from './input-types.js';
import type { NamesIn, Pending } from './named-tag-types.js';
import type { Accepted, Infer, Input, Layout, PendingOf, Unseen } from './types.js';

/** A layout of `T`, unless `L` is unseen. */
export type Around<L, T, I = never, P = never> = L extends Unseen ? Unseen : Layout<T, I, P>;

/** A layout with the value of `L`. */
export type Wrapped<L> = Around<L, Infer<L>, Input<L>, PendingOf<L>>;

/** A layout with the value of `L`, or `undefined`. */
export type OptionalLayout<L> = Around<
  L,
  Infer<L> | undefined,
  Input<L> | undefined,
  Pending<NamesIn<L>, ['optional', L]>
>;

/**
 * A layout of arrays, whose item is a `Layout<T, I, P>` with the column `_C`. No member has that type, so that arrays
 * of the same values can stand for one another.
 */
export interface ArrayLayout<T, I, P, _C = never>
  extends Layout<T[], ListOf<Accepted<T, I>>, Pending<NamesIn<Layout<T, I, P>>, ['array', Layout<T, I, P>]>> {}

/** An array of the layout `L`. */
export type ArrayAround<L> = ArrayLayout<Infer<L>, Input<L>, PendingOf<L>>;
