import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { unknownName } from '../../core/check.js';
import { badValue, CodecError } from '../../core/error.js';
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

/** What a layout has until something names an order. It serves for single bytes only. */
export const NO_ORDER = (OrderCode.bigSwapped + 1) as OrderCode;

export function nameOfOrder(order: OrderCode): Order {
  checkOrderFits(order, 2);
  return `${order & OrderCode.big ? 'big' : 'little'}${order > OrderCode.big ? '-swapped' : ''}`;
}

export function checkOrderFits(order: OrderCode, size: number): void {
  if (order > OrderCode.big && size > 1) checkRareFit(order, size);
}

/** The order that a call names, or else its port's. */
export function orderOf(named: unknown, usual: OrderCode): OrderCode {
  return named === undefined ? usual : checkOrder(named);
}

/** `orderOf`, for an item of `size` bytes. */
export function checkOrderFor(size: number, named: unknown, usual: OrderCode): OrderCode {
  const code = orderOf(named, usual);
  checkOrderFits(code, size);
  return code;
}

function checkRareFit(order: OrderCode, size: number): void {
  if (order === NO_ORDER)
    throw new CodecError('type', 'Expected an `order` from a struct, from ordered() or from the call');
  if (size % 2 === 1) throw badValue('range', 'an even size in a swapped order', size);
}
