/**
 * Bytes whose length is not known when their turn comes, such as a varint that counts what follows, leave a hole. What
 * comes after a hole is written at once, unless it depends on its position: then it leaves a hole too. When all the
 * holes of a frame are closed, one pass writes them in order and moves the bytes between them. So a position that a
 * user's function sees never changes afterwards.
 */

import { part } from '../../core/memory.js';
import { required, Unfilled } from '../core/slot.js';
import type { Assembly } from './assembly.js';
import { type Frame, Hole } from './records.js';
import { type Mark, offsetOf, Section } from './section.js';

export function openHole({ section, currentFrame: frame, output }: Assembly, reserved: number): Hole {
  const hole = section.trackHole(new Hole(section, output.held, reserved, frame));
  output.appendZeros(reserved);
  frame.firstHole ??= hole;
  frame.openHoles++;
  return hole;
}

export function closeHole(assembly: Assembly, hole: Hole, write: () => void): void {
  (hole.frame as Frame).openHoles--;
  hole.write = write;
  settle(assembly);
}

/** Writes the holes of the current frame if they are all closed. An outer frame waits until it is current again. */
export function settle(assembly: Assembly): void {
  const frame = assembly.currentFrame;
  if (frame.unfinished) settleInnerFrames(assembly, frame.unfinished);
  if (frame.firstHole && frame.openHoles === 0) writeHoles(assembly, frame.firstHole);
}

function settleInnerFrames(assembly: Assembly, unfinished: NonNullable<Frame['unfinished']>): void {
  const outer = assembly.currentFrame;
  const isSettled = ({ frame }: { frame: Frame }) => {
    assembly.currentFrame = frame;
    settle(assembly);
    assembly.currentFrame = outer;
    return !frame.firstHole;
  };
  for (let index = unfinished.findIndex(isSettled); index >= 0; index = unfinished.findIndex(isSettled))
    unfinished.splice(index, 1)[0].finish();
}

/** Lifts out all the bytes from the first hole on, and appends them again with each hole's bytes in its place. */
function writeHoles({ section, currentFrame: frame, output }: Assembly, first: Hole): void {
  const moving = section.moving as Mark[];
  const marks = moving.splice(moving.lastIndexOf(first));
  const start = first.at;
  const lifted = Section.open(offsetOf(first), section.isAdrift);
  lifted.draft.append(part(output.bytes, start, output.held));
  output.held = start;
  frame.firstHole = undefined;
  // Writing a hole may fill a slot further on, so marks have to point into the lifted bytes meanwhile.
  for (const mark of marks) {
    mark.section = lifted;
    mark.at -= start;
  }

  let copied = 0;
  const copyUpTo = (end: number) => {
    if (end > copied) output.append(part(lifted.draft.bytes, copied, end));
    copied = end;
  };
  for (const mark of marks) {
    copyUpTo(mark.at);
    mark.section = section;
    mark.at = output.held;
    if (!(mark instanceof Hole)) {
      section.track(mark);
    } else if (mark.frame === frame && !frame.firstHole) {
      copied += mark.reserved;
      mark.write?.();
    } else {
      // It belongs to another frame, or an earlier hole has just opened a new one.
      section.trackHole(mark);
    }
  }
  copyUpTo(lifted.draft.held);
  lifted.draft.release();
}

/** Leaves no hole in the current frame, whose length is needed now. */
export function forceHoles(assembly: Assembly): void {
  const { currentFrame: frame, section } = assembly;
  while (frame.openHoles > 0) {
    const moving = section.moving as Mark[];
    const marks = moving.slice(moving.lastIndexOf(firstHoleIn(frame)));
    for (const mark of marks) if (mark instanceof Hole && !mark.write) mark.giveUp?.();
  }
  settle(assembly);
}

/** The first hole of a frame, or of an unfinished frame inside it. */
function firstHoleIn({ firstHole, unfinished }: Frame): Hole {
  const inner = unfinished?.length ? firstHoleIn(unfinished[0].frame) : undefined;
  return inner && inner.at <= (firstHole as Hole).at ? inner : (firstHole as Hole);
}

export function writeWhenPlaced(assembly: Assembly, write: (position: number, isOutermost: boolean) => void): void {
  const { currentFrame: frame, output } = assembly;
  const placed = () => write(output.held - frame.start.at, frame === assembly.outermostFrame);
  if (frame.firstHole) {
    const hole = openHole(assembly, 0);
    closeHole(assembly, hole, assembly.later(hole, placed));
  } else {
    placed();
  }
}

/**
 * `find` has just given `unfilled`. Asks it again each time the slot that it lacks is filled, until it has an answer.
 */
export function retry<T>(
  assembly: Assembly,
  mark: Mark,
  unfilled: Unfilled,
  find: () => T | Unfilled,
  use: (found: T) => void,
): void {
  const again = () => {
    const found = find();
    if (found instanceof Unfilled) retry(assembly, mark, found, find, use);
    else use(found);
  };
  unfilled.slot.whenFilled(assembly.later(mark, again));
}

export function writeWhenFilled<T>(assembly: Assembly, find: () => T | Unfilled, write: (found: T) => void): void {
  const found = find();
  if (!(found instanceof Unfilled)) {
    write(found);
    return;
  }
  const hole = openHole(assembly, 0);
  const close = (late: T) => {
    const writeLate = assembly.later(hole, () => write(late));
    closeHole(assembly, hole, writeLate);
  };
  hole.giveUp = assembly.later(hole, () => close(required(find())));
  retry(assembly, hole, found, find, close);
}
