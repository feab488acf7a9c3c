/** The numbers that are no word: half floats, and integers of any size. */
import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { type Field, getBigInteger, getInteger } from '../../codecs/endian/integer.js';
import { checkOrderFits } from '../../codecs/endian/order.js';
import { getFloat16 } from '../../codecs/endian/short.js';
import type { Input } from '../input.js';

export function readFloat16(input: Input, order: OrderCode): number {
  checkOrderFits(order, 2);
  const at = input.take(2);
  return getFloat16(input.bytes, at, order);
}

export function readInteger(input: Input, field: Field): number {
  const at = input.need(field.size);
  return input.passing(field.size, getInteger(input.bytes, at, field, input.offset));
}

export function readBigInteger(input: Input, field: Field): bigint {
  const at = input.need(field.size);
  return input.passing(field.size, getBigInteger(input.bytes, at, field));
}
