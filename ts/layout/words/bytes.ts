import { asBytes } from '../../core/memory.js';
import { peekBytes } from '../../ports/reads/bytes.js';
import type { Layout, Length } from '../types.js';
import { layoutOf } from '../walk/layout.js';
import { CountedNode } from '../walk/length.js';
import type { Reading, Writing } from '../walk/walk.js';

class BytesNode extends CountedNode {
  read(walk: Reading): Uint8Array {
    const length = this.count.readBytes(walk);
    return walk.input.passing(length, peekBytes(walk.input, length));
  }

  write(walk: Writing, value: unknown): void {
    const bytes = asBytes(value);
    this.count.write(walk, bytes.length);
    walk.output.append(bytes);
  }
}

/** Bytes, as a copy. */
export function bytes(length: Length): Layout<Uint8Array> {
  return layoutOf(new BytesNode(length, 1, true));
}
