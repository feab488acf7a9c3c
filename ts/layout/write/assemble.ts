/** Writes one value. It joins each method of `Assembler` to the file that does the work. */

import { CodecError } from '../../core/error.js';
import { checkFollowing } from '../core/checks.js';
import { locate } from '../core/errors.js';
import { asDepthLimit, DEPTH_OF } from '../core/limits.js';
import type { Scope } from '../core/scope.js';
import { type Slot, Unfilled } from '../core/slot.js';
import type { Step } from '../core/trace.js';
import type { Walk } from '../core/walk.js';
import type { Body, ChecksumRule, FrameLength, PeekRule, TargetRule, Writable } from './assembler.js';
import { Assembly } from './assembly.js';
import { addChecksum, WriteSpans } from './checksums.js';
import { checkAtEnd, offsetOfFailure, openFrame, roomIn, sectionFor, writeApart } from './frames.js';
import { retry, writeWhenFilled, writeWhenPlaced } from './holes.js';
import { pad, padToEnd } from './padding.js';
import { addPeek } from './peeks.js';
import { Origin, type Target } from './records.js';
import { endFrame, endOrigin, endStruct, endValue } from './schedule.js';
import type { Mark } from './section.js';
import { reserve } from './slots.js';
import { addGivenTarget, addPointer, addTarget } from './targets.js';

export class ValueAssembler extends Assembly {
  pad(length: number, fill: number, kept?: Uint8Array): void {
    pad(this, length, fill, kept);
  }

  padToEnd(fill: number, but: number): Mark {
    return padToEnd(this, fill, but);
  }

  get room(): number | undefined {
    return roomIn(this);
  }

  reserve(node: Writable, step: Step): Slot {
    return reserve(this, node, step);
  }

  pointer(rule: TargetRule, slot?: Slot): Mark {
    return addPointer(this, rule, slot);
  }

  target(pointer: Mark, layout: Body | undefined, value: unknown): void {
    addTarget(this, pointer as Target, layout, value);
  }

  targetAt(rule: TargetRule, layout: Body, value: unknown, find: () => unknown): void {
    addGivenTarget(this, rule, layout, value, find);
  }

  checksum(rule: ChecksumRule): void {
    addChecksum(this, rule);
  }

  peek(rule: PeekRule, value: unknown): void {
    addPeek(this, rule, value);
  }

  startSpans(scope: Scope): Mark[] {
    const spans = new WriteSpans(this, scope.shape);
    scope.spans = spans;
    return spans.edges;
  }

  get structStart(): Mark {
    return ((this.scope as Scope).spans as WriteSpans).edges[0];
  }

  endStruct(scope: Scope): void {
    endStruct(this, scope);
  }

  frame(node: Writable, value: unknown, { size, slot }: FrameLength, done: (size: number, start: Mark) => void): void {
    const frame = openFrame(this);
    frame.size = size;
    frame.lengthSlot = slot;
    this.inner(node, value);
    endFrame(this, done);
  }

  origin(node: Writable, value: unknown, hasRest: boolean): void {
    const { innerOrigin: outer, currentFrame: around } = this;
    const origin = new Origin(openFrame(this), this.section.gaps?.length ?? 0, this.previous);
    origin.frame.extent = around.extent;
    origin.frame.isKept = true;
    this.innerOrigin = origin;
    this.inner(node, value, DEPTH_OF.origin);
    if (hasRest) this.checkAtEnd(this.padToEnd(0, 0), (following) => checkFollowing(following, 0));
    endOrigin(this, origin, outer);
  }

  whenFilled<T>(find: () => T | Unfilled, use: (found: T) => void, fillsSlot = false): void {
    const found = find();
    if (!(found instanceof Unfilled)) {
      use(found);
      return;
    }
    retry(this, this.mark(), found, find, (late) => {
      if (fillsSlot && this.isSealed) throw found.toError();
      use(late);
    });
  }

  writeWhenFilled<T>(find: () => T | Unfilled, write: (found: T) => void): void {
    writeWhenFilled(this, find, write);
  }

  writeWhenPlaced(write: (position: number, isOutermost: boolean) => void): void {
    writeWhenPlaced(this, write);
  }

  bytesOf(write: () => void): Uint8Array {
    return writeApart(this, sectionFor(this.mark()), write).bytes;
  }

  checkAtEnd(mark: Mark, check: (following: number) => void): void {
    checkAtEnd(this, mark, check);
  }
}

/** Writes a whole value. `start` runs first, inside the walk, so that its errors get a path and an offset too. */
export function assemble<N extends Writable>(
  assembler: Assembly,
  node: N,
  value: unknown,
  start: (node: N, walk: Walk) => void,
): void {
  assembler.begin();
  try {
    start(node, assembler);
    assembler.writeWhole(node, value);
    endValue(assembler);
  } catch (thrown) {
    const error = asDepthLimit(thrown);
    if (!(error instanceof CodecError)) throw error;
    const { path } = assembler;
    const offset = offsetOfFailure(assembler);
    assembler.path = path;
    throw locate(error, assembler, offset);
  } finally {
    assembler.finish();
  }
}
