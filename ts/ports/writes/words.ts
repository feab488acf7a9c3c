/** The numbers that a `DataView` writes in one call. Each is checked and staged before the output makes room for it. */
import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { check64, checkBetween, checkFloat } from '../../core/check.js';
import type { Output } from '../output.js';
import { staged } from '../port.js';

export function writeUint8(output: Output, value: unknown): void {
  staged.setUint8(0, checkBetween(value, 0, 0xff));
  output.appendWord(1);
}

export function writeInt8(output: Output, value: unknown): void {
  staged.setInt8(0, checkBetween(value, -0x80, 0x7f));
  output.appendWord(1);
}

export function writeUint16(output: Output, value: unknown, order: OrderCode): void {
  staged.setUint16(0, checkBetween(value, 0, 0xffff), order === OrderCode.little);
  output.appendWord(2, order);
}

export function writeInt16(output: Output, value: unknown, order: OrderCode): void {
  staged.setInt16(0, checkBetween(value, -0x8000, 0x7fff), order === OrderCode.little);
  output.appendWord(2, order);
}

export function writeUint32(output: Output, value: unknown, order: OrderCode): void {
  staged.setUint32(0, checkBetween(value, 0, 0xffffffff), order === OrderCode.little);
  output.appendWord(4, order);
}

export function writeInt32(output: Output, value: unknown, order: OrderCode): void {
  staged.setInt32(0, checkBetween(value, -0x80000000, 0x7fffffff), order === OrderCode.little);
  output.appendWord(4, order);
}

export function writeBigUint64(output: Output, value: unknown, order: OrderCode): void {
  staged.setBigUint64(0, check64(value, false), order === OrderCode.little);
  output.appendWord(8, order);
}

export function writeBigInt64(output: Output, value: unknown, order: OrderCode): void {
  staged.setBigInt64(0, check64(value, true), order === OrderCode.little);
  output.appendWord(8, order);
}

export function writeFloat32(output: Output, value: unknown, order: OrderCode): void {
  staged.setFloat32(0, checkFloat(value), order === OrderCode.little);
  output.appendWord(4, order);
}

export function writeFloat64(output: Output, value: unknown, order: OrderCode): void {
  staged.setFloat64(0, checkFloat(value), order === OrderCode.little);
  output.appendWord(8, order);
}
