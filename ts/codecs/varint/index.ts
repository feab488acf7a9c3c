import { Status } from '../../bridge/generated/vocabulary.js';
import { toSafeNumber } from '../../core/check.js';
import { badData, badValue, plural } from '../../core/error.js';
import { asBytes } from '../../core/memory.js';
import type { Bytes, Integer, VarintArrays, VarintOptions, VarintType } from '../../core/types.js';
import { checkTarget, decodeItems, encodeItems } from './arrays.js';
import { decodeFault } from './faults.js';
import { encodeItem, peekItem } from './item.js';
import { checkRules } from './rules.js';
import { BER, KIM, LEB128, type Scheme, SLEB128, ZIGZAG } from './scheme.js';
import { shortLength } from './short.js';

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

function decodeOnly(scheme: Scheme, b: Bytes, options: VarintOptions | undefined): number | bigint {
  const rules = checkRules(options);
  const bytes = asBytes(b);
  const item = peekItem(scheme, bytes, 0, bytes.length, rules, 0);
  if (!item) throw decodeFault(scheme, Status.needsInput, 0);
  const { value, length } = item;
  if (length === bytes.length) return value;
  throw badData('malformed', `Expected one varint, got ${plural(bytes.length - length, 'byte')} after it`, length);
}

class Format implements Varint {
  readonly #scheme: Scheme;
  readonly name: string;

  constructor(scheme: Scheme) {
    this.#scheme = scheme;
    this.name = scheme.name;
    Object.freeze(this);
  }

  static schemeOf(format: unknown): Scheme {
    try {
      return (format as Format).#scheme;
    } catch {
      throw badValue('type', 'a varint format (kim, ber, leb128, sleb128 or zigzag)', format);
    }
  }

  readonly encode: Varint['encode'] = (value) => encodeItem(this.#scheme, value);

  readonly decode: Varint['decode'] = (b, options) => toSafeNumber(decodeOnly(this.#scheme, b, options), 0);

  readonly decodeBig: Varint['decodeBig'] = (b, options) => BigInt(decodeOnly(this.#scheme, b, options));

  readonly byteLength: Varint['byteLength'] = (value) => shortLength(this.#scheme, value) || this.encode(value).length;

  readonly encodeArray: Varint['encodeArray'] = (values) => encodeItems(this.#scheme, values);

  readonly decodeArray = <T extends VarintType>(b: Bytes, type?: T, options?: VarintOptions): VarintArrays[T] => {
    const target = checkTarget(type);
    const rules = checkRules(options);
    return decodeItems(this.#scheme, asBytes(b), target, rules, 0) as VarintArrays[T];
  };
}

export const schemeOf: (format: unknown) => Scheme = Format.schemeOf;

/** Misty's Kim: high group first, and a first byte 0x80 for a negative. -300 is 80 82 2C. */
export const kim: Varint = /* @__PURE__ */ new Format(KIM);

/** BER compressed integers, as in ASN.1 arcs, MIDI and Perl's `w`: unsigned, high group first. 555 is 84 2B. */
export const ber: Varint = /* @__PURE__ */ new Format(BER);

/** LEB128, as in protobuf, WebAssembly and DWARF: unsigned, low group first. 300 is AC 02. */
export const leb128: Varint = /* @__PURE__ */ new Format(LEB128);

/** Signed LEB128: two's complement, low group first. -123456 is C0 BB 78. */
export const sleb128: Varint = /* @__PURE__ */ new Format(SLEB128);

/** Protobuf's `sint` and Avro's integers: 0, -1, 1, -2 … as the LEB128 of 0, 1, 2, 3 … */
export const zigzag: Varint = /* @__PURE__ */ new Format(ZIGZAG);
