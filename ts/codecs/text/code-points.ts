/** R7RS counts a string in code points; JavaScript in UTF-16 units. A lone surrogate is one of either. */
import type { Invalid } from '../../bridge/generated/vocabulary.js';
import { checkRange, checkString, narrowed, type Range } from '../../core/check.js';
import type { EncodeOptions, Integer, TextRange } from '../../core/types.js';
import { type Codec, checkEncoding, checkInvalid, checkTextOptions } from './encodings.js';

const HIGH_SURROGATE = /[\ud800-\udbff]/;

function unitsAt(text: string, index: number): number {
  return (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
}

export function countCodePoints(text: string): number {
  let count = text.search(HIGH_SURROGATE);
  if (count < 0) return text.length;
  for (let index = count; index < text.length; index += unitsAt(text, index)) count++;
  return count;
}

/** The index that is `count` code points on from `from`; NaN if there is none. It looks no further than that. */
function advance(text: string, from: number, count: number): number {
  if (!(Number.isInteger(count) && count >= 0 && from + count <= text.length)) return Number.NaN;
  const plain = text.slice(from, from + count).search(HIGH_SURROGATE);
  if (plain < 0) return from + count;
  let index = from + plain;
  for (let left = count - plain; left > 0; left--) index += unitsAt(text, index);
  return index <= text.length ? index : Number.NaN;
}

/** Checks a range of code points, and gives it in units. */
function checkCodePointRange(text: string, start: unknown = 0, end?: unknown): Range {
  const [from, to] = [start, end].map(narrowed).map((edge) => (typeof edge === 'number' ? edge : Number.NaN));
  const first = advance(text, 0, from);
  const last = end === undefined ? text.length : advance(text, first, to - from);
  // Only a bad range makes us count the whole string, for the message.
  return first <= last ? { start: first, end: last } : checkRange(start, end, countCodePoints(text), 'code point');
}

/** Checks the arguments of a call that encodes text, and gives `use` the part of the string that they choose. */
export function withText<T>(
  string: unknown,
  encoding: unknown,
  options: (EncodeOptions & TextRange<Integer>) | undefined,
  use: (codec: Codec, text: string, invalid: Invalid, base: number) => T,
): T {
  const text = checkString(string);
  const codec = checkEncoding(encoding);
  const { start, end, invalid } = checkTextOptions(encoding, options);
  const range = checkCodePointRange(text, start, end);
  return use(codec, text.slice(range.start, range.end), checkInvalid(invalid), range.start);
}
