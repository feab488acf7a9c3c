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

// The paths repeat small expressions rather than call helpers, because V8 stops inlining after a few hundred bytes.

function putHighFirst(value: number, view: DataView, start: number): number {
  const size = Math.abs(value) | 0;
  // 37/256 divides by 7. Spreading takes 28 bits to 14 and 14, and each 14 to 7 and 7.
  const groups = ((38 - Math.clz32(size | 1)) * 37) >> 8;
  const halves = (size & 0x3fff) | ((size << 2) & 0x3fff0000);
  // The sign and the fifth group are always written, and stepped over only when they count.
  const first = start + +(value < 0);
  const five = (groups + 3) >> 3;
  view.setUint8(start, 0x80);
  view.setUint8(first, (size >>> 28) | 0x80);
  view.setInt32(first + five, ((halves + (halves & 0x3f803f80)) | (0x80808000 | 0)) << ((five - groups) << 3));
  return first + groups;
}

function putLowFirst(sign: number, value: number, view: DataView, start: number): number {
  const folded = sign === UNSIGNED ? value : (value << 1) ^ (value >> 31);
  const bits = sign === COMPLEMENT ? value : folded;
  const groups = ((38 - Math.clz32(folded | 1)) * 37) >> 8;
  const halves = (bits & 0x3fff) | ((bits << 2) & 0x3fff0000);
  const unmarked = 20 - (groups << 2);
  view.setInt32(start, (halves + (halves & 0x3f803f80)) | ((0x80808080 >>> unmarked) >>> unmarked), true);
  view.setUint8(start + 4, (bits >> 28) & (sign === COMPLEMENT ? 0x7f : 0x0f));
  return start + groups;
}

/** Writes a value that passed `isWord`, and returns where the item ends. */
export function putWord(layout: Layout, value: number, view: DataView, start: number): number {
  return layout.highFirst === true
    ? putHighFirst(value, view, start)
    : putLowFirst(layout.sign, value | 0, view, start);
}

/** The length of the item at `at`, or 0 unless that is at most five. */
export function measureWord(view: DataView, at: number): number {
  const last = Math.clz32(~view.getInt32(at) & (0x80808080 | 0)) >> 3;
  return view.getInt8(at + last) < 0 ? 0 : last + 1;
}

function closeUp(groups: number): number {
  const halves = (groups & 0x007f007f) | ((groups >> 1) & 0x3f803f80);
  return (halves & 0x3fff) | ((halves >> 2) & 0x0fffc000);
}

function getHighFirst(sign: number, view: DataView, at: number, length: number): number {
  const five = (length + 3) >> 3;
  const first = view.getUint8(at);
  const low = closeUp(view.getInt32(at + five) >>> ((five - length) << 3));
  if (first === 0x80 && sign === MARKER) return 0 - low;
  return low + (first & 0x7f & (0 - five)) * 2 ** 28;
}

function getLowFirst(sign: number, view: DataView, at: number, length: number): number {
  const five = (length + 3) >> 3;
  const low = closeUp(view.getInt32(at, true) & (-1 >>> ((five - length) << 3)));
  const top = view.getUint8(at + 4) & (0 - five);
  if (sign === UNSIGNED) return low + top * 2 ** 28;
  if (sign === ZIGZAG) return ((low >> 1) ^ (0 - (low & 1))) + Math.imul(top, 1 - ((low & 1) << 1)) * 2 ** 27;
  return low + top * 2 ** 28 - ((view.getUint8(at + length - 1) >> 6) << (7 * length - 7)) * 128;
}

/** The value of an item that `measureWord` found. */
export function getWord(layout: Layout, view: DataView, at: number, length: number): number {
  return layout.highFirst === true
    ? getHighFirst(layout.sign, view, at, length)
    : getLowFirst(layout.sign, view, at, length);
}
