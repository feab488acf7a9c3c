/** Base classes for the nodes that hold exactly one other. */

import { combined } from '../core/needs.js';
import type { Place, Shape } from '../core/scope.js';
import type { Unfilled } from '../core/slot.js';
import type { Walk } from '../core/walk.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import { type BitCodec, Node, type Traits } from './node.js';

/** It has its child's value, but bytes of its own, so it must state its own measures. */
export abstract class WrapperNode extends Node {
  constructor(inner: Node, traits: Traits) {
    const { isOmitted = inner.isOmitted } = traits;
    const hasHiddenValue = traits.hasHiddenValue ?? (isOmitted && inner.hasHiddenValue);
    const { isInteger, onlyIn, unfilled } = inner;
    const hidesFields = hasHiddenValue || inner.hidesFields;
    super({ children: [inner], isOmitted, hasHiddenValue, hidesFields, isInteger, onlyIn, unfilled, ...traits });
  }

  /** The child. */
  get layout(): Node {
    return this.children[0];
  }

  override normalize(value: unknown, place: Place): unknown {
    return this.children[0].normalize(value, place);
  }

  override flagValue(isSet: boolean, walk: Walk): unknown {
    return this.isInteger === null ? this.children[0].flagValue(isSet, walk) : super.flagValue(isSet, walk);
  }

  override checkAsField(shape: Shape, index: number): void {
    this.children[0].checkAsField(shape, index);
  }

  override fieldNamed(name: string): Node | null | undefined {
    return this.children[0].fieldNamed(name);
  }
}

/** For a layout that may hold anything. If its structs cannot be padded, they stay as they are. */
export function packedIfPossible(node: Node, pack: number): Node {
  return node.packed(pack) ?? node;
}

/** A wrapper whose bytes are exactly its child's, so that its measures are the same. */
export abstract class TransparentNode extends WrapperNode {
  constructor(inner: Node, traits: Partial<Traits> = {}) {
    const { size, minSize, alignment, takesRest, isPeek, isLeaf, placement } = inner;
    super(inner, { size, minSize, alignment, takesRest, isPeek, isLeaf, placement, ...traits });
  }

  read(walk: Reading): unknown {
    return walk.inner(this.children[0]);
  }

  write(assembler: Assembler, value: unknown): void {
    assembler.inner(this.children[0], value);
  }

  packed(pack: number): Node | null {
    const inner = this.children[0].packed(pack);
    if (!inner) return null;
    const { size, minSize, alignment, needs } = inner;
    return this.withChildren([inner], { size, minSize, alignment, needs: combined([this.needs, needs]) });
  }

  override computeValue(place: Place): unknown {
    return this.children[0].computeValue(place);
  }

  override sizeAt(place: Place): number | null {
    return this.children[0].sizeAt(place);
  }

  override blank(walk: Walk): unknown {
    return this.children[0].blank(walk);
  }

  /** For a wrapper that can be a field of `bits`, and converts values there as it does around bytes. */
  protected aroundBitField(
    decode: (walk: Reading, stored: unknown, offset: number) => unknown,
    encode: (assembler: Assembler, value: unknown, inner: BitCodec) => number | Unfilled,
  ): BitCodec | undefined {
    const inner = this.children[0].asBitField();
    return (
      inner && {
        ...inner,
        node: this.withChildren([inner.node]),
        decode: (walk, number, offset) => decode(walk, inner.decode(walk, number, offset), offset),
        encode: (assembler, value) => encode(assembler, value, inner),
      }
    );
  }

  /** For a wrapper that leaves values as they are. */
  protected sameBitField(): BitCodec | undefined {
    const inner = this.children[0].asBitField();
    return inner && { ...inner, node: this.withChildren([inner.node]) };
  }
}

/** A wrapper that converts or checks the values of its child. */
export abstract class AdapterNode extends TransparentNode {
  /** Converts what the child has read, from `offset`. */
  protected abstract decode(walk: Reading, stored: unknown, offset: number): unknown;

  /** Converts a value to what the child is to write. */
  protected abstract encode(assembler: Assembler, value: unknown): unknown;

  override read(walk: Reading): unknown {
    const { offset } = walk.input;
    return this.decode(walk, walk.inner(this.children[0]), offset);
  }

  override write(assembler: Assembler, value: unknown): void {
    assembler.inner(this.children[0], this.encode(assembler, value));
  }

  override asBitField(): BitCodec | undefined {
    return this.aroundBitField(this.decode.bind(this), (assembler, value, inner) =>
      inner.encode(assembler, this.encode(assembler, value)),
    );
  }
}
