import { CodecError } from '../../core/error.js';
import { HEAD } from '../core/trace.js';
import type { Layout, Length } from '../core/types.js';
import type { Count } from '../lengths/count.js';
import { countOf } from '../lengths/length.js';
import { checkNothingLeft, layoutOf, nodeOf } from '../nodes/layout.js';
import type { Node } from '../nodes/node.js';
import { packedIfPossible, WrapperNode } from '../nodes/wrapper.js';
import type { Reading } from '../read/reading.js';
import { type Assembler, offsetOf } from '../write/assembler.js';
import type { Wrapped } from './wrapper-types.js';

class SizedNode extends WrapperNode {
  constructor(
    inner: Node,
    readonly count: Count,
  ) {
    const head = count.prefix ? count.prefix.size : count.minSize(0);
    super(inner, {
      size: count.fixed ?? (head === null || inner.size === null ? null : head + inner.size),
      minSize: count.minSize(1),
      alignment: (count.prefix ?? inner).alignment,
      takesRest: count.leaves === 0,
      ownNeeds: count.needs,
    });
  }

  read(walk: Reading): unknown {
    const { input, start } = walk;
    const length = this.count.readBytes(walk, 1);
    if (walk.recorder && length > input.available) this.recordWhatThereIs(walk, length);
    walk.input = input.sub(length);
    walk.start = 0;
    const value = walk.inner(this.children[0]);
    checkNothingLeft(walk.input, this.children[0]);
    walk.input = input;
    walk.start = start;
    if (this.count.watchesItems) this.count.readEnd(walk);
    return value;
  }

  /**
   * Lets `inspect` show the fields of a body that is cut off. The error to report is still that the bytes are too few.
   */
  recordWhatThereIs(walk: Reading, length: number): void {
    const { input, start } = walk;
    try {
      walk.attempt(() => {
        walk.input = input.cutOff(length);
        walk.start = 0;
        walk.inner(this.children[0]);
        walk.input = input;
        walk.start = start;
      }, true);
    } catch (error) {
      // Any other fault is one that `decode` would not have reached.
      if (error instanceof CodecError && error.code === 'limit') throw error;
    }
  }

  write(assembler: Assembler, value: unknown): void {
    const { count } = this;
    const prefix = count.prefix && assembler.reserve(count.prefix, HEAD);
    const first = count.markStart(assembler);
    const slot = prefix ?? count.slotOf(assembler);
    const size = slot?.isFilled === false ? undefined : this.imposed(assembler);
    assembler.frame(this.children[0], value, { size, slot }, (length, start) => {
      if (assembler.isEditing && length > (count.fixed ?? length)) throw outgrown(count.fixed as number, length);
      if (prefix) prefix.fill(length);
      else assembler.failingAt(offsetOf(start), () => count.write(assembler, length));
    });
    count.endBytes(assembler, first, 1);
  }

  /** The length that the body must have, if that is known before it is written. */
  imposed(assembler: Assembler): number | undefined {
    try {
      const size = this.count.imposed(assembler);
      return typeof size === 'number' ? size : undefined;
    } catch (error) {
      // Whatever is wrong with the length is reported when it is compared with the body's.
      if (error instanceof CodecError) return undefined;
      throw error;
    }
  }

  packed(pack: number): Node {
    if (this.count.prefix) return this;
    return new SizedNode(packedIfPossible(this.children[0], pack), this.count);
  }
}

function outgrown(size: number, length: number): CodecError {
  const problem = `Expected the edited bytes to fit in their fixed length of ${size}, but they take ${length}`;
  return new CodecError('range', problem);
}

/** Reads `length` bytes and decodes them with `layout`, which must use them all. Bytes left over are `malformed`. */
export function sized<L extends Layout<unknown>>(length: Length, layout: L): Wrapped<L> {
  return layoutOf(new SizedNode(nodeOf(layout), countOf(length)));
}
