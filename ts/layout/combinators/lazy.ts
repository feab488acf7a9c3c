import { checkFunction } from '../../core/check.js';
import type { Place } from '../core/scope.js';
import type { Layout } from '../core/types.js';
import type { Walk } from '../core/walk.js';
import { layoutOf, nodeOf } from '../nodes/layout.js';
import { checkStandsAlone, LeafNode, type Node } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';

export class LazyNode extends LeafNode {
  /** Set on first use. */
  target: Node | undefined;

  constructor(readonly resolve: () => Node) {
    super({ size: null, minSize: 0, alignment: null, isInteger: null, hidesFields: true, ownNeeds: { hasLazy: true } });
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

  write(assembler: Assembler, value: unknown): void {
    assembler.descend();
    assembler.inner(this.resolved(), value);
    assembler.ascend();
  }

  override sizeAt(place: Place): number | null {
    return this.resolved().sizeAt(place);
  }

  override flagValue(isSet: boolean, walk: Walk): unknown {
    return this.resolved().flagValue(isSet, walk);
  }

  override fieldNamed(): null {
    return null;
  }

  override get isLazy(): boolean {
    return true;
  }

  override normalize(value: unknown, place: Place): unknown {
    return this.resolved().normalize(value, place);
  }
}

/** Unfilled derived fields are let through, since a field after the `lazy` may fill them. */
const checkInLazy = (node: Node): Node => (node.onlyIn ? checkStandsAlone(node) : node);

/** Refers to a layout that is not defined yet, for a format that contains itself. `get` is called on first use. */
export function lazy<T, I = never, P = never>(get: () => Layout<T, I, P>): Layout<T, I, P> {
  checkFunction(get);
  return layoutOf(new LazyNode(() => checkInLazy(nodeOf(get()))));
}
