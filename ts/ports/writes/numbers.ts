/** The numbers that are no word: half floats, and integers of any size. */
import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { type Field, prepareInteger, putInteger } from '../../codecs/endian/integer.js';
import { checkOrderFits } from '../../codecs/endian/order.js';
import { putFloat16 } from '../../codecs/endian/short.js';
import { checkFloat } from '../../core/check.js';
import type { Output } from '../output.js';

export function writeFloat16(output: Output, value: unknown, order: OrderCode): void {
  const number = checkFloat(value);
  checkOrderFits(order, 2);
  const at = output.claim(2);
  putFloat16(output.bytes, at, number, order);
}

export function writeInteger(output: Output, value: unknown, field: Field): void {
  const prepared = prepareInteger(value, field);
  const at = output.claim(field.size);
  putInteger(output.bytes, at, prepared, field);
}
