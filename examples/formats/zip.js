/**
 * A ZIP archive on one disk, by its central directory. Bytes before and after it are kept.
 *
 * Writing packs the files in the directory's order, copies each entry's name and numbers to its file's own header, and
 * fills in every size and offset, and the CRC of a stored file. It leaves out ZIP64's end records, so it takes up to
 * 65,535 files and 4 GiB. An entry whose offset is in a ZIP64 field cannot be read.
 */
import { CodecError, checksum, Reader } from 'bytewright';
import * as l from 'bytewright/layout';
import { lookAhead, looseText } from './common.js';
import { findDirectory } from './zip-end.js';

const DESCRIPTOR = 0x08074b50;
const IN_ZIP64 = 0xffffffff;

const About = {
  versionNeeded: l.uint16,
  flags: l.bits(
    { isEncrypted: l.bool, options: 2, sizesFollow: l.bool, other: 7, isUtf8: l.bool, reserved: 4 },
    { first: 'low' },
  ),
  method: l.enumeration(l.uint16, { stored: 0, deflate: 8, bzip2: 12, LZMA: 14, Zstandard: 93 }, { open: true }),
  time: l.bits({ twoSeconds: 5, minute: 6, hour: 5 }, { first: 'low' }),
  date: l.bits({ day: 5, month: 4, yearsFrom1980: 7 }, { first: 'low' }),
};

const isStored = (/** @type {l.Earlier} */ { method, flags }) => method === 'stored' && !flags.isEncrypted;

/** The extra field 1, which has each size that is too large for its own. */
function zip64In(/** @type {Uint8Array} */ extra) {
  for (const r = new Reader(extra, { order: 'little' }); r.remaining >= 4; ) {
    const [id, field] = [r.readUint16(), r.sub(Math.min(r.readUint16(), r.remaining))];
    if (id === 1) return field;
  }
  return undefined;
}

/** @param {l.Earlier} entry */
function trueSizes({ size, compressedSize, extra }) {
  const wide = zip64In(extra);
  return [size, compressedSize].map((stated) => (stated === IN_ZIP64 && wide ? wide.readUint(8) : stated));
}

/** @param {l.Layout<unknown>} Size */
const sums = (Size) => ({
  localCrc: l.choose((entry) =>
    isStored(entry)
      ? l.checksum(l.uint32, checksum.crc32, { from: 'data', to: 'data' })
      : l.derived(l.uint32, () => entry.crc),
  ),
  localCompressedSize: l.derived(Size, ({ data }) => data.length),
  localSize: l.derived(Size, ({ data }, entry) => (isStored(entry) ? data.length : trueSizes(entry)[0])),
});

const start = {
  signature: l.magic('PK\x03\x04'),
  about: l.derived(l.struct(About), (_, entry) => /** @type {l.Unchecked} */ (entry)),
};
const contents = {
  localNameLength: l.derived(l.uint16),
  localExtraLength: l.derived(l.uint16),
  localName: l.derived(looseText('localNameLength'), (_, { name }) => name),
  localExtra: l.bytes('localExtraLength'),
  data: l.bytes((entry) => trueSizes(entry)[1]),
};

const File = l.struct({ ...start, ...sums(l.uint32), ...contents });

/** It was written before its sizes were known, so they follow it. */
const StreamedFile = l.struct({
  ...start,
  unknownSums: l.bytes(12),
  ...contents,
  next: l.derived(l.peek(l.uint32)),
  descriptor: l.optional(({ next }) => next === DESCRIPTOR, l.uint32),
  ...sums(l.choose(({ localExtra }) => (zip64In(localExtra) ? l.uint(8) : l.uint32))),
});

/** @param {(data: Uint8Array) => number} of */
const ifStored = (of) =>
  l.choose((entry) => (isStored(entry) ? l.derived(l.uint32, ({ file }) => of(file.data)) : l.uint32));

const Entry = l.struct({
  signature: l.magic('PK\x01\x02'),
  versionMadeBy: l.uint16,
  ...About,
  crc: ifStored(checksum.crc32),
  compressedSize: l.derived(l.uint32, ({ file }) => file.data.length),
  size: ifStored((data) => data.length),
  nameLength: l.derived(l.uint16),
  extraLength: l.derived(l.uint16),
  commentLength: l.derived(l.uint16),
  disk: l.uint16,
  internalAttributes: l.uint16,
  externalAttributes: l.uint32,
  fileOffset: l.derived(l.uint32),
  name: looseText('nameLength'),
  extra: l.bytes('extraLength'),
  comment: looseText('commentLength'),
  file: l.at(
    'fileOffset',
    l.choose(({ flags }) => (flags.sizesFollow ? StreamedFile : File)),
  ),
});

/** Without a directory, the files can still be shown from the front, up to the damage. */
const UnlistedFile = l.struct({
  signature: start.signature,
  ...About,
  crc: l.uint32,
  compressedSize: l.uint32,
  size: l.uint32,
  nameLength: l.derived(l.uint16),
  extraLength: l.derived(l.uint16),
  name: looseText('nameLength'),
  extra: l.bytes('extraLength'),
  data: l.bytes('compressedSize'),
});
const noDirectory = () => {
  throw new CodecError(
    'truncated',
    'Expected a directory and its end record after the files, but the input ends first',
  );
};
const CutOff = l.map(l.array(UnlistedFile, l.until('PK\x01\x02')), { decode: noDirectory, encode: noDirectory });

/** A field for a later one to name. Reading takes it from the search, and writing fills it in. */
const found = (/** @type {string} */ key) =>
  l.derived(l.peek(l.choose(({ search }) => l.map(l.bytes(0), { decode: () => search[key], encode: noDirectory }))));

export const Zip = l.struct(
  {
    search: lookAhead(l.bytes(l.rest), findDirectory),
    files: l.optional(({ search }) => !search, CutOff),
    directory: found('directory'),
    size: found('size'),
    before: l.bytes(({ search }) => search.start),
    archive: l.origin(
      l.struct({
        // Unlike what is before it, the offsets count this.
        stub: l.bytes(({ search }) => search.firstFile),
        entries: l.at('directory', l.sized('size', l.array(Entry, l.rest)), { last: true }),
      }),
    ),
    zip64End: l.derived(
      l.bytes(({ search }) => search.wideEnd),
      () => new Uint8Array(0),
    ),
    signature: l.magic('PK\x05\x06'),
    disk: l.uint16,
    directoryDisk: l.uint16,
    entriesOnDisk: l.derived(l.uint16, ({ archive }) => archive.entries.length),
    entryCount: l.derived(l.uint16, ({ archive }) => archive.entries.length),
    directorySize: l.derived(l.uint32, (_, { size }) => size),
    directoryOffset: l.derived(l.uint32, (_, { directory }) => directory),
    comment: looseText(l.uint16),
    after: l.bytes(l.rest),
  },
  { order: 'little' },
);
