/** Text from a port: of a given length, a character at a time, up to a NUL, or padded. */
import { MOST_CHARACTER_BYTES, Status } from '../../bridge/generated/vocabulary.js';
import { type Codec, KIM_TEXT, type TextForm, UTF8 } from '../../codecs/text/encodings.js';
import { decodeShortText } from '../../codecs/text/short.js';
import { decodeCharacter, decodeFault, decodeText } from '../../codecs/text/transcode.js';
import { part } from '../../core/memory.js';
import type { Input } from '../input.js';

/** The next `length` bytes, which are at hand. A character that they cut off is no end of the input. */
function peekText(input: Input, length: number, { codec, invalid, detect }: TextForm): string {
  const short = detect ? undefined : decodeShortText(codec, input.bytes, input.at, input.at + length);
  return (
    short ??
    decodeText(codec, part(input.bytes, input.at, input.at + length), invalid, detect, input.offset, 'malformed')
  );
}

export function readText(input: Input, length: number, form: TextForm): string {
  input.need(length);
  return input.passing(length, peekText(input, length, form));
}

/** `null` at the end of the input. It asks for no byte past the character's last. */
export function peekCharacter(input: Input, codec: Codec): { value: string; length: number } | null {
  if (!input.has(1, false)) return null;
  const first = input.bytes[input.at];
  if (first < 0x80 && codec.unit === 1) return { value: String.fromCharCode(first), length: 1 };
  const length = codec === UTF8 ? Math.clz32(~first << 24) : 0;
  const value =
    length > 1 && length <= input.available && decodeShortText(codec, input.bytes, input.at, input.at + length);
  if (value) return { value, length };
  for (;;) {
    const bytes = input.peek(Math.min(input.available, MOST_CHARACTER_BYTES));
    const outcome = decodeCharacter(codec, bytes);
    if (outcome.value !== '') return { value: outcome.value, length: outcome.consumed };
    if (outcome.status !== Status.needsInput) throw decodeFault(codec, bytes, outcome, input.offset);
    if (!input.has(bytes.length + 1))
      throw input.ended(decodeFault(codec, input.peek(bytes.length), outcome, input.offset));
  }
}

/** Up to this many bytes, a loop finds a zero sooner than the engine's search does. */
const TINY_SEARCH = 48;

function findZero(bytes: Uint8Array, from: number, end: number): number {
  const stop = Math.min(end, from + TINY_SEARCH);
  for (let at = from; at < stop; at++) if (bytes[at] === 0) return at;
  return stop < end ? part(bytes, 0, end).indexOf(0, stop) : -1;
}

/** How many bytes come before the first NUL from `seen` on, among the next `length`; or -1. */
function findNul({ bytes, at: start }: Input, codec: Codec, seen: number, length: number): number {
  const { unit } = codec;
  const end = start + length - (length % unit);
  for (let from = start + seen; ; ) {
    const zero = findZero(bytes, from, end);
    if (zero < 0) return -1;
    const at = zero - ((zero - start) % unit);
    // In Kim, a zero byte also ends every character that is a multiple of 128.
    const isTail = codec === KIM_TEXT && at > start && bytes[at - 1] >= 0x80;
    if (!isTail && (bytes[at] | bytes[at + (unit >> 2)] | bytes[at + (unit >> 1)] | bytes[at + unit - 1]) === 0)
      return at - start;
    from = at + unit;
  }
}

export function readCString(input: Input, form: TextForm): string {
  const { unit } = form.codec;
  for (let seen = 0; input.has(seen + unit); seen = input.available - (input.available % unit)) {
    const length = findNul(input, form.codec, seen, input.available);
    if (length >= 0) return input.passing(length + unit, peekText(input, length, form));
  }
  throw input.truncated('a NUL to end a string');
}

export function readPaddedText(input: Input, length: number, form: TextForm, pad: string): string {
  input.need(length);
  const nul = pad === '\0' ? findNul(input, form.codec, 0, length) : -1;
  const text = peekText(input, nul < 0 ? length : nul, form);
  return input.passing(length, pad === ' ' ? withoutTrailingSpaces(text) : text);
}

export function withoutTrailingSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}
