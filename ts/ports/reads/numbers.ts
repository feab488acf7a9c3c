/**
 * One fixed-size number from a port. Each read first tries the input's view, and lets that notice a detached buffer.
 *
 * They repeat themselves because V8 inlines only a few hundred bytes into a caller, and a record makes many calls. The
 * `| 0` and `+` tell it that both paths give a number, which spares it an allocation.
 */
import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { checkField, getBigInteger, getInteger } from '../../codecs/endian/integer.js';
import { checkOrder, checkOrderFits } from '../../codecs/endian/order.js';
import * as fixed from '../../codecs/endian/short.js';
import type { Integer, Order } from '../../core/types.js';
import type { Input } from '../input.js';

export function orderOf(input: Input, order: Order | undefined): OrderCode {
  return order === undefined ? input.order : checkOrder(order);
}

/** Moves past a number, and gives its order. This path takes a named or swapped order, a refill, and every fault. */
function pass(input: Input, size: number, order: Order | undefined): OrderCode {
  const code = orderOf(input, order);
  checkOrderFits(code, size);
  if (order === undefined) input.missView();
  input.at = input.need(size) + size;
  return code;
}

export function read8(input: Input): number {
  const { at } = input;
  const value = at < input.end ? input.bytes[at] : undefined;
  if (value === undefined) return readAny8(input) | 0;
  input.at = at + 1;
  return value;
}

function readAny8(input: Input): number {
  const at = input.take(1);
  return input.bytes[at];
}

export function read16(input: Input, order: Order | undefined): number {
  const { at } = input;
  if (order === undefined && at <= input.numbersEnd - 2) {
    try {
      const value = input.view.getUint16(at, input.order === OrderCode.little);
      input.at = (at + 2) | 0;
      return value;
    } catch {}
  }
  return readAny16(input, order) | 0;
}

function readAny16(input: Input, order: Order | undefined): number {
  const code = pass(input, 2, order);
  return fixed.getUint16(input.bytes, input.at - 2, code);
}

export function read32(input: Input, order: Order | undefined): number {
  const { at } = input;
  if (order === undefined && at <= input.numbersEnd - 4) {
    try {
      const value = input.view.getInt32(at, input.order === OrderCode.little);
      input.at = (at + 4) | 0;
      return value;
    } catch {}
  }
  return readAny32(input, order) | 0;
}

function readAny32(input: Input, order: Order | undefined): number {
  const code = pass(input, 4, order);
  return fixed.getInt32(input.bytes, input.at - 4, code);
}

export function readFloat32(input: Input, order: Order | undefined): number {
  const { at } = input;
  if (order === undefined && at <= input.numbersEnd - 4) {
    try {
      const value = input.view.getFloat32(at, input.order === OrderCode.little);
      input.at = (at + 4) | 0;
      return value;
    } catch {}
  }
  return +readAnyFloat32(input, order);
}

function readAnyFloat32(input: Input, order: Order | undefined): number {
  const code = pass(input, 4, order);
  return fixed.getFloat32(input.bytes, input.at - 4, code);
}

export function readFloat64(input: Input, order: Order | undefined): number {
  const { at } = input;
  if (order === undefined && at <= input.numbersEnd - 8) {
    try {
      const value = input.view.getFloat64(at, input.order === OrderCode.little);
      input.at = (at + 8) | 0;
      return value;
    } catch {}
  }
  return +readAnyFloat64(input, order);
}

function readAnyFloat64(input: Input, order: Order | undefined): number {
  const code = pass(input, 8, order);
  return fixed.getFloat64(input.bytes, input.at - 8, code);
}

export function read64(input: Input, order: Order | undefined): bigint {
  const { at } = input;
  if (order === undefined && at <= input.numbersEnd - 8) {
    try {
      const value = input.view.getBigUint64(at, input.order === OrderCode.little);
      input.at = (at + 8) | 0;
      return value;
    } catch {}
  }
  return BigInt.asUintN(64, readAny64(input, order));
}

function readAny64(input: Input, order: Order | undefined): bigint {
  const code = pass(input, 8, order);
  return fixed.getBig64(input.bytes, input.at - 8, code, false);
}

export function readFloat16(input: Input, order: Order | undefined): number {
  const code = pass(input, 2, order);
  return fixed.getFloat16(input.bytes, input.at - 2, code);
}

export function readSized(input: Input, size: Integer, order: Order | undefined, signed: boolean): number {
  const { at } = input;
  if (size === 3 && order === undefined && at <= input.numbersEnd - 4) {
    try {
      const isLittle = input.order === OrderCode.little;
      const raised = input.view.getInt32(at, isLittle) << (isLittle ? 8 : 0);
      input.at = (at + 3) | 0;
      return signed ? raised >> 8 : raised >>> 8;
    } catch {}
  }
  return +readAnySized(input, size, order, signed);
}

function readAnySized(input: Input, size: Integer, order: Order | undefined, signed: boolean): number {
  const field = checkField(size, signed, orderOf(input, order));
  const at = input.need(field.size);
  return input.passing(field.size, getInteger(input.bytes, at, field, input.offset));
}

export function readBigSized(input: Input, size: Integer, order: Order | undefined, signed: boolean): bigint {
  const field = checkField(size, signed, orderOf(input, order));
  const at = input.need(field.size);
  return input.passing(field.size, getBigInteger(input.bytes, at, field));
}
