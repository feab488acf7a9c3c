import { Status } from '../../bridge/generated/vocabulary.js';
import { runToAscii, runToBytes } from '../../bridge/run.js';
import { hasWasm } from '../../bridge/window.js';
import { checkString } from '../../core/check.js';
import { badData, describe, tooLarge } from '../../core/error.js';
import { hostBuffer } from '../../core/host.js';
import { stringOf } from '../../core/host-decoder.js';
import { allocateBytes, asBytes, copyBytes, type OwnBytes } from '../../core/memory.js';
import type { Bytes } from '../../core/types.js';
import { startsLikeDump } from './dump.js';

const DIGITS = '0123456789abcdef';

/** Up to this many bytes, a loop is done before a call into the wasm would be. */
const FEW_BYTES = 24;

/** Two lower-case hex digits for each byte, with nothing between them. */
export function toHex(b: Bytes): string {
  const bytes = asBytes(b);
  try {
    if (bytes.length > FEW_BYTES && hasWasm())
      return runToAscii((wasm, slice) => wasm.encodeHex(...slice), bytes).value;
    const digits = allocateBytes(2 * bytes.length);
    for (let i = 0; i < bytes.length; i++) {
      digits[2 * i] = DIGITS.charCodeAt(bytes[i] >> 4);
      digits[2 * i + 1] = DIGITS.charCodeAt(bytes[i] & 15);
    }
    return stringOf(digits);
  } catch (cause) {
    throw tooLarge(`A string of ${2 * bytes.length} digits`, cause);
  }
}

/** The value of the digit at `index`, or -1. */
function digitAt(text: string, index: number): number {
  const code = index >= 0 && index < text.length ? text.charCodeAt(index) : 0;
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = (code | 0x20) - 0x61;
  return letter >= 0 && letter < 6 ? letter + 10 : -1;
}

function hasPrefixAt(text: string, index: number): boolean {
  return index + 1 < text.length && (text.charCodeAt(index + 1) | 0x20) === 0x78 && '0\\#'.includes(text[index]);
}

function isSeparatorAt(text: string, index: number): boolean {
  // Anywhere but between digits, a dash would be a sign.
  if (text[index] === '-') return digitAt(text, index - 1) >= 0 && digitAt(text, index + 1) >= 0;
  return text[index] === ' ' || /[\s,:]/.test(text[index]);
}

/**
 * Reads hex as people paste it: either case, with spaces, line ends, commas, colons or dashes between bytes, and
 * `0x`, `\x` or `#x` before them. A run of digits must be even, or one digit after a prefix. A dump with offsets is
 * `malformed`: `fromDump` reads that.
 */
export function fromHex(hex: string): Uint8Array<ArrayBuffer> {
  const text = checkString(hex);
  return (text.length > 2 * FEW_BYTES && fromPlainHex(text)) || fromPastedHex(text);
}

/** A browser's own decoder, where it has one, is done before the string would be in the wasm. */
function fromPlainHex(text: string): OwnBytes | undefined {
  const host = Uint8Array as { fromHex?(text: string): OwnBytes };
  try {
    if (!hostBuffer && host.fromHex) return host.fromHex(text);
  } catch {
    // It is not plain hex.
    return undefined;
  }
  const outcome = hasWasm() ? runToBytes((wasm, slice) => wasm.decodeHex(...slice), text) : undefined;
  return outcome?.status === Status.ok ? outcome.value : undefined;
}

function fromPastedHex(text: string): Uint8Array<ArrayBuffer> {
  if (startsLikeDump(text)) {
    throw badData('malformed', 'Expected plain hex, got the offset of a dump, which fromDump reads', text.search(/\S/));
  }
  const bytes = allocateBytes(Math.floor(text.length / 2));
  let length = 0;
  for (let start = 0, end = 0; start < text.length; start = end) {
    const first = hasPrefixAt(text, start) ? start + 2 : start;
    for (end = first; digitAt(text, end) >= 0 && !hasPrefixAt(text, end); ) end++;
    if (end < text.length && !hasPrefixAt(text, end) && !isSeparatorAt(text, end)) {
      const character = String.fromCodePoint(text.codePointAt(end) as number);
      throw badData('malformed', `Expected a hex digit, got ${describe(character)}`, end);
    }
    if (end === start) {
      end++;
    } else if (first > start && end === first + 1) {
      bytes[length++] = digitAt(text, first);
    } else if (end === first || (end - first) % 2 === 1) {
      throw badData('malformed', `Expected two hex digits a byte, got ${describe(text.slice(start, end))}`, start);
    } else {
      for (let i = first; i < end; i += 2) bytes[length++] = digitAt(text, i) * 16 + digitAt(text, i + 1);
    }
  }
  return length === bytes.length ? bytes : copyBytes(bytes, 0, length);
}
