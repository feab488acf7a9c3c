import { bytes, CodecError } from 'bytewright';
import { InputError } from './input-error.js';

/** Also inside the quotes or brackets of the code that it was copied from. */
function fromAnyHex(typed: string): Uint8Array {
  const blank = (found: string) => ' '.repeat(found.length);
  // Brackets alone could hold decimals, so they go only when a prefix shows hex.
  const wrappers = /0x/i.test(typed) ? /<Buffer|\bb["']|["'`<>[\]{}();]/g : /<Buffer|\bb["'](?=\\x)|["'`<>]/g;
  return bytes.fromHex(typed.replace(wrappers, blank).replace(/[$%_](?=[\da-f]{2})|(?<=[\da-f]{2})h\b/gi, blank));
}

function fromHexOrDump(typed: string): Uint8Array {
  try {
    return fromAnyHex(typed);
  } catch (error) {
    if (error instanceof CodecError && error.message.includes('fromDump')) return bytes.fromDump(typed);
    throw error;
  }
}

/** Hex in any common spelling, or a dump with offsets. */
export function parseHex(typed: string): Uint8Array {
  try {
    return fromHexOrDump(typed);
  } catch (error) {
    throw error instanceof CodecError
      ? new InputError(error.message.replace(/ \(at offset \d+\)$/, '.'), error.offset)
      : error;
  }
}
