import { writeWhenFilled, writeWhenPlaced } from '../draft/holes.js';
import { CountedNode } from '../lengths/length.js';
import { RestCount } from '../lengths/rest.js';
import type { Length, Unseen } from '../types.js';
import { checkNoValue } from '../walk/checks.js';
import { layoutOf } from '../walk/layout.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';

export class PaddingNode extends CountedNode {
  override isUnseen = true;

  read(walk: Reading): void {
    walk.input.skip(this.count.readBytes(walk, 1));
  }

  write(walk: Writing, value: unknown): void {
    const { count } = this;
    checkNoValue(value);
    if (count.fixed !== undefined) {
      walk.output.appendZeros(count.fixed);
      return;
    }
    const write = (length = 0) => {
      if (count.prefix) count.write(walk, length);
      walk.output.appendZeros(length);
    };
    if (count instanceof RestCount) writeWhenPlaced(walk, () => write(count.imposed(walk)));
    else writeWhenFilled(walk, () => count.imposed(walk), write);
    count.writeEnd(walk);
  }
}

/** Bytes that are passed over when read, and written as zeros. */
export function padding(length: Length): Unseen {
  return layoutOf(new PaddingNode(length, 1, true));
}
