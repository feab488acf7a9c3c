import type { Mark } from '../draft/block.js';
import { type Needs, NO_NEEDS } from '../walk/needs.js';
import type { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Slot } from '../walk/slot.js';
import type { Writing } from '../walk/writing.js';
/** What `Count.read` gives when the data itself shows where it ends. */
export const OPEN = -1;

/** A `Length`, once checked. */
export abstract class Count {
  readonly fixed: number | undefined;
  readonly prefix: Node | undefined;
  readonly needs: Needs = NO_NEEDS;
  /** Whether it has to see the data: every item of an array, and where each starts. */
  readonly watchesItems: boolean = false;

  /** The fewest bytes that it and its items of at least `each` bytes take. */
  least(each: number): number {
    return this.prefix?.least ?? (this.fixed ?? 0) * each;
  }

  /** How many items follow, or `OPEN`. */
  abstract read(walk: Reading): number;

  /** How many bytes follow, where an item has `each`, and the data can end at any multiple of `unit`. */
  abstract readBytes(walk: Reading, each: number, unit?: number): number;

  /** After `OPEN`: whether another item follows. */
  hasMore(_walk: Reading, _items: readonly unknown[]): boolean {
    return false;
  }

  /** After the data. */
  readEnd(_walk: Reading): void {}

  /** How many bytes the data has to have, if that is settled before it is written. */
  imposed(_walk: Writing): number | undefined {
    return undefined;
  }

  /** The derived field that it fills. */
  slotOf(_walk: Writing): Slot | undefined {
    return undefined;
  }

  /** Before the data: writes the prefix, fills the derived field, or checks that the data has the right length. */
  write(_walk: Writing, _count: number): void {}

  /** After an item, if it watches them. */
  checkItem(_item: () => unknown, _isLast: boolean): void {}

  /** After the items of an array. `starts` has each one's if it watches them, and else the last's if that may be empty. */
  endItems(_walk: Writing, _starts?: readonly Mark[]): void {}

  /** After any other data. `start` is given if it watches that. */
  endBytes(walk: Writing, _start: Mark | undefined, _unit: number): void {
    this.endItems(walk);
  }

  /** What to pass to `endBytes`. */
  markStart(walk: Writing): Mark | undefined {
    return this.watchesItems ? walk.block.mark() : undefined;
  }
}

const counts = /* @__PURE__ */ new WeakMap<object, Count>();

/** The object that users hold for a length that is a word. */
export function lengthOf<T extends object>(face: T, count: Count): T {
  counts.set(face, count);
  return Object.freeze(face);
}

export function findCount(length: unknown): Count | undefined {
  return counts.get(length as object);
}
