import * as l from 'bytewright/layout';

/** A length or an offset that also counts the `header` bytes before what it is about. */
export const counting = (integer: l.Layout<number> | l.Layout<bigint>, header: number) =>
  l.map(integer as l.Layout<number | bigint>, { decode: (n) => Number(n) - header, encode: (n) => n + header });
