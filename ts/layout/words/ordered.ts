import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { checkOrder } from '../../codecs/endian/order.js';
import type { Order } from '../../core/types.js';
import type { Layout } from '../types.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import type { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import { TransparentNode } from '../walk/wrapper.js';
import type { Writing } from '../walk/writing.js';

export class OrderedNode extends TransparentNode {
  constructor(
    inner: Node,
    readonly order: OrderCode,
  ) {
    super(inner);
  }

  override read(walk: Reading): unknown {
    const outer = walk.order;
    walk.order = this.order;
    const value = walk.inner(this.children[0]);
    walk.order = outer;
    return value;
  }

  override get hasColumns(): boolean {
    return this.children[0].hasColumns;
  }

  override readInto(walk: Reading, target: unknown): number {
    walk.order = this.order;
    return this.children[0].readInto(walk, target);
  }

  override write(walk: Writing, value: unknown): void {
    const outer = walk.order;
    walk.order = this.order;
    walk.inner(this.children[0], value);
    walk.order = outer;
  }
}

/** `layout`, with the numbers inside in `order`. */
export function ordered<L extends Layout<unknown>>(order: Order, layout: L): L {
  return layoutOf(new OrderedNode(nodeOf(layout), checkOrder(order)));
}
