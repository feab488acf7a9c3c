/** The order that a port's options give it. */

import { OrderCode } from '../bridge/generated/vocabulary.js';
import { checkOrder, NATIVE, nameOfOrder } from '../codecs/endian/order.js';
import { checkOptions } from '../core/check.js';
import { CodecError, describe } from '../core/error.js';

/** The keys under which other libraries take an order. */
const OTHER_KEYS = ['endian', 'endianness', 'byteOrder', 'littleEndian', 'bigEndian'] as const;

type Options = Partial<Record<'order' | (typeof OTHER_KEYS)[number], unknown>>;

/** The order that a value stands for elsewhere: as in Node, Python's `struct` and TIFF. */
function orderMeant(key: (typeof OTHER_KEYS)[number], value: unknown): OrderCode | undefined {
  if (value === undefined || value === null) return undefined;
  if (key.endsWith('Endian')) return Boolean(value) === (key === 'bigEndian') ? OrderCode.big : OrderCode.little;
  if (typeof value !== 'string') return undefined;
  if (/^(native|(big|little)-swapped)$/.test(value)) return checkOrder(value);
  if (/^(b$|be$|big|net|msb|mm$|[>!]$)/i.test(value)) return OrderCode.big;
  return /^(l$|le$|little|lsb|ii$|<$)/i.test(value) ? OrderCode.little : undefined;
}

function checkOtherKeys(options: Options, order: OrderCode): void {
  for (const key of OTHER_KEYS) {
    const value = options[key];
    const meant = orderMeant(key, value);
    if (meant === undefined || meant === order) continue;
    const expected = `the byte order as \`order: '${nameOfOrder(meant)}'\``;
    throw new CodecError('type', `Expected ${expected}, got \`${key}: ${describe(value)}\`, which is not an option`);
  }
}

/**
 * It is the machine's unless it is given, as in SRFI-56. An unknown option is ignored, but for one that asks for
 * another order: ignoring that would give wrong numbers.
 */
export function checkPortOrder(given: object | undefined): OrderCode {
  const options = checkOptions<Options>(given);
  const { order, endian, endianness, byteOrder, littleEndian, bigEndian } = options;
  const code = order === undefined ? NATIVE : checkOrder(order);
  if ((endian ?? endianness ?? byteOrder ?? littleEndian ?? bigEndian) !== undefined) checkOtherKeys(options, code);
  return code;
}
