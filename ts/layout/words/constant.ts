import { badData } from '../../core/error.js';
import type { Input, Layout, Unseen } from '../types.js';
import { checkNoValue, described } from '../walk/checks.js';
import { faulty } from '../walk/faults.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import type { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import { isSame, show } from '../walk/same.js';
import { TransparentNode } from '../walk/wrapper.js';
import type { Writing } from '../walk/writing.js';
import { BitNode } from './bit.js';

class ConstantNode extends TransparentNode {
  override isUnseen = true;
  override isTotal = false;

  constructor(
    inner: Node,
    readonly value: unknown,
  ) {
    super(inner);
  }

  override read(walk: Reading): void {
    const { offset } = walk.input;
    const found = super.read(walk);
    if (isSame(found, this.value) || isSame(found, super.asRead(this.value, walk))) return;
    throw badData('malformed', `Expected ${show(this.value)}, got ${show(found)}`, offset);
  }

  override write(walk: Writing, none: unknown): void {
    checkNoValue(none);
    super.write(walk, this.value);
  }

  override asRead(): undefined {
    return undefined;
  }
}

/** For a value that is part of a description, as far as that can be tried with nothing around it. */
export function checkWritable(layout: Layout<unknown>, value: unknown): void {
  const node = nodeOf(layout);
  if (node instanceof BitNode) described(() => node.check(value));
  else if (!node.looksAround && !node.onlyIn && !node.isPeek) described(() => layout.encode(value, { order: 'big' }));
}

/** A field that is written as `value`, and is not in the object. Another value is `malformed`. */
export function constant<L extends Layout<unknown>>(layout: L, value: NoInfer<Input<L>>): Unseen {
  const node = nodeOf(layout);
  if (node.isUnseen) throw faulty('Expected the layout of a constant to have a value');
  checkWritable(layout, value);
  return layoutOf(new ConstantNode(node, value));
}
