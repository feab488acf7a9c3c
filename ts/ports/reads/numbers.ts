/** The numbers that are no word: half floats, and integers of any size. */
import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { checkField, getBigInteger, getInteger } from '../../codecs/endian/integer.js';
import { checkOrder, checkOrderFits } from '../../codecs/endian/order.js';
import * as fixed from '../../codecs/endian/short.js';
import type { Integer, Order } from '../../core/types.js';
import type { Input } from '../input.js';

export function orderOf(input: Input, order: Order | undefined): OrderCode {
  return order === undefined ? input.order : checkOrder(order);
}

export function readFloat16(input: Input, order: Order | undefined): number {
  const code = orderOf(input, order);
  checkOrderFits(code, 2);
  const at = input.take(2);
  return fixed.getFloat16(input.bytes, at, code);
}

export function readSized(input: Input, size: Integer, order: Order | undefined, signed: boolean): number {
  const { at } = input;
  if (size === 3 && order === undefined && at <= input.numbersEnd - 4) {
    try {
      const { isLittle } = input;
      const raised = input.view.getInt32(at, isLittle) << (isLittle ? 8 : 0);
      input.at = (at + 3) | 0;
      return signed ? raised >> 8 : raised >>> 8;
    } catch {}
  }
  return +readAnySized(input, size, order, signed);
}

function readAnySized(input: Input, size: Integer, order: Order | undefined, signed: boolean): number {
  // @outOfLine
  const field = checkField(size, signed, orderOf(input, order));
  const at = input.need(field.size);
  return input.passing(field.size, getInteger(input.bytes, at, field, input.offset));
}

export function readBigSized(input: Input, size: Integer, order: Order | undefined, signed: boolean): bigint {
  const field = checkField(size, signed, orderOf(input, order));
  const at = input.need(field.size);
  return input.passing(field.size, getBigInteger(input.bytes, at, field));
}
