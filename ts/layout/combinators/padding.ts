import { checkKnownOptions } from '../../core/check.js';
import { checkByte, checkNoValue } from '../core/checks.js';
import type { FillOptions, Length, Unseen } from '../core/types.js';
import { CountedNode } from '../lengths/length.js';
import { checkFollowing } from '../lengths/rest.js';
import { layoutOf } from '../nodes/layout.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';

export class PaddingNode extends CountedNode {
  constructor(
    length: unknown,
    readonly fill: number,
    isImplied = false,
  ) {
    super(length, 1, { acceptsAnyBytes: true, isOmitted: true, isImplied });
  }

  read(walk: Reading): void {
    const length = this.count.readBytes(walk, 1);
    this.ending(walk, walk.input.skip(length));
    if (this.count.leaves !== undefined) walk.passedOver += length;
  }

  write(assembler: Assembler, value: unknown): void {
    const { count, fill } = this;
    const { fixed, leaves, prefix } = count;
    checkNoValue(value);
    if (fixed !== undefined) {
      assembler.pad(fixed, fill);
    } else if (leaves !== undefined) {
      assembler.checkAtEnd(assembler.padToEnd(fill, leaves), (following) => checkFollowing(following, leaves));
    } else {
      if (prefix) count.write(assembler, 0);
      assembler.writeWhenFilled(
        () => count.imposed(assembler) ?? 0,
        (length) => assembler.pad(length as number, fill),
      );
      count.endItems(assembler);
    }
  }
}

/** Bytes that hold no value. Reading skips them, and writing fills them with zeros or with `fill`. */
export function padding(length: Length, options?: FillOptions): Unseen {
  return layoutOf(new PaddingNode(length, checkByte(checkKnownOptions(options, ['fill']).fill, 'fill')));
}
