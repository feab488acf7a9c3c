import { checkListLength } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import { typedArrayName } from '../../core/memory.js';
import type { Mark } from '../draft/block.js';
import { type Count, OPEN } from '../lengths/count.js';
import { itemCountOf } from '../lengths/length.js';
import type { Layout, Length, Through } from '../types.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import { Converted, List } from '../walk/list.js';
import { checkStandsAlone, Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Place } from '../walk/scope.js';
import type { Writing } from '../walk/writing.js';
import type { ArrayLayout } from '../wrapper-types.js';

export class ArrayNode extends Node {
  /** Whether a function inside may ask for the index and the items. */
  readonly hasList: boolean;

  constructor(
    item: Node,
    readonly count: Count,
  ) {
    super([checkStandsAlone(item)], count.needs);
    this.hasList = item.needs.hasFunction || item.needs.hasLazy;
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
    const { input, budget, list: outer } = walk;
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
    const list = this.hasList ? new List(items) : undefined;
    while (count === OPEN ? this.count.hasMore(walk, items) : items.length < count) {
      const start = least === 0 ? input.position : -1;
      budget.countValues(1);
      if (list) walk.list = list.moveTo(items.length);
      checkListLength(items.push(walk.child(items.length, item, word)));
      if (least === 0 && input.position === start && (size !== 0 || count === OPEN)) budget.countEmpty(1);
    }
    walk.list = outer;
    if (count === OPEN) this.count.readEnd(walk);
    return items;
  }

  /** The items to write, as a function is to see them. */
  listOf(items: ArrayLike<unknown>, { scope }: Place): List {
    const before = scope?.upTo(scope.count);
    const place = (index: number) => ({ scope: before, list: list.at(index) });
    const list = new List(new Converted((index) => this.children[0].asRead(items[index], place(index))));
    return list;
  }

  write(walk: Writing, value: unknown): void {
    if (!Array.isArray(value) && !typedArrayName(value)) throw badValue('type', 'an array', value);
    const items = value as unknown[];
    const { length } = items;
    const { output, frame, list: outer } = walk;
    const { count } = this;
    const item = this.children[0];
    const { least, word } = item;
    const list = this.hasList ? this.listOf(items, walk) : undefined;
    let starts: Mark[] | undefined;
    count.write(walk, length);
    walk.expect(item.size, length);
    for (let i = 0; i < length; i++) {
      const { held } = output;
      const given = items[i];
      if (count.watchesItems || (least === 0 && i === length - 1)) {
        starts ??= [];
        starts.push(walk.block.mark());
      }
      if (list) walk.list = list.moveTo(i);
      walk.child(i, item, given, word);
      if (count.watchesItems) this.checkItem(walk, given, starts as Mark[], length);
      if (least === 0 && output.held === held && (item.size === 0 || frame.firstHole < 0)) walk.budget.countEmpty(1);
    }
    walk.list = outer;
    count.endItems(walk, starts);
  }

  /** For the last of `starts`. */
  checkItem(walk: Writing, given: unknown, starts: Mark[], length: number): void {
    const index = starts.length - 1;
    const item = () => this.children[0].asRead(given, walk);
    walk.enter(index);
    walk.failingAt(starts[index].offset, () => this.count.checkItem(item, index === length - 1));
    walk.leave();
  }

  override asRead(value: unknown, place: Place): unknown[] {
    const items = value as unknown[];
    return this.listOf(items, place).moveTo(items.length).items;
  }

  override alignment(): number {
    return (this.count.prefix ?? this.children[0]).alignment();
  }

  override packed(pack: number): Node {
    return new ArrayNode(this.children[0].packed(pack), this.count);
  }
}

/** Items of one layout. `length` counts them. */
export function array<T, I = never, P = never, L = unknown>(
  item: Layout<T, I, P> & L,
  length: Length | Through<NoInfer<T>>,
): ArrayLayout<T, I, P, L extends { '~column': infer C } ? C : never> {
  return layoutOf(new ArrayNode(nodeOf(item), itemCountOf(length)));
}
