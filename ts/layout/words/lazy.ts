import { checkFunction } from '../../core/check.js';
import type { Layout } from '../types.js';
import { faulty } from '../walk/faults.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import { checkStandsAlone, Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Place } from '../walk/scope.js';
import type { Writing } from '../walk/writing.js';

export class LazyNode extends Node {
  override isInteger = undefined;
  /** Set on first use. */
  target: Node | undefined;

  constructor(readonly resolve: () => Node) {
    super([], { hasLazy: true });
  }

  resolved(): Node {
    this.target ??= this.resolve();
    return this.target;
  }

  read(walk: Reading): unknown {
    walk.descend();
    const value = walk.inner(this.resolved());
    walk.ascend();
    return value;
  }

  write(walk: Writing, value: unknown): void {
    walk.descend();
    walk.inner(this.resolved(), value);
    walk.ascend();
  }

  override sizeAt(place: Place): number | null {
    return this.resolved().sizeAt(place);
  }

  override fieldNamed(): null {
    return null;
  }

  override alignment(): never {
    throw faulty('Expected no lazy() in an aligned struct, unless it is a target of at()');
  }

  override asRead(value: unknown, place: Place): unknown {
    return this.resolved().asRead(value, place);
  }
}

/** A later field may fill a derived one in it, which cannot be known here. */
const checkInLazy = (node: Node): Node => (node.onlyIn ? checkStandsAlone(node) : node);

/** The layout that `get` returns on first use, for a format that contains itself. */
export function lazy<T, I = never, P = never>(get: () => Layout<T, I, P>): Layout<T, I, P> {
  checkFunction(get);
  return layoutOf(new LazyNode(() => checkInLazy(nodeOf(get()))));
}
