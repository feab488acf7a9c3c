import type { CodecError } from '../core/error.js';
import type { Bytes, Integer, Order } from '../core/types.js';
import type { Reader } from '../ports/reader.js';
import type { Writer } from '../ports/writer.js';

/** Options that name a byte order. */
export interface OrderOptions {
  /** The order of the numbers inside, unless something nearer to them names another. */
  order?: Order;
}

/**
 * A format whose values are `T`. Its methods need no `this`. `I` is all that it can write, where that is more than `T`.
 * `P` is for the compiler only.
 */
export interface Layout<T, I = never, P = never> {
  /** How many bytes every value takes, or `null` when that varies. */
  readonly size: number | null;
  /** The one value in `b`. Bytes left over are `malformed`. */
  decode(this: void, b: Bytes, options?: OrderOptions): T;
  /** The bytes of `value`. */
  encode(this: void, value: I, options?: OrderOptions): Uint8Array<ArrayBuffer>;
  // Inference looks at the last overload, so `I` does not widen the `T` of a caller's own generic type.
  /** The bytes of `value`. */
  encode(this: void, value: T, options?: OrderOptions): Uint8Array<ArrayBuffer>;
  /** Reads a value, by default in the reader's order. If that fails, nothing is consumed. */
  read(this: void, reader: Reader): T;
  /** Writes a value, by default in the writer's order, and returns the writer. If that fails, nothing is written. */
  write(this: void, writer: Writer, value: I): Writer;
  /** Writes a value, by default in the writer's order, and returns the writer. If that fails, nothing is written. */
  write(this: void, writer: Writer, value: T): Writer;
  /** For the compiler only: how to type it again once the tags that it names are known. */
  '~pending'?(pending: P): void;
}

/** The type of a layout's values. */
export type Infer<L> = L extends { read(reader: Reader): infer T } ? T : never;

/** What a layout's `encode` and `write` accept. */
export type Input<L> = L extends Layout<infer T, infer I, infer _> ? Accepted<T, I> : never;

/** What a `Layout<T, I>` accepts. */
export type Accepted<T, I> = [I] extends [never] ? T : I;

/** The `P` of a layout: `never`, unless a union in it names a field that is outside it. */
export type PendingOf<L> = L extends { '~pending'?(pending: infer P): void } ? P : never;

/** A layout that `columns` takes, and turns into a `C`. */
export interface Columnar<T, C, I = never, P = never> extends Layout<T, I, P> {
  /** For the compiler only. */
  readonly '~column': C;
}

/** A layout of integers, which writes both numbers and bigints. */
export type IntegerLayout<T, C> = Columnar<T, C, Integer>;

/** A layout whose field is not in the object. */
export interface Unseen extends Layout<undefined> {
  /** For the compiler only. */
  readonly '~unseen': true;
}

/** An unseen field that later ones can name, and that is read as `L` is. */
export interface Derived<L> extends Unseen {
  /** For the compiler only. */
  readonly '~derived': L;
}

/** A `Uint8Array` that `Blob` takes, as it does one over an `ArrayBuffer`, and that any other can be assigned to. */
// biome-ignore lint/suspicious/noExplicitAny: no other type of buffer does both
export type DecodedBytes = Uint8Array<any>;

/** The fields of a struct, in order. */
export type Fields = Record<string, Layout<unknown>>;

/** Makes an editor show the properties of `T`, not how they were worked out. */
export type Plain<T> = T extends unknown ? { [K in keyof T]: T[K] } : never;

/** The fields before this one, of its struct and of those around it. Their types cannot be known while those are inferred. */
// biome-ignore lint/suspicious/noExplicitAny: with `unknown`, every use would need a cast
export type Earlier = Readonly<Record<string, any>>;

/** A function of the earlier fields. It is taken from a method, so that it may declare just the fields that it uses. */
export type FromEarlier<Result> = { call(fields: Earlier): Result }['call'];

/** The type of `rest`. */
export interface Rest {
  /** Tells it from a layout. */
  readonly isRest: true;
}

/** A count, a prefix, all that is left, the name of an earlier field, or a function of those. */
export type Length = Integer | Layout<number> | Layout<bigint> | Rest | string | FromEarlier<Integer>;

/** The column of an integer of `Size` bytes, where `Small`, `Medium` and `Large` hold one, two and four. */
export type ColumnBySize<Size, Small, Medium, Large> = Size extends 1
  ? Small
  : Size extends 2
    ? Medium
    : Size extends 3 | 4
      ? Large
      : number extends Size
        ? Small | Medium | Large | Float64Array<ArrayBuffer>
        : Float64Array<ArrayBuffer>;

/** A bit field's width, up to 53, alone or with its sign. */
export type BitField = number | { readonly width: number; readonly signed?: boolean };

/** The widths that need a `Float64Array`. */
export type WideWidth = `3${3 | 4 | 5 | 6 | 7 | 8 | 9}` | `${4 | 5}${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`;

/** The column of a bit field. */
export type BitColumn<F extends BitField> =
  `${F extends { width: infer W extends number } ? W : F & number}` extends WideWidth
    ? Float64Array<ArrayBuffer>
    : F extends { signed: true }
      ? Int32Array<ArrayBuffer>
      : Uint32Array<ArrayBuffer>;

/** A field or item that `inspect` found. */
export interface Part {
  /** Its key, or an item's index. */
  name: string;
  /** The offset of its first byte. */
  start: number;
  /** The offset after its last. */
  end: number;
  /** `undefined` for a part that the error is inside. */
  value: unknown;
  /** Its own fields or items. */
  parts?: Part[];
}

/** What `inspect` found. */
export interface Inspection {
  /** The fields or items of the outermost layout, as far as they could be read. */
  parts: Part[];
  /** What `decode` would throw. */
  error?: CodecError;
}
