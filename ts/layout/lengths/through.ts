import { checkFunction } from '../../core/check.js';
import { badValue, CodecError } from '../../core/error.js';
import type { Through, Unchecked } from '../types.js';
import { faulty } from '../walk/faults.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';
import { Count, lengthOf, OPEN } from './count.js';
export class ThroughCount extends Count {
  override readonly watchesItems = true;

  constructor(readonly isLast: (item: unknown) => unknown) {
    super();
  }

  override least(each: number): number {
    return each;
  }

  read(): number {
    return OPEN;
  }

  readBytes(): never {
    throw notForBytes();
  }

  override hasMore(walk: Reading, items: readonly unknown[]): boolean {
    return items.length === 0 || !walk.calling(this.isLast, items[items.length - 1], walk.input.offset);
  }

  override write(_walk: Writing, count: number): void {
    if (count === 0) throw badValue('range', 'at least the item that ends the array, so a length from 1 up', count);
  }

  override checkItem(item: () => unknown, isLast: boolean): void {
    if (Boolean(this.isLast.call(undefined, item())) === isLast) return;
    throw new CodecError('range', `Expected ${isLast ? 'the last item' : 'no item but the last'} to end the array`);
  }
}

export function notForBytes(): CodecError {
  return faulty('Expected through() to be the length of an array');
}

/** The length of an array that ends with the first item to pass `test`. */
export function through<T = Unchecked>(test: (item: T) => unknown): Through<T> {
  checkFunction(test);
  return lengthOf({ isThrough: true }, new ThroughCount(test as (item: unknown) => unknown));
}
