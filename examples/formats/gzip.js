/** A gzip file (RFC 1952). Only inflating could tell where a second member starts, so any others are in `deflated`. */
import { checksum } from 'bytewright';
import * as l from 'bytewright/layout';

const member = {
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
};

/** Its `crc` and `size` are those of the inflated data, and are not checked. */
export const Gzip = l.struct({ ...member, crc: l.uint32, size: l.uint32 }, { order: 'little' });

/**
 * A file of one member, whose `crc` and `size` are checked in reading and filled in by writing.
 * @param {(deflated: Uint8Array) => Uint8Array} inflate Such as `inflateRawSync` of `node:zlib`, which a page lacks.
 */
export function checkedGzip(inflate) {
  const ofInflated = (/** @type {(b: Uint8Array) => number} */ sum) =>
    l.derived(l.uint32, ({ deflated }) => sum(inflate(deflated)), { verify: true });
  return l.struct(
    { ...member, crc: ofInflated(checksum.crc32), size: ofInflated((b) => b.length % 2 ** 32) },
    { order: 'little' },
  );
}
