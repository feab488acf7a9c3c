/** One varint that holds a safe integer, in two limbs of 28 bits. */
import { COMPLEMENT, type Layout, MARKER, UNSIGNED, ZIGZAG } from '../varint/layout.js';

const LIMB = 2 ** 28;

export function isShort(layout: Layout, value: unknown): value is number {
  return Number.isSafeInteger(value) && (layout.sign !== UNSIGNED || (value as number) >= 0);
}

/** What the groups hold: the magnitude or, where there is a sign bit, the complement of a negative. */
function payloadOf(layout: Layout, value: number): number {
  if (value >= 0) return value;
  return layout.sign === MARKER ? -value : -1 - value;
}

export function shortLength(layout: Layout, value: number): number {
  const payload = payloadOf(layout, value);
  const bits = payload < 2 ** 32 ? 32 - Math.clz32(payload) : 64 - Math.clz32(payload / 2 ** 32);
  const groups = ((bits + (layout.sign >= COMPLEMENT ? 7 : 6)) / 7) | 0 || 1;
  return layout.sign === MARKER && value < 0 ? groups + 1 : groups;
}

/** Returns where the item ends. */
export function putShort(layout: Layout, value: number, bytes: Uint8Array, at: number): number {
  const last = shortLength(layout, value) - 1;
  const payload = payloadOf(layout, value);
  let low = payload & (LIMB - 1);
  let high = (payload / LIMB) | 0;
  if (layout.sign === ZIGZAG) {
    high = (high << 1) | (low >> 27);
    low = ((low << 1) & (LIMB - 1)) | (value < 0 ? 1 : 0);
  }
  const flip = layout.sign === COMPLEMENT && value < 0 ? 0x7f : 0;
  for (let weight = 0; weight <= last; weight++) {
    bytes[layout.highFirst ? at + last - weight : at + weight] = (low ^ flip) | 0x80;
    low = (low >> 7) | ((high & 0x7f) << 21);
    high >>= 7;
  }
  bytes[at + last] &= 0x7f;
  return at + last + 1;
}

/** The length of the item at `at`, or 0 unless it ends within eight bytes and before the input does. */
export function measureShort(bytes: Uint8Array, at: number): number {
  const stop = Math.min(bytes.length, at + 8);
  for (let i = at; i < stop; i++) if (bytes[i] < 0x80) return i + 1 - at;
  return 0;
}

/** The value of an item that `measureShort` found, or NaN when it is not safe. */
function getShort(layout: Layout, bytes: Uint8Array, at: number, length: number): number {
  const { highFirst, sign } = layout;
  const last = at + length - 1;
  const isComplement = sign === COMPLEMENT && bytes[last] >= 0x40;
  const flip = isComplement ? 0x7f : 0;
  let low = 0;
  let high = 0;
  for (let i = 0; i < length; i++) {
    high = (high << 7) | (low >> 21);
    low = ((low << 7) & (LIMB - 1)) | ((bytes[highFirst ? at + i : last - i] ^ flip) & 0x7f);
  }
  let value = sign === ZIGZAG ? high * (LIMB / 2) + (low >> 1) : high * LIMB + low;
  if (isComplement || (sign === ZIGZAG && (low & 1) === 1)) value = -1 - value;
  else if (sign === MARKER && bytes[at] === 0x80) value = 0 - value;
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : Number.NaN;
}

/** Like `getShort`, but also NaN for no item, and for padding when `canonical`. */
export function tryShort(layout: Layout, bytes: Uint8Array, at: number, length: number, canonical: boolean): number {
  if (length === 0) return Number.NaN;
  const value = getShort(layout, bytes, at, length);
  return canonical && shortLength(layout, value) !== length ? Number.NaN : value;
}
