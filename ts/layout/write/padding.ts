/** Padding. Targets may be placed over it, and `padding(rest)` at the end of an origin reaches over the targets. */

import type { Assembly } from './assembly.js';
import { addGap } from './checksums.js';
import { roomIn } from './frames.js';
import { writeWhenPlaced } from './holes.js';
import { Hole, type Origin } from './records.js';
import type { Mark } from './section.js';

export function pad(assembly: Assembly, size: number, fill: number, kept?: Uint8Array): void {
  const { output, section } = assembly;
  if (assembly.tracksPadding && size > 0) addGap(section.track({ section, at: output.held, size }));
  assembly.keepRoom(size, kept);
  if (fill !== 0 && kept?.length !== size) output.bytes.fill(fill, output.held - size, output.held);
}

function padRoom(assembly: Assembly, fill: number, but: number): void {
  const size = Math.max((roomIn(assembly) ?? 0) - but, 0);
  if (but === 0) assembly.passedOver += size;
  pad(assembly, size, fill);
}

/** Pads to `but` bytes before the end of the nearest `sized`, and returns the end of the padding. */
export function padToEnd(assembly: Assembly, fill: number, but: number): Mark {
  const { currentOrigin: origin, section, output } = assembly;
  if (but > 0 || origin.frame !== assembly.currentFrame) {
    writeWhenPlaced(assembly, () => padRoom(assembly, fill, but));
    return assembly.mark();
  }
  // The origin's targets come first. This hole belongs to no frame: it only makes the marks after it movable.
  origin.restPadding ??= { end: section.trackHole(new Hole(section, output.held, 0, undefined)), fill };
  return assembly.mark();
}

/**
 * Makes the `padding(rest)` that an origin's own fields ended with, at `ownEnd`, reach over its targets. If the frame
 * around it is an origin too, the padding goes on over that one's targets in turn.
 */
export function extendRestPadding(assembly: Assembly, { restPadding, frame }: Origin, ownEnd: number): void {
  if (!restPadding) return;
  const outer = frame.outer && assembly.currentOrigin;
  const goesOn = outer !== undefined && outer.frame === frame.outer && !outer.restPadding;
  const moving = assembly.section.moving as Mark[];
  const index = moving.lastIndexOf(restPadding.end);
  // If a later field has written bytes, the padding stays as it is, and its end check reports that.
  if (restPadding.end.at === ownEnd) {
    const marks = moving.splice(index);
    if (!goesOn) padRoom(assembly, restPadding.fill, 0);
    for (const mark of marks) {
      mark.at = assembly.output.held;
      moving.push(mark);
    }
  }
  if (goesOn) outer.restPadding = restPadding;
  else if (index === 0) moving.length = 0;
  else moving.splice(moving.lastIndexOf(restPadding.end), 1);
}
