import { CodecError, text } from 'bytewright';
import * as l from 'bytewright/layout';

/**
 * A field that takes no bytes and is not in the object: what `find` makes of the bytes ahead, for later functions.
 * @template T, Found
 * @param {l.Layout<T>} layout
 * @param {(ahead: T) => Found} find
 */
export function lookAhead(layout, find) {
  const encode = () => {
    throw new CodecError('type', 'Expected a look ahead only to be read');
  };
  return l.derived(l.peek(l.map(layout, { decode: find, encode })));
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

/**
 * A length or an offset that also counts the `header` bytes before what it is about.
 * @param {l.Layout<number> | l.Layout<bigint>} integer
 * @param {number} header
 */
export function counting(integer, header) {
  return l.map(/** @type {l.Layout<number | bigint>} */ (integer), {
    decode: (n) => Number(n) - header,
    encode: (n) => n + header,
  });
}
