/** A gzip file of one member (RFC 1952). Only inflating could tell where a second one starts. */
import { inflateRawSync } from 'node:zlib';
import { checksum } from 'bytewright';
import * as l from 'bytewright/layout';

const ofInflated = (sum: (b: Uint8Array) => number) =>
  l.checksum(l.uint32, (b) => sum(inflateRawSync(b)), { from: 'deflated', to: 'deflated' });

export const Gzip = l.struct(
  {
    signature: l.magic(Uint8Array.of(0x1f, 0x8b)),
    method: l.constant(l.uint8, 8),
    flags: l.bits({
      reserved: l.constant(l.bit(3), 0),
      hasComment: l.derived(l.bool),
      hasName: l.derived(l.bool),
      hasExtra: l.derived(l.bool),
      hasHeaderCrc: l.bool,
      isText: l.bool,
    }),
    modified: l.uint32,
    extraFlags: l.uint8,
    system: l.uint8,
    extra: l.optional(
      'flags.hasExtra',
      l.sized(l.uint16, l.array(l.struct({ id: l.text(2, 'latin1'), data: l.bytes(l.uint16) }), l.rest)),
    ),
    name: l.optional('flags.hasName', l.cstring('latin1')),
    comment: l.optional('flags.hasComment', l.cstring('latin1')),
    headerCrc: l.optional(
      'flags.hasHeaderCrc',
      l.checksum(l.uint16, (b) => checksum.crc32(b) & 0xffff),
    ),
    deflated: l.bytes(l.restBut(8)),
    crc: ofInflated(checksum.crc32),
    size: ofInflated((b) => b.length % 2 ** 32),
  },
  { order: 'little' },
);
