import { checkField } from '../../codecs/endian/integer.js';
import { checkOrderFits } from '../../codecs/endian/order.js';
import { SAFE_BYTES } from '../../codecs/endian/short.js';
import { checkInteger } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import type { Integer } from '../../core/types.js';
import { readBigInteger, readInteger } from '../../ports/reads/numbers.js';
import { writeInteger } from '../../ports/writes/numbers.js';
import type { ColumnBySize, IntegerLayout } from '../types.js';
import { described } from '../walk/checks.js';
import { layoutOf } from '../walk/layout.js';
import { Node, naturalAlignment } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import { SIGNED_WORD } from '../walk/short.js';
import type { Writing } from '../walk/writing.js';

/** So that what is written reads back, a layout of numbers takes no bigint that is not safe. */
export function checkSafe(value: unknown): void {
  if (typeof value === 'bigint' && !Number.isSafeInteger(Number(value)))
    throw badValue('range', 'a safe integer', value);
}

export function integerAsRead(value: unknown, isBig: boolean): Integer {
  const integer = checkInteger(value);
  // Adding 0 turns -0 into 0.
  return isBig ? BigInt(integer) : Number(integer) + 0;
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
    this.fixAt(bytes, isBig || bytes <= SAFE_BYTES);
    this.isInteger = true;
    this.readsAsGiven = !isBig;
    if (!isBig && bytes <= 4 && bytes !== 3) this.word = bytes + (signed ? SIGNED_WORD : 0);
  }

  read({ input, order }: Reading): unknown {
    const { size, signed, isBig } = this;
    checkOrderFits(order, size);
    return (isBig ? readBigInteger : readInteger)(input, { size, signed, order });
  }

  write({ output, order }: Writing, value: unknown): void {
    const { size, signed, isBig } = this;
    checkOrderFits(order, size);
    if (!isBig) checkSafe(value);
    writeInteger(output, value, { size, signed, order });
  }

  override alignment(): number {
    return naturalAlignment(this.size);
  }

  override asRead(value: unknown): Integer {
    return integerAsRead(value, this.isBig);
  }
}

/** An unsigned integer of `size` bytes. Past the safe range it is `overflow`. */
export function uint<Size extends Integer>(
  size: Size,
): IntegerLayout<
  number,
  ColumnBySize<Size, Uint8Array<ArrayBuffer>, Uint16Array<ArrayBuffer>, Uint32Array<ArrayBuffer>>
> {
  return layoutOf(new IntegerNode(size, false));
}

/** A signed integer of `size` bytes. Past the safe range it is `overflow`. */
export function int<Size extends Integer>(
  size: Size,
): IntegerLayout<number, ColumnBySize<Size, Int8Array<ArrayBuffer>, Int16Array<ArrayBuffer>, Int32Array<ArrayBuffer>>> {
  return layoutOf(new IntegerNode(size, true));
}

/** An unsigned integer of `size` bytes, as a bigint. */
export function bigUint(size: Integer): IntegerLayout<bigint, BigUint64Array<ArrayBuffer>> {
  return layoutOf(new IntegerNode(size, false, true));
}

/** A signed integer of `size` bytes, as a bigint. */
export function bigInt(size: Integer): IntegerLayout<bigint, BigInt64Array<ArrayBuffer>> {
  return layoutOf(new IntegerNode(size, true, true));
}

/** An unsigned integer of 8 bits. */
export const uint8: IntegerLayout<number, Uint8Array<ArrayBuffer>> = /* @__PURE__ */ uint(1);

/** A signed integer of 8 bits. */
export const int8: IntegerLayout<number, Int8Array<ArrayBuffer>> = /* @__PURE__ */ int(1);

/** An unsigned integer of 16 bits. */
export const uint16: IntegerLayout<number, Uint16Array<ArrayBuffer>> = /* @__PURE__ */ uint(2);

/** A signed integer of 16 bits. */
export const int16: IntegerLayout<number, Int16Array<ArrayBuffer>> = /* @__PURE__ */ int(2);

/** An unsigned integer of 24 bits. */
export const uint24: IntegerLayout<number, Uint32Array<ArrayBuffer>> = /* @__PURE__ */ uint(3);

/** A signed integer of 24 bits. */
export const int24: IntegerLayout<number, Int32Array<ArrayBuffer>> = /* @__PURE__ */ int(3);

/** An unsigned integer of 32 bits. */
export const uint32: IntegerLayout<number, Uint32Array<ArrayBuffer>> = /* @__PURE__ */ uint(4);

/** A signed integer of 32 bits. */
export const int32: IntegerLayout<number, Int32Array<ArrayBuffer>> = /* @__PURE__ */ int(4);

/** An unsigned integer of 64 bits, as a bigint. */
export const uint64: IntegerLayout<bigint, BigUint64Array<ArrayBuffer>> = /* @__PURE__ */ bigUint(8);

/** A signed integer of 64 bits, as a bigint. */
export const int64: IntegerLayout<bigint, BigInt64Array<ArrayBuffer>> = /* @__PURE__ */ bigInt(8);
