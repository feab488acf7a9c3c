import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { checkOrder } from '../../codecs/endian/order.js';
import type { Order } from '../../core/types.js';
import type { Layout } from '../core/types.js';
import { layoutOf, nodeOf } from '../nodes/layout.js';
import type { BitCodec, Node } from '../nodes/node.js';
import { TransparentNode } from '../nodes/wrapper.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';

export class OrderedNode extends TransparentNode {
  constructor(
    inner: Node,
    readonly order: OrderCode,
  ) {
    super(inner, { acceptsAnyBytes: inner.acceptsAnyBytes });
  }

  override read(walk: Reading): unknown {
    const outer = walk.order;
    walk.order = this.order;
    const value = walk.inner(this.children[0]);
    walk.order = outer;
    return value;
  }

  override get readInto(): Node['readInto'] {
    const { readInto } = this.children[0];
    return (
      readInto &&
      ((walk, target) => {
        walk.order = this.order;
        return readInto(walk, target);
      })
    );
  }

  override asBitField(): BitCodec | undefined {
    return this.sameBitField();
  }

  override write(assembler: Assembler, value: unknown): void {
    const outer = assembler.order;
    assembler.order = this.order;
    assembler.inner(this.children[0], value);
    assembler.order = outer;
  }
}

/** Sets the byte order of the numbers inside `layout`. */
export function ordered<L extends Layout<unknown>>(order: Order, layout: L): L {
  return layoutOf(new OrderedNode(nodeOf(layout), checkOrder(order)));
}
