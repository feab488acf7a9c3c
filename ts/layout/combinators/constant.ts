import { checkBetween } from '../../core/check.js';
import { badData } from '../../core/error.js';
import { checkNoValue, inDescription } from '../core/checks.js';
import { schemaError } from '../core/errors.js';
import { looksAround } from '../core/needs.js';
import { isSame, show } from '../core/same.js';
import type { Input, Layout, Unseen } from '../core/types.js';
import { layoutOf, nodeOf } from '../nodes/layout.js';
import type { Node } from '../nodes/node.js';
import { AdapterNode } from '../nodes/wrapper.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import { rangeOfBits } from './bit.js';

class ConstantNode extends AdapterNode {
  constructor(
    inner: Node,
    readonly value: unknown,
  ) {
    super(inner, { isOmitted: true });
  }

  protected decode(walk: Reading, found: unknown, offset: number): undefined {
    if (isSame(found, this.value) || isSame(found, super.normalize(this.value, walk))) return;
    throw badData('malformed', `Expected ${show(this.value)}, got ${show(found)}`, offset);
  }

  protected encode({ previous }: Assembler, none: unknown): unknown {
    checkNoValue(none);
    return previous?.innerValue !== undefined && isSame(previous.innerValue, this.value)
      ? previous.innerValue
      : this.value;
  }

  override normalize(): undefined {
    return undefined;
  }
}

/** Checks a value that is part of a description, as far as that can be done with no other fields around it. */
export function checkWritable(layout: Layout<unknown>, value: unknown): void {
  const node = nodeOf(layout);
  const bitField = node.onlyIn === 'bits' && node.isInteger ? node.asBitField() : undefined;
  if (bitField) inDescription(() => checkBetween(value, ...rangeOfBits(bitField)));
  else if (!looksAround(node.needs) && !node.onlyIn && !node.isPeek)
    inDescription(() => layout.encode(value, { order: 'big' }));
}

/** A field that always holds `value`, and is left out of the object. Reading any other value is `malformed`. */
export function constant<L extends Layout<unknown>>(layout: L, value: NoInfer<Input<L>>): Unseen {
  const node = nodeOf(layout);
  if (node.isOmitted)
    throw schemaError('Expected constant() to wrap a layout that has a value, not padding, a constant or a checksum');
  checkWritable(layout, value);
  return layoutOf(new ConstantNode(node, value));
}
