import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { Input } from '../../ports/input.js';
import type { Derived, Layout } from '../types.js';
import { faulty } from '../walk/faults.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import { WrapperNode } from '../walk/node.js';
import { Reading } from '../walk/reading.js';
import { EnumerationNode } from './enumeration.js';

/** How many zeros a field of varying size may take, beyond its fewest. */
const MOST_BLANK_BYTES = 64;

/** It reads as its layout does. Its struct writes it. */
export class DerivedNode extends WrapperNode {
  override isUnseen = true;
  readonly isDerived = true;
  override word = this.children[0].word;

  /** What it is written as when no later field has a use for it: what zeros stand for, or an enumeration's first name. */
  blank(order: OrderCode): unknown {
    let [node] = this.children;
    while (node instanceof WrapperNode && !(node instanceof EnumerationNode)) [node] = node.children;
    if (node instanceof EnumerationNode && !node.names.has(0)) return [...node.numbers.keys()][0];
    return this.read(new Reading(Input.over(new Uint8Array(this.least + MOST_BLANK_BYTES), order), order));
  }
}

/** A length or tag that a later field names, and that writing fills in. */
export function derived<L extends Layout<unknown>>(layout: L): Derived<L> {
  const node = nodeOf(layout);
  if (node.isUnseen) throw faulty('Expected a derived layout to have a value');
  return layoutOf(new DerivedNode(node));
}
