import { checkFunction } from '../../core/check.js';
import { badData, CodecError } from '../../core/error.js';
import { show } from '../core/same.js';
import type { Infer, Layout } from '../core/types.js';
import { layoutOf, nodeOf } from '../nodes/layout.js';
import type { BitCodec, Node } from '../nodes/node.js';
import { TransparentNode } from '../nodes/wrapper.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import type { Wrapped } from './wrapper-types.js';

const problemWith = (value: unknown): string => `Expected a value that passes its check, got ${show(value)}`;

class CheckedNode extends TransparentNode {
  constructor(
    inner: Node,
    readonly test: (value: unknown) => unknown,
  ) {
    super(inner);
  }

  override read(walk: Reading): unknown {
    const { offset } = walk.input;
    return this.checkRead(walk, super.read(walk), offset);
  }

  checkRead(walk: Reading, value: unknown, offset: number): unknown {
    if (walk.calling(this.test, value, offset)) return value;
    throw badData('malformed', problemWith(value), offset);
  }

  /** The child writes first, so that the test only sees values of the right type. */
  override write(assembler: Assembler, value: unknown): void {
    const { position } = assembler.output;
    super.write(assembler, value);
    assembler.failingAt(position, () => this.checkWritten(assembler, value));
  }

  checkWritten(assembler: Assembler, value: unknown): void {
    if (!this.test.call(undefined, this.normalize(value, assembler))) throw new CodecError('range', problemWith(value));
  }

  override asBitField(): BitCodec | undefined {
    return this.aroundBitField(this.checkRead.bind(this), (assembler, value, inner) => {
      const number = inner.encode(assembler, value);
      this.checkWritten(assembler, value);
      return number;
    });
  }
}

/** Adds a test to `layout`. A value that fails it is `malformed` when read, and `range` when written. */
export function checked<L extends Layout<unknown>>(layout: L, test: (value: Infer<L>) => unknown): Wrapped<L> {
  checkFunction(test);
  return layoutOf(new CheckedNode(nodeOf(layout), test as (value: unknown) => unknown));
}
