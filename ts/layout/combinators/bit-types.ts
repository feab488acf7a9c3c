/** The value of `bits`. */
import type { Integer } from '../../core/types.js';
import type { FieldsLayout, Infer, Input, Layout, Plain, Unseen } from '../core/types.js';

/** A bit field's width, up to 53, alone or with its sign. */
export type BitField = number | { readonly width: number; readonly signed?: boolean };

/** The type of `bit(…)`. */
export interface Bit<Width, Signed> extends Layout<number, Integer> {
  /** For the compiler only. */
  readonly '~bit': { width: Width; signed: Signed };
}

/** The widths that need a `Float64Array`. */
export type WideWidth = `3${3 | 4 | 5 | 6 | 7 | 8 | 9}` | `${4 | 5}${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`;

/** The column of a bit field. */
export type BitColumn<F> = F extends { '~bit': infer Plainly }
  ? BitColumn<Plainly>
  : `${F extends { width: infer W extends number } ? W : F & number}` extends WideWidth
    ? Float64Array<ArrayBuffer>
    : F extends { signed: true }
      ? Int32Array<ArrayBuffer>
      : Uint32Array<ArrayBuffer>;

/** The layout of a group of bit fields. */
export type BitsLayout<F> = FieldsLayout<
  Plain<{
    -readonly [K in keyof F as F[K] extends Unseen ? never : K]: F[K] extends Layout<unknown> ? Infer<F[K]> : number;
  }>,
  Plain<{ -readonly [K in keyof F]: BitColumn<F[K]> }>,
  Plain<{
    readonly [K in keyof F as F[K] extends Unseen ? never : K]: F[K] extends Layout<unknown> ? Input<F[K]> : Integer;
  }>,
  never,
  F
>;
