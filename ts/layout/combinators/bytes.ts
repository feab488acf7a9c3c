import { asBytes, viewOf } from '../../core/memory.js';
import type { Bytes } from '../../core/types.js';
import { readBytes } from '../../ports/reads/bytes.js';
import type { DecodedBytes, Layout, Length } from '../core/types.js';
import { CountedNode } from '../lengths/length.js';
import { layoutOf } from '../nodes/layout.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';

class BytesNode extends CountedNode {
  read(walk: Reading): Uint8Array {
    const length = this.count.readBytes(walk, 1);
    return this.ending(walk, readBytes(walk.input, length));
  }

  write(assembler: Assembler, value: unknown): void {
    this.writeBytes(assembler, asBytes(value));
  }

  override normalize(value: unknown): Uint8Array {
    return viewOf(value);
  }
}

/** A run of bytes. Reading gives a copy of them. */
export function bytes(length: Length): Layout<DecodedBytes, Bytes> {
  return layoutOf(new BytesNode(length, 1, { acceptsAnyBytes: true }));
}
