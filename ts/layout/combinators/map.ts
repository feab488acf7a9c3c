import { checkUndefined, functionsOf } from '../core/checks.js';
import { compareExactly, isSame } from '../core/same.js';
import type { Place } from '../core/scope.js';
import type { Trace } from '../core/trace.js';
import type { Layout } from '../core/types.js';
import type { Walk } from '../core/walk.js';
import { layoutOf, nodeOf } from '../nodes/layout.js';
import { flagLike, type Node } from '../nodes/node.js';
import { AdapterNode } from '../nodes/wrapper.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';

class MapNode extends AdapterNode {
  constructor(
    inner: Node,
    readonly fromStored: (value: unknown) => unknown,
    readonly toStored: (value: unknown) => unknown,
  ) {
    super(inner, { isOmitted: false, isInteger: null, isLossy: true });
  }

  protected decode(walk: Reading, stored: unknown, offset: number): unknown {
    return walk.calling(this.fromStored, stored, offset);
  }

  protected encode(assembler: Assembler, value: unknown): unknown {
    if (value === undefined) checkUndefined(() => this.normalize(value, assembler));
    return this.toStored.call(undefined, value);
  }

  /** If the value is unchanged, it writes what was stored, which `encode` might not give back. */
  override keep(assembler: Assembler, value: unknown, previous: Trace): boolean {
    const comparison = compareExactly(value, previous.value);
    const storedOf = (one: unknown) => this.toStored.call(undefined, one);
    if (comparison === 'changed' || (comparison === 'unknown' && !isSame(storedOf(value), storedOf(previous.value))))
      return false;
    // A `choose` may have given other functions.
    if (!isSame(this.fromStored.call(undefined, previous.innerValue), value)) return false;
    assembler.inner(this.children[0], previous.innerValue);
    return true;
  }

  override blank(walk: Walk): unknown {
    return this.fromStored.call(undefined, super.blank(walk));
  }

  override flagValue(isSet: boolean, walk: Walk): unknown {
    return flagLike(() => this.normalize(Number(isSet), walk), isSet);
  }

  /** Its value may have any properties. */
  override fieldNamed(name: string): Node | null {
    return super.fieldNamed(name) ?? null;
  }

  override normalize(value: unknown, place: Place): unknown {
    return this.fromStored.call(undefined, super.normalize(this.toStored.call(undefined, value), place));
  }
}

/** Converts the values of `layout`: with `decode` after they are read, and with `encode` before they are written. */
export function map<From, To, I = never>(
  layout: Layout<From, I>,
  conversion: { decode(value: From): To; encode(value: NoInfer<To>): NoInfer<From | I> },
): Layout<To> {
  const [decode, encode] = functionsOf(conversion, ['decode', 'encode']);
  return layoutOf(new MapNode(nodeOf(layout), decode, encode));
}
