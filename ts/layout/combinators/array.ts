import { checkListLength } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import { typedArrayName } from '../../core/memory.js';
import { List } from '../core/list.js';
import { listOfGiven, type Place } from '../core/scope.js';
import type { Layout, Length, Through } from '../core/types.js';
import { type Count, OPEN } from '../lengths/count.js';
import { itemCountOf } from '../lengths/length.js';
import { layoutOf, nodeOf } from '../nodes/layout.js';
import { checkStandsAlone, Node } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import { type Assembler, type Mark, offsetOf } from '../write/assembler.js';
import type { ArrayLayout } from './wrapper-types.js';

export class ArrayNode extends Node {
  /** Whether a function inside may ask for the index and the items. */
  readonly hasList: boolean;

  constructor(
    item: Node,
    readonly count: Count,
  ) {
    const { fixed, prefix } = count;
    const size = fixed === 0 ? 0 : fixed !== undefined && item.size !== null ? fixed * item.size : null;
    super({
      children: [checkStandsAlone(item)],
      size,
      minSize: count.minSize(item.minSize),
      alignment: (prefix ?? item).alignment,
      acceptsAnyBytes: fixed === 0 || (Boolean(size) && item.acceptsAnyBytes),
      isContainer: true,
      takesRest: count.leaves === 0,
      ownNeeds: count.needs,
    });
    this.hasList = item.needs.hasFunction || item.needs.hasLazy;
  }

  read(walk: Reading): unknown {
    return this.readItems(walk, this.count.read(walk));
  }

  /** The array grows as items are read, so nothing is allocated for a false count. */
  readItems(walk: Reading, count: number): unknown[] {
    const { input, budget, list: outer } = walk;
    const item = this.children[0];
    const { size, minSize, numberKind } = item;
    const items: unknown[] = [];
    if (size === 0 && count !== OPEN) budget.countEmpty(count);
    if (count * minSize > input.available && !input.has(count * minSize) && item.acceptsAnyBytes && !walk.recorder) {
      // The input is too short, and any bytes are a valid item. So skip to the item that is cut off, and fail there.
      walk.child(0, item);
      const passed = Math.floor(input.remaining() / minSize);
      input.skip(passed * minSize);
      walk.child(passed + 1, item);
    }
    const list = this.hasList ? new List(items) : undefined;
    while (count === OPEN ? this.count.hasMore(walk, items) : items.length < count) {
      const start = minSize === 0 ? input.position : -1;
      budget.countValues(1);
      if (list) walk.list = list.moveTo(items.length);
      checkListLength(items.push(walk.child(items.length, item, numberKind)));
      if (minSize === 0 && input.position === start && (size !== 0 || count === OPEN)) budget.countEmpty(1);
    }
    walk.list = outer;
    if (count === OPEN) this.count.readEnd(walk);
    return items;
  }

  /** The items to write, in the form that a function of the earlier fields should see. */
  listOf(items: ArrayLike<unknown>, place: Place): List {
    return listOfGiven(items, this.children[0], place);
  }

  write(assembler: Assembler, value: unknown): void {
    if (!Array.isArray(value) && !typedArrayName(value)) throw badValue('type', 'an array', value);
    const items = value as unknown[];
    const { length } = items;
    const { output, list: outer } = assembler;
    const { count } = this;
    const item = this.children[0];
    const { minSize, numberKind } = item;
    const list = this.hasList ? this.listOf(items, assembler) : undefined;
    let starts: Mark[] | undefined;
    count.write(assembler, length);
    assembler.expect(item.size, length);
    for (let i = 0; i < length; i++) {
      const { held } = output;
      const given = items[i];
      if (count.watchesItems || (minSize === 0 && i === length - 1)) {
        starts ??= [];
        starts.push(assembler.mark());
      }
      if (list) assembler.list = list.moveTo(i);
      assembler.child(i, item, given, numberKind);
      if (count.watchesItems) this.checkItem(assembler, given, starts as Mark[], length);
      if (minSize === 0 && output.held === held && (item.size === 0 || !assembler.isAfterHole))
        assembler.budget.countEmpty(1);
    }
    assembler.list = outer;
    count.endItems(assembler, starts);
  }

  /** Lets the length check the item that was just written, which is the last of `starts`. */
  checkItem(assembler: Assembler, given: unknown, starts: Mark[], length: number): void {
    const index = starts.length - 1;
    const item = () => this.children[0].normalize(given, assembler);
    assembler.enter(index);
    assembler.failingAt(offsetOf(starts[index]), () => this.count.checkItem(item, index === length - 1));
    assembler.leave();
  }

  override normalize(value: unknown, place: Place): unknown[] {
    const items = value as unknown[];
    return this.listOf(items, place).moveTo(items.length).items;
  }

  packed(pack: number): Node | null {
    const item = this.children[0].packed(pack);
    return item && new ArrayNode(item, this.count);
  }
}

/** An array of items that all have the same layout. `length` counts items, not bytes. */
export function array<T, I = never, P = never, L = unknown>(
  item: Layout<T, I, P> & L,
  length: Length | Through<NoInfer<T>>,
): ArrayLayout<T, I, P, L extends { '~column': infer C } ? C : never> {
  return layoutOf(new ArrayNode(nodeOf(item), itemCountOf(length)));
}
