/** What the protocols in a capture share. */
import * as l from 'bytewright/layout';

export const IpAddress = l.map(l.array(l.uint8, 4), {
  decode: (numbers) => numbers.join('.'),
  encode: (address) => address.split('.').map(Number),
});
export const Rest = l.bytes(l.rest);

/** A number of 16 bits that is stored with `extra` added. */
export const plus = (/** @type {number} */ extra) =>
  l.map(l.uint16, { decode: (n) => n - extra, encode: (n) => n + extra });
