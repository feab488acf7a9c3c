import { checkFlag, checkKnownOptions } from '../../core/check.js';
import type { Layout, OriginOptions } from '../core/types.js';
import { layoutOf, nodeOf, sizeWithTargets } from '../nodes/layout.js';
import { checkStandsAlone, type Node } from '../nodes/node.js';
import { packedIfPossible, WrapperNode } from '../nodes/wrapper.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import type { Wrapped } from './wrapper-types.js';

class OriginNode extends WrapperNode {
  constructor(
    inner: Node,
    readonly hasRest: boolean,
  ) {
    const size = hasRest ? null : sizeWithTargets(inner);
    const { minSize, alignment } = inner;
    const [takesRest, acceptsAnyBytes] = [hasRest || inner.takesRest, inner.acceptsAnyBytes && size !== null];
    super(inner, { size, minSize, alignment, takesRest, acceptsAnyBytes, isLossy: true });
    if (inner.onlyIn) checkStandsAlone(inner);
  }

  read(walk: Reading): unknown {
    return walk.asOrigin(this.children[0], this.hasRest);
  }

  write(assembler: Assembler, value: unknown): void {
    assembler.origin(this.children[0], value, this.hasRest);
  }

  packed(pack: number): Node {
    return new OriginNode(packedIfPossible(this.children[0], pack), this.hasRest);
  }
}

/**
 * Makes the offsets inside `layout` count from its start. It ends at the furthest byte that was read in it or, with
 * `rest`, at the end of the nearest `sized` or of the input.
 */
export function origin<L extends Layout<unknown>>(layout: L, options?: OriginOptions): Wrapped<L> {
  const hasRest = checkFlag(checkKnownOptions(options, ['rest']).rest, 'rest', false);
  return layoutOf(new OriginNode(nodeOf(layout), hasRest));
}
