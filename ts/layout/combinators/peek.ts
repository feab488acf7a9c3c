import { badValue } from '../../core/error.js';
import { checkNoValue } from '../core/checks.js';
import { checkAgrees, isSame } from '../core/same.js';
import type { Place } from '../core/scope.js';
import type { Layout } from '../core/types.js';
import { layoutOf, nodeOf } from '../nodes/layout.js';
import { checkStandsAlone, fixed, type Node } from '../nodes/node.js';
import { packedIfPossible, WrapperNode } from '../nodes/wrapper.js';
import type { Reading } from '../read/reading.js';
import type { Assembler, PeekRule } from '../write/assembler.js';
import type { Wrapped } from './wrapper-types.js';

class PeekNode extends WrapperNode implements PeekRule {
  constructor(inner: Node) {
    super(checkStandsAlone(inner), { ...fixed(0, 1), isPeek: true });
  }

  get peeker(): Node {
    return this;
  }

  read(walk: Reading): unknown {
    return walk.peek(this.children[0]);
  }

  write(assembler: Assembler, value: unknown): void {
    if (this.isOmitted) checkNoValue(value);
    assembler.peek(this, value);
  }

  check(found: unknown, given: unknown, place: Place): void {
    if (this.isOmitted) return;
    if (given === undefined && found !== undefined) throw badValue('type', 'a value', given);
    if (!isSame(found, given))
      checkAgrees(found, this.normalize(given, place), 'what the peek reads from the bytes after it');
  }

  packed(pack: number): Node {
    return new PeekNode(packedIfPossible(this.children[0], pack));
  }

  /** The derived fields inside it are never written, so no later field can fill them. */
  override fieldNamed(name: string): Node | null | undefined {
    const node = super.fieldNamed(name);
    return node?.isOmitted ? undefined : node;
  }
}

/**
 * Reads `layout` from the bytes ahead, without moving past them. It writes nothing, but throws `range` unless the bytes
 * that later fields write agree with its value.
 */
export function peek<L extends Layout<unknown>>(layout: L): Wrapped<L> {
  return layoutOf(new PeekNode(nodeOf(layout)));
}
