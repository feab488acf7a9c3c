/** Writing a prefix or a derived field before its value is known. */

import { gapTo } from '../../core/check.js';
import { badValue, describe } from '../../core/error.js';
import { copyBytes, part } from '../../core/memory.js';
import { faulty, Slot, type Walked, type Writing } from './walk.js';

export function reserve(walk: Writing, node: Walked): Slot {
  const slot = new Slot(node, walk.order, walk.output.held);
  if (node.size === null) walk.marks.push(slot);
  else walk.output.appendZeros(node.size);
  return slot;
}

export function fill(walk: Writing, slot: Slot, value: unknown): void {
  const { output, order } = walk;
  const { held } = output;
  const isFixed = slot.node.size !== null;
  if (isFixed) output.held = slot.at;
  walk.order = slot.order;
  slot.node.write(walk, value);
  if (!isFixed) slot.bytes = copyBytes(output.bytes, held, output.held);
  slot.value = value;
  walk.order = order;
  output.held = held;
}

/** Fills the derived field `name` with a length or tag, or checks that the field has it already. */
export function supply(walk: Writing, name: string, value: unknown, what: string): void {
  const found = walk.find(name);
  if (found instanceof Slot && found.value === undefined) fill(walk, found, value);
  else if (found !== value)
    checkAgrees(found instanceof Slot ? found.value : found, value, `the ${what} that ${describe(name)} gives`);
}

export function checkAgrees(expected: unknown, actual: unknown, what: string): void {
  // A number agrees with a bigint.
  if (
    expected === actual ||
    (typeof expected !== 'string' && typeof actual !== 'string' && `${expected}` === `${actual}`)
  )
    return;
  throw badValue('range', `${what}, ${describe(expected)}`, actual);
}

export function writeGap(walk: Writing, size: number): void {
  const { output } = walk;
  const at = output.held;
  output.appendZeros(gapTo(at - walk.start, size));
  if (walk.marks.length > 0) walk.marks.push({ at, end: output.held, size });
}

/** Puts in the slots from mark `since` on, which are filled, and aligns what follows them afresh. */
export function settle(walk: Writing, since: number): void {
  let first = since;
  const { output } = walk;
  // Gaps that come before every slot here stay as they are.
  while (first < walk.marks.length && !(walk.marks[first] instanceof Slot)) first++;
  if (first === walk.marks.length) return;
  const marks = walk.marks.splice(first);
  const start = marks[0].at;
  const tail = copyBytes(output.bytes, start, output.held);
  let from = start;
  output.held = start;
  for (const mark of marks) {
    output.append(part(tail, from - start, mark.at - start));
    if (mark instanceof Slot) output.append(mark.bytes as Uint8Array);
    else writeGap(walk, mark.size);
    from = mark instanceof Slot ? mark.at : mark.end;
  }
  output.append(part(tail, from - start));
}

/** Ends a struct that has derived fields. `first` is how many marks there were at its start. */
export function settleFields(walk: Writing, keys: readonly string[], values: unknown[], first: number): void {
  const unfilled = values.findIndex((value) => value instanceof Slot && value.value === undefined);
  if (unfilled >= 0)
    throw walk.leaving(keys[unfilled], faulty('Expected a later field of this value to fill the derived one'));
  settle(walk, first);
}
