import { asBytes, viewOf } from '../../core/memory.js';
import type { Bytes } from '../../core/types.js';
import { readBytes } from '../../ports/reads/bytes.js';
import { CountedNode } from '../lengths/length.js';
import type { DecodedBytes, Layout, Length } from '../types.js';
import { layoutOf } from '../walk/layout.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';

class BytesNode extends CountedNode {
  read(walk: Reading): Uint8Array {
    const length = this.count.readBytes(walk, 1);
    return this.ending(walk, readBytes(walk.input, length));
  }

  write(walk: Writing, value: unknown): void {
    this.writeBytes(walk, asBytes(value));
  }

  override asRead(value: unknown): Uint8Array {
    return viewOf(value);
  }
}

/** Bytes, as a copy. */
export function bytes(length: Length): Layout<DecodedBytes, Bytes> {
  return layoutOf(new BytesNode(length, 1, true));
}
