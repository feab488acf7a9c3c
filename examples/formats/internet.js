/** What the protocols in a capture share. */
import * as l from 'bytewright/layout';

export const IpAddress = l.map(l.array(l.uint8, 4), {
  decode: (numbers) => numbers.join('.'),
  encode: (address) => address.split('.').map(Number),
});
export const Rest = l.bytes(l.rest);
