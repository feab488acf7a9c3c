import { checkCount } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import { described } from '../walk/checks.js';
import type { OfEarlier } from '../walk/earlier.js';
import { findNode, nodeOf } from '../walk/layout.js';
import { Node } from '../walk/node.js';
import type { Writing } from '../walk/writing.js';
import type { Count } from './count.js';
import { RestCount, rest } from './rest.js';
import { ComputedCount, FixedCount, NamedCount, PrefixCount } from './stated.js';
export function checkIntegerNode(layout: unknown): Node {
  const node = nodeOf(layout);
  if (node.isInteger === false) throw badValue('type', 'a layout of an integer', layout);
  return node;
}

export function countOf(length: unknown): Count {
  if (typeof length === 'string') return new NamedCount(length);
  if (typeof length === 'function') return new ComputedCount(length as OfEarlier);
  if (findNode(length)) return new PrefixCount(checkIntegerNode(length));
  if (length === rest) return new RestCount();
  return new FixedCount(described(() => checkCount(length, 'a length that is no layout, name, function or `rest`')));
}

/** So many items of one size. */
export abstract class CountedNode extends Node {
  readonly count: Count;

  constructor(length: unknown, each: number, isTotal: boolean) {
    const count = countOf(length);
    super([], count.needs);
    this.count = count;
    this.least = count.least(each);
    if (count.fixed !== undefined) this.fixAt(this.least, isTotal);
  }

  protected writeItems(walk: Writing, bytes: Uint8Array, each: number): void {
    this.count.write(walk, bytes.length / each);
    walk.output.append(bytes);
    this.count.writeEnd(walk);
  }
}
