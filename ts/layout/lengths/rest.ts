import { checkCount } from '../../core/check.js';
import { CodecError } from '../../core/error.js';
import type { Integer } from '../../core/types.js';
import { checkFollowing, inDescription } from '../core/checks.js';
import type { Rest } from '../core/types.js';
import type { Reading } from '../read/reading.js';
import type { Assembler, Mark } from '../write/assembler.js';
import { Count, lengthOf, OPEN } from './count.js';

export class RestCount extends Count {
  constructor(override readonly leaves: number) {
    super();
  }

  read(): number {
    return OPEN;
  }

  readBytes({ input }: Reading, each: number): number {
    input.need(this.leaves);
    return each * Math.ceil((input.remaining() - this.leaves) / each);
  }

  override hasMore({ input }: Reading): boolean {
    return input.available > this.leaves || input.has(this.leaves + 1, false);
  }

  /** The last item may have run into the bytes that were to be left. */
  override readEnd({ input }: Reading): void {
    if (this.leaves > 0) input.need(this.leaves);
  }

  override imposed({ room }: Assembler): number | undefined {
    return room === undefined ? undefined : Math.max(room - this.leaves, 0);
  }

  override endItems(assembler: Assembler, starts?: readonly Mark[]): void {
    const end = assembler.mark();
    assembler.checkAtEnd(end, (following) => {
      checkFollowing(following, this.leaves);
      if (starts?.[0].at === end.at)
        throw new CodecError('range', 'Expected the last item to take at least one byte, or reading would not find it');
    });
  }
}

/** A length that takes all the remaining bytes of the nearest `sized`, or else of the input. */
export const rest: Rest = /* @__PURE__ */ lengthOf({ isRest: true }, /* @__PURE__ */ new RestCount(0));

/** A length that takes all the remaining bytes except the last `count`. */
export function restBut(count: Integer): Rest {
  return lengthOf({ isRest: true }, new RestCount(inDescription(() => checkCount(count, 'the count'))));
}
