/**
 * One varint of up to 32 bits, moved as a word so that no branch depends on its length. That is what a byte loop
 * loses its time on. Both paths touch `WORD_REACH` bytes, which the caller has.
 */
import { COMPLEMENT, type Layout, MARKER, UNSIGNED, ZIGZAG } from '../varint/layout.js';

export const WORD_REACH = 6;

export function isWord({ sign }: Layout, value: unknown): value is number {
  if (typeof value !== 'number') return false;
  return (sign <= MARKER && value >>> 0 === value) || (sign !== UNSIGNED && (value | 0) === value);
}

/** Makes room for a top bit in each byte of the low 28 bits. */
function spread(bits: number): number {
  const halves = (bits & 0x3fff) | ((bits << 2) & 0x3fff0000);
  return halves + (halves & 0x3f803f80);
}

function closeUp(groups: number): number {
  const halves = (groups & 0x007f007f) | ((groups >> 1) & 0x3f803f80);
  return (halves & 0x3fff) | ((halves >> 2) & 0x0fffc000);
}

/** 37/256 divides by 7. */
function countGroups(bits: number): number {
  return ((38 - Math.clz32(bits | 1)) * 37) >> 8;
}

/** Writes a value that passed `isWord`, and returns where the item ends. */
export function putWord(layout: Layout, value: number, view: DataView, start: number): number {
  if (layout.highFirst) {
    const size = Math.abs(value) | 0;
    const groups = countGroups(size);
    // The sign and the fifth group are always written, and stepped over only when they count.
    const first = start + +(value < 0);
    const at = first + ((groups + 3) >> 3);
    const length = first + groups - at;
    view.setUint8(start, 0x80);
    view.setUint8(first, (size >>> 28) | 0x80);
    view.setInt32(at, (spread(size) | 0x80808000) << (32 - 8 * length));
    return at + length;
  }
  const folded = layout.sign === UNSIGNED ? value | 0 : (value << 1) ^ (value >> 31);
  const groups = countGroups(folded);
  const isComplement = layout.sign === COMPLEMENT;
  const marks = (0x80808080 >>> (20 - 4 * groups)) >>> (20 - 4 * groups);
  view.setInt32(start, spread(isComplement ? value : folded) | marks, true);
  view.setUint8(start + 4, isComplement ? (value >> 28) & 0x7f : folded >>> 28);
  return start + groups;
}

/** The length of the item at `at`, or 0 unless that is at most five. */
export function measureWord(view: DataView, at: number): number {
  const length = (Math.clz32(~view.getInt32(at) & 0x80808080) >> 3) + 1;
  return view.getInt8(at + length - 1) < 0 ? 0 : length;
}

/** The value of an item that `measureWord` found. */
export function getWord({ highFirst, sign }: Layout, view: DataView, at: number, length: number): number {
  const five = (length + 3) >> 3;
  const unused = 32 - 8 * (length - five);
  if (highFirst) {
    const first = view.getUint8(at);
    const size = closeUp(view.getInt32(at + five) >>> unused) + (first & 0x7f & -five) * 2 ** 28;
    return sign === MARKER && first === 0x80 ? 0 - size : size;
  }
  const low = closeUp(view.getInt32(at, true) & (-1 >>> unused));
  const top = view.getUint8(at + 4) & -five;
  if (sign === UNSIGNED) return low + top * 2 ** 28;
  if (sign === ZIGZAG) return ((low >> 1) ^ -(low & 1)) + top * (1 - 2 * (low & 1)) * 2 ** 27;
  const isNegative = view.getUint8(at + length - 1) >> 6;
  return low + top * 2 ** 28 - (isNegative << (7 * length - 7)) * 128;
}
