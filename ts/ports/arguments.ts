/** Checks on the arguments that readers, writers and layouts share. */
import { checkBom, checkEncoding, checkInvalid, type TextForm } from '../codecs/text/encodings.js';
import { unknownName } from '../core/check.js';
import { badValue } from '../core/error.js';
import { asBytes } from '../core/memory.js';
import type { DecodeOptions } from '../core/types.js';

export function checkTextForm(encoding: unknown, { invalid, bom }: DecodeOptions): TextForm {
  return { codec: checkEncoding(encoding), invalid: checkInvalid(invalid), detect: checkBom(bom, false) };
}

export function checkPad(pad: unknown = '\0'): string {
  if (pad === '\0' || pad === ' ') return pad;
  throw unknownName('a choice for `pad`', pad, ['\0', ' ']);
}

/** Bytes, or a string that stands for them. Past ASCII, a string could mean more than one thing. */
export function checkMagic(magic: unknown): Uint8Array {
  if (typeof magic !== 'string') return asBytes(magic);
  const bytes = new Uint8Array(magic.length);
  for (let i = 0; i < bytes.length; i++) {
    if (magic.charCodeAt(i) > 0x7f) throw badValue('range', 'bytes, or a string that is all ASCII', magic);
    bytes[i] = magic.charCodeAt(i);
  }
  return bytes;
}
