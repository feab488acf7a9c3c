import { checkCount } from '../../core/check.js';
import { badValue, CodecError, plural } from '../../core/error.js';
import type { Integer } from '../../core/types.js';
import type { Mark } from '../draft/block.js';
import { checkAtEnd } from '../draft/frames.js';
import type { Rest } from '../types.js';
import { described } from '../walk/checks.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';
import { Count, lengthOf, OPEN } from './count.js';
export class RestCount extends Count {
  constructor(
    /** How many bytes it leaves. */
    readonly but: number,
  ) {
    super();
  }

  read(): number {
    return OPEN;
  }

  readBytes({ input }: Reading, each: number): number {
    input.need(this.but);
    return each * Math.ceil((input.remaining() - this.but) / each);
  }

  override hasMore({ input }: Reading): boolean {
    return input.available > this.but || input.has(this.but + 1, false);
  }

  /** The last item may have run into the bytes that it leaves. */
  override readEnd({ input }: Reading): void {
    if (this.but > 0) input.need(this.but);
  }

  override imposed({ frame, output }: Writing): number | undefined {
    if (frame.size === undefined || frame.firstHole >= 0) return undefined;
    return Math.max(frame.start + frame.size - this.but - output.held, 0);
  }

  override endItems(walk: Writing, starts?: readonly Mark[]): void {
    const end = walk.block.mark();
    checkAtEnd(walk, end, (following) => {
      this.checkFollowing(following);
      if (starts?.[0].at === end.at)
        throw new CodecError('range', 'Expected the last item to take a byte, or it would be lost');
    });
  }

  checkFollowing(following: number): void {
    if (following !== this.but)
      throw badValue('range', `${plural(this.but, 'byte')} after a field that takes the rest`, following);
  }
}

/** The length of all that is left: of the input, or of the nearest `sized`. */
export const rest: Rest = /* @__PURE__ */ lengthOf({ isRest: true }, /* @__PURE__ */ new RestCount(0));

/** The length of all that is left but `count` bytes. */
export function restBut(count: Integer): Rest {
  return lengthOf({ isRest: true }, new RestCount(described(() => checkCount(count, 'the count'))));
}
