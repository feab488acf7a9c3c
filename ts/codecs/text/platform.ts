/**
 * The cases where the platform measures faster than the kernels. Only its answer for valid text is used, on which
 * every runtime agrees; `undefined` leaves the rest, and every fault, to the C++.
 *
 * Browsers have no fast way to move a string into or out of wasm, so they keep UTF-8, and Kim that is all ASCII. Node
 * has one, and keeps only ASCII and tiny inputs. The fewest bytes of Kim take a short path everywhere.
 */

import { hostBuffer, isAscii } from '../../core/host.js';
import { HostDecoder } from '../../core/host-decoder.js';
import { allocateBytes, type OwnBytes } from '../../core/memory.js';
import { type Codec, KIM_TEXT, UTF8 } from './encodings.js';

/** Below this many bytes, asking whether they are ASCII costs more than it can save. */
const WORTH_SCANNING = 512;

/** Up to this many bytes, Node's decoder is done before the kernel has started. */
const TINY_UTF8 = 32;

let encoder: TextEncoder | undefined;
const decoder = /* @__PURE__ */ new HostDecoder('utf-8');

/** V8 answers the first test at once for a string that it stores in single bytes, and the second is fast for those. */
function isAsciiText(text: string): boolean {
  return !/[\u0100-\uffff]/.test(text) && hostBuffer?.byteLength(text) === text.length;
}

export function encodeOnPlatform(codec: Codec, text: string): OwnBytes | undefined {
  if (hostBuffer && codec.unit === 1 && text.length >= WORTH_SCANNING && isAsciiText(text)) {
    const bytes = allocateBytes(text.length);
    hostBuffer.from(bytes.buffer).write(text, 'latin1');
    return bytes;
  }
  if (hostBuffer || codec.unit > 1 || typeof TextEncoder !== 'function') return undefined;
  const isSameInUtf8 =
    codec === UTF8
      ? (text as { isWellFormed?(): boolean }).isWellFormed?.()
      : text.length >= WORTH_SCANNING && !/[\u0080-\uffff]/.test(text);
  if (!isSameInUtf8) return undefined;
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
    const isWorthTrying =
      codec === UTF8
        ? !hostBuffer || bytes.length <= TINY_UTF8
        : codec === KIM_TEXT && !hostBuffer && startsAscii(bytes);
    if (!isWorthTrying) return undefined;
    const text = decoder.decode(bytes);
    // An engine may answer a text too long for a string with an empty one. Kim is UTF-8 only when it is all ASCII.
    return !text || (codec !== UTF8 && text.length !== bytes.length) ? undefined : text;
  } catch {
    // Bad text, too much of it, or shared or resizable memory, which browsers refuse.
    return undefined;
  }
}
