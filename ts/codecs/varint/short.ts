/**
 * The short path for one varint of up to 64 bits and a sign. It reports no faults: what it cannot do goes to the C++.
 *
 * Up to 32 bits move as a word, so that no branch depends on the length; that is what a byte loop loses its time on.
 * Any call may touch `SHORT_REACH` bytes, which the caller has.
 */
import { Sign } from '../../bridge/generated/vocabulary.js';
import type { Scheme } from './scheme.js';

export const SHORT_REACH = 11;

function isWord({ sign }: Scheme, value: unknown): value is number {
  if (typeof value !== 'number') return false;
  return (sign <= Sign.marker && value >>> 0 === value) || (sign !== Sign.none && (value | 0) === value);
}

/** How many groups of 7 bits a word has. 37/256 divides by 7. */
function countGroups(bits: number): number {
  return ((38 - Math.clz32(bits | 1)) * 37) >> 8;
}

/** The low four groups, one to a byte: 28 bits go to 14 and 14, and each 14 to 7 and 7. */
function spreadGroups(bits: number): number {
  const halves = (bits & 0x3fff) | ((bits << 2) & 0x3fff0000);
  return halves + (halves & 0x3f803f80);
}

function putHighFirst(value: number, view: DataView, start: number): number {
  const size = Math.abs(value) | 0;
  const groups = countGroups(size);
  // The sign and the fifth group are always written, and stepped over only when they count.
  const first = start + +(value < 0);
  const five = (groups + 3) >> 3;
  view.setUint8(start, 0x80);
  view.setUint8(first, (size >>> 28) | 0x80);
  view.setUint32(first + five, (spreadGroups(size) | 0x80808000) << ((five - groups) << 3));
  return first + groups;
}

function putLowFirst(sign: Sign, value: number, view: DataView, start: number): number {
  const folded = sign === Sign.none ? value : (value << 1) ^ (value >> 31);
  const bits = sign === Sign.complement ? value : folded;
  const groups = countGroups(folded);
  const unmarked = 20 - (groups << 2);
  view.setUint32(start, spreadGroups(bits) | ((0x80808080 >>> unmarked) >>> unmarked), true);
  view.setUint8(start + 4, (bits >> 28) & (sign === Sign.complement ? 0x7f : 0x0f));
  return start + groups;
}

/** Payloads past a word: the magnitude or, where there is a sign bit, the complement of a negative. */
const payload = { low: 0, high: 0, isNegative: false };
const halves = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Puts a value in `payload`, unless it takes over 64 bits or the format cannot hold it. */
function split({ sign }: Scheme, value: unknown): boolean {
  if (Number.isSafeInteger(value)) {
    const number = value as number;
    const size = number >= 0 ? number : (sign === Sign.marker ? 0 : -1) - number;
    payload.isNegative = number < 0;
    payload.low = size | 0;
    payload.high = (size / 2 ** 32) | 0;
  } else if (typeof value === 'bigint') {
    const size = value >= 0n ? value : sign === Sign.marker ? -value : ~value;
    if (BigInt.asUintN(64, size) !== size) return false;
    halves.setBigUint64(0, size, true);
    payload.isNegative = value < 0n;
    payload.low = halves.getInt32(0, true);
    payload.high = halves.getInt32(4, true);
  } else {
    return false;
  }
  return !payload.isNegative || sign !== Sign.none;
}

function lengthOfPayload({ sign }: Scheme): number {
  const bits = payload.high === 0 ? 32 - Math.clz32(payload.low) : 64 - Math.clz32(payload.high);
  const groups = ((bits + (sign >= Sign.complement ? 7 : 6)) / 7) | 0 || 1;
  return sign === Sign.marker && payload.isNegative ? groups + 1 : groups;
}

/** The length of a value's shortest form, or 0 if this path cannot write it. */
export function shortLength(scheme: Scheme, value: unknown): number {
  return split(scheme, value) ? lengthOfPayload(scheme) : 0;
}

function putLong(scheme: Scheme, value: unknown, view: DataView, start: number): number {
  if (!split(scheme, value)) return start;
  const { highFirst, sign } = scheme;
  const last = lengthOfPayload(scheme) - 1;
  const flip = sign === Sign.complement && payload.isNegative ? 0x7f : 0;
  let { low, high } = payload;
  for (let weight = 0; weight <= last; weight++) {
    const step = weight === 0 && sign === Sign.zigzag ? 6 : 7;
    const group = step === 6 ? (low << 1) | +payload.isNegative : low ^ flip;
    const index = highFirst ? last - weight : weight;
    const byte = index === last ? group & 0x7f : group | 0x80;
    view.setUint8(start + index, byte);
    low = (low >>> step) | (high << (32 - step));
    high >>>= step;
  }
  return start + last + 1;
}

/** Writes a value and returns where it ends, which is `start` if this path cannot write it. */
export function putShort(scheme: Scheme, value: unknown, view: DataView, start: number): number {
  if (!isWord(scheme, value)) return putLong(scheme, value, view, start);
  return scheme.highFirst ? putHighFirst(value, view, start) : putLowFirst(scheme.sign, value, view, start);
}

/** The length of the item at `at`, or 0 if it goes on past `SHORT_REACH`. */
export function measureShort(view: DataView, at: number): number {
  let last = Math.clz32(~view.getInt32(at) & 0x80808080) >> 3;
  while (last < SHORT_REACH && view.getInt8(at + last) < 0) last++;
  return last < SHORT_REACH ? last + 1 : 0;
}

function closeUp(groups: number): number {
  const halves = (groups & 0x007f007f) | ((groups >> 1) & 0x3f803f80);
  return (halves & 0x3fff) | ((halves >> 2) & 0x0fffc000);
}

function getHighFirst(sign: Sign, view: DataView, at: number, length: number): number {
  const five = (length + 3) >> 3;
  const first = view.getUint8(at);
  const low = closeUp(view.getInt32(at + five) >>> ((five - length) << 3));
  if (first === 0x80 && sign === Sign.marker) return 0 - low;
  const top = first & 0x7f & (0 - five);
  return low + top * 2 ** 28;
}

function getLowFirst(sign: Sign, view: DataView, at: number, length: number): number {
  const five = (length + 3) >> 3;
  const low = closeUp(view.getInt32(at, true) & (-1 >>> ((five - length) << 3)));
  const top = view.getUint8(at + 4) & (0 - five);
  if (sign === Sign.none) return low + top * 2 ** 28;
  if (sign === Sign.zigzag) return ((low >> 1) ^ (0 - (low & 1))) + Math.imul(top, 1 - ((low & 1) << 1)) * 2 ** 27;
  return low + top * 2 ** 28 - ((view.getUint8(at + length - 1) >> 6) << (7 * length - 7)) * 128;
}

/** Puts an item in `payload`, unless it takes over 64 bits. */
function gather({ highFirst, sign }: Scheme, view: DataView, at: number, length: number): boolean {
  const first = view.getUint8(at);
  const last = at + length - 1;
  const flip = sign === Sign.complement && view.getUint8(last) >= 0x40 ? 0x7f : 0;
  let low = 0;
  let high = 0;
  let excess = 0;
  for (let i = 0; i < length; i++) {
    const step = sign === Sign.zigzag && i === length - 1 ? 6 : 7;
    excess |= high >>> (32 - step);
    high = (high << step) | (low >>> (32 - step));
    const index = highFirst ? at + i : last - i;
    low = (low << step) | (((view.getUint8(index) ^ flip) & 0x7f) >> (7 - step));
  }
  payload.low = low;
  payload.high = high;
  payload.isNegative = sign === Sign.marker ? first === 0x80 : sign === Sign.zigzag ? (first & 1) === 1 : flip !== 0;
  return excess === 0;
}

function getLong(scheme: Scheme, view: DataView, at: number, length: number): number {
  if (length === 0 || !gather(scheme, view, at, length)) return Number.NaN;
  const size = (payload.high >>> 0) * 2 ** 32 + (payload.low >>> 0);
  const value = payload.isNegative ? (scheme.sign === Sign.marker ? 0 : -1) - size : size;
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : Number.NaN;
}

/** The value of what `measureShort` found, or NaN unless that is an item and a safe integer. */
export function getShort(scheme: Scheme, view: DataView, at: number, length: number): number {
  if (length === 0 || length > 5) return getLong(scheme, view, at, length);
  return scheme.highFirst ? getHighFirst(scheme.sign, view, at, length) : getLowFirst(scheme.sign, view, at, length);
}

/** Like `getShort`, but `undefined` only past 64 bits and a sign. */
export function getBigShort(scheme: Scheme, view: DataView, at: number, length: number): bigint | undefined {
  if (length === 0 || !gather(scheme, view, at, length)) return undefined;
  halves.setUint32(0, payload.low, true);
  halves.setUint32(4, payload.high, true);
  const size = halves.getBigUint64(0, true);
  return payload.isNegative ? (scheme.sign === Sign.marker ? -size : ~size) : size;
}
