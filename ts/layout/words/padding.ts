import { checkCount } from '../../core/check.js';
import type { Length, Unseen } from '../types.js';
import { layoutOf } from '../walk/layout.js';
import { CountedNode } from '../walk/length.js';
import type { Reading, Writing } from '../walk/walk.js';

export class PaddingNode extends CountedNode {
  override isUnseen = true;

  read(walk: Reading): void {
    walk.input.skip(this.count.readBytes(walk));
  }

  write(walk: Writing): void {
    const given = this.count.given(walk);
    this.count.prefix?.write(walk, 0);
    if (given !== undefined) walk.output.appendZeros(checkCount(given, 'the length of the padding'));
  }
}

/** Bytes that are passed over when read, and written as zeros. */
export function padding(length: Length): Unseen {
  return layoutOf(new PaddingNode(length, 1, true));
}
