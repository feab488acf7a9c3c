import { CodecError, endian, Reader } from 'bytewright';
import * as l from 'bytewright/layout';
import { ahead, looseText } from './common.js';

const SIGNATURES = {
  file: 0x04034b50,
  sizes: 0x08074b50,
  entry: 0x02014b50,
  end64: 0x06064b50,
  locator64: 0x07064b50,
  end: 0x06054b50,
};

const ABOUT_A_FILE = {
  versionNeeded: l.uint16,
  flags: l.bits({ isEncrypted: 1, options: 2, sizesFollow: 1, other: 7, isUtf8: 1, reserved: 4 }, { first: 'low' }),
  method: l.uint16,
  time: l.bits({ twoSeconds: 5, minute: 6, hour: 5 }, { first: 'low' }),
  date: l.bits({ day: 5, month: 4, yearsFrom1980: 7 }, { first: 'low' }),
  crc: l.uint32,
  compressedSize: l.uint32,
  size: l.uint32,
  nameLength: l.derived(l.uint16),
  extraLength: l.derived(l.uint16),
};

/**
 * A size too large for its field is in the extra field 1.
 * @param {l.Earlier} file
 */
function compressedSizeOf({ compressedSize, extra }) {
  const fields = new Reader(extra, { order: 'little' });
  while (compressedSize === 0xffffffff && !fields.atEnd) {
    const [id, field] = [fields.readUint16(), fields.sub(fields.readUint16())];
    if (id === 1) return field.skip(8).readBigUint64();
  }
  return compressedSize;
}

/** Data whose size comes after it: it ends at a `sizes` record that has its length. */
const Streamed = l.custom({
  read(r) {
    const rest = r.at(r.position, () => r.viewBytes(r.remaining));
    const wordAt = (/** @type {number} */ at) => endian.getUint32(rest, at, 'little');
    for (let at = rest.indexOf(0x50); at >= 0 && at + 12 <= rest.length; at = rest.indexOf(0x50, at + 1)) {
      if (wordAt(at) === SIGNATURES.sizes && wordAt(at + 8) === at % 2 ** 32) return r.readBytes(at);
    }
    throw new CodecError('truncated', 'Expected data and then its size, but the input ends first');
  },
  write: (w, data) => w.writeBytes(data),
});

const File = l.struct({
  ...ABOUT_A_FILE,
  name: looseText('nameLength'),
  extra: l.bytes('extraLength'),
  data: l.optional(({ flags }) => !flags.sizesFollow, l.bytes(compressedSizeOf)),
  streamedData: l.optional(({ flags }) => flags.sizesFollow, Streamed),
});

/** Only where the next record starts shows how wide these are. */
const Sizes = l.union(
  ahead((r) => (r.skip(12).readUint16() === 0x4b50 ? 'narrow' : 'wide')),
  {
    narrow: l.struct({ crc: l.uint32, compressedSize: l.uint32, size: l.uint32 }),
    wide: l.struct({ crc: l.uint32, compressedSize: l.uint64, size: l.uint64 }),
  },
);

/** An entry of the central directory. */
const Entry = l.struct({
  versionMadeBy: l.uint16,
  ...ABOUT_A_FILE,
  commentLength: l.derived(l.uint16),
  disk: l.uint16,
  internalAttributes: l.uint16,
  externalAttributes: l.uint32,
  fileAt: l.uint32,
  name: looseText('nameLength'),
  extra: l.bytes('extraLength'),
  comment: looseText('commentLength'),
});

const End = l.struct({
  disk: l.uint16,
  directoryDisk: l.uint16,
  entriesOnDisk: l.uint16,
  entries: l.uint16,
  directorySize: l.uint32,
  directoryAt: l.uint32,
  comment: looseText(l.uint16),
});

const Record = l.union(l.enumeration(l.uint32, SIGNATURES), {
  file: File,
  sizes: Sizes,
  entry: Entry,
  end64: l.bytes(l.uint64),
  locator64: l.struct({ disk: l.uint32, endAt: l.uint64, disks: l.uint32 }),
  end: End,
});

/** From front to back, so that an archive that is cut off still shows all that it has. */
export const Zip = l.struct({ records: l.array(Record, l.rest) }, { order: 'little' });
