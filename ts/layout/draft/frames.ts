/** The start and the end of a stretch whose positions are its own. */

import { NO_OUTPUT } from '../../ports/output.js';
import { Draft } from '../../ports/writes/draft.js';
import type { Slot } from '../walk/slot.js';
import type { Writing } from '../walk/writing.js';
import { Block, Frame, Hole, type Mark } from './block.js';
import { settle } from './holes.js';
export function openFrame(walk: Writing, size?: number, lengthSlot?: Slot): void {
  walk.frame = new Frame(walk.frame, walk.output.held, size, lengthSlot);
}

/** Gives its length. Holes of the frame around it may be ready by now, so call `settle` after using that. */
export function closeFrame(walk: Writing): number {
  const { frame, block, output } = walk;
  if (frame.openHoles > 0)
    for (const mark of block.marks.slice(frame.firstHole)) if (mark instanceof Hole && !mark.write) mark.giveUp?.();
  settle(walk);
  if (frame.checks) for (const check of frame.checks) check(output.held);
  walk.frame = frame.outer ?? frame;
  return output.held - frame.start;
}

/** Runs `check` when the frame ends, with the number of bytes from `mark` to there. */
export function checkAtEnd(walk: Writing, mark: Mark, check: (following: number) => void): void {
  walk.frame.checks ??= [];
  walk.frame.checks.push(walk.later(mark, (end) => check(end - mark.at)));
}

/** Runs `write` on a block of its own, and gives that. `offset` is how an error names its start. Release its output. */
export function writeApart(walk: Writing, offset: number, write: () => void): Block {
  const { block, frame } = walk;
  const apart = new Block(Draft.open(NO_OUTPUT, offset, Number.POSITIVE_INFINITY));
  walk.block = apart;
  walk.output = apart.output;
  walk.frame = new Frame(undefined, 0);
  write();
  closeFrame(walk);
  walk.block = block;
  walk.output = block.output;
  walk.frame = frame;
  return apart;
}

/** Where a write failed. A length of varying size before that counts as if its data ended there. */
export function offsetOfFailure(walk: Writing): number {
  const { frame: innermost, output } = walk;
  const [offset, { held }] = [walk.failedAt ?? output.position, output];
  let growth = 0;
  try {
    for (let frame: Frame | undefined = innermost; frame; frame = frame.outer)
      if (frame.lengthSlot?.isFilled === false) growth += frame.lengthSlot.growthFor(held + growth - frame.start);
  } catch {
    // The length does not fit its field either, and the first error is the one to report.
  }
  return offset + growth;
}
