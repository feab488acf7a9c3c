import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { checkNamedType, decodeElements, encodeElements, type NamedType } from '../../codecs/endian/arrays.js';
import { checkOrderFits } from '../../codecs/endian/order.js';
import type { ElementArrays } from '../../core/types.js';
import type { ElementsInput } from '../input-types.js';
import { CountedNode } from '../lengths/length.js';
import type { Layout, Length } from '../types.js';
import { layoutOf } from '../walk/layout.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';

export class TypedArrayNode extends CountedNode {
  constructor(
    readonly type: NamedType,
    length: unknown,
  ) {
    super(length, type.size, true);
  }

  read(walk: Reading): unknown {
    const { input, order } = walk;
    checkOrderFits(order, this.each);
    const length = this.count.readBytes(walk, this.each);
    return this.ending(walk, input.passing(length, decodeElements(input.peek(length), this.type, order)));
  }

  write(walk: Writing, value: unknown): void {
    checkOrderFits(walk.order, this.type.size);
    this.writeBytes(walk, encodeElements(value, this.type, walk.order));
  }

  override asRead(value: unknown): unknown {
    return decodeElements(encodeElements(value, this.type, OrderCode.little), this.type, OrderCode.little);
  }
}

/** Fixed-size numbers, as `endian.decodeArray` gives them. `length` counts elements. */
export function typedArray<T extends keyof ElementArrays>(
  type: T,
  length: Length,
): Layout<ElementArrays[T], ElementsInput<T>> {
  return layoutOf(new TypedArrayNode(checkNamedType(type), length));
}
