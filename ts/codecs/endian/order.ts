import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { unknownName } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import { isLittleEndian } from '../../core/host.js';
import type { Order } from '../../core/types.js';

export const NATIVE: OrderCode = isLittleEndian ? OrderCode.little : OrderCode.big;

export function checkOrder(order: unknown): OrderCode {
  if (order === 'big') return OrderCode.big;
  if (order === 'little') return OrderCode.little;
  return checkRareOrder(order);
}

function checkRareOrder(order: unknown): OrderCode {
  if (order === 'native') return NATIVE;
  if (order === 'little-swapped') return OrderCode.littleSwapped;
  if (order === 'big-swapped') return OrderCode.bigSwapped;
  throw unknownName('a byte order', order, ['big', 'little', 'native', 'big-swapped', 'little-swapped']);
}

export function nameOfOrder(order: OrderCode): Order {
  return `${order & OrderCode.big ? 'big' : 'little'}${order > OrderCode.big ? '-swapped' : ''}`;
}

export function checkOrderFits(order: OrderCode, size: number): void {
  if (order > OrderCode.big && size > 1 && size % 2 === 1)
    throw badValue('range', 'an even size in a swapped order', size);
}
