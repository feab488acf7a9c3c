import { checkListLength } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import { typedArrayName } from '../../core/memory.js';
import type { Mark } from '../draft/block.js';
import { type Count, OPEN } from '../lengths/count.js';
import { countOf } from '../lengths/length.js';
import type { Layout, Length } from '../types.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Place } from '../walk/scope.js';
import type { Writing } from '../walk/writing.js';
import type { ArrayLayout } from '../wrapper-types.js';

export class ArrayNode extends Node {
  constructor(
    item: Node,
    readonly count: Count,
  ) {
    super([item], count.needs);
    this.least = count.least(item.least);
    if (count.fixed === 0) this.fixAt(0, true);
    else if (count.fixed !== undefined && item.size !== null) {
      this.size = count.fixed * item.size;
      this.isTotal = item.isTotal && item.size > 0;
    }
  }

  read(walk: Reading): unknown {
    return this.readItems(walk, this.count.read(walk));
  }

  /** The array grows with what is there, so nothing is allocated for a false count. */
  readItems(walk: Reading, count: number): unknown[] {
    const { input, budget } = walk;
    const item = this.children[0];
    const { size, least, word } = item;
    const items: unknown[] = [];
    if (size === 0 && count !== OPEN) budget.countEmpty(count);
    if (count * least > input.available && !input.has(count * least) && item.isTotal && !walk.parts) {
      // If the first item is sound, only the one that is cut off can fail, so the fault is found at once.
      walk.child(0, item);
      const passed = Math.floor(input.remaining() / least);
      input.skip(passed * least);
      walk.child(passed + 1, item);
    }
    while (count === OPEN ? this.count.hasMore(walk) : items.length < count) {
      const start = least === 0 ? input.position : -1;
      budget.countValue();
      checkListLength(items.push(walk.child(items.length, item, word)));
      if (least === 0 && input.position === start && (size !== 0 || count === OPEN)) budget.countEmpty(1);
    }
    return items;
  }

  write(walk: Writing, value: unknown): void {
    if (!Array.isArray(value) && !typedArrayName(value)) throw badValue('type', 'an array', value);
    const items = value as unknown[];
    const { length } = items;
    const { output, frame } = walk;
    const item = this.children[0];
    const { least, word } = item;
    let last: Mark | undefined;
    this.count.write(walk, length);
    walk.expect(item.size, length);
    for (let i = 0; i < length; i++) {
      const { held } = output;
      if (least === 0 && i === length - 1) last = walk.block.mark();
      walk.child(i, item, items[i], word);
      if (least === 0 && output.held === held && (item.size === 0 || frame.firstHole < 0)) walk.budget.countEmpty(1);
    }
    this.count.writeEnd(walk, last);
  }

  override asRead(value: unknown, place: Place): unknown[] {
    return Array.from(value as unknown[], (item) => this.children[0].asRead(item, place));
  }
}

/** Items of one layout. `length` counts them. */
export function array<T, I = never, P = never>(item: Layout<T, I, P>, length: Length): ArrayLayout<T, I, P> {
  return layoutOf(new ArrayNode(nodeOf(item), countOf(length)));
}
