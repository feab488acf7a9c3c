/** The numbers that a `DataView` reads in one call. */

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
