/** The short path for a word or two of UTF-8 or Kim, and of ASCII in any encoding that has it. Faults are left to the C++. */
import { type Codec, KIM_TEXT, UTF8 } from './encodings.js';
import { sliceOnPlatform, WORTH_SCANNING } from './platform.js';

/** Up to this many bytes or units, a loop is done before a call into the host or the wasm would be. */
const SHORT_TEXT = 128;

/** The same for decoding ASCII, which Node is quick at. */
const TINY_TEXT = 12;

const units = /* @__PURE__ */ new Uint16Array(SHORT_TEXT);

/** An array of each length, since `apply` is fast only for a plain one, and changing its length is slow. */
const lists: number[][] = [];

function stringOfUnits(count: number): string {
  if (count <= 1) return count === 0 ? '' : String.fromCharCode(units[0]);
  lists[count] ??= Array.from({ length: count }, () => 0);
  const list = lists[count];
  for (let i = 0; i < count; i++) list[i] = units[i];
  return String.fromCharCode.apply(null, list);
}

function decodeUtf8(bytes: Uint8Array, start: number, end: number): string | undefined {
  let count = 0;
  for (let at = start; at < end; count++) {
    let code = bytes[at++];
    if (code >= 0x80) {
      const length = Math.clz32(~code << 24);
      if (length < 2 || length > 4 || at + length - 1 > end) return undefined;
      code &= 0x7f >> length;
      for (let i = 1; i < length; i++) {
        const next = bytes[at++] ^ 0x80;
        if (next >= 0x40) return undefined;
        code = (code << 6) | next;
      }
      if (code < (length === 2 ? 0x80 : 1 << (5 * length - 4)) || code >> 11 === 0x1b || code > 0x10ffff)
        return undefined;
      if (length === 4) {
        units[count++] = 0xd7c0 + (code >> 10);
        code = 0xdc00 | (code & 0x3ff);
      }
    }
    units[count] = code;
  }
  return stringOfUnits(count);
}

/** Kim without surrogates or anything past them, or else ASCII. */
function decodeGroups(bytes: Uint8Array, start: number, end: number, isKim: boolean): string | undefined {
  let count = 0;
  let code = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    code = (code << 7) | (byte & 0x7f);
    if (code >= 0xd800 || (byte >= 0x80 && (code === 0 || !isKim))) return undefined;
    if (byte < 0x80) {
      units[count++] = code;
      code = 0;
    }
  }
  return code === 0 ? stringOfUnits(count) : undefined;
}

export function decodeShortText(codec: Codec, bytes: Uint8Array, start: number, end: number): string | undefined {
  const isForPlatform = codec === UTF8 && end - start > TINY_TEXT && end - start < WORTH_SCANNING;
  const text = isForPlatform ? sliceOnPlatform(bytes, start, end) : undefined;
  if (text !== undefined || end - start > SHORT_TEXT || codec.unit !== 1) return text;
  return codec === UTF8 ? decodeUtf8(bytes, start, end) : decodeGroups(bytes, start, end, codec === KIM_TEXT);
}

/** The bytes that `putShortText` would write, or -1 if this path cannot write the text. */
export function measureShortText(codec: Codec, text: string): number {
  const count = text.length;
  if (count > SHORT_TEXT || codec.unit !== 1) return -1;
  let length = count;
  for (let i = 0; i < count; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x80) continue;
    length += unit < 0x800 ? 1 : 2;
    if (unit >> 11 === 0x1b && (unit >= 0xdc00 || text.charCodeAt(++i) >> 10 !== 0x37)) return -1;
  }
  return codec === UTF8 || length === count ? length : -1;
}

/** Writes, as UTF-8, text that `measureShortText` has passed. */
export function putShortText(text: string, bytes: Uint8Array, start: number): void {
  for (let i = 0, at = start, count = text.length; i < count; i++) {
    let code = text.charCodeAt(i);
    if (code < 0x80) {
      bytes[at++] = code;
      continue;
    }
    if (code < 0x800) {
      bytes[at++] = 0xc0 | (code >> 6);
    } else {
      if (code >> 11 === 0x1b) {
        code = ((code - 0xd7c0) << 10) | (text.charCodeAt(++i) & 0x3ff);
        bytes[at++] = 0xf0 | (code >> 18);
      }
      bytes[at++] = code > 0xffff ? 0x80 | ((code >> 12) & 0x3f) : 0xe0 | (code >> 12);
      bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
    }
    bytes[at++] = 0x80 | (code & 0x3f);
  }
}
