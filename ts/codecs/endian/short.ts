/**
 * One fixed-size number, at an offset that the caller has checked.
 *
 * When the size is a power of two, the byte of weight `w` stands at `w ^ flip` in every order, so no path branches
 * on the order.
 */
import { OrderCode } from '../../bridge/generated/vocabulary.js';

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function flipOf(order: OrderCode): number {
  return -(order & 1) ^ (order >> 1);
}

export function getUint16(bytes: Uint8Array, at: number, order: OrderCode): number {
  const flip = flipOf(order) & 1;
  return bytes[at + flip] | (bytes[at + (flip ^ 1)] << 8);
}

export function put16(bytes: Uint8Array, at: number, value: number, order: OrderCode): void {
  const flip = flipOf(order) & 1;
  bytes[at + flip] = value;
  bytes[at + (flip ^ 1)] = value >> 8;
}

export function getInt32(bytes: Uint8Array, at: number, order: OrderCode): number {
  const flip = flipOf(order) & 3;
  return (
    bytes[at + flip] | (bytes[at + (flip ^ 1)] << 8) | (bytes[at + (flip ^ 2)] << 16) | (bytes[at + (flip ^ 3)] << 24)
  );
}

export function put32(bytes: Uint8Array, at: number, value: number, order: OrderCode): void {
  const flip = flipOf(order) & 3;
  bytes[at + flip] = value;
  bytes[at + (flip ^ 1)] = value >> 8;
  bytes[at + (flip ^ 2)] = value >> 16;
  bytes[at + (flip ^ 3)] = value >> 24;
}

/** Brings eight bytes into the scratch view, little-endian. */
function load64(bytes: Uint8Array, at: number, order: OrderCode): DataView {
  const low = flipOf(order) & 4;
  scratch.setUint32(0, getInt32(bytes, at + low, order), true);
  scratch.setUint32(4, getInt32(bytes, at + (low ^ 4), order), true);
  return scratch;
}

function store64(bytes: Uint8Array, at: number, order: OrderCode): void {
  const low = flipOf(order) & 4;
  put32(bytes, at + low, scratch.getInt32(0, true), order);
  put32(bytes, at + (low ^ 4), scratch.getInt32(4, true), order);
}

export function getBig64(bytes: Uint8Array, at: number, order: OrderCode, signed: boolean): bigint {
  const view = load64(bytes, at, order);
  return signed ? view.getBigInt64(0, true) : view.getBigUint64(0, true);
}

export function putBig64(bytes: Uint8Array, at: number, value: bigint, order: OrderCode): void {
  scratch.setBigUint64(0, value, true);
  store64(bytes, at, order);
}

export function getFloat32(bytes: Uint8Array, at: number, order: OrderCode): number {
  scratch.setUint32(0, getInt32(bytes, at, order), true);
  return scratch.getFloat32(0, true);
}

export function putFloat32(bytes: Uint8Array, at: number, value: number, order: OrderCode): void {
  scratch.setFloat32(0, value, true);
  put32(bytes, at, scratch.getInt32(0, true), order);
}

export function getFloat64(bytes: Uint8Array, at: number, order: OrderCode): number {
  return load64(bytes, at, order).getFloat64(0, true);
}

export function putFloat64(bytes: Uint8Array, at: number, value: number, order: OrderCode): void {
  scratch.setFloat64(0, value, true);
  store64(bytes, at, order);
}

export function getFloat16(bytes: Uint8Array, at: number, order: OrderCode): number {
  const half = getUint16(bytes, at, order);
  const exponent = (half >> 10) & 31;
  const fraction = half & 1023;
  const sign = half >> 15 ? -1 : 1;
  if (exponent === 31) return fraction === 0 ? sign * Number.POSITIVE_INFINITY : Number.NaN;
  return sign * (exponent === 0 ? fraction : (fraction + 1024) * (1 << (exponent - 1))) * 2 ** -24;
}

/** Rounds by adding a power of two whose last place is the half's last place, as cpp/src/float16.cpp does. */
export function putFloat16(bytes: Uint8Array, at: number, value: number, order: OrderCode): void {
  const size = Math.min(Math.abs(value), 65536);
  scratch.setFloat64(0, Math.max(size, 2 ** -14));
  const exponent = scratch.getUint16(0) >> 4;
  scratch.setUint32(0, (exponent + 42) << 20);
  scratch.setUint32(4, 0);
  scratch.setFloat64(0, scratch.getFloat64(0) + size);
  const half = scratch.getUint16(6) + ((exponent - 1009) << 10);
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  put16(bytes, at, Number.isNaN(value) ? 0x7e00 : half | sign, order);
}

/** For sizes of 2, 4 and 8. */
export function getFloat(bytes: Uint8Array, at: number, size: number, order: OrderCode): number {
  if (size === 4) return getFloat32(bytes, at, order);
  return size === 8 ? getFloat64(bytes, at, order) : getFloat16(bytes, at, order);
}

export function putFloat(bytes: Uint8Array, at: number, value: number, size: number, order: OrderCode): void {
  if (size === 4) putFloat32(bytes, at, value, order);
  else if (size === 8) putFloat64(bytes, at, value, order);
  else putFloat16(bytes, at, value, order);
}

/** The widest integer that is always safe. */
export const SAFE_BYTES = 6;

export function position(order: OrderCode, size: number, weight: number): number {
  return (order & OrderCode.big ? size - 1 - weight : weight) ^ (size > 1 ? order >> 1 : 0);
}

/** For sizes up to `SAFE_BYTES`. */
export function getNarrow(bytes: Uint8Array, at: number, size: number, order: OrderCode, signed: boolean): number {
  let top = 0;
  for (let weight = size - 1; weight >= 0 && weight >= size - 4; weight--)
    top = (top << 8) | bytes[at + position(order, size, weight)];
  const spare = size < 4 ? 32 - 8 * size : 0;
  let value = signed ? (top << spare) >> spare : top >>> 0;
  for (let weight = size - 5; weight >= 0; weight--) value = value * 256 + bytes[at + position(order, size, weight)];
  return value;
}

/** For a safe integer that fits the size. */
export function putNarrow(bytes: Uint8Array, at: number, value: number, size: number, order: OrderCode): void {
  const low = value | 0;
  const high = size > 4 ? Math.floor(value / 2 ** 32) | 0 : 0;
  for (let weight = 0; weight < size; weight++)
    bytes[at + position(order, size, weight)] = (weight < 4 ? low : high) >> (8 * weight);
}

/** The widest integer that is put together from words. The time for that grows with the square of the size. */
export const FEW_WORDS_BYTES = 64;

const wordsView = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(FEW_WORDS_BYTES));

/** For sizes under 8. */
function getPartWord(bytes: Uint8Array, at: number, size: number, order: OrderCode, signed: boolean): bigint {
  if (size <= SAFE_BYTES) return BigInt(getNarrow(bytes, at, size, order, signed));
  const isBig = order === OrderCode.big;
  const high = getNarrow(bytes, isBig ? at : at + 1, 6, order, signed);
  return (BigInt(high) << 8n) | BigInt(bytes[isBig ? at + 6 : at]);
}

/** For sizes up to `FEW_WORDS_BYTES` that are a multiple of 8. */
function getWords(bytes: Uint8Array, at: number, size: number, order: OrderCode, signed: boolean): bigint {
  const isBig = (order & OrderCode.big) !== 0;
  // All are stored before any is loaded, since a load waits long on two stores that have only just been made.
  for (let i = 0; i < size; i += 4) {
    wordsView.setUint32(isBig ? size - 4 - i : i, getInt32(bytes, at + i, order), true);
  }
  let value = signed ? wordsView.getBigInt64(size - 8, true) : wordsView.getBigUint64(size - 8, true);
  for (let i = size - 16; i >= 0; i -= 8) value = (value << 64n) | wordsView.getBigUint64(i, true);
  return value;
}

/** For sizes up to `FEW_WORDS_BYTES`. */
export function getWide(bytes: Uint8Array, at: number, size: number, order: OrderCode, signed: boolean): bigint {
  const [odd, whole] = [size & 7, size & ~7];
  if (odd === 0) return getWords(bytes, at, size, order, signed);
  const isBig = order & OrderCode.big;
  const top = getPartWord(bytes, isBig ? at : at + whole, odd, order, signed);
  return whole === 0 ? top : (top << BigInt(8 * whole)) | getWords(bytes, isBig ? at + odd : at, whole, order, false);
}
