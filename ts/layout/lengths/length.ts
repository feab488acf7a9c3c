/** Turning the `Length` that a user gives into a `Count`, and the base class of data that has one. */

import { checkCount } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import { inDescription } from '../core/checks.js';
import type { OfEarlier } from '../core/earlier.js';
import type { Trace } from '../core/trace.js';
import { findNode, nodeOf } from '../nodes/layout.js';
import { checkStandsAlone, LeafNode, type Node, naturalAlignment, type Traits } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import { type Count, findCount } from './count.js';
import { ComputedCount, FixedCount, NamedCount, PrefixCount, type StatedCount } from './stated.js';

export function checkIntegerNode(layout: unknown): Node {
  const node = nodeOf(layout);
  if (node.isInteger === false) throw badValue('type', 'a layout of integers, such as uint16', layout);
  return node;
}

/** For a length or an offset that is stated as a number somewhere. */
export function statedCountOf(given: unknown, use: 'length' | 'offset'): StatedCount {
  if (typeof given === 'string') return new NamedCount(given, use);
  if (typeof given === 'function') return new ComputedCount(given as OfEarlier);
  if (findNode(given)) return new PrefixCount(checkStandsAlone(checkIntegerNode(given)));
  const others = use === 'length' ? 'a function, `rest` or until()' : 'or a function';
  const what = `the ${use}, unless it is a layout, a field's name, ${others},`;
  return new FixedCount(inDescription(() => checkCount(given, what)));
}

/** For the length of an array. */
export function itemCountOf(length: unknown): Count {
  return findCount(length) ?? statedCountOf(length, 'length');
}

/** For the length of anything else. */
export function countOf(length: unknown): Count {
  return itemCountOf(length).checkForBytes();
}

/** A run of items that take `each` bytes, such as bytes, text or a typed array. */
export abstract class CountedNode extends LeafNode {
  readonly count: Count;

  constructor(
    length: unknown,
    readonly each: number,
    traits: Pick<Traits, 'acceptsAnyBytes' | 'isOmitted' | 'isImplied' | 'isLossy'>,
    /** The data can end at any multiple of this. */
    readonly unit = each,
  ) {
    const count = countOf(length);
    const minSize = count.minSize(each);
    const isFixed = count.fixed !== undefined;
    super({
      ...traits,
      size: isFixed ? minSize : null,
      minSize,
      alignment: count.prefix ? count.prefix.alignment : naturalAlignment(unit),
      acceptsAnyBytes: isFixed && traits.acceptsAnyBytes === true,
      takesRest: count.leaves === 0,
      ownNeeds: count.needs,
    });
    this.count = count;
  }

  /** Moves past the terminator, if there is one, and returns `value`. */
  protected ending<T>(walk: Reading, value: T): T {
    if (this.count.watchesItems) this.count.readEnd(walk);
    return value;
  }

  override keep(assembler: Assembler, value: unknown, previous: Trace): boolean {
    const isUnchanged = this.isLossy && assembler.isUnchanged(this, value);
    if (isUnchanged) this.writeBytes(assembler, this.count.dataIn(previous.bytes));
    return isUnchanged;
  }

  protected writeBytes(assembler: Assembler, bytes: Uint8Array): void {
    const { count } = this;
    count.write(assembler, bytes.length / this.each);
    const start = count.markStart(assembler);
    assembler.output.append(bytes);
    count.endBytes(assembler, start, this.unit);
  }
}
