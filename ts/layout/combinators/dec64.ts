import { Dec64 } from '../../codecs/dec64/index.js';
import type { Layout } from '../core/types.js';
import { layoutOf } from '../nodes/layout.js';
import { fixed, LeafNode } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import { IntegerNode } from './integer.js';

class Dec64Node extends LeafNode {
  readonly bits = new IntegerNode(8, false, true);

  constructor() {
    super({ ...fixed(8, 8), acceptsAnyBytes: true });
  }

  read(walk: Reading): Dec64 {
    return Dec64.fromBits(this.bits.read(walk) as bigint);
  }

  write(assembler: Assembler, value: unknown): void {
    this.bits.write(assembler, Dec64.from(value as Dec64).bits);
  }

  override normalize(value: unknown): Dec64 {
    return Dec64.from(value as Dec64);
  }
}

/** A DEC64 number, stored as a 64-bit integer in the layout's byte order. */
export const dec64: Layout<Dec64, Dec64 | number | bigint | string> = /* @__PURE__ */ layoutOf(
  /* @__PURE__ */ new Dec64Node(),
);
