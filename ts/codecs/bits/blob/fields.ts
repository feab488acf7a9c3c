/** Checks on the arguments that only blobs have. */
import { checkBetween, checkBig, checkFlag, checkInteger, checkOptions } from '../../../core/check.js';
import { badValue } from '../../../core/error.js';
import type { FieldOptions, Integer } from '../../../core/types.js';

export const FIT_BITS = 56;

const SIGNED = { signed: true };

/** The options of a bit stream's call. A blob's ignore what they do not know, and have another default. */
export function signOf(options: FieldOptions | undefined, width: Integer): typeof SIGNED | undefined {
  const fallback = (typeof width === 'number' || typeof width === 'bigint') && width >= FIT_BITS;
  return (options === undefined ? fallback : checkFlag(checkOptions(options).signed, 'signed', fallback))
    ? SIGNED
    : undefined;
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
