import { checkFunction } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import type { Around, Earlier, Infer, Layout } from '../types.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import { NO_NEEDS, type Node, WrapperNode } from '../walk/node.js';
import type { Reading, Writing } from '../walk/walk.js';

class OptionalNode extends WrapperNode {
  override size = null;
  override least = 0;
  override isTotal = false;

  constructor(
    inner: Node,
    readonly isThere: (fields: Earlier) => unknown,
  ) {
    super(inner, { ...NO_NEEDS, hasFunction: true });
  }

  override read(walk: Reading): unknown {
    return this.isThere.call(undefined, walk.earlier()) ? super.read(walk) : undefined;
  }

  override write(walk: Writing, value: unknown): void {
    if (this.isThere.call(undefined, walk.earlier())) super.write(walk, value);
    else if (value !== undefined) throw badValue('range', 'undefined, since the condition is false', value);
  }
}

/** `layout` when `condition` holds of the earlier fields; otherwise no bytes, and `undefined`. */
export function optional<L extends Layout<unknown>>(
  condition: (fields: Earlier) => unknown,
  layout: L,
): Around<L, Infer<L> | undefined> {
  checkFunction(condition);
  return layoutOf(new OptionalNode(nodeOf(layout), condition));
}
