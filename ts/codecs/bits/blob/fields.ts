/** Checks on the arguments that only blobs have. */
import { checkBetween, checkBig, checkFlag, checkInteger, checkOptions, narrowed } from '../../../core/check.js';
import { badValue } from '../../../core/error.js';
import type { FieldOptions } from '../../../core/types.js';

export const FIT_BITS = 56;

export function checkWidth(value: unknown, most: number): number {
  const width = narrowed(value);
  if (typeof width === 'number' && (width | 0) === width && width >= 0 && width <= most) return width | 0;
  throw badValue(typeof width === 'number' ? 'range' : 'type', `a field of 0 to ${most} bits`, value);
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
