import { isLittleEndian } from '../bridge/host.js';
import { unknownName } from '../check.js';
import { badValue } from '../error.js';

/** `endian::Order` in the C++: bit 0 says big, bit 1 says swapped. */
export type OrderCode = 0 | 1 | 2 | 3;

export const LITTLE = 0;
export const BIG = 1;
export const NATIVE: OrderCode = isLittleEndian ? LITTLE : BIG;

/** By code. */
export const ORDER_NAMES = ['little', 'big', 'little-swapped', 'big-swapped'] as const;

export function checkOrder(order: unknown): OrderCode {
  if (order === 'big') return BIG;
  if (order === 'little') return LITTLE;
  return checkRareOrder(order);
}

function checkRareOrder(order: unknown): OrderCode {
  if (order === 'native') return NATIVE;
  if (order === 'little-swapped') return 2;
  if (order === 'big-swapped') return 3;
  throw unknownName('a byte order', order, ['big', 'little', 'native', 'big-swapped', 'little-swapped']);
}

export function checkOrderFits(order: OrderCode, size: number): void {
  if (order > BIG && size > 1 && size % 2 === 1) throw badValue('range', 'an even size in a swapped order', size);
}
