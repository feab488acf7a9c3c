/**
 * A tar archive. A long name or a pax header is an entry of its own, before the one that it is about. `encode` ends
 * the archive with two blocks of zeros, and does not fill the last record. The extra header blocks of a GNU sparse file
 * with many holes are `malformed`.
 */
import { checksum, text } from 'bytewright';
import * as l from 'bytewright/layout';

const BLOCK = 512;
const BINARY = 0x80;

const latin1 = (/** @type {Uint8Array} */ b) => text.decode(b, 'latin1');

/** GNU tar writes a number that has too many octal digits in binary, after a byte that says so. */
function octal(/** @type {number} */ digits, ending = '\0') {
  const size = digits + ending.length;
  const Binary = l.struct({ mark: l.constant(l.uint8, BINARY), n: l.uint(size - 1) }, { order: 'big' });
  return l.map(
    l.checked(l.bytes(size), (b) => b[0] === BINARY || /^ *[0-7]*[ \0]*$/.test(latin1(b))),
    {
      decode: (b) => (b[0] === BINARY ? Binary.decode(b).n : Number.parseInt(latin1(b), 8) || 0),
      encode: (n) =>
        n < 8 ** digits ? text.encode(n.toString(8).padStart(digits, '0') + ending) : Binary.encode({ n }),
    },
  );
}

/** Old archives have names that are not UTF-8. `l.edit` keeps the bytes of one that is not changed. */
const name = (/** @type {number} */ size) => l.paddedText(size, 'utf-8', { invalid: 'replace' });

const Entry = l.struct({
  name: name(100),
  mode: octal(7),
  userId: octal(7),
  groupId: octal(7),
  size: l.derived(octal(11)),
  modified: octal(11),
  sum: l.checksum(octal(6, '\0 '), checksum.sum, { to: 'unused', blank: 0x20 }),
  type: l.enumeration(l.uint8, { file: 0x30, link: 0x31, symlink: 0x32, directory: 0x35 }, { open: true }),
  linkName: name(100),
  // POSIX has 'ustar' and '00'. GNU has 'ustar ' and ' ', and the oldest archives have neither.
  signature: l.paddedText(6, 'ascii'),
  version: l.paddedText(2, 'ascii'),
  user: name(32),
  group: name(32),
  deviceMajor: octal(7),
  deviceMinor: octal(7),
  prefix: name(155),
  unused: l.align(BLOCK),
  data: l.bytes('size'),
  padding: l.align(BLOCK),
});

export const Tar = l.struct({
  entries: l.array(Entry, l.until(new Uint8Array(2 * BLOCK))),
  padding: l.padding(l.rest),
});
