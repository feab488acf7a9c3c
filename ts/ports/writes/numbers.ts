/** One fixed-size number to a port. */
import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { checkOrderFor } from '../../codecs/endian/order.js';
import * as fixed from '../../codecs/endian/short.js';
import { SIZE_BITS, Word } from '../../codecs/endian/word.js';
import { check64, checkBetween, checkFloat } from '../../core/check.js';
import type { Order } from '../../core/types.js';
import type { Output } from '../output.js';

/** The general path for a word: any order, no view, more room, every fault. `_held` is like `_at` in `Input`. */
export function putWord(
  output: Output,
  word: Word,
  value: unknown,
  order: Order | undefined,
  usual: OrderCode,
  _held?: number,
): void {
  // @outOfLine
  let number = 0;
  let big = 0n;
  if (word === Word.uint8) number = checkBetween(value, 0, 0xff);
  else if (word === Word.uint16) number = checkBetween(value, 0, 0xffff);
  else if (word === Word.int16) number = checkBetween(value, -0x8000, 0x7fff);
  else if (word === Word.uint32) number = checkBetween(value, 0, 0xffffffff);
  else if (word === Word.int32) number = checkBetween(value, -0x80000000, 0x7fffffff);
  else if (word === Word.float32 || word === Word.float64) number = checkFloat(value);
  else big = check64(value, word === Word.int64);

  const size = word & SIZE_BITS;
  const code = checkOrderFor(size, order, usual);
  const at = output.claim(size);
  const { bytes } = output;
  if (word === Word.float32) fixed.putFloat32(bytes, at, number, code);
  else if (word === Word.float64) fixed.putFloat64(bytes, at, number, code);
  else if (size === 1) bytes[at] = number;
  else if (size === 2) fixed.put16(bytes, at, number | 0, code);
  else if (size === 4) fixed.put32(bytes, at, number | 0, code);
  else fixed.putBig64(bytes, at, big, code);
}
