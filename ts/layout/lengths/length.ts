import { checkCount } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import { described } from '../walk/checks.js';
import type { OfEarlier } from '../walk/earlier.js';
import { findNode, nodeOf } from '../walk/layout.js';
import { checkStandsAlone, Node, naturalAlignment } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';
import { type Count, findCount } from './count.js';
import { ComputedCount, FixedCount, NamedCount, PrefixCount, type StatedCount } from './stated.js';
import { notForBytes, ThroughCount } from './through.js';
export function checkIntegerNode(layout: unknown): Node {
  const node = nodeOf(layout);
  if (node.isInteger === false) throw badValue('type', 'a layout of an integer', layout);
  return node;
}

/** A length or an offset that a number states. */
export function statedCountOf(given: unknown, use: 'length' | 'offset'): StatedCount {
  if (typeof given === 'string') return new NamedCount(given, use);
  if (typeof given === 'function') return new ComputedCount(given as OfEarlier);
  if (findNode(given)) return new PrefixCount(checkStandsAlone(checkIntegerNode(given)));
  const what = use === 'length' ? 'a length that is no layout, name, function or `rest`' : 'an offset';
  return new FixedCount(described(() => checkCount(given, what)));
}

export function itemCountOf(length: unknown): Count {
  return findCount(length) ?? statedCountOf(length, 'length');
}

export function countOf(length: unknown): Count {
  const count = itemCountOf(length);
  if (count instanceof ThroughCount) throw notForBytes();
  return count;
}

/** So many items of one size. */
export abstract class CountedNode extends Node {
  readonly count: Count;

  constructor(
    length: unknown,
    readonly each: number,
    isTotal: boolean,
    /** The data can end at any multiple of this. */
    readonly unit = each,
  ) {
    const count = countOf(length);
    super([], count.needs);
    this.count = count;
    this.least = count.least(each);
    if (count.fixed !== undefined) this.fixAt(this.least, isTotal);
  }

  override alignment(): number {
    return this.count.prefix?.alignment() ?? naturalAlignment(this.unit);
  }

  /** Gives `value`, once it has moved past that and any terminator. */
  protected ending<T>(walk: Reading, value: T): T {
    if (this.count.watchesItems) this.count.readEnd(walk);
    return value;
  }

  protected writeBytes(walk: Writing, bytes: Uint8Array): void {
    const { count } = this;
    count.write(walk, bytes.length / this.each);
    const start = count.markStart(walk);
    walk.output.append(bytes);
    count.endBytes(walk, start, this.unit);
  }
}
