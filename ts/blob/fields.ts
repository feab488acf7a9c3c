/** Checks on the arguments that only blobs have. */
import { checkBetween, checkBig, checkFlag, checkInteger, checkOptions } from '../check.js';
import { badValue } from '../error.js';
import type { FieldOptions } from '../types.js';

export const FIT_BITS = 56;

export function checkWidth(width: unknown, most: number): number {
  if (typeof width === 'number' && (width | 0) === width && width >= 1 && width <= most) return width;
  throw badValue(typeof width === 'number' ? 'range' : 'type', `a field of 1 to ${most} bits`, width);
}

export function isSigned(options: FieldOptions | undefined, width: number): boolean {
  const fallback = width >= FIT_BITS;
  return options === undefined ? fallback : checkFlag(checkOptions(options).signed, 'signed', fallback);
}

export function checkBit(bit: unknown): number {
  if (typeof bit === 'boolean') return bit ? 1 : 0;
  if (typeof bit !== 'number' && typeof bit !== 'bigint') throw badValue('type', 'true, false, 1 or 0', bit);
  return checkBetween(bit, 0, 1);
}

export function checkFit(value: unknown): number | bigint {
  const integer = checkInteger(value);
  return typeof integer === 'number' ? integer : checkBig(integer, FIT_BITS, true);
}
