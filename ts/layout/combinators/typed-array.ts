import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { checkNamedType, decodeElements, encodeElements, type NamedType } from '../../codecs/endian/arrays.js';
import { checkOrderFits } from '../../codecs/endian/order.js';
import type { ElementArrays } from '../../core/types.js';
import type { ElementsInput, Layout, Length } from '../core/types.js';
import { CountedNode } from '../lengths/length.js';
import { layoutOf } from '../nodes/layout.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';

export class TypedArrayNode extends CountedNode {
  constructor(
    readonly type: NamedType,
    length: unknown,
  ) {
    super(length, type.size, { acceptsAnyBytes: true, isLossy: type.kind === 'float' && type.size === 2 });
  }

  read(walk: Reading): unknown {
    const { input, order } = walk;
    checkOrderFits(order, this.each);
    const length = this.count.readBytes(walk, this.each);
    return this.ending(walk, input.passing(length, decodeElements(input.peek(length), this.type, order)));
  }

  write(assembler: Assembler, value: unknown): void {
    checkOrderFits(assembler.order, this.type.size);
    this.writeBytes(assembler, encodeElements(value, this.type, assembler.order));
  }

  override normalize(value: unknown): unknown {
    return decodeElements(encodeElements(value, this.type, OrderCode.little), this.type, OrderCode.little);
  }
}

/** Numbers of one fixed-size type, read into a typed array as by `endian.decodeArray`. `length` counts elements. */
export function typedArray<T extends keyof ElementArrays>(
  type: T,
  length: Length,
): Layout<ElementArrays[T], ElementsInput<T>> {
  return layoutOf(new TypedArrayNode(checkNamedType(type), length));
}
