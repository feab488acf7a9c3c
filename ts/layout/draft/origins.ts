/** Placing the targets of offsets, when their origin ends. */

import { gapTo } from '../../core/check.js';
import { isSame } from '../walk/same.js';
import type { Writing } from '../walk/writing.js';
import { Mark, Origin, type Target } from './block.js';
import { settleAll } from './frames.js';
import { copyTargets } from './overlaps.js';
export function originOf(walk: Writing): Origin {
  const { outermost } = walk;
  walk.outermostOrigin ??= new Origin(outermost, new Mark(outermost.block, 0));
  return walk.origin ?? walk.outermostOrigin;
}

/** The origin's frame is the walk's. */
export function placeTargets(walk: Writing, origin: Origin): void {
  settleAll(walk);
  const { output } = walk;
  const own = output.held - origin.start.at;
  const placed = new Map<Target, number>();
  const endOf = (end: number, [offset, { block }]: [number, Target]) => Math.max(end, offset + block.bytes.length);
  let end = origin.given.reduce(endOf, own);
  for (const [slot, targets] of origin.pointers) {
    const offset = slot.isFilled ? Number(slot.value) : nextOffset(end, targets);
    for (const target of targets) {
      placed.set(target, offset);
      end = endOf(end, [offset, target]);
    }
    if (!slot.isFilled) targets[0].run(() => slot.fill(offset));
  }
  for (const giveUp of origin.waiting) giveUp();
  // Filling the pointers may have told more offsets.
  end = origin.given.reduce(endOf, end);

  const all = [...origin.given, ...Array.from(placed, ([target, offset]): [number, Target] => [offset, target])];
  const furthest = all.find((one) => endOf(0, one) === end);
  furthest?.[1].run(() => output.appendZeros(end - own));
  origin.added = end - own;
  copyTargets(walk, origin, own, all);
}

function nextOffset(end: number, targets: Target[]): number {
  let offset = end;
  const suits = ({ align, absent }: Target) => offset % align === 0 && !isSame(offset, absent);
  while (!targets.every(suits)) offset += 1 + gapTo(offset + 1, targets[0].align);
  return offset;
}
