import { badData, badValue } from '../../core/error.js';
import type { Layout } from '../core/types.js';
import { layoutOf } from '../nodes/layout.js';
import { type BitCodec, fixed, LeafNode } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';

function toNumber(value: unknown): number {
  if (typeof value !== 'boolean') throw badValue('type', 'a boolean', value);
  return +value;
}

export class BoolNode extends LeafNode {
  constructor() {
    super(fixed(1, 1));
  }

  read({ input }: Reading): boolean {
    const at = input.need(1);
    const byte = input.bytes[at];
    if (byte > 1) throw badData('malformed', `Expected 0 or 1 for a boolean, got ${byte}`, input.offset);
    return input.passing(1, byte === 1);
  }

  write({ output }: Assembler, value: unknown): void {
    const byte = toNumber(value);
    const at = output.claim(1);
    output.bytes[at] = byte;
  }

  override asBitField(): BitCodec {
    return {
      node: this,
      width: 1,
      signed: false,
      decode: (_, bit) => bit === 1,
      encode: (_, value) => toNumber(value),
    };
  }
}

/** A boolean, stored as a byte that is 0 or 1, or as one bit inside `bits`. Any other byte is `malformed`. */
export const bool: Layout<boolean> = /* @__PURE__ */ layoutOf(/* @__PURE__ */ new BoolNode());
