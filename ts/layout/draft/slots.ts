/** Keeping a field's place until its value is known. */

import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { Named } from '../walk/names.js';
import type { Node } from '../walk/node.js';
import type { FieldNode } from '../walk/scope.js';
import { tryWriteWord } from '../walk/short.js';
import { EmptySlot, Slot } from '../walk/slot.js';
import type { Writing } from '../walk/writing.js';
import type { Block, Frame, Hole, Mark } from './block.js';
import { writeApart } from './frames.js';
import { closeHole, openHole } from './holes.js';
import { checkPeeked, readBack } from './read-back.js';

/** Its node writes it at some later time, in the order and among the fields of its own place. */
abstract class NodeSlot extends Slot {
  protected readonly order: OrderCode;
  readonly #place: Pick<Writing, 'scope' | 'list' | 'origin'> | undefined;

  constructor(
    protected readonly walk: Writing,
    protected readonly node: Node,
  ) {
    super();
    const { scope, list, order, origin } = walk;
    this.order = order;
    if (!node.isLeaf && (node.looksAround || node.needs.hasOffset))
      this.#place = { scope: scope?.upTo(scope.count), list: list?.at(list.index), origin };
  }

  protected write(value: unknown): void {
    const { walk } = this;
    const { order, scope, list, origin } = walk;
    if (this.#place) Object.assign(walk, this.#place);
    walk.order = this.order;
    this.node.write(walk, value);
    walk.order = order;
    if (this.#place) Object.assign(walk, { scope, list, origin });
  }

  protected writeApart(value: unknown, { offset, block }: Mark): Block {
    return writeApart(this.walk, () => this.write(value), offset, block.isAdrift && !block.place);
  }
}

class FixedSlot extends NodeSlot {
  readonly #mark: Mark;

  constructor(walk: Writing, node: Node, size: number) {
    super(walk, node);
    this.#mark = walk.block.mark();
    walk.output.appendZeros(size);
  }

  protected store(value: unknown): void {
    const { walk, node } = this;
    const mark = this.#mark;
    if (node.isLeaf && mark.block === walk.block) {
      const { output } = walk;
      const { held } = output;
      output.held = mark.at;
      if (!tryWriteWord(output, node.word, this.order, value)) this.write(value);
      output.held = held;
    } else {
      // A varint inside might scribble past its end, and a pointer inside keeps a mark.
      const block = this.writeApart(value, mark);
      block.place = { origin: mark, offset: 0 };
      mark.bytes(block.bytes.length).set(block.bytes);
    }
  }
}

class VaryingSlot extends NodeSlot {
  override readonly hasFixedSize = false;
  readonly #frame: Frame;
  readonly #hole: Hole;

  constructor(walk: Writing, node: Node) {
    super(walk, node);
    this.#frame = walk.frame;
    this.#hole = openHole(walk, node.least);
    this.#hole.giveUp = () => fillUnused(walk, this, node, this.order);
  }

  protected store(value: unknown): void {
    closeHole(this.walk, this.#frame, this.#hole, () => this.write(value));
  }

  override growthFor(value: unknown): number {
    return this.writeApart(value, this.#hole).bytes.length - this.#hole.kept;
  }
}

/** A `peek` has no bytes. It is filled from the finished ones, or must agree with them. */
function peekingSlot(walk: Writing, node: Node): Slot {
  const slot = new EmptySlot();
  slot.isPromised = true;
  readBack(walk, node, (value) => {
    slot.wasRead = !slot.isFilled;
    if (slot.isFilled) checkPeeked(value, slot.value);
    else slot.fill(value);
  });
  return slot;
}

export function reserve(walk: Writing, node: Node): Slot {
  if (node.isPeek) return peekingSlot(walk, node);
  const size = node.size ?? node.sizeAt(walk);
  return size === null ? new VaryingSlot(walk, node) : new FixedSlot(walk, node, size);
}

/** Fills a derived field that no later one has given a value. */
export function fillUnused(walk: Writing, slot: Slot, node: Node, order: OrderCode): void {
  slot.fill(slot.isRaised ? flagFor(node, true) : node.blank(walk, order));
}

export function flagFor(node: FieldNode | undefined, isSet: boolean): unknown {
  return node?.isInteger ? Number(isSet) : isSet;
}

/** Fills a field if it is derived and still empty. Gives what it will be read as, though a number may be a bigint. */
export function supply(field: Named, value: unknown): unknown {
  const { slot } = field;
  if (slot?.isFilled !== false) return field.value;
  slot.fill(value);
  return field.node?.isInteger ? value : field.value;
}
