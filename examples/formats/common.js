import { CodecError, text } from 'bytewright';
import * as l from 'bytewright/layout';

/** @import { Reader } from 'bytewright' */

/**
 * A tag that takes no bytes: `look` works it out from those ahead.
 * @template {string} Tag
 * @param {(reader: Reader) => Tag} look
 */
export function ahead(look) {
  return l.custom({ read: (reader) => reader.at(reader.position, look), write: () => {} });
}

/**
 * Text whose encoding the format does not settle. It is a string if it is UTF-8, and otherwise stays as its bytes.
 * @param {l.Length} length
 */
export function looseText(length) {
  return l.map(l.bytes(length), {
    decode(b) {
      try {
        return text.decode(b);
      } catch (error) {
        if (error instanceof CodecError) return b;
        throw error;
      }
    },
    encode: (value) => (typeof value === 'string' ? text.encode(value) : value),
  });
}
