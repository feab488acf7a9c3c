/** The start and the end of a frame: a run of bytes whose positions count from its own start. */

import { Filler } from '../core/slot.js';
import type { Assembly } from './assembly.js';
import { closeHole, forceHoles, openHole } from './holes.js';
import { Frame } from './records.js';
import { type Mark, offsetOf, resolve, Section } from './section.js';

export function openFrame(assembly: Assembly): Frame {
  assembly.currentFrame = new Frame(assembly.mark(), assembly.currentFrame);
  return assembly.currentFrame;
}

/** Ends the current frame, and returns its length. Call `settle` after using that, for the frame around it. */
export function closeFrame(assembly: Assembly): number {
  const { currentFrame: frame, output, section } = assembly;
  forceHoles(assembly);
  runEndChecks(assembly, frame, output.held);
  if (frame.isKept) frame.end = assembly.mark();
  else section.forget(frame.start);
  assembly.currentFrame = frame.outer ?? frame;
  return output.held - frame.start.at;
}

/**
 * Ends the current frame although a hole in it is still open, as when a later field fills a varint inside. Its length
 * is then itself a late value, so it leaves a hole in the frame around it.
 */
export function closeFrameLater(assembly: Assembly, done: (length: number, start: Mark) => void): void {
  const frame = assembly.currentFrame;
  const outer = frame.outer as Frame;
  const end = assembly.mark();
  frame.end = end;
  if (frame.lengthSlot && !frame.lengthSlot.isFilled) frame.lengthSlot.filler = Filler.laterPhase;
  assembly.currentFrame = outer;
  assembly.leftOpen++;
  const hole = openHole(assembly, 0);
  const finish = assembly.later(end, () => {
    runEndChecks(assembly, frame, end.at);
    done(end.at - frame.start.at, frame.start);
    closeHole(assembly, hole, () => {});
  });
  outer.unfinished ??= [];
  outer.unfinished.push({ frame, finish });
}

export function checkAtEnd(assembly: Assembly, mark: Mark, check: (following: number) => void): void {
  const { extent } = assembly.currentFrame;
  const { outerPath, key } = assembly.pathLink();
  const endCheck = { outerPath, key, mark, check };
  if (extent.endChecks) extent.endChecks.push(endCheck);
  else extent.endChecks = [endCheck];
}

function runEndChecks(assembly: Assembly, { endChecks }: Frame, end: number): void {
  if (!endChecks) return;
  for (const endCheck of endChecks) {
    try {
      endCheck.check(end - resolve(endCheck.mark).at);
    } catch (error) {
      assembly.failAt(endCheck, endCheck.mark, error);
    }
  }
}

/** How many bytes are left in the nearest `sized`, if its length and the position in it are both known. */
export function roomIn({ currentFrame, output }: Assembly): number | undefined {
  for (let frame: Frame | undefined = currentFrame; frame && !frame.firstHole; frame = frame.outer)
    if (frame.extent === frame) return frame.size === undefined ? undefined : frame.start.at + frame.size - output.held;
  return undefined;
}

/** Runs `write` in a new section, and returns that. The caller must move its bytes somewhere. */
export function writeApart(assembly: Assembly, apart: Section, write: (frame: Frame) => void): Section {
  const { section, currentFrame } = assembly;
  assembly.section = apart;
  assembly.output = apart.draft;
  assembly.currentFrame = new Frame({ section: apart, at: 0 }, undefined);
  write(assembly.currentFrame);
  closeFrame(assembly);
  assembly.section = section;
  assembly.output = section.draft;
  assembly.currentFrame = currentFrame;
  return apart;
}

/** A new section for the bytes that belong at `mark`. */
export function sectionFor(mark: Mark): Section {
  return Section.open(offsetOf(mark), mark.section.isAdrift && !mark.section.isPlaced);
}

/** The offset to report for a failed write. A varint length before it counts as if its data ended at the fault. */
export function offsetOfFailure(assembly: Assembly): number {
  const { currentFrame, output, section } = assembly;
  if (section.isAdrift) return section.offset;
  const [offset, { held }] = [assembly.failedAt ?? output.position, output];
  let growth = 0;
  try {
    for (let frame: Frame | undefined = currentFrame; frame; frame = frame.outer)
      if (frame.lengthSlot?.isFilled === false) growth += frame.lengthSlot.growthFor(held + growth - frame.start.at);
  } catch {
    // The length does not fit its field either, but the first error is the one to report.
  }
  return offset + growth;
}
