/** The short path for the commonest numbers, which a struct or array takes without a call into their nodes. */

import { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { Input } from '../../ports/input.js';
import type { Output } from '../../ports/output.js';

/** The low four bits are its size. */
export const enum Word {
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

export const SIGNED_WORD = 0x10;
export const FLOAT_WORD = 0x20;

/** `undefined` leaves it to the node. */
export function tryReadWord(input: Input, word: Word, order: OrderCode): number | undefined {
  const size = word & 15;
  if (size === 0 || order > OrderCode.big || !input.hasInView(size)) return undefined;
  const { view, at } = input;
  const isLittle = order === OrderCode.little;
  input.at = at + size;
  if (word === Word.uint8) return view.getUint8(at);
  if (word === Word.uint16) return view.getUint16(at, isLittle);
  if (word === Word.uint32) return view.getUint32(at, isLittle);
  if (word === Word.int8) return view.getInt8(at);
  if (word === Word.int16) return view.getInt16(at, isLittle);
  if (word === Word.int32) return view.getInt32(at, isLittle);
  return word === Word.float32 ? view.getFloat32(at, isLittle) : view.getFloat64(at, isLittle);
}

/** `false` leaves it to the node. */
export function tryWriteWord(output: Output, word: Word, order: OrderCode, value: unknown): boolean {
  const size = word & 15;
  if (size === 0 || order > OrderCode.big || typeof value !== 'number' || !output.hasRoom(size)) return false;
  const { view, held: at } = output;
  const isLittle = order === OrderCode.little;
  const spare = 32 - 8 * size;
  if (word === Word.float32) view.setFloat32(at, value, isLittle);
  else if (word === Word.float64) view.setFloat64(at, value, isLittle);
  else if ((word & SIGNED_WORD ? (value << spare) >> spare : (value << spare) >>> spare) !== value) return false;
  else if (size === 4) view.setUint32(at, value, isLittle);
  else if (size === 2) view.setUint16(at, value, isLittle);
  else view.setUint8(at, value);
  output.held = at + size;
  return true;
}
