/**
 * The cases where the platform measures faster than the kernels. Only its answer for valid text is used, on which
 * every runtime agrees; `undefined` leaves the rest, and every fault, to the C++.
 *
 * Browsers have no fast way to move a string into or out of wasm, so they keep UTF-8, and Kim that is all ASCII. Node
 * has one, and keeps ASCII, and UTF-8 that is long enough for its own vector code.
 */

import { hasVectorEncoder, hostBuffer, isAscii } from '../../core/host.js';
import { HostDecoder } from '../../core/host-decoder.js';
import { hostTranscode } from '../../core/host-transcode.js';
import { allocateBytes, type OwnBytes } from '../../core/memory.js';
import { type Codec, KIM_TEXT, UTF8 } from './encodings.js';

/** Below this many bytes, asking whether they are ASCII costs more than it can save. */
export const WORTH_SCANNING = 512;

/** Between these lengths Node's transcoder wins: below, its fixed cost is more; above, it holds too many copies. */
const LEAST_TRANSCODED = 2048;
const MOST_TRANSCODED = 16 << 20;

const isWorthTranscoding = (codec: Codec, length: number): boolean =>
  codec === UTF8 && length >= LEAST_TRANSCODED && length <= MOST_TRANSCODED;

function transcodeToUtf8(text: string): OwnBytes | undefined {
  try {
    const bytes = hostBuffer && hostTranscode()?.(hostBuffer.from(text, 'utf16le'), 'utf16le', 'utf8');
    return bytes?.length && bytes.length === bytes.buffer.byteLength ? new Uint8Array(bytes.buffer) : undefined;
  } catch {
    // A lone surrogate.
    return undefined;
  }
}

/** Node makes a string of ASCII faster than a loop does. Where it replaces something, its answer is not used. */
export function sliceOnPlatform(bytes: Uint8Array, start: number, end: number): string | undefined {
  const text = bytes[start] < 0x80 ? hostBuffer?.prototype.utf8Slice?.call(bytes, start, end) : undefined;
  return text?.includes('\ufffd') ? undefined : text;
}

let encoder: TextEncoder | undefined;
const decoder = /* @__PURE__ */ new HostDecoder('utf-8');

/** The first test ends early for most other text, which spares measuring it. */
function isAsciiText(text: string): boolean {
  return !/[\u0100-\uffff]/.test(text) && hostBuffer?.byteLength(text) === text.length;
}

export function encodeOnPlatform(codec: Codec, text: string): OwnBytes | undefined {
  if (hasVectorEncoder && codec === UTF8 && text.length >= LEAST_TRANSCODED) return encodeWellFormed(text);
  if (hostBuffer && codec.unit === 1 && text.length >= WORTH_SCANNING && isAsciiText(text)) {
    const bytes = allocateBytes(text.length);
    hostBuffer.from(bytes.buffer).write(text, 'latin1');
    return bytes;
  }
  if (hostBuffer && isWorthTranscoding(codec, text.length)) return transcodeToUtf8(text);
  if (hostBuffer || codec.unit > 1) return undefined;
  const isSameInUtf8 = codec === UTF8 || (text.length >= WORTH_SCANNING && !/[\u0080-\uffff]/.test(text));
  return isSameInUtf8 ? encodeWellFormed(text) : undefined;
}

function encodeWellFormed(text: string): OwnBytes | undefined {
  if (typeof TextEncoder !== 'function' || !(text as { isWellFormed?(): boolean }).isWellFormed?.()) return undefined;
  encoder ??= new TextEncoder();
  return encoder.encode(text);
}

function startsAscii(bytes: Uint8Array): boolean {
  let length = 0;
  while (length < WORTH_SCANNING && bytes[length] < 0x80) length++;
  return length === WORTH_SCANNING;
}

export function decodeOnPlatform(codec: Codec, bytes: Uint8Array): string | undefined {
  try {
    if (codec.unit === 1 && bytes.length >= WORTH_SCANNING && isAscii(bytes)) {
      return hostBuffer?.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
    }
    if (hostBuffer) {
      const units = isWorthTranscoding(codec, bytes.length) ? hostTranscode()?.(bytes, 'utf8', 'utf16le') : undefined;
      return units?.ucs2Slice(0, units.length) || undefined;
    }
    if (codec !== UTF8 && !(codec === KIM_TEXT && startsAscii(bytes))) return undefined;
    const text = decoder.decode(bytes);
    // An engine may answer a text too long for a string with an empty one. Kim is UTF-8 only when it is all ASCII.
    return !text || (codec !== UTF8 && text.length !== bytes.length) ? undefined : text;
  } catch {
    // Bad text, too much of it, or shared or resizable memory, which browsers refuse.
    return undefined;
  }
}
