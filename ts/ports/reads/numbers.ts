/** The numbers that are no word: half floats, and integers of any size. */
import { checkField, getBigInteger, getInteger } from '../../codecs/endian/integer.js';
import { checkOrderFor, orderOf } from '../../codecs/endian/order.js';
import * as fixed from '../../codecs/endian/short.js';
import type { Integer, Order } from '../../core/types.js';
import type { Input } from '../input.js';

export function readFloat16(input: Input, order: Order | undefined): number {
  const code = checkOrderFor(2, order, input.order);
  const at = input.take(2);
  return fixed.getFloat16(input.bytes, at, code);
}

/** `detours` is the reader's `_detours`. Three bytes have a short path like a word's. */
export function readSized(
  input: Input,
  size: Integer,
  order: Order | undefined,
  signed: boolean,
  detours?: true,
): number {
  if (size !== 3) return +readAnySized(input, size, order, signed);
  const { view, at } = input;
  const isLittle = order === undefined ? !input.order : order === 'little';
  if ((order === undefined || isLittle || order === 'big') && at + 3 <= input.numbersEnd) {
    try {
      const raised = isLittle
        ? (view.getInt16(at + 1, true) << 16) | (view.getUint8(at) << 8)
        : (view.getInt16(at) << 16) | (view.getUint8(at + 2) << 8);
      input.at = at + 3;
      return signed ? raised >> 8 : raised >>> 8;
    } catch {}
  }
  const taken = readAnySized(input, size, order, signed);
  if (!detours) input.unreached;
  return taken | 0;
}

function readAnySized(input: Input, size: Integer, order: Order | undefined, signed: boolean): number {
  // @outOfLine
  const field = checkField(size, signed, orderOf(order, input.order));
  const at = input.need(field.size);
  return input.passing(field.size, getInteger(input.bytes, at, field, input.offset));
}

export function readBigSized(input: Input, size: Integer, order: Order | undefined, signed: boolean): bigint {
  const field = checkField(size, signed, orderOf(order, input.order));
  const at = input.need(field.size);
  return input.passing(field.size, getBigInteger(input.bytes, at, field));
}
