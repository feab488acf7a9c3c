import { type Needs, NO_NEEDS } from '../core/needs.js';
import type { Slot } from '../core/slot.js';
import type { Node } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler, Mark } from '../write/assembler.js';

/** What `Count.read` returns when no number is stated, and the data itself shows where it ends. */
export const OPEN = -1;

/** How the length of some data is found and written. There is a subclass for each kind of `Length`. */
export abstract class Count {
  /** Set if the description states the number. */
  readonly fixed: number | undefined;
  /** Set if the number is stored directly before the data. */
  readonly prefix: Node | undefined;
  /** Set for `rest` and `restBut`: how many bytes it leaves at the end. */
  readonly leaves: number | undefined;
  readonly needs: Needs = NO_NEEDS;
  /** Whether it has to see the data: every item of an array, and where each one starts. */
  readonly watchesItems: boolean = false;

  /** The fewest bytes that it and its data take, where an item takes at least `each`. */
  minSize(each: number): number {
    return this.prefix?.minSize ?? (this.fixed ?? 0) * each;
  }

  /** Throws if it can only be the length of an array. */
  checkForBytes(): this {
    return this;
  }

  /** How many items follow, or `OPEN`. */
  abstract read(walk: Reading): number;

  /** How many bytes follow. An item takes `each`, and the data can end at any multiple of `unit`. */
  abstract readBytes(walk: Reading, each: number, unit?: number): number;

  /** After `read` has returned `OPEN`: whether another item follows. */
  hasMore(_walk: Reading, _items: readonly unknown[]): boolean {
    return false;
  }

  /** Called after the data has been read. */
  readEnd(_walk: Reading): void {}

  /** How many bytes the data must have, if that is decided before it is written. It may be `Unfilled`. */
  imposed(_assembler: Assembler): unknown {
    return undefined;
  }

  /** The derived field that it fills. */
  slotOf(_assembler: Assembler): Slot | undefined {
    return undefined;
  }

  /** Called before the data is written. It writes the prefix, fills the derived field, or checks the length. */
  write(_assembler: Assembler, _count: number): void {}

  /** Called after each item is written, if it watches them. */
  checkItem(_item: () => unknown, _isLast: boolean): void {}

  /**
   * Called after the items of an array are written. `starts` has the start of each if it watches them. Otherwise it has
   * just that of the last, if that may take no bytes.
   */
  endItems(_assembler: Assembler, _starts?: readonly Mark[]): void {}

  /** Called after any other data is written, with what `markStart` returned before it. */
  endBytes(assembler: Assembler, _start: Mark | undefined, _unit: number): void {
    this.endItems(assembler);
  }

  /** The data among `bytes`, which is all of them but any terminator. */
  dataIn(bytes: Uint8Array): Uint8Array {
    return bytes;
  }

  markStart(assembler: Assembler): Mark | undefined {
    return this.watchesItems ? assembler.mark() : undefined;
  }
}

const counts = /* @__PURE__ */ new WeakMap<object, Count>();

/** Makes `length`, the object that users hold for `rest`, `until` or `through`, stand for `count`. */
export function lengthOf<T extends object>(length: T, count: Count): T {
  counts.set(length, count);
  return Object.freeze(length);
}

export function findCount(length: unknown): Count | undefined {
  return counts.get(length as object);
}
