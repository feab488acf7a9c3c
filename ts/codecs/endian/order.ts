import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { unknownName } from '../../core/check.js';
import { badValue, CodecError } from '../../core/error.js';
import { isLittleEndian } from '../../core/host.js';
import type { Order } from '../../core/types.js';

export const NATIVE: OrderCode = isLittleEndian ? OrderCode.little : OrderCode.big;

export function checkOrder(order: unknown): OrderCode {
  if (order === 'big') return OrderCode.big;
  if (order === 'little') return OrderCode.little;
  if (order === 'native') return NATIVE;
  if (order === 'little-swapped') return OrderCode.littleSwapped;
  if (order === 'big-swapped') return OrderCode.bigSwapped;
  throw unknownName('a byte order', order, ['big', 'little', 'native', 'big-swapped', 'little-swapped']);
}

/** What a layout has until something names an order. It serves for single bytes only. */
export const NO_ORDER = (OrderCode.bigSwapped + 1) as OrderCode;

/** XORed with a byte's index in a word of a swapped order, it gives the index in big-endian order. Otherwise it is 0. */
export function swapOf(order: OrderCode, size: number): number {
  if (order <= OrderCode.big) return 0;
  return order === OrderCode.bigSwapped ? 1 : size - 2;
}

/** A port always has an order to show, also inside a layout that has none. */
export function nameOfOrder(order: OrderCode): Order {
  if (order === NO_ORDER) return nameOfOrder(NATIVE);
  return `${order & OrderCode.big ? 'big' : 'little'}${order > OrderCode.big ? '-swapped' : ''}`;
}

export function checkOrderFits(order: OrderCode, size: number): void {
  if (order <= OrderCode.big || size === 1) return;
  if (order === NO_ORDER)
    throw new CodecError('type', 'Expected an `order` from a struct, from ordered() or from the call');
  if (size % 2 === 1) throw badValue('range', 'an even size in a swapped order', size);
}

/** The order that a call names, or else its port's. */
export function orderOf(named: unknown, usual: OrderCode): OrderCode {
  return named === undefined ? usual : checkOrder(named);
}
