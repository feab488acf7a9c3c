import { checkKnownOptions, checkListLength } from '../../core/check.js';
import { badData, badValue } from '../../core/error.js';
import type { Integer } from '../../core/types.js';
import { List } from '../core/list.js';
import { isSame } from '../core/same.js';
import { listOfGiven, type Place } from '../core/scope.js';
import type { Accepted, ChainOptions, Layout, ListOf } from '../core/types.js';
import { checkIntegerNode } from '../lengths/length.js';
import { layoutOf, nodeOf } from '../nodes/layout.js';
import { checkStandsAlone, Node } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler, Placement, TargetRule } from '../write/assembler.js';
import { placementOf, readAt } from './at.js';
import { checkPointer } from './fields.js';

/** Its children are the item and the pointer. It loops over the links, so that a long list is no deep recursion. */
class ChainNode extends Node {
  readonly rule: TargetRule;

  constructor(item: Node, pointer: Node, placement: Placement) {
    const { size, minSize, alignment } = pointer;
    super({ children: [item, pointer], size, minSize, alignment, isContainer: true, ownNeeds: { hasOffset: true } });
    this.rule = { placement, pointer };
  }

  read(walk: Reading): unknown[] {
    const [item, pointer] = this.children;
    const { placement } = this.rule;
    const items: unknown[] = [];
    const [list, outer, seen] = [new List(items), walk.list, new Set<unknown>()];
    let [from, to, offset] = [0, 0, undefined as unknown];
    const readPointer = () => {
      from = walk.input.offset;
      offset = walk.head(pointer);
      to = walk.input.offset;
    };
    const body = {
      read() {
        const value = walk.inner(item);
        readPointer();
        return value;
      },
    };
    const link = {
      read() {
        if (seen.has(offset))
          throw badData('limit', 'Expected a chain that ends, but this pointer leads back into it', from);
        seen.add(offset);
        if (walk.recorder) walk.recorder.current.pointer = { start: from, end: to };
        return readAt(walk, offset, from, body, placement);
      },
    };
    for (readPointer(); !isSame(offset, placement.absent); ) {
      walk.budget.countValues(1);
      walk.list = list.moveTo(items.length);
      checkListLength(items.push(walk.child(items.length, link)));
    }
    walk.list = outer;
    return items;
  }

  write(assembler: Assembler, value: unknown): void {
    if (!Array.isArray(value) && !ArrayBuffer.isView(value)) throw badValue('type', 'an array', value);
    const items = value as unknown[];
    const [list, outer] = [listOfGiven(items, this.children[0], assembler), assembler.list];
    let pointer = assembler.pointer(this.rule);
    const body = {
      write: (_: Assembler, item: unknown) => {
        assembler.inner(this.children[0], item);
        pointer = assembler.pointer(this.rule);
      },
    };
    const link = { write: (_: Assembler, item: unknown) => assembler.target(pointer, body, item) };
    for (let i = 0; i < items.length; i++) {
      assembler.list = list.moveTo(i);
      assembler.child(i, link, items[i]);
    }
    assembler.list = outer;
    assembler.target(pointer, undefined, undefined);
  }

  override normalize(value: unknown, place: Place): unknown[] {
    const items = value as unknown[];
    return listOfGiven(items, this.children[0], place).moveTo(items.length).items;
  }

  /** Like the target of an `at`, an item is not part of the struct that points to it. */
  packed(): Node {
    return this;
  }
}

/**
 * A linked list, as an array. It starts with a pointer to the first item, and each item is directly followed by the
 * pointer to the next. A pointer equal to `absent`, by default 0, ends the list. A cycle is `limit`.
 */
export function chain<T, I = never>(
  pointer: Layout<Integer>,
  item: Layout<T, I>,
  options?: ChainOptions,
): Layout<T[], ListOf<Accepted<T, I>>> {
  const { absent = 0, align } = checkKnownOptions(options, ['absent', 'align']);
  const pointerNode = checkStandsAlone(checkIntegerNode(pointer));
  checkPointer(pointerNode);
  return layoutOf(new ChainNode(checkStandsAlone(nodeOf(item)), pointerNode, placementOf({ absent, align })));
}
