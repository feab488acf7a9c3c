import type { Layout } from '../core/types.js';
import { layoutOf, nodeOf, sizeWithTargets } from '../nodes/layout.js';
import { checkStandsAlone, type Node } from '../nodes/node.js';
import { packedIfPossible, WrapperNode } from '../nodes/wrapper.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import type { Wrapped } from './wrapper-types.js';

class OriginNode extends WrapperNode {
  constructor(inner: Node) {
    const [size, { minSize, alignment, takesRest }] = [sizeWithTargets(inner), inner];
    super(inner, { size, minSize, alignment, takesRest, acceptsAnyBytes: inner.acceptsAnyBytes && size !== null });
    if (inner.onlyIn) checkStandsAlone(inner);
  }

  read(walk: Reading): unknown {
    return walk.asOrigin(this.children[0]);
  }

  write(assembler: Assembler, value: unknown): void {
    assembler.origin(this.children[0], value);
  }

  packed(pack: number): Node {
    return new OriginNode(packedIfPossible(this.children[0], pack));
  }
}

/** Makes the offsets inside `layout` count from its start. It ends at the furthest byte that was read in it. */
export function origin<L extends Layout<unknown>>(layout: L): Wrapped<L> {
  return layoutOf(new OriginNode(nodeOf(layout)));
}
