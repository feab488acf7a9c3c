import { checkInteger, toSafeNumber } from '../check.js';
import { badData, badValue, plural } from '../error.js';
import { asBytes } from '../memory.js';
import { isShort, measureShort, shortLength, tryShort } from '../single/varint.js';
import type { Bytes, Integer, VarintArrays, VarintOptions, VarintType } from '../types.js';
import { checkTarget, decodeItems, encodeItems } from './arrays.js';
import { decodeItem, encodeItem, isCanonical, measureItem } from './item.js';
import { BER, KIM, type Layout, LEB128, SLEB128, ZIGZAG_LEB128 } from './layout.js';

/** A format for integers of any size, seven bits to a byte. Its methods need no `this`. */
export interface Varint {
  /** The name that it is exported by. */
  readonly name: string;
  /** The shortest form of `value`. */
  encode(value: Integer): Uint8Array<ArrayBuffer>;
  /** The one value in `b`. Bytes left over are `malformed`; past the safe range it throws `overflow`. */
  decode(b: Bytes, options?: VarintOptions): number;
  /** The one value in `b`, as a bigint. Bytes left over are `malformed`. */
  decodeBig(b: Bytes, options?: VarintOptions): bigint;
  /** The length of what `encode` gives. */
  byteLength(value: Integer): number;
  /** The shortest forms of a typed array or any iterable, one after another. */
  encodeArray(values: Iterable<Integer>): Uint8Array<ArrayBuffer>;
  /** All the values in `b`, by default as safe integers. One that does not fit `type` is `overflow`. */
  decodeArray<T extends VarintType = 'float64'>(b: Bytes, type?: T, options?: VarintOptions): VarintArrays[T];
}

/** A number when the short path could read it, and a bigint otherwise. */
function decodeOnly(layout: Layout, b: Bytes, options: VarintOptions | undefined): number | bigint {
  const canonical = isCanonical(options);
  const bytes = asBytes(b);
  let length = measureShort(bytes, 0);
  let value: number | bigint = tryShort(layout, bytes, 0, length, canonical);
  if (Number.isNaN(value)) {
    length = measureItem(bytes, 0);
    value = decodeItem(layout, bytes, 0, length, canonical, 0);
  }
  if (length === bytes.length) return value;
  throw badData('malformed', `Expected one varint, got ${plural(bytes.length - length, 'byte')} after it`, length);
}

class Format implements Varint {
  readonly #layout: Layout;
  readonly name: string;

  constructor(layout: Layout) {
    this.#layout = layout;
    this.name = layout.name;
    Object.freeze(this);
  }

  static layoutOf(format: unknown): Layout {
    try {
      return (format as Format).#layout;
    } catch {
      throw badValue('type', 'a varint format (kim, ber, leb128, sleb128 or zigzag)', format);
    }
  }

  readonly encode: Varint['encode'] = (value) => encodeItem(this.#layout, value);

  readonly decode: Varint['decode'] = (b, options) => toSafeNumber(decodeOnly(this.#layout, b, options), 0);

  readonly decodeBig: Varint['decodeBig'] = (b, options) => BigInt(decodeOnly(this.#layout, b, options));

  readonly byteLength: Varint['byteLength'] = (value) => {
    const integer = checkInteger(value);
    return isShort(this.#layout, integer) ? shortLength(this.#layout, integer) : this.encode(integer).length;
  };

  readonly encodeArray: Varint['encodeArray'] = (values) => encodeItems(this.#layout, values);

  readonly decodeArray = <T extends VarintType>(b: Bytes, type?: T, options?: VarintOptions): VarintArrays[T] => {
    const target = checkTarget(type);
    const canonical = isCanonical(options);
    return decodeItems(this.#layout, asBytes(b), target, canonical, 0) as VarintArrays[T];
  };
}

export const layoutOf: (format: unknown) => Layout = Format.layoutOf;

/** Misty's Kim: high group first, and a first byte 0x80 for a negative. -300 is 80 82 2C. */
export const kim: Varint = /* @__PURE__ */ new Format(KIM);

/** BER compressed integers, as in ASN.1 arcs, MIDI and Perl's `w`: unsigned, high group first. 555 is 84 2B. */
export const ber: Varint = /* @__PURE__ */ new Format(BER);

/** LEB128, as in protobuf, WebAssembly and DWARF: unsigned, low group first. 300 is AC 02. */
export const leb128: Varint = /* @__PURE__ */ new Format(LEB128);

/** Signed LEB128: two's complement, low group first. -123456 is C0 BB 78. */
export const sleb128: Varint = /* @__PURE__ */ new Format(SLEB128);

/** Protobuf's `sint` and Avro's integers: 0, -1, 1, -2 … as the LEB128 of 0, 1, 2, 3 … */
export const zigzag: Varint = /* @__PURE__ */ new Format(ZIGZAG_LEB128);
