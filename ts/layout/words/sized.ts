import { CodecError } from '../../core/error.js';
import type { Around, Infer, Layout, Length } from '../types.js';
import { checkNothingLeft, layoutOf, nodeOf } from '../walk/layout.js';
import { Count } from '../walk/length.js';
import { type Node, WrapperNode } from '../walk/node.js';
import { fill, reserve, settle } from '../walk/slots.js';
import { Reading, type Writing } from '../walk/walk.js';

class SizedNode extends WrapperNode {
  constructor(
    inner: Node,
    readonly count: Count,
  ) {
    super(inner, count.needs);
    const head = count.prefix ? count.prefix.size : 0;
    this.size = count.fixed ?? (head === null || inner.size === null ? null : head + inner.size);
    this.least = count.least(1);
    this.isTotal = false;
  }

  override read(walk: Reading): unknown {
    const { input, start } = walk;
    const length = this.count.readBytes(walk);
    if (walk.parts && !input.has(length)) this.inspectWhatThereIs(walk);
    walk.input = input.sub(length);
    walk.start = 0;
    const value = this.children[0].read(walk);
    checkNothingLeft(walk.input);
    walk.input = input;
    walk.start = start;
    return value;
  }

  /** On a walk of its own, since the error to report is still that the bytes are too few. */
  inspectWhatThereIs({ input, order, scope, parts, levels, depth }: Reading): void {
    const inside = input.atomically(() => input.sub(input.available), true);
    try {
      this.children[0].read(Object.assign(new Reading(inside, order), { scope, parts, levels, depth }));
    } catch (error) {
      if (!(error instanceof CodecError)) throw error;
    }
  }

  override write(walk: Writing, value: unknown): void {
    const { output, start, marks } = walk;
    const { prefix } = this.count;
    const first = marks.length;
    const slot = prefix && reserve(walk, prefix);
    const from = output.held;
    walk.start = from;
    walk.marks = [];
    this.children[0].write(walk, value);
    walk.start = start;
    walk.marks = marks;
    if (slot) fill(walk, slot, output.held - from);
    else this.count.write(walk, output.held - from);
    settle(walk, first);
  }
}

/** `layout`, from exactly `length` bytes. Bytes that it leaves over are `malformed`. */
export function sized<L extends Layout<unknown>>(length: Length, layout: L): Around<L, Infer<L>> {
  return layoutOf(new SizedNode(nodeOf(layout), new Count(length)));
}
