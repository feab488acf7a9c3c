/**
 * The cases where the platform measures faster than the kernels. It is only ever asked about valid text, for which
 * every runtime agrees; `undefined` leaves the rest, and every fault, to the C++.
 *
 * Browsers have SIMD transcoders of their own and no fast way to move a string into wasm, so they keep UTF-8. Node
 * is the other way round, except for ASCII and tiny inputs.
 */
import { hostBuffer, isAscii } from '../bridge/host.js';
import { allocateBytes, type OwnBytes } from '../memory.js';
import { decodeFewKimCharacters, FEW_TEXT_BYTES } from '../single/few.js';
import { type Codec, KIM_TEXT, UTF8 } from './encodings.js';

/** Below this many bytes, asking whether they are ASCII costs more than it can save. */
const WORTH_SCANNING = 512;

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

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
  if (hostBuffer || codec !== UTF8 || !(text as { isWellFormed?(): boolean }).isWellFormed?.()) return undefined;
  encoder ??= new TextEncoder();
  return encoder.encode(text);
}

export function decodeOnPlatform(codec: Codec, bytes: Uint8Array): string | undefined {
  const isFew = bytes.length <= FEW_TEXT_BYTES;
  if (codec === KIM_TEXT && isFew) return decodeFewKimCharacters(bytes);
  try {
    if (codec.unit === 1 && bytes.length >= WORTH_SCANNING && isAscii(bytes)) {
      return hostBuffer?.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
    }
    if (codec !== UTF8 || (hostBuffer && !isFew)) return undefined;
    decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
    const text = decoder.decode(bytes);
    // Chromium answers a text too long for a string with an empty one.
    return text === '' ? undefined : text;
  } catch {
    // Bad text, too much of it, or shared or resizable memory, which browsers refuse.
    return undefined;
  }
}
