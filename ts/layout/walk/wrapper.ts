import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { combined, type Needs } from './needs.js';
import { Node } from './node.js';
import type { Reading } from './reading.js';
import type { Place, Shape } from './scope.js';
import type { Writing } from './writing.js';
/** It is what its child is, until a subclass says otherwise. */
export class WrapperNode extends Node {
  constructor(inner: Node, ...more: Partial<Needs>[]) {
    super([inner], ...more);
    const { size, least, isTotal, isUnseen, isInteger, onlyIn, unfilled } = inner;
    Object.assign(this, { size, least, isTotal, isUnseen, isInteger, onlyIn, unfilled });
  }

  read(walk: Reading): unknown {
    return walk.inner(this.children[0]);
  }

  write(walk: Writing, value: unknown): void {
    walk.inner(this.children[0], value);
  }

  override asRead(value: unknown, place: Place): unknown {
    return this.children[0].asRead(value, place);
  }

  override checkAsField(shape: Shape, index: number): void {
    this.children[0].checkAsField(shape, index);
  }

  override fieldNamed(name: string): Node | null | undefined {
    return this.children[0].fieldNamed(name);
  }
}

/** A wrapper that has just the bytes of its child. */
export class TransparentNode extends WrapperNode {
  override isPeek = this.children[0].isPeek;
  override isLeaf = this.children[0].isLeaf;
  override isAt = this.children[0].isAt;

  override sizeAt(place: Place): number | null {
    return this.children[0].sizeAt(place);
  }

  override blank(place: Place, order: OrderCode): unknown {
    return this.children[0].blank(place, order);
  }

  override alignment(): number {
    return this.children[0].alignment();
  }

  override packed(pack: number): Node {
    const inner = this.children[0].packed(pack);
    const { size, least, needs } = inner;
    return Object.assign(this.holding([inner]), { size, least, needs: combined([this.needs, needs]) });
  }
}
