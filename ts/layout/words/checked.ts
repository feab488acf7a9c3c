import { checkFunction } from '../../core/check.js';
import { badData, CodecError } from '../../core/error.js';
import type { Infer, Layout } from '../types.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import type { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import { show } from '../walk/same.js';
import { TransparentNode } from '../walk/wrapper.js';
import type { Writing } from '../walk/writing.js';
import type { Wrapped } from '../wrapper-types.js';

class CheckedNode extends TransparentNode {
  override isTotal = false;

  constructor(
    inner: Node,
    readonly test: (value: unknown) => unknown,
  ) {
    super(inner);
  }

  override read(walk: Reading): unknown {
    const { offset } = walk.input;
    const value = super.read(walk);
    if (walk.calling(this.test, value, offset)) return value;
    throw badData('malformed', `Expected a value that passes its check, got ${show(value)}`, offset);
  }

  override write(walk: Writing, value: unknown): void {
    const { position } = walk.output;
    super.write(walk, value);
    walk.failingAt(position, () => {
      if (this.test.call(undefined, this.asRead(value, walk))) return;
      throw new CodecError('range', `Expected a value that passes its check, got ${show(value)}`);
    });
  }
}

/** `layout`, where a value that fails `test` is `malformed` to read and `range` to write. */
export function checked<L extends Layout<unknown>>(layout: L, test: (value: Infer<L>) => unknown): Wrapped<L> {
  checkFunction(test);
  return layoutOf(new CheckedNode(nodeOf(layout), test as (value: unknown) => unknown));
}
