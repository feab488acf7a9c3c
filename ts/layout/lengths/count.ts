import type { Mark } from '../draft/block.js';
import { type Needs, NO_NEEDS, type Node } from '../walk/node.js';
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

  /** The fewest bytes that it and its items of at least `each` bytes take. */
  least(each: number): number {
    return this.prefix?.least ?? (this.fixed ?? 0) * each;
  }

  /** How many items follow, or `OPEN`. */
  abstract read(walk: Reading): number;

  /** How many bytes follow, where an item has `each`. */
  abstract readBytes(walk: Reading, each: number): number;

  /** After `OPEN`: whether another item follows. */
  hasMore(_walk: Reading): boolean {
    return false;
  }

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

  /** After the data. `last` is where the last item of an array starts. */
  writeEnd(_walk: Writing, _last?: Mark): void {}
}
