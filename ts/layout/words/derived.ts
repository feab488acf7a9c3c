import type { Layout, Unseen } from '../types.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import { WrapperNode } from '../walk/node.js';
import { faulty } from '../walk/walk.js';

/** It reads as its layout does. Its struct writes it. */
export class DerivedNode extends WrapperNode {
  override isUnseen = true;
  readonly isDerived = true;
  override word = this.children[0].word;
}

/** A length or tag that a later field names, and that writing fills in. */
export function derived(layout: Layout<unknown>): Unseen {
  const node = nodeOf(layout);
  if (node.isUnseen) throw faulty('Expected a derived layout to have a value');
  return layoutOf(new DerivedNode(node));
}
