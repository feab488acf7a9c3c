import { checkFunction } from '../../core/check.js';
import type { Derived, FromValue, Input, Layout } from '../types.js';
import { checkNoValue } from '../walk/checks.js';
import { ask, type OfEarlier } from '../walk/earlier.js';
import { faulty } from '../walk/faults.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import type { Node } from '../walk/node.js';
import { TransparentNode } from '../walk/wrapper.js';
import type { Writing } from '../walk/writing.js';
/** It reads as its layout does. Its struct keeps its place, and a later field fills it. */
export class DerivedNode extends TransparentNode {
  override isUnseen = true;
  override isDerived = true;
  override word = this.children[0].word;
}

/** It is written as a function of its struct's value. */
export class ComputedNode extends TransparentNode {
  override isUnseen = true;
  override onlyIn = this.children[0].onlyIn ?? 'struct';

  constructor(
    inner: Node,
    readonly compute: (value: object, ...earlier: Parameters<OfEarlier>) => unknown,
  ) {
    super(inner, { hasFunction: true });
  }

  override write(walk: Writing, none: unknown): void {
    const { scope } = walk;
    if (!scope?.given) throw faulty('Expected derived() to be a field of a struct');
    checkNoValue(none);
    const value = ask(this.compute.bind(undefined, scope.given), walk);
    super.write(walk, value);
    scope.values[scope.count] = value;
  }
}

/**
 * A field that is not in the object, and that writing fills in: as what a later field that names it needs, such as its
 * length, or else as `compute` of the struct's value. That also gets what any function of the earlier fields does.
 */
export function derived<L extends Layout<unknown>>(layout: L, compute?: FromValue<Input<L>>): Derived<L> {
  const node = nodeOf(layout);
  if (node.isUnseen) throw faulty('Expected a derived layout to have a value');
  if (compute === undefined) return layoutOf(new DerivedNode(node));
  checkFunction(compute);
  return layoutOf(new ComputedNode(node, compute));
}
