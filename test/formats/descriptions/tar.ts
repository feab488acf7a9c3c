/** A ustar archive. Writing ends it with two blocks of zeros, and does not fill the last record. */
import { checksum } from 'bytewright';
import * as l from 'bytewright/layout';

const BLOCK = 512;

const octal = (digits: number, ending = '\0') =>
  l.map(
    l.checked(l.text(digits + ending.length, 'ascii'), (text) => /^ *[0-7]*[ \0]*$/.test(text)),
    {
      decode: (text) => Number.parseInt(text, 8) || 0,
      encode: (n) => n.toString(8).padStart(digits, '0') + ending,
    },
  );

const Entry = l.struct({
  name: l.paddedText(100),
  mode: octal(7),
  userId: octal(7),
  groupId: octal(7),
  size: l.derived(octal(11)),
  modified: octal(11),
  sum: l.checksum(octal(6, '\0 '), checksum.sum, { to: 'unused', blank: 0x20 }),
  type: l.enumeration(l.uint8, { file: 0x30, link: 0x31, symlink: 0x32, directory: 0x35 }, { open: true }),
  linkName: l.paddedText(100),
  signature: l.magic('ustar\x0000'),
  user: l.paddedText(32),
  group: l.paddedText(32),
  deviceMajor: octal(7),
  deviceMinor: octal(7),
  prefix: l.paddedText(155),
  unused: l.align(BLOCK),
  data: l.bytes('size'),
  padding: l.align(BLOCK),
});

export const Tar = l.struct({
  entries: l.array(Entry, l.until(new Uint8Array(2 * BLOCK))),
  padding: l.padding(l.rest),
});
