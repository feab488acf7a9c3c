import { CodecError } from '../../core/error.js';
import { closeFrame, openFrame } from '../draft/frames.js';
import { settle } from '../draft/holes.js';
import { reserve } from '../draft/slots.js';
import type { Count } from '../lengths/count.js';
import { countOf } from '../lengths/length.js';
import type { Layout, Length } from '../types.js';
import { checkNothingLeft, layoutOf, nodeOf } from '../walk/layout.js';
import type { Node } from '../walk/node.js';
import { Reading } from '../walk/reading.js';
import { Unfilled } from '../walk/slot.js';
import { WrapperNode } from '../walk/wrapper.js';
import type { Writing } from '../walk/writing.js';
import type { Wrapped } from '../wrapper-types.js';

class SizedNode extends WrapperNode {
  constructor(
    inner: Node,
    readonly count: Count,
  ) {
    super(inner, count.needs);
    const head = count.prefix ? count.prefix.size : count.least(0);
    this.size = count.fixed ?? (head === null || inner.size === null ? null : head + inner.size);
    this.least = count.least(1);
    this.isTotal = false;
  }

  override read(walk: Reading): unknown {
    const { input, start } = walk;
    const length = this.count.readBytes(walk, 1);
    if (walk.parts && length > input.available) this.inspectWhatThereIs(walk, length);
    walk.input = input.sub(length);
    walk.start = 0;
    const value = walk.inner(this.children[0]);
    checkNothingLeft(walk.input);
    walk.input = input;
    walk.start = start;
    if (this.count.watchesItems) this.count.readEnd(walk);
    return value;
  }

  /** On a walk of its own, since the error to report is still that the bytes are too few. */
  inspectWhatThereIs({ input, order, scope, list, origin, parts }: Reading, length: number): void {
    const inside = Object.assign(new Reading(input.cutOff(length), order), { scope, list, origin, parts });
    inside.begin();
    try {
      inside.inner(this.children[0]);
    } catch (error) {
      // Any other fault is one that `decode` would not have come to.
      if (error instanceof CodecError && error.code === 'limit') throw error;
    } finally {
      inside.finish();
    }
  }

  override write(walk: Writing, value: unknown): void {
    const { count } = this;
    const prefix = count.prefix && reserve(walk, count.prefix);
    const start = count.markStart(walk);
    const slot = prefix ?? count.slotOf(walk);
    const size = slot?.isFilled === false ? undefined : this.imposed(walk);
    const frame = openFrame(walk);
    frame.size = size;
    frame.lengthSlot = slot;
    walk.inner(this.children[0], value);
    const length = closeFrame(walk);
    if (prefix) prefix.fill(length);
    else walk.failingAt(walk.output.position - length, () => count.write(walk, length));
    settle(walk);
    count.endBytes(walk, start, 1);
  }

  override alignment(): number {
    return (this.count.prefix ?? this.children[0]).alignment();
  }

  imposed(walk: Writing): number | undefined {
    try {
      return this.count.imposed(walk);
    } catch (error) {
      // What is wrong with the length shows when it is compared with the body's.
      if (error instanceof CodecError || error instanceof Unfilled) return undefined;
      throw error;
    }
  }
}

/** `layout`, from exactly `length` bytes. Bytes that it leaves over are `malformed`. */
export function sized<L extends Layout<unknown>>(length: Length, layout: L): Wrapped<L> {
  return layoutOf(new SizedNode(nodeOf(layout), countOf(length)));
}
