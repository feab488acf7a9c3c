/** Any `ArrayBuffer`, `SharedArrayBuffer`, typed array or `DataView`. A view means exactly its own bytes. */
export type Bytes = ArrayBufferLike | ArrayBufferView;

/** An integer. A `number` must be a safe integer. */
export type Integer = number | bigint;

/**
 * A byte order. `'big-swapped'` and `'little-swapped'` are big and little with the two bytes of each 16-bit word
 * exchanged, and need a size that is 1 or even.
 */
export type Order = 'big' | 'little' | 'native' | 'big-swapped' | 'little-swapped';

/** The array that each element type of `endian.decodeArray` decodes to. */
export interface ElementArrays {
  int8: Int8Array<ArrayBuffer>;
  uint8: Uint8Array<ArrayBuffer>;
  int16: Int16Array<ArrayBuffer>;
  uint16: Uint16Array<ArrayBuffer>;
  int24: Int32Array<ArrayBuffer>;
  uint24: Uint32Array<ArrayBuffer>;
  int32: Int32Array<ArrayBuffer>;
  uint32: Uint32Array<ArrayBuffer>;
  int64: BigInt64Array<ArrayBuffer>;
  uint64: BigUint64Array<ArrayBuffer>;
  float16: Float32Array<ArrayBuffer>;
  float32: Float32Array<ArrayBuffer>;
  float64: Float64Array<ArrayBuffer>;
}

/** An integer element of any width. Here and in options, `N` lets a call take a bigint for a count. */
export interface WideType<N extends Integer = number> {
  /** The width in bytes, from 1 to 65,536. */
  size: N;
  /** Whether it is two's complement. The default is `false`. */
  signed?: boolean;
}

/** The type of an array's elements. */
export type ElementType<N extends Integer = number> = keyof ElementArrays | WideType<N>;

/** What elements of type `T` decode to. */
export type ArrayOf<T extends ElementType<Integer>> = T extends keyof ElementArrays ? ElementArrays[T] : bigint[];

/** The array that each type of `Varint.decodeArray` decodes to. `'float64'` holds safe integers. */
export interface VarintArrays {
  uint32: Uint32Array<ArrayBuffer>;
  int32: Int32Array<ArrayBuffer>;
  uint64: BigUint64Array<ArrayBuffer>;
  int64: BigInt64Array<ArrayBuffer>;
  float64: Float64Array<ArrayBuffer>;
  bigint: bigint[];
}

/** The type that an array of varints decodes to. */
export type VarintType = keyof VarintArrays;

/** Options for decoding varints. */
export interface VarintOptions {
  /** Makes any form but the shortest `malformed`. The default is `false`. */
  canonical?: boolean;
  /** Makes a form of more bytes than this `malformed`: 5 for WebAssembly's u32, 4 for MIDI. */
  maxBytes?: Integer;
}

/** A text encoding. `'kim'` is bare code points, each a Kim. `'latin1'` is ISO-8859-1, not windows-1252. */
export type Encoding = 'utf-8' | 'utf-16be' | 'utf-16le' | 'utf-32be' | 'utf-32le' | 'kim' | 'latin1' | 'ascii';

/** An encoding as people spell it: in either case, with its hyphen or without. */
export type EncodingName =
  | Encoding
  | 'Kim'
  | 'KIM'
  | 'ASCII'
  | `${'latin' | 'Latin' | 'LATIN'}${'' | '-'}1`
  | `${'iso' | 'ISO'}${'' | '-'}8859${'' | '-'}1`
  | `${'utf' | 'Utf' | 'UTF'}${'' | '-'}${'8' | `${'16' | '32'}${'be' | 'le' | 'BE' | 'LE'}`}`;

/** Options for encoding text. */
export interface EncodeOptions {
  /** Whether invalid text throws (the default) or becomes U+FFFD; in Latin-1 and ASCII, `?`. */
  invalid?: 'throw' | 'replace';
}

/** Options for decoding text. */
export interface DecodeOptions extends EncodeOptions {
  /**
   * `'detect'` lets a leading BOM set the order, and drops it; `'keep'` reads it as a character. The default is
   * `'detect'` for UTF-16 and UTF-32, and `'keep'` for UTF-8, Kim and `Reader.readText`.
   */
  bom?: 'detect' | 'keep';
}

/** A part of the input: code points of a string, or bytes. */
export interface TextRange<N extends Integer = number> {
  /** The first to take. The default is 0. */
  start?: N;
  /** The first to leave. The default is the end. */
  end?: N;
}

/** Options for a bit field. */
export interface FieldOptions {
  /** Whether it is two's complement. The default is `true` from 56 bits on, so that any fit survives. */
  signed?: boolean;
}

/** Options for a field of a bit stream. */
export interface BitsOptions {
  /** Whether it is two's complement. The default is `false`. */
  signed?: boolean;
}

/** What bit fields are read into: an `Int32Array` when the options say that they are signed, else a `Uint32Array`. */
export type FieldArray<Options extends BitsOptions | undefined> = Options extends { signed: true }
  ? Int32Array<ArrayBuffer>
  : Options extends undefined | { signed?: false }
    ? Uint32Array<ArrayBuffer>
    : Uint32Array<ArrayBuffer> | Int32Array<ArrayBuffer>;

/** Options for a bit stream. */
export interface BitOrderOptions {
  /** Which bit of each byte and field comes first. The default is `'high'`; DEFLATE and Parquet have `'low'`. */
  first?: 'high' | 'low';
}

/** Options for text in a field of a fixed size. */
export interface PaddingOptions {
  /** What fills the rest of the field. The default is NUL. */
  pad?: '\0' | ' ';
}

/** The arrays that elements of type `T` can be read into. */
export type TargetOf<T extends keyof ElementArrays> = Extract<
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | BigInt64Array
  | BigUint64Array
  | Float32Array
  | Float64Array,
  Pick<ElementArrays[T], typeof Symbol.toStringTag>
>;

/** The arrays that varints can be read into. A `Float64Array` takes safe integers. */
export type VarintTarget = Uint32Array | Int32Array | BigUint64Array | BigInt64Array | Float64Array;

/** The six parameters by which catalogues list a CRC. */
export interface CrcModel<N extends Integer = number> {
  /** Its bits, from 1 to 32. */
  width: N;
  /** The polynomial, high bit first and without its highest term. */
  poly: N;
  /** The register before the first byte, high bit first. */
  init: N;
  /** Whether each byte goes in low bit first. */
  refin: boolean;
  /** Whether the register is reversed at the end. */
  refout: boolean;
  /** What that is then XORed with. */
  xorout: N;
}
