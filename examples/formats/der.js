import { ber, CodecError, endian } from 'bytewright';
import * as l from 'bytewright/layout';
import { looseText } from './common.js';

/** A byte below 128; or else 128 plus the number of bytes that follow and hold it. */
const Length = l.map(l.struct({ first: l.uint8, more: l.bytes(({ first }) => Math.max(first - 0x80, 0)) }), {
  decode({ first, more }) {
    if (first === 0x80) throw new CodecError('malformed', 'Expected a length, got the indefinite one that DER forbids');
    return first < 0x80 ? first : endian.getUint(more, 0, more.length, 'big');
  },
  encode(length) {
    const size = length < 0x80 ? 0 : Math.ceil(length.toString(16).length / 2);
    return { first: size ? 0x80 + size : length, more: l.uint64.encode(length, { order: 'big' }).subarray(8 - size) };
  },
});

/** The arcs are BER integers of any size, and the first holds two. */
const Identifier = l.map(l.array(l.bigVarint(ber, { canonical: true }), l.rest), {
  decode([both, ...arcs]) {
    if (both === undefined) throw new CodecError('malformed', 'Expected an object identifier, got no bytes');
    const first = both < 80n ? both / 40n : 2n;
    return [first, both - 40n * first, ...arcs].join('.');
  },
  encode(dotted) {
    if (!/^([01]\.[1-3]?\d|2\.\d+)(\.\d+)*$/.test(dotted))
      throw new CodecError('range', 'Expected an identifier such as 2.5.4.3');
    const [first, second, ...arcs] = dotted.split('.').map(BigInt);
    return [40n * first + second, ...arcs];
  },
});

const Items = l.array(
  l.lazy(() => Der),
  l.rest,
);
// Issuers put all kinds of bytes in their strings.
const [Octets, Text] = [l.bytes(l.rest), looseText(l.rest)];

/** @type {Record<number, [name: string, content: l.Layout<unknown>]>} */
const UNIVERSAL = {
  1: ['BOOLEAN', l.uint8],
  2: ['INTEGER', Octets],
  3: ['BIT STRING', Octets],
  4: ['OCTET STRING', Octets],
  5: ['NULL', Octets],
  6: ['OBJECT IDENTIFIER', Identifier],
  12: ['UTF8String', Text],
  19: ['PrintableString', Text],
  20: ['TeletexString', l.text(l.rest, 'latin1')],
  22: ['IA5String', Text],
  23: ['UTCTime', Text],
  24: ['GeneralizedTime', Text],
  30: ['BMPString', l.text(l.rest, 'utf-16be')],
  48: ['SEQUENCE', Items],
  49: ['SET', Items],
};

const CONSTRUCTED = 0x20;

// A tag whose low five bits are all set goes on in more bytes. Certificates have none.
const TYPES = Array.from({ length: 256 }, (_, tag) => {
  const name = tag >= 0xa0 && tag < 0xc0 ? `[${tag - 0xa0}]` : `tag ${tag}`;
  const [known, content] = UNIVERSAL[tag] ?? [name, tag & CONSTRUCTED ? Items : Octets];
  return { tag, name: known, content };
}).filter(({ tag }) => tag % 32 !== 31);

/**
 * One item of ASN.1's DER, such as a whole X.509 certificate.
 * @type {l.Layout<{ tag: string, value: unknown }>}
 */
export const Der = l.union(
  l.enumeration(l.uint8, Object.fromEntries(TYPES.map(({ name, tag }) => [name, tag]))),
  Object.fromEntries(TYPES.map(({ name, content }) => [name, l.sized(Length, content)])),
);
