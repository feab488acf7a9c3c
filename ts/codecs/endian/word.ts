/** The numbers that a `DataView` reads in one call. */
import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import * as fixed from './short.js';

/** A word's code is its size in bytes, plus one of these. */
export const SIGNED = 0x10;
export const FLOAT = 0x20;
export const SIZE_BITS = 0x0f;

export enum Word {
  uint8 = 1,
  uint16 = 2,
  uint32 = 4,
  uint64 = 8,
  int8 = 0x11,
  int16 = 0x12,
  int32 = 0x14,
  int64 = 0x18,
  float32 = 0x24,
  float64 = 0x28,
}

/** For any word but an int8 or a uint32, which are read as a uint8 and an int32. */
export function getWord(bytes: Uint8Array, at: number, word: Word, order: OrderCode): number | bigint {
  if (word === Word.int32) return fixed.getInt32(bytes, at, order);
  if (word === Word.uint16) return fixed.getUint16(bytes, at, order);
  if (word === Word.int16) return (fixed.getUint16(bytes, at, order) << 16) >> 16;
  if (word === Word.float32) return fixed.getFloat32(bytes, at, order);
  if (word === Word.float64) return fixed.getFloat64(bytes, at, order);
  return word === Word.uint8 ? bytes[at] : fixed.getBig64(bytes, at, order, word === Word.int64);
}
