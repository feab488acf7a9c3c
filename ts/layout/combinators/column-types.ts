/** The value of `columns`. */
import type { Bytes, ElementArrays, TargetOf } from '../../core/types.js';
import type { Infer, Layout, ListOf, OrderOptions, Plain, Unseen } from '../core/types.js';
import type { ArrayLayout } from './wrapper-types.js';

/** The column of a field whose layout is `L`. */
export type ColumnOf<L> = L extends { '~column': infer C }
  ? C
  : Infer<L> extends boolean | boolean[]
    ? Uint8Array<ArrayBuffer>
    : Infer<L> extends ArrayBufferView
      ? Infer<L>
      : L extends ArrayLayout<infer _T, infer _I, infer _P, infer C extends ArrayBufferView>
        ? C
        : never;

/** The columns of a struct. */
export type ColumnsOf<F> = Plain<{ -readonly [K in keyof F as F[K] extends Unseen ? never : K]: ColumnOf<F[K]> }>;

/** What a column of `Item` is written from. */
export type ColumnInput<Item> = ListOf<Item extends boolean ? boolean | number : Item>;

/** What `columns` writes, from what its struct does. */
export type ColumnsInput<Row> = {
  readonly [K in keyof Row]: Row[K] extends ArrayLike<infer Item> & object
    ? ColumnInput<Item>
    : Row[K] extends object
      ? ColumnsInput<Row[K]>
      : ColumnInput<Row[K]>;
};

/** Some of the columns `C`, over any kind of buffer. */
export type ColumnsTarget<C> = C extends { [Symbol.toStringTag]: infer Name }
  ? Extract<TargetOf<keyof ElementArrays>, { [Symbol.toStringTag]: Name }>
  : C extends string[]
    ? string[]
    : { readonly [K in keyof C]?: ColumnsTarget<C[K]> | undefined };

/** The layout of the columns `C`, whose struct writes `I`. */
export interface ColumnsLayout<C, I> extends Layout<C, ColumnsInput<I>> {
  /**
   * Fills the arrays of `target`, which is shaped like the value, and gives the number of rows. A column that is left
   * out is skipped. One that is too short is `bounds`, and one of another type is `type`.
   */
  decodeInto(this: void, b: Bytes, target: ColumnsTarget<C>, options?: OrderOptions): number;
}
