import { Sign } from '../bridge/generated/vocabulary.js';
import { Dec64 } from '../codecs/dec64/index.js';
import { checkField, getBigInteger, getInteger, prepareInteger, putInteger } from '../codecs/endian/integer.js';
import { checkOrderFits } from '../codecs/endian/order.js';
import * as fixed from '../codecs/endian/short.js';
import { FLOAT, SIGNED } from '../codecs/endian/word.js';
import { schemeOf, type Varint } from '../codecs/varint/index.js';
import { checkRules, type Rules, VARINT_OPTIONS } from '../codecs/varint/rules.js';
import type { Scheme } from '../codecs/varint/scheme.js';
import { checkFloat, checkKnownOptions } from '../core/check.js';
import { badData, badValue, plural } from '../core/error.js';
import type { Integer, VarintOptions } from '../core/types.js';
import { peekVarint, readVarint } from '../ports/reads/varints.js';
import { described, layoutOf } from './layout.js';
import { Node } from './node.js';
import type { Columnar, ColumnBySize, Layout } from './types.js';
import type { Reading, Writing } from './walk.js';

/** So that what is written reads back, a layout of numbers takes no bigint that is not safe. */
function checkSafe(value: unknown): void {
  if (typeof value === 'bigint' && !Number.isSafeInteger(Number(value)))
    throw badValue('range', 'a safe integer', value);
}

export class IntegerNode extends Node {
  declare size: number;

  constructor(
    size: unknown,
    readonly signed: boolean,
    readonly isBig = false,
  ) {
    super();
    const bytes = described(() => checkField(size, signed, 0)).size;
    this.fixAt(bytes, isBig || bytes <= fixed.SAFE_BYTES);
    this.isInteger = true;
    if (!isBig && bytes <= 4 && bytes !== 3) this.wordKind = bytes + (signed ? SIGNED : 0);
  }

  read({ input, order }: Reading): unknown {
    const { size, signed } = this;
    checkOrderFits(order, size);
    if (size <= fixed.SAFE_BYTES && !this.isBig) {
      const at = input.take(size);
      return fixed.getNarrow(input.bytes, at, size, order, signed);
    }
    const at = input.need(size);
    const field = { size, signed, order };
    return input.passing(
      size,
      this.isBig ? getBigInteger(input.bytes, at, field) : getInteger(input.bytes, at, field, input.offset),
    );
  }

  write({ output, order }: Writing, value: unknown): void {
    const field = { size: this.size, signed: this.signed, order };
    checkOrderFits(order, field.size);
    if (!this.isBig) checkSafe(value);
    const prepared = prepareInteger(value, field);
    const at = output.claim(field.size);
    putInteger(output.bytes, at, prepared, field);
  }
}

export class FloatNode extends Node {
  declare size: number;

  constructor(size: 2 | 4 | 8) {
    super();
    this.fixAt(size, true);
    if (size > 2) this.wordKind = size + FLOAT;
  }

  read({ input, order }: Reading): number {
    const { size } = this;
    checkOrderFits(order, size);
    const at = input.take(size);
    if (size === 4) return fixed.getFloat32(input.bytes, at, order);
    return size === 8 ? fixed.getFloat64(input.bytes, at, order) : fixed.getFloat16(input.bytes, at, order);
  }

  write({ output, order }: Writing, value: unknown): void {
    const { size } = this;
    const number = checkFloat(value);
    checkOrderFits(order, size);
    const at = output.claim(size);
    if (size === 4) fixed.putFloat32(output.bytes, at, number, order);
    else if (size === 8) fixed.putFloat64(output.bytes, at, number, order);
    else fixed.putFloat16(output.bytes, at, number, order);
  }
}

export class VarintNode extends Node {
  readonly scheme: Scheme;
  readonly rules: Rules;
  readonly signed: boolean;

  constructor(
    format: unknown,
    options: VarintOptions | undefined,
    readonly isBig: boolean,
  ) {
    super();
    this.scheme = schemeOf(format);
    this.rules = described(() => checkRules(checkKnownOptions(options, VARINT_OPTIONS)));
    this.signed = this.scheme.sign !== Sign.none;
    this.least = 1;
    this.isInteger = true;
  }

  read({ input }: Reading): unknown {
    if (!this.isBig) return readVarint(input, this.scheme, this.rules);
    const { value, length } = peekVarint(input, this.scheme, this.rules);
    return input.passing(length, BigInt(value));
  }

  write({ output }: Writing, value: unknown): void {
    const { held } = output;
    const { maxBytes } = this.rules;
    if (!this.isBig) checkSafe(value);
    output.appendVarint(this.scheme, value);
    if (maxBytes === 0 || output.held - held <= maxBytes) return;
    output.held = held;
    throw badValue('range', `an integer that a varint of ${plural(maxBytes, 'byte')} holds`, value);
  }
}

class BoolNode extends Node {
  constructor() {
    super();
    this.fixAt(1, false);
  }

  read({ input }: Reading): boolean {
    const at = input.need(1);
    const byte = input.bytes[at];
    if (byte > 1) throw badData('malformed', `Expected 0 or 1 for a boolean, got ${byte}`, input.offset);
    return input.passing(1, byte === 1);
  }

  write({ output }: Writing, value: unknown): void {
    if (typeof value !== 'boolean') throw badValue('type', 'a boolean', value);
    const at = output.claim(1);
    output.bytes[at] = +value;
  }
}

class Dec64Node extends Node {
  constructor() {
    super([new IntegerNode(8, false, true)]);
    this.fixAt(8, true);
  }

  read(walk: Reading): Dec64 {
    return Dec64.fromBits(this.children[0].read(walk) as bigint);
  }

  write(walk: Writing, value: unknown): void {
    this.children[0].write(walk, Dec64.from(value as Dec64).bits);
  }
}

/** An unsigned integer of 8 bits. */
export const uint8: Columnar<number, Uint8Array<ArrayBuffer>> = /* @__PURE__ */ uint(1);

/** A signed integer of 8 bits. */
export const int8: Columnar<number, Int8Array<ArrayBuffer>> = /* @__PURE__ */ int(1);

/** An unsigned integer of 16 bits. */
export const uint16: Columnar<number, Uint16Array<ArrayBuffer>> = /* @__PURE__ */ uint(2);

/** A signed integer of 16 bits. */
export const int16: Columnar<number, Int16Array<ArrayBuffer>> = /* @__PURE__ */ int(2);

/** An unsigned integer of 24 bits. */
export const uint24: Columnar<number, Uint32Array<ArrayBuffer>> = /* @__PURE__ */ uint(3);

/** A signed integer of 24 bits. */
export const int24: Columnar<number, Int32Array<ArrayBuffer>> = /* @__PURE__ */ int(3);

/** An unsigned integer of 32 bits. */
export const uint32: Columnar<number, Uint32Array<ArrayBuffer>> = /* @__PURE__ */ uint(4);

/** A signed integer of 32 bits. */
export const int32: Columnar<number, Int32Array<ArrayBuffer>> = /* @__PURE__ */ int(4);

/** An unsigned integer of 64 bits, as a bigint. */
export const uint64: Columnar<bigint, BigUint64Array<ArrayBuffer>> = /* @__PURE__ */ bigUint(8);

/** A signed integer of 64 bits, as a bigint. */
export const int64: Columnar<bigint, BigInt64Array<ArrayBuffer>> = /* @__PURE__ */ bigInt(8);

/** An IEEE 754 float of 16 bits. */
export const float16: Columnar<number, Float32Array<ArrayBuffer>> = /* @__PURE__ */ layoutOf(
  /* @__PURE__ */ new FloatNode(2),
);

/** An IEEE 754 float of 32 bits. */
export const float32: Columnar<number, Float32Array<ArrayBuffer>> = /* @__PURE__ */ layoutOf(
  /* @__PURE__ */ new FloatNode(4),
);

/** An IEEE 754 float of 64 bits. */
export const float64: Columnar<number, Float64Array<ArrayBuffer>> = /* @__PURE__ */ layoutOf(
  /* @__PURE__ */ new FloatNode(8),
);

/** A byte that is 0 or 1. Another is `malformed`. */
export const bool: Layout<boolean> = /* @__PURE__ */ layoutOf(/* @__PURE__ */ new BoolNode());

/** A DEC64 word, as a 64-bit integer in the layout's order. */
export const dec64: Layout<Dec64> = /* @__PURE__ */ layoutOf(/* @__PURE__ */ new Dec64Node());

/** An unsigned integer of `size` bytes. Past the safe range it is `overflow`. */
export function uint<Size extends Integer>(
  size: Size,
): Columnar<number, ColumnBySize<Size, Uint8Array<ArrayBuffer>, Uint16Array<ArrayBuffer>, Uint32Array<ArrayBuffer>>> {
  return layoutOf(new IntegerNode(size, false));
}

/** A signed integer of `size` bytes. Past the safe range it is `overflow`. */
export function int<Size extends Integer>(
  size: Size,
): Columnar<number, ColumnBySize<Size, Int8Array<ArrayBuffer>, Int16Array<ArrayBuffer>, Int32Array<ArrayBuffer>>> {
  return layoutOf(new IntegerNode(size, true));
}

/** An unsigned integer of `size` bytes, as a bigint. */
export function bigUint(size: Integer): Columnar<bigint, BigUint64Array<ArrayBuffer>> {
  return layoutOf(new IntegerNode(size, false, true));
}

/** A signed integer of `size` bytes, as a bigint. */
export function bigInt(size: Integer): Columnar<bigint, BigInt64Array<ArrayBuffer>> {
  return layoutOf(new IntegerNode(size, true, true));
}

/** A varint. Past the safe range it is `overflow`. */
export function varint(format: Varint, options?: VarintOptions): Columnar<number, Float64Array<ArrayBuffer>> {
  return layoutOf(new VarintNode(format, options, false));
}

/** A varint of any size, as a bigint. Its column is signed if its format is. */
export function bigVarint(
  format: Varint,
  options?: VarintOptions,
): Columnar<bigint, BigUint64Array<ArrayBuffer> | BigInt64Array<ArrayBuffer>> {
  return layoutOf(new VarintNode(format, options, true));
}
