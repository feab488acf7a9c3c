/** Writing a prefix or a derived field before its value is known. */

import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { tryWriteWord } from '../walk/short.js';
import { Slot } from '../walk/slot.js';
import type { Writable, Writing } from '../walk/writing.js';
import { writeApart } from './frames.js';
import { closeHole, openHole } from './holes.js';

function fixedSlot(walk: Writing, node: Writable, size: number): Slot {
  const { order } = walk;
  const mark = walk.block.mark();
  walk.output.appendZeros(size);
  const store = (value: unknown) => {
    const { output } = mark.block;
    const { held } = output;
    output.held = mark.at;
    const isStored = tryWriteWord(output, node.word, order, value);
    output.held = held;
    if (isStored) return;
    const apart = writeApart(walk, mark.offset, () => writeInOrder(walk, node, value, order));
    mark.block.patch(mark.at, apart.bytes);
    apart.output.release();
  };
  return new Slot(store, () => 0);
}

function varyingSlot(walk: Writing, node: Writable): Slot {
  const { order, frame } = walk;
  const hole = openHole(walk, node.least);
  return new Slot(
    (value) => closeHole(walk, frame, hole, () => writeInOrder(walk, node, value, order)),
    (value) => writeApart(walk, hole.offset, () => writeInOrder(walk, node, value, order)).output.held - hole.kept,
  );
}

function writeInOrder(walk: Writing, node: Writable, value: unknown, order: OrderCode): void {
  const outer = walk.order;
  walk.order = order;
  node.write(walk, value);
  walk.order = outer;
}

export function reserve(walk: Writing, node: Writable): Slot {
  return node.size === null ? varyingSlot(walk, node) : fixedSlot(walk, node, node.size);
}

/** Fills the field `name` if it is derived and still empty. Gives what the field will be read as. */
export function supply(walk: Writing, name: string, value: unknown): unknown {
  const holder = walk.holderOf(name);
  const slot = holder.slotOf(name);
  if (slot?.isFilled === false) slot.fill(value);
  return holder.fieldOf(name);
}
