import { badValue, CodecError } from '../../core/error.js';
import type { Mark } from '../draft/block.js';
import { checkAtEnd } from '../draft/frames.js';
import type { Rest } from '../types.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';
import { Count, OPEN } from './count.js';
/** The length of all that is left: of the input, or of the nearest `sized`. */
export const rest: Rest = /* @__PURE__ */ Object.freeze({ isRest: true });

export class RestCount extends Count {
  read(): number {
    return OPEN;
  }

  readBytes({ input }: Reading, each: number): number {
    return each * Math.ceil(input.remaining() / each);
  }

  override hasMore({ input }: Reading): boolean {
    return input.available > 0 || input.has(1, false);
  }

  override imposed({ frame, output }: Writing): number | undefined {
    if (frame.size === undefined || frame.firstHole >= 0) return undefined;
    return Math.max(frame.start + frame.size - output.held, 0);
  }

  override writeEnd(walk: Writing, last?: Mark): void {
    const end = walk.block.mark();
    checkAtEnd(walk, end, (following) => {
      if (following !== 0) throw badValue('range', 'no bytes after a field that takes all the rest', following);
      if (last?.at === end.at)
        throw new CodecError('range', 'Expected the last item to take a byte, or it would be lost');
    });
  }
}
