import { checkField } from '../../codecs/endian/integer.js';
import { checkOrderFits } from '../../codecs/endian/order.js';
import { checkInteger, toSafeNumber } from '../../core/check.js';
import { badData, badValue } from '../../core/error.js';
import type { Integer } from '../../core/types.js';
import { readBigInteger } from '../../ports/reads/numbers.js';
import { writeInteger } from '../../ports/writes/numbers.js';
import { inDescription } from '../core/checks.js';
import type { Layout } from '../core/types.js';
import { layoutOf } from '../nodes/layout.js';
import { fixed, LeafNode } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import { checkSafe, normalizeInteger } from './integer.js';

/** The digits of a packed decimal are the hex digits of the same bytes as an integer. */
class BcdNode extends LeafNode {
  declare readonly size: number;

  constructor(size: number) {
    super({ ...fixed(size, 1), isInteger: true, readsAsGiven: true });
  }

  read({ input, order }: Reading): number {
    const { offset } = input;
    checkOrderFits(order, this.size);
    const digits = readBigInteger(input, { size: this.size, signed: false, order }).toString(16);
    if (/^\d+$/.test(digits)) return toSafeNumber(BigInt(digits), offset);
    throw badData('malformed', `Expected decimal digits, got 0x${digits.slice(0, 40).toUpperCase()}`, offset);
  }

  write({ output, order }: Assembler, value: unknown): void {
    const { size } = this;
    const digits = `${checkInteger(value)}`;
    checkOrderFits(order, size);
    checkSafe(value);
    if (digits[0] === '-' || digits.length > 2 * size)
      throw badValue('range', `an integer from 0 up, of at most ${2 * size} digits`, value);
    writeInteger(output, BigInt(`0x${digits}`), { size, signed: false, order });
  }

  override normalize(value: unknown): Integer {
    return normalizeInteger(value, false);
  }
}

/**
 * A packed decimal of `size` bytes, with two digits in each, in the layout's byte order. A nibble over 9 is
 * `malformed`.
 */
export function bcd(size: Integer): Layout<number, Integer> {
  return layoutOf(new BcdNode(inDescription(() => checkField(size, false, 0)).size));
}
