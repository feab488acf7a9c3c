/** The short path for the commonest numbers, which a struct or array reads and writes without calling their nodes. */

import { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { Input } from '../../ports/input.js';
import type { Output } from '../../ports/output.js';

/** The low four bits are the size in bytes. */
export const enum NumberKind {
  none = 0,
  uint8 = 0x01,
  uint16 = 0x02,
  uint32 = 0x04,
  int8 = 0x11,
  int16 = 0x12,
  int32 = 0x14,
  float32 = 0x24,
  float64 = 0x28,
}

const SIGNED_KIND = 0x10;

export function integerKind(size: number, signed: boolean): NumberKind {
  return size <= 4 && size !== 3 ? size + (signed ? SIGNED_KIND : 0) : NumberKind.none;
}

export function floatKind(size: number): NumberKind {
  return size === 4 ? NumberKind.float32 : size === 8 ? NumberKind.float64 : NumberKind.none;
}

/** Returns `undefined` if the node has to do it. That includes every fault. */
export function tryReadNumber(input: Input, kind: NumberKind, order: OrderCode): number | undefined {
  const size = kind & 15;
  if (size === 0 || order > OrderCode.big || !input.hasInView(size)) return undefined;
  const { view, at } = input;
  const isLittle = order === OrderCode.little;
  input.at = at + size;
  if (kind === NumberKind.uint8) return view.getUint8(at);
  if (kind === NumberKind.uint16) return view.getUint16(at, isLittle);
  if (kind === NumberKind.uint32) return view.getUint32(at, isLittle);
  if (kind === NumberKind.int8) return view.getInt8(at);
  if (kind === NumberKind.int16) return view.getInt16(at, isLittle);
  if (kind === NumberKind.int32) return view.getInt32(at, isLittle);
  return kind === NumberKind.float32 ? view.getFloat32(at, isLittle) : view.getFloat64(at, isLittle);
}

/** Returns `false` if the node has to do it. That includes every fault. */
export function tryWriteNumber(output: Output, kind: NumberKind, order: OrderCode, value: unknown): boolean {
  const size = kind & 15;
  if (size === 0 || order > OrderCode.big || typeof value !== 'number' || !output.hasRoom(size)) return false;
  const { view, held: at } = output;
  const isLittle = order === OrderCode.little;
  const spare = 32 - 8 * size;
  if (kind === NumberKind.float32) view.setFloat32(at, value, isLittle);
  else if (kind === NumberKind.float64) view.setFloat64(at, value, isLittle);
  else if ((kind & SIGNED_KIND ? (value << spare) >> spare : (value << spare) >>> spare) !== value) return false;
  else if (size === 4) view.setUint32(at, value, isLittle);
  else if (size === 2) view.setUint16(at, value, isLittle);
  else view.setUint8(at, value);
  output.held = at + size;
  return true;
}
