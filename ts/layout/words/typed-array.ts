import { checkNamedType, decodeElements, encodeElements, type NamedType } from '../../codecs/endian/arrays.js';
import { checkOrderFits } from '../../codecs/endian/order.js';
import type { ElementArrays } from '../../core/types.js';
import type { Layout, Length } from '../types.js';
import { layoutOf } from '../walk/layout.js';
import { ALL, CountedNode } from '../walk/length.js';
import type { Reading, Writing } from '../walk/walk.js';

class TypedArrayNode extends CountedNode {
  constructor(
    readonly type: NamedType,
    length: unknown,
  ) {
    super(length, type.size, true);
  }

  read(walk: Reading): unknown {
    const { input, order } = walk;
    const { size } = this.type;
    checkOrderFits(order, size);
    const count = this.count.read(walk);
    const length = size * (count === ALL ? Math.ceil(input.remaining() / size) : count);
    return input.passing(length, decodeElements(input.peek(length), this.type, order));
  }

  write(walk: Writing, value: unknown): void {
    checkOrderFits(walk.order, this.type.size);
    const bytes = encodeElements(value, this.type, walk.order);
    this.count.write(walk, bytes.length / this.type.size);
    walk.output.append(bytes);
  }
}

/** Fixed-size numbers, as `endian.decodeArray` gives them. `length` counts elements. */
export function typedArray<T extends keyof ElementArrays>(type: T, length: Length): Layout<ElementArrays[T]> {
  return layoutOf(new TypedArrayNode(checkNamedType(type), length));
}
