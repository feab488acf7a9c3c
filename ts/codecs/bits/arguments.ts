/** Checks on the arguments of bit streams and blobs. */
import { checkFlag, checkKnownOptions, narrowed, unknownName } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import type { BitOrderOptions, BitsOptions } from '../../core/types.js';

export function checkWidth(value: unknown, most: number): number {
  const width = narrowed(value);
  if (typeof width === 'number' && (width | 0) === width && width >= 0 && width <= most) return width | 0;
  throw badValue(typeof width === 'number' ? 'range' : 'type', `a field of 0 to ${most} bits`, value);
}

const SIGNED = ['signed'] as const;
const FIRST = ['first'] as const;

export function checkSigned(options: BitsOptions | undefined): boolean {
  return options !== undefined && checkFlag(checkKnownOptions(options, SIGNED).signed, 'signed', false);
}

/** Whether the low bit comes first. */
export function checkFirst(options: BitOrderOptions | undefined): boolean {
  const { first = 'high' } = checkKnownOptions(options, FIRST);
  if (first !== 'high' && first !== 'low') throw unknownName('a choice for `first`', first, ['high', 'low']);
  return first === 'low';
}
