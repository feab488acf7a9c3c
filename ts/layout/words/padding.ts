import { checkKnownOptions } from '../../core/check.js';
import { checkAtEnd } from '../draft/frames.js';
import { writeWhenFilled, writeWhenPlaced } from '../draft/holes.js';
import { originOf } from '../draft/origins.js';
import { CountedNode } from '../lengths/length.js';
import { RestCount } from '../lengths/rest.js';
import type { FillOptions, Length, Unseen } from '../types.js';
import { checkByte, checkNoValue } from '../walk/checks.js';
import { layoutOf } from '../walk/layout.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';

export class PaddingNode extends CountedNode {
  override isUnseen = true;

  constructor(
    length: unknown,
    readonly fill: number,
  ) {
    super(length, 1, true);
  }

  read(walk: Reading): void {
    this.ending(walk, walk.input.skip(this.count.readBytes(walk, 1)));
  }

  write(walk: Writing, value: unknown): void {
    const { count } = this;
    checkNoValue(value);
    if (count.fixed !== undefined) {
      walk.pad(count.fixed, this.fill);
    } else if (count instanceof RestCount) {
      this.writeRest(walk, count);
    } else {
      if (count.prefix) count.write(walk, 0);
      writeWhenFilled(
        walk,
        () => count.imposed(walk) ?? 0,
        (length) => walk.pad(length, this.fill),
      );
      count.endItems(walk);
    }
  }

  /** It passes over the targets that its origin places after it, and so loses nothing by them. */
  writeRest(walk: Writing, count: RestCount): void {
    const origin = originOf(walk);
    const isAtTheEnd =
      count.but === 0 && origin.frame.extent === walk.frame.extent && origin.start.block === walk.block;
    writeWhenPlaced(walk, () => walk.pad(count.imposed(walk) ?? 0, this.fill));
    checkAtEnd(walk, walk.block.mark(), (following) =>
      count.checkFollowing(following - (isAtTheEnd ? origin.added : 0)),
    );
  }
}

/** Bytes that are passed over when read, and written as zeros or as `fill`. */
export function padding(length: Length, options?: FillOptions): Unseen {
  return layoutOf(new PaddingNode(length, checkByte(checkKnownOptions(options, ['fill']).fill, 'fill')));
}
