import { BitInput, type BitSupply } from '../../codecs/bits/input.js';
import { BitReader } from '../../codecs/bits/reader.js';
import { bytesFor } from '../../codecs/bits/short.js';
import type { Input } from '../input.js';
import { checkSynchronous } from '../records.js';

/** Runs `fn` on the bits from here, then moves on to the next whole byte. */
export function readBits<T>(input: Input, isLowFirst: boolean, fn: (bits: BitReader) => T): T {
  input.need(0);
  // Were the port read meanwhile, its source could write over the bytes that the bits are in.
  let giveBack = () => {};
  const borrowing = <R>(use: () => R): R => {
    giveBack();
    try {
      return use();
    } finally {
      giveBack = input.lend();
    }
  };
  const supply: BitSupply = {
    offset: input.offset,
    fetch: (count, isExact) =>
      borrowing(() => {
        input.has(count, isExact);
        return { bytes: input.bytes, view: input.view, at: input.at, end: input.end };
      }),
    remaining: () => borrowing(() => input.remaining()),
    ended: (error) => input.ended(error),
  };
  const bits = new BitInput(supply.fetch(0, false), isLowFirst, supply);
  try {
    const value = checkSynchronous(fn(new BitReader(bits)));
    return input.passing(bytesFor(bits.position), value);
  } finally {
    bits.retire();
    giveBack();
  }
}
