/** Long arrays and texts go to a file a piece at a time, so that their encoded form is never all in memory. */
import { type TypedArray, typedArrayName } from '../../core/memory.js';
import type { Output } from '../output.js';

/** In elements of an array, or in units of a string. */
const PIECE_LENGTH = 65536;

/**
 * Encodes every piece twice: once to learn that none has a fault, since a failed write must change nothing, and once
 * to send it. If one has a fault, encoding the whole gives the error its right offset.
 */
function writeInPieces<T>(output: Output, whole: T, split: () => Iterable<T>, encode: (piece: T) => Uint8Array): void {
  function* encoded(): Generator<Uint8Array> {
    for (const piece of split()) yield encode(piece);
  }
  try {
    for (const piece of split()) encode(piece);
  } catch {
    output.append(encode(whole));
    return;
  }
  output.appendPieces(encoded());
}

function* subarraysOf(array: TypedArray): Generator<unknown> {
  for (let start = 0; start < array.length; start += PIECE_LENGTH) {
    yield Uint8Array.prototype.subarray.call(array, start, start + PIECE_LENGTH);
  }
}

/** No piece ends between the halves of a surrogate pair. */
function* slicesOf(text: string): Generator<string> {
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + PIECE_LENGTH;
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    yield text.slice(start, end);
  }
}

/** A list that is no typed array is encoded whole: it may be readable only once, and is larger than its bytes anyway. */
export function writeEncodedList(output: Output, values: unknown, encode: (values: unknown) => Uint8Array): void {
  const isLong = typedArrayName(values) !== undefined && output.prefersPieces((values as TypedArray).length);
  if (isLong) writeInPieces(output, values, () => subarraysOf(values as TypedArray), encode);
  else output.append(encode(values));
}

export function writeEncodedText(output: Output, text: string, encode: (text: string) => Uint8Array): void {
  if (output.prefersPieces(text.length)) writeInPieces(output, text, () => slicesOf(text), encode);
  else output.append(encode(text));
}
