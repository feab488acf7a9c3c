/** Writes one value. It joins each method of `Assembler` to the file that does the work. */

import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { CodecError } from '../../core/error.js';
import type { Draft } from '../../ports/writes/draft.js';
import { locate } from '../core/errors.js';
import { asDepthLimit, DEPTH_OF } from '../core/limits.js';
import type { Scope } from '../core/scope.js';
import { type Slot, Unfilled } from '../core/slot.js';
import type { Walk } from '../core/walk.js';
import type { ChecksumRule, FrameLength, PeekRule, TargetRule, Writable } from './assembler.js';
import { Assembly } from './assembly.js';
import { addChecksum, WriteSpans } from './checksums.js';
import { checkAtEnd, offsetOfFailure, openFrame, roomIn } from './frames.js';
import { retry, writeWhenFilled, writeWhenPlaced } from './holes.js';
import { pad, padToEnd } from './padding.js';
import { addPeek } from './peeks.js';
import { Origin } from './records.js';
import { endFrame, endOrigin, endStruct, endValue } from './schedule.js';
import type { Mark } from './section.js';
import { reserve } from './slots.js';
import { addGivenTarget, addTarget } from './targets.js';

class ValueAssembler extends Assembly {
  pad(length: number, fill: number): void {
    pad(this, length, fill);
  }

  padToEnd(fill: number, but: number): Mark {
    return padToEnd(this, fill, but);
  }

  get room(): number | undefined {
    return roomIn(this);
  }

  reserve(node: Writable): Slot {
    return reserve(this, node);
  }

  target(rule: TargetRule, value: unknown, slot: Slot | undefined): void {
    addTarget(this, rule, value, slot);
  }

  targetAt(rule: TargetRule, value: unknown, find: () => unknown): void {
    addGivenTarget(this, rule, value, find);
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

  origin(node: Writable, value: unknown): void {
    const { innerOrigin: outer, currentFrame: around } = this;
    const origin = new Origin(openFrame(this), this.section.gaps?.length ?? 0);
    origin.frame.extent = around.extent;
    origin.frame.isKept = true;
    this.innerOrigin = origin;
    this.inner(node, value, DEPTH_OF.origin);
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

  checkAtEnd(mark: Mark, check: (following: number) => void): void {
    checkAtEnd(this, mark, check);
  }
}

/** Writes `value` to `draft`. `start` runs first, inside the walk, so that its errors get a path and an offset too. */
export function assemble<N extends Writable>(
  node: N,
  value: unknown,
  draft: Draft,
  order: OrderCode,
  start: (node: N, walk: Walk) => void,
): void {
  const assembler = new ValueAssembler(draft, order, node.needs);
  assembler.begin();
  try {
    start(node, assembler);
    node.write(assembler, value);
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
