import { checkKnownOptions } from '../../core/check.js';
import { checkByte, checkFollowing, checkNoValue } from '../core/checks.js';
import type { FillOptions, Length, Unseen } from '../core/types.js';
import { CountedNode } from '../lengths/length.js';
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
    if (this.count.leaves === 0) walk.passRest(length);
  }

  write(assembler: Assembler, value: unknown): void {
    const { count, fill } = this;
    const { fixed, leaves } = count;
    const kept = assembler.previous && count.dataIn(assembler.previous.bytes);
    checkNoValue(value);
    if (fixed !== undefined) {
      assembler.pad(fixed, fill, kept);
    } else if (leaves !== undefined) {
      if (kept && !assembler.coversOldTargets) assembler.writeWhenPlaced(() => this.keepRest(assembler, kept));
      assembler.checkAtEnd(assembler.padToEnd(fill, leaves), (following) => checkFollowing(following, leaves));
    } else {
      if (count.prefix) count.write(assembler, kept?.length ?? 0);
      assembler.writeWhenFilled(
        () => count.imposed(assembler) ?? kept?.length ?? 0,
        (length) => assembler.pad(length as number, fill, kept),
      );
      count.endItems(assembler);
    }
  }

  /** Old padding is kept if nothing says how long it must be, or if it still has that length. */
  keepRest(assembler: Assembler, kept: Uint8Array): void {
    if ((this.count.imposed(assembler) ?? kept.length) === kept.length) assembler.pad(kept.length, this.fill, kept);
  }
}

/** Bytes that hold no value. Reading skips them, and writing fills them with zeros or with `fill`. */
export function padding(length: Length, options?: FillOptions): Unseen {
  return layoutOf(new PaddingNode(length, checkByte(checkKnownOptions(options, ['fill']).fill, 'fill')));
}
