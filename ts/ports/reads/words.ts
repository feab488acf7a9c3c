/** The numbers that a `DataView` reads in one call. */
import { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { Input } from '../input.js';

export function readUint8(input: Input): number {
  const view = input.takeWord(1);
  return view.getUint8(input.wordAt);
}

export function readInt8(input: Input): number {
  const view = input.takeWord(1);
  return view.getInt8(input.wordAt);
}

export function readUint16(input: Input, order: OrderCode): number {
  const view = input.takeWord(2, order);
  return view.getUint16(input.wordAt, order === OrderCode.little);
}

export function readInt16(input: Input, order: OrderCode): number {
  const view = input.takeWord(2, order);
  return view.getInt16(input.wordAt, order === OrderCode.little);
}

export function readUint32(input: Input, order: OrderCode): number {
  const view = input.takeWord(4, order);
  return view.getUint32(input.wordAt, order === OrderCode.little);
}

export function readInt32(input: Input, order: OrderCode): number {
  const view = input.takeWord(4, order);
  return view.getInt32(input.wordAt, order === OrderCode.little);
}

export function readBigUint64(input: Input, order: OrderCode): bigint {
  const view = input.takeWord(8, order);
  return view.getBigUint64(input.wordAt, order === OrderCode.little);
}

export function readBigInt64(input: Input, order: OrderCode): bigint {
  const view = input.takeWord(8, order);
  return view.getBigInt64(input.wordAt, order === OrderCode.little);
}

export function readFloat32(input: Input, order: OrderCode): number {
  const view = input.takeWord(4, order);
  return view.getFloat32(input.wordAt, order === OrderCode.little);
}

export function readFloat64(input: Input, order: OrderCode): number {
  const view = input.takeWord(8, order);
  return view.getFloat64(input.wordAt, order === OrderCode.little);
}
