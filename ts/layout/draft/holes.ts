/**
 * Bytes whose number is not known when their turn comes, such as a varint's that counts what follows. They leave a hole.
 * What comes after it is written at once, unless it depends on its position: that leaves a hole too. When all of a
 * frame's holes can be written, one pass writes them in order and moves what is between. So a position is told only
 * once it is true.
 */

import { copyBytes, part } from '../../core/memory.js';
import { Unfilled } from '../walk/slot.js';
import type { Writing } from '../walk/writing.js';
import { type Frame, Hole, type Mark } from './block.js';
export function openHole({ block, frame, output }: Writing, kept: number): Hole {
  const hole = new Hole(block, output.held);
  hole.kept = kept;
  output.appendZeros(kept);
  if (frame.firstHole < 0) frame.firstHole = block.marks.length;
  frame.openHoles++;
  block.marks.push(hole);
  return hole;
}

/** `frame` is the one in which the hole was opened. */
export function closeHole(walk: Writing, frame: Frame, hole: Hole, write: () => void): void {
  frame.openHoles--;
  hole.write = frame === walk.frame && frame.openHoles === 0 ? write : walk.later(hole, write);
  settle(walk);
}

/** Writes the holes of the current frame, if none of them is open. */
export function settle({ block, frame, output }: Writing): void {
  if (frame.firstHole < 0 || frame.openHoles > 0) return;
  const marks = block.marks.splice(frame.firstHole);
  frame.firstHole = -1;
  const start = marks[0].at;
  const tail = copyBytes(output.bytes, start, output.held);
  let moved = 0;
  output.held = start;
  for (const mark of marks) {
    const end = mark.at - start;
    if (end > moved) output.append(part(tail, moved, end));
    mark.at = output.held;
    moved = end + (mark instanceof Hole ? mark.kept : 0);
    if (mark instanceof Hole) mark.write?.();
    else block.track(mark);
  }
  output.append(tail.subarray(moved));
}

/** Runs `write` now or, if a hole before it hides its position, once that is known. */
export function writeWhenPlaced(walk: Writing, write: (position: number) => void): void {
  const { frame, output } = walk;
  const placed = () => write(output.held - frame.start);
  if (frame.firstHole < 0) placed();
  else closeHole(walk, frame, openHole(walk, 0), placed);
}

/** Runs `job`, and again whenever a derived field that it found empty has been filled. */
export function runWhenFilled(walk: Writing, job: () => void, mark?: Mark): void {
  try {
    job();
  } catch (error) {
    if (!(error instanceof Unfilled)) throw error;
    const here = mark ?? walk.block.mark();
    error.slot.whenFilled(walk.later(here, () => runWhenFilled(walk, job, here)));
  }
}

/** Writes what depends on the earlier fields alone, now or once the derived ones that `find` looks at are filled. */
export function writeWhenFilled<T>(walk: Writing, find: () => T, write: (found: T) => void): void {
  const { frame } = walk;
  let found: T;
  try {
    found = find();
  } catch (error) {
    if (!(error instanceof Unfilled)) throw error;
    const hole = openHole(walk, 0);
    hole.giveUp = walk.later(hole, () => {
      throw error;
    });
    const close = () => {
      const late = find();
      closeHole(walk, frame, hole, () => write(late));
    };
    runWhenFilled(walk, close, hole);
    return;
  }
  write(found);
}
