/** The start and the end of a stretch whose positions are its own. */

import { NO_OUTPUT } from '../../ports/output.js';
import { Draft } from '../../ports/writes/draft.js';
import type { Writing } from '../walk/writing.js';
import { Block, type EndCheck, Frame, Hole, type Mark } from './block.js';
import { settle } from './holes.js';
export function openFrame(walk: Writing): Frame {
  walk.frame = new Frame(walk.block, walk.frame);
  return walk.frame;
}

/** Leaves no hole in the frame. */
export function settleAll(walk: Writing): void {
  const { frame, block } = walk;
  if (frame.openHoles > 0)
    for (const mark of block.marks.slice(frame.firstHole)) if (mark instanceof Hole && !mark.write) mark.giveUp?.();
  settle(walk);
}

/** Gives its length. Holes of the frame around it may be ready by now, so call `settle` after using that. */
export function closeFrame(walk: Writing): number {
  const { frame, output } = walk;
  settleAll(walk);
  if (frame.checks) for (const check of frame.checks) runCheck(walk, check);
  walk.frame = frame.outer ?? frame;
  return output.held - frame.start;
}

/** Once it is known where a `rest` at `mark` ends, runs `check` with the number of bytes from there. */
export function checkAtEnd(walk: Writing, mark: Mark, check: (following: number) => void, frame = walk.frame): void {
  const { extent } = frame;
  const end = { mark, path: walk.path, check };
  if (extent.checks) extent.checks.push(end);
  else extent.checks = [end];
}

function runCheck(walk: Writing, { mark, path, check }: EndCheck): void {
  try {
    check(walk.output.held - mark.resolved(walk.block).at);
  } catch (error) {
    walk.path = path;
    walk.failedAt = mark.offset;
    throw error;
  }
}

/** Runs `write` on a block of its own, and gives that. `offset` and `isAdrift` are the block's. */
export function writeApart(walk: Writing, write: (frame: Frame) => void, offset: number, isAdrift = false): Block {
  const { block, frame } = walk;
  const apart = new Block(Draft.open(NO_OUTPUT, offset, Number.POSITIVE_INFINITY), offset, isAdrift);
  walk.block = apart;
  walk.output = apart.output;
  walk.frame = new Frame(apart, undefined);
  write(walk.frame);
  closeFrame(walk);
  apart.close();
  walk.block = block;
  walk.output = block.output;
  walk.frame = frame;
  return apart;
}

/** Where a write failed. A length of varying size before that counts as if its data ended there. */
export function offsetOfFailure(walk: Writing): number {
  const { frame: innermost, output, block } = walk;
  if (block.isAdrift) return block.offset;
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
