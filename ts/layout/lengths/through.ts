import { checkFunction } from '../../core/check.js';
import { CodecError } from '../../core/error.js';
import { schemaError } from '../core/errors.js';
import type { Through, Unchecked } from '../core/types.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import { Count, lengthOf, OPEN } from './count.js';

class ThroughCount extends Count {
  override readonly watchesItems = true;

  constructor(readonly isLast: (item: unknown) => unknown) {
    super();
  }

  override minSize(each: number): number {
    return each;
  }

  read(): number {
    return OPEN;
  }

  override checkForBytes(): never {
    throw schemaError(
      'Expected through() to be the length of an array. For bytes or text that end with a terminator, use until()',
    );
  }

  readBytes(): never {
    return this.checkForBytes();
  }

  override hasMore(walk: Reading, items: readonly unknown[]): boolean {
    return items.length === 0 || !walk.calling(this.isLast, items[items.length - 1], walk.input.offset);
  }

  override write(_assembler: Assembler, count: number): void {
    if (count === 0)
      throw new CodecError('range', 'Expected at least the item that ends the array, got an empty array');
  }

  override checkItem(item: () => unknown, isLast: boolean): void {
    if (Boolean(this.isLast.call(undefined, item())) === isLast) return;
    throw new CodecError(
      'range',
      `Expected ${isLast ? 'the last item' : 'only the last item'} to pass the test of through(), which ends the array`,
    );
  }
}

/** A length for an array that ends with the first item that passes `test`. That item is part of the array. */
export function through<T = Unchecked>(test: (item: T) => unknown): Through<T> {
  checkFunction(test);
  return lengthOf({ isThrough: true }, new ThroughCount(test as (item: unknown) => unknown));
}
