/** Getters and setters for one number. */
import { check64, checkBetween, checkFloat, checkOffset } from '../../core/check.js';
import { CodecError } from '../../core/error.js';
import { asBytes } from '../../core/memory.js';
import type { Bytes, Integer, Order } from '../../core/types.js';
import { checkField, getBigInteger, getInteger, prepareInteger, putInteger } from './integer.js';
import { checkOrder } from './order.js';
import * as fixed from './short.js';

/** R6RS's `-native-` procedures demand an aligned offset. */
function locate(bytes: Uint8Array, offset: Integer, size: number, order: Order): number {
  const at = checkOffset(offset, size, bytes.length);
  if (order === 'native' && at % size !== 0) throw misaligned(at, size);
  return at;
}

function misaligned(offset: number, size: number): CodecError {
  const message = `Expected an offset that is a multiple of ${size} for 'native' access, got ${offset}`;
  return new CodecError('alignment', message, { offset });
}

/** Reads an octet. */
export function getUint8(b: Bytes, offset: Integer): number {
  const bytes = asBytes(b);
  return bytes[checkOffset(offset, 1, bytes.length)];
}

/** Writes an octet. */
export function setUint8(b: Bytes, offset: Integer, value: Integer): void {
  const bytes = asBytes(b);
  bytes[checkOffset(offset, 1, bytes.length)] = checkBetween(value, 0, 0xff);
}

/** Reads a signed byte. */
export function getInt8(b: Bytes, offset: Integer): number {
  return (getUint8(b, offset) << 24) >> 24;
}

/** Writes a signed byte. */
export function setInt8(b: Bytes, offset: Integer, value: Integer): void {
  setUint8(b, offset, checkBetween(value, -0x80, 0x7f) & 0xff);
}

/** Reads an unsigned 16-bit integer. */
export function getUint16(b: Bytes, offset: Integer, order: Order): number {
  const bytes = asBytes(b);
  return fixed.getUint16(bytes, locate(bytes, offset, 2, order), checkOrder(order));
}

/** Writes an unsigned 16-bit integer. */
export function setUint16(b: Bytes, offset: Integer, value: Integer, order: Order): void {
  const bytes = asBytes(b);
  fixed.put16(bytes, locate(bytes, offset, 2, order), checkBetween(value, 0, 0xffff), checkOrder(order));
}

/** Reads a signed 16-bit integer. */
export function getInt16(b: Bytes, offset: Integer, order: Order): number {
  const bytes = asBytes(b);
  return (fixed.getUint16(bytes, locate(bytes, offset, 2, order), checkOrder(order)) << 16) >> 16;
}

/** Writes a signed 16-bit integer. */
export function setInt16(b: Bytes, offset: Integer, value: Integer, order: Order): void {
  const bytes = asBytes(b);
  fixed.put16(bytes, locate(bytes, offset, 2, order), checkBetween(value, -0x8000, 0x7fff), checkOrder(order));
}

/** Reads an unsigned 32-bit integer. */
export function getUint32(b: Bytes, offset: Integer, order: Order): number {
  const bytes = asBytes(b);
  return fixed.getInt32(bytes, locate(bytes, offset, 4, order), checkOrder(order)) >>> 0;
}

/** Writes an unsigned 32-bit integer. */
export function setUint32(b: Bytes, offset: Integer, value: Integer, order: Order): void {
  const bytes = asBytes(b);
  fixed.put32(bytes, locate(bytes, offset, 4, order), checkBetween(value, 0, 0xffffffff), checkOrder(order));
}

/** Reads a signed 32-bit integer. */
export function getInt32(b: Bytes, offset: Integer, order: Order): number {
  const bytes = asBytes(b);
  return fixed.getInt32(bytes, locate(bytes, offset, 4, order), checkOrder(order));
}

/** Writes a signed 32-bit integer. */
export function setInt32(b: Bytes, offset: Integer, value: Integer, order: Order): void {
  const bytes = asBytes(b);
  fixed.put32(bytes, locate(bytes, offset, 4, order), checkBetween(value, -0x80000000, 0x7fffffff), checkOrder(order));
}

/** Reads an unsigned 64-bit integer. */
export function getBigUint64(b: Bytes, offset: Integer, order: Order): bigint {
  const bytes = asBytes(b);
  return fixed.getBig64(bytes, locate(bytes, offset, 8, order), checkOrder(order), false);
}

/** Writes an unsigned 64-bit integer. */
export function setBigUint64(b: Bytes, offset: Integer, value: Integer, order: Order): void {
  const bytes = asBytes(b);
  fixed.putBig64(bytes, locate(bytes, offset, 8, order), check64(value, false), checkOrder(order));
}

/** Reads a signed 64-bit integer. */
export function getBigInt64(b: Bytes, offset: Integer, order: Order): bigint {
  const bytes = asBytes(b);
  return fixed.getBig64(bytes, locate(bytes, offset, 8, order), checkOrder(order), true);
}

/** Writes a signed 64-bit integer. */
export function setBigInt64(b: Bytes, offset: Integer, value: Integer, order: Order): void {
  const bytes = asBytes(b);
  fixed.putBig64(bytes, locate(bytes, offset, 8, order), check64(value, true), checkOrder(order));
}

/** Reads an IEEE 754 half-precision float. */
export function getFloat16(b: Bytes, offset: Integer, order: Order): number {
  const bytes = asBytes(b);
  return fixed.getFloat16(bytes, locate(bytes, offset, 2, order), checkOrder(order));
}

/** Writes an IEEE 754 half-precision float, rounding once, ties to even. */
export function setFloat16(b: Bytes, offset: Integer, value: number, order: Order): void {
  const bytes = asBytes(b);
  fixed.putFloat16(bytes, locate(bytes, offset, 2, order), checkFloat(value), checkOrder(order));
}

/** Reads an IEEE 754 single-precision float. */
export function getFloat32(b: Bytes, offset: Integer, order: Order): number {
  const bytes = asBytes(b);
  return fixed.getFloat32(bytes, locate(bytes, offset, 4, order), checkOrder(order));
}

/** Writes an IEEE 754 single-precision float, rounding once, ties to even. */
export function setFloat32(b: Bytes, offset: Integer, value: number, order: Order): void {
  const bytes = asBytes(b);
  fixed.putFloat32(bytes, locate(bytes, offset, 4, order), checkFloat(value), checkOrder(order));
}

/** Reads an IEEE 754 double-precision float. */
export function getFloat64(b: Bytes, offset: Integer, order: Order): number {
  const bytes = asBytes(b);
  return fixed.getFloat64(bytes, locate(bytes, offset, 8, order), checkOrder(order));
}

/** Writes an IEEE 754 double-precision float. */
export function setFloat64(b: Bytes, offset: Integer, value: number, order: Order): void {
  const bytes = asBytes(b);
  fixed.putFloat64(bytes, locate(bytes, offset, 8, order), checkFloat(value), checkOrder(order));
}

function getSized(b: Bytes, offset: Integer, size: Integer, order: Order, signed: boolean): number {
  const bytes = asBytes(b);
  const field = checkField(size, signed, checkOrder(order));
  const at = checkOffset(offset, field.size, bytes.length);
  return getInteger(bytes, at, field, at);
}

function getBigSized(b: Bytes, offset: Integer, size: Integer, order: Order, signed: boolean): bigint {
  const bytes = asBytes(b);
  const field = checkField(size, signed, checkOrder(order));
  return getBigInteger(bytes, checkOffset(offset, field.size, bytes.length), field);
}

function setSized(b: Bytes, offset: Integer, value: Integer, size: Integer, order: Order, signed: boolean): void {
  const bytes = asBytes(b);
  const field = checkField(size, signed, checkOrder(order));
  putInteger(bytes, checkOffset(offset, field.size, bytes.length), prepareInteger(value, field), field);
}

/** Reads an unsigned integer of `size` bytes. Past the safe range it throws `overflow`. */
export function getUint(b: Bytes, offset: Integer, size: Integer, order: Order): number {
  return getSized(b, offset, size, order, false);
}

/** Reads an unsigned integer of `size` bytes as a bigint. */
export function getBigUint(b: Bytes, offset: Integer, size: Integer, order: Order): bigint {
  return getBigSized(b, offset, size, order, false);
}

/** Writes an unsigned integer of `size` bytes. */
export function setUint(b: Bytes, offset: Integer, value: Integer, size: Integer, order: Order): void {
  setSized(b, offset, value, size, order, false);
}

/** Reads a signed integer of `size` bytes. Past the safe range it throws `overflow`. */
export function getInt(b: Bytes, offset: Integer, size: Integer, order: Order): number {
  return getSized(b, offset, size, order, true);
}

/** Reads a signed integer of `size` bytes as a bigint. */
export function getBigInt(b: Bytes, offset: Integer, size: Integer, order: Order): bigint {
  return getBigSized(b, offset, size, order, true);
}

/** Writes a signed integer of `size` bytes. */
export function setInt(b: Bytes, offset: Integer, value: Integer, size: Integer, order: Order): void {
  setSized(b, offset, value, size, order, true);
}
