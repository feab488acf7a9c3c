import type { CodecError } from '../../core/error.js';
import type { BitOrderOptions, Bytes, ElementArrays, Integer, Order, TargetOf } from '../../core/types.js';
import type { Reader } from '../../ports/reader.js';
import type { Writer } from '../../ports/writer.js';

/** Options that name a byte order. */
export interface OrderOptions {
  /** The order of the numbers inside, unless something nearer to them names another. */
  order?: Order;
}

/** Options for reading bytes. */
export interface ReadOptions extends OrderOptions {
  /** With `false`, checksums are not checked, so that a damaged file opens. */
  verify?: boolean;
}

/** Options for `inspect`. */
export interface InspectOptions extends ReadOptions {
  /** It ends with `limit` rather than make more parts than this, each of which takes memory. */
  maxParts?: Integer;
}

/** Options for a struct. */
export interface StructOptions extends OrderOptions {
  /** With `true`, it is padded as a C compiler pads it; with a number, as under `#pragma pack` of that. */
  aligned?: boolean | Integer;
}

/** Options for padding. */
export interface FillOptions {
  /** The byte that it is written as, by default 0. */
  fill?: Integer;
}

/** What a checksum covers. */
export interface ChecksumOptions {
  /** The first field, by default the first of its struct. */
  from?: string | undefined;
  /** The last field, by default the one before itself. */
  to?: string | undefined;
  /** What its own bytes count as where it covers them, by default 0. */
  blank?: Integer;
  /** With `false`, it is filled in but never checked. */
  verify?: boolean;
}

/** Options for a `derived` field that has a function. */
export interface DerivedOptions {
  /** With `true`, reading checks the stored value against the function, and throws `malformed` if they differ. */
  verify?: boolean;
}

/** Options for the target of an offset. */
export interface AtOptions {
  /** The offset that stands for no target, and so for `undefined`. */
  absent?: Integer;
  /** Assembler places it on a multiple of this. */
  align?: Integer;
  /** With `true`, writing places it after the targets that it points to itself, and not before them. */
  last?: boolean;
  /**
   * What the offset counts from: the `'origin'`, which is the default, the start of the `'struct'` that holds it, the
   * `'pointer'` itself, or the place in the origin that a function of the earlier fields gives.
   */
  base?: 'origin' | 'struct' | 'pointer' | FromEarlier<Integer>;
  /** With `true`, targets of this `at` whose bytes are equal are written only once in an origin. */
  share?: boolean;
}

/** Options for a linked list. */
export type ChainOptions = Pick<AtOptions, 'absent' | 'align'>;

/** Options for an origin. */
export interface OriginOptions {
  /** With `true`, it reaches as far as `rest` would, and whatever is not read in it is a gap. */
  rest?: boolean;
}

/** Options for a group of bit fields. */
export interface BitsOptions extends BitOrderOptions {
  /** Makes the bytes one number in this order, whose bits are then taken from the end that `first` names. */
  order?: Order;
}

/**
 * A type with no values, to which `any` can still be assigned, as it cannot to `never`. A union of layouts, such as
 * `isNew ? A : B`, has only the overloads that all its members share, so every layout has one that takes this.
 */
export type OnlyAny = { readonly '~any': true } & { readonly '~any': false };

/**
 * A format whose values are `T`. Its methods need no `this`. `I` is all that it can write, where that is more than `T`.
 * `P` is for the compiler only.
 */
export interface Layout<T, I = never, P = never> {
  /** How many bytes every value takes, or `null` when that varies. */
  readonly size: number | null;
  /** The one value in `b`. Bytes left over are `malformed`. */
  decode(this: void, b: Bytes, options?: ReadOptions): T;
  /** The bytes of `value`. */
  encode(this: void, value: OnlyAny, options?: OrderOptions): Uint8Array<ArrayBuffer>;
  /** The bytes of `value`. */
  encode(this: void, value: I, options?: OrderOptions): Uint8Array<ArrayBuffer>;
  // Inference looks at the last overload, so `I` does not widen the `T` of a caller's own generic type.
  /** The bytes of `value`. */
  encode(this: void, value: T, options?: OrderOptions): Uint8Array<ArrayBuffer>;
  /** Reads a value, by default in the reader's order. If that fails, nothing is consumed. */
  read(this: void, reader: Reader): T;
  /** Writes a value, by default in the writer's order, and returns the writer. If that fails, nothing is written. */
  write(this: void, writer: Writer, value: OnlyAny): Writer;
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

/**
 * The layout of a struct or of bit fields. `_Fields` has the layouts of its fields, for a dotted name to reach a
 * derived one. No member has that type, so that layouts of the same values can stand for one another.
 */
export interface FieldsLayout<T, C, I, P, _Fields> extends Columnar<T, C, I, P> {}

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

/** A value whose type cannot be known while its layout is inferred. */
// biome-ignore lint/suspicious/noExplicitAny: with `unknown`, every use would need a cast
export type Unchecked = any;

/** The fields before this one, of its struct and of those around it. */
export type Earlier = Readonly<Record<string, Unchecked>>;

/** The nearest array. Outside any, it is as for the first item of one. */
export interface Item {
  /** The index of the item that is being read or written. */
  readonly index: number;
  /** The items before it. The array changes afterwards, so copy what you keep. */
  readonly items: readonly Unchecked[];
}

/** A function of the earlier fields. It is taken from a method, so that it may declare just the fields that it uses. */
export type FromEarlier<Result> = { call(fields: Earlier, item: Item): Result }['call'];

/** A function of a struct's value, and of what any function of the earlier fields gets. */
export type FromValue<Result> = { call(value: Earlier, fields: Earlier, item: Item): Result }['call'];

/** The type of `rest`. */
export interface Rest {
  /** Tells it from a layout. */
  readonly isRest: true;
}

/** The type of `until(…)`. */
export interface Until {
  /** Tells it from a layout. */
  readonly isUntil: true;
}

/** The type of `through(…)`, for items of type `T`. */
export interface Through<T> {
  /** Tells it from a layout. */
  readonly isThrough: true;
  /** For the compiler only. */
  '~item'?: (item: T) => void;
}

/** A number, an integer layout that stands here, the name of an earlier field, or a function of those. */
export type Offset = Integer | Layout<Integer> | string | FromEarlier<Integer>;

/** A count, a prefix, the name of an earlier field, a function of those, all that is left, or a terminator. */
export type Length = Offset | Rest | Until;

/** A function of the earlier fields, the name of one, the layout of a flag, or `rest`. */
export type Condition = FromEarlier<unknown> | string | Layout<boolean | Integer> | Rest;

/** A layout of names, and of the numbers of type `Nameless` that have none. */
export type Enumeration<Name, Nameless> = [Nameless] extends [never]
  ? Layout<Name>
  : Layout<Name | Nameless, Name | Integer>;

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
  /** For a `peek`, whose bytes other parts have too. */
  isPeek?: true;
  /** For the target of a pointer, where that stands. */
  pointer?: { start: number; end: number };
  /** For a checksum that is wrong, with `verify: false`: what `decode` would throw otherwise. */
  error?: CodecError;
}

/** What `inspect` found. */
export interface Inspection {
  /** The fields or items of the outermost layout, as far as they could be read. */
  parts: Part[];
  /** What `decode` would throw. */
  error?: CodecError;
}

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
