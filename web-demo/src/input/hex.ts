import { bytes, CodecError } from 'bytewright';
import { InputError } from './input-error.js';

/** Hex in any common spelling, also inside the quotes or brackets of the code that it was copied from. */
export function parseHex(typed: string): Uint8Array {
  const blank = (found: string) => ' '.repeat(found.length);
  // Brackets alone could hold decimals, so they go only when a prefix shows hex.
  const wrappers = /0x/i.test(typed) ? /<Buffer|\bb["']|["'`<>[\]{}();]/g : /<Buffer|\bb["'](?=\\x)|["'`<>]/g;
  try {
    return bytes.fromHex(typed.replace(wrappers, blank).replace(/[$%_](?=[\da-f]{2})|(?<=[\da-f]{2})h\b/gi, blank));
  } catch (error) {
    throw error instanceof CodecError
      ? new InputError(error.message.replace(/ \(at offset \d+\)$/, '.'), error.offset)
      : error;
  }
}
