/** The short path for the commonest numbers, which a struct takes without a call into their nodes. */
import { FLOAT, SIGNED, SIZE_BITS, Word } from '../codecs/endian/word.js';
import type { Input } from '../ports/input.js';
import type { Output } from '../ports/output.js';

/** `undefined` leaves it to the node. */
export function tryReadWord(input: Input, kind: number, isLittle: boolean): number | undefined {
  const { view, at } = input;
  const next = at + (kind & SIZE_BITS);
  if (next > input.wordsEnd) return undefined;
  input.at = next;
  switch (kind) {
    case Word.uint8:
      return view.getUint8(at);
    case Word.uint16:
      return view.getUint16(at, isLittle);
    case Word.uint32:
      return view.getUint32(at, isLittle);
    case Word.int8:
      return view.getInt8(at);
    case Word.int16:
      return view.getInt16(at, isLittle);
    case Word.int32:
      return view.getInt32(at, isLittle);
    case Word.float32:
      return view.getFloat32(at, isLittle);
    default:
      return view.getFloat64(at, isLittle);
  }
}

/** `false` leaves it to the node. */
export function tryWriteWord(output: Output, kind: number, value: unknown, isLittle: boolean): boolean {
  const { view, held: at } = output;
  const size = kind & SIZE_BITS;
  if (typeof value !== 'number' || at + size > output.wordsEnd) return false;
  if (kind & FLOAT) {
    if (size === 4) view.setFloat32(at, value, isLittle);
    else view.setFloat64(at, value, isLittle);
  } else {
    const spare = 32 - 8 * size;
    if ((kind & SIGNED ? (value << spare) >> spare : (value << spare) >>> spare) !== value) return false;
    if (size === 4) view.setUint32(at, value, isLittle);
    else if (size === 2) view.setUint16(at, value, isLittle);
    else view.setUint8(at, value);
  }
  output.held = at + size;
  return true;
}
