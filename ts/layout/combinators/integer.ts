import { checkField } from '../../codecs/endian/integer.js';
import { checkOrderFits } from '../../codecs/endian/order.js';
import { SAFE_BYTES } from '../../codecs/endian/short.js';
import { checkInteger } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import type { Integer } from '../../core/types.js';
import { readBigInteger, readInteger } from '../../ports/reads/numbers.js';
import { writeInteger } from '../../ports/writes/numbers.js';
import { inDescription } from '../core/checks.js';
import { integerKind, NumberKind } from '../core/numbers.js';
import type { ColumnBySize, IntegerLayout } from '../core/types.js';
import { layoutOf } from '../nodes/layout.js';
import { fixed, LeafNode, naturalAlignment } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';

/** A layout that reads numbers refuses a bigint beyond the safe range, because it could not read that back. */
export function checkSafe(value: unknown): void {
  if (typeof value === 'bigint' && !Number.isSafeInteger(Number(value)))
    throw badValue('range', 'a safe integer', value);
}

export function normalizeInteger(value: unknown, isBig: boolean): Integer {
  const integer = checkInteger(value);
  // Adding 0 turns -0 into 0.
  return isBig ? BigInt(integer) : Number(integer) + 0;
}

export class IntegerNode extends LeafNode {
  declare readonly size: number;

  constructor(
    size: unknown,
    readonly signed: boolean,
    readonly isBig = false,
  ) {
    const bytes = inDescription(() => checkField(size, signed, 0)).size;
    super({
      ...fixed(bytes, naturalAlignment(bytes)),
      acceptsAnyBytes: isBig || bytes <= SAFE_BYTES,
      isInteger: true,
      readsAsGiven: !isBig,
      numberKind: isBig ? NumberKind.none : integerKind(bytes, signed),
    });
  }

  read({ input, order }: Reading): unknown {
    const { size, signed, isBig } = this;
    checkOrderFits(order, size);
    return (isBig ? readBigInteger : readInteger)(input, { size, signed, order });
  }

  write({ output, order }: Assembler, value: unknown): void {
    const { size, signed, isBig } = this;
    checkOrderFits(order, size);
    if (!isBig) checkSafe(value);
    writeInteger(output, value, { size, signed, order });
  }

  override normalize(value: unknown): Integer {
    return normalizeInteger(value, this.isBig);
  }
}

/** An unsigned integer of `size` bytes. Reading one beyond the safe range of numbers is `overflow`. */
export function uint<Size extends Integer>(
  size: Size,
): IntegerLayout<
  number,
  ColumnBySize<Size, Uint8Array<ArrayBuffer>, Uint16Array<ArrayBuffer>, Uint32Array<ArrayBuffer>>
> {
  return layoutOf(new IntegerNode(size, false));
}

/** A signed integer of `size` bytes. Reading one beyond the safe range of numbers is `overflow`. */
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
