/**
 * A ZIP archive on one disk, by its central directory. Bytes before and after it are kept.
 *
 * Writing copies each entry's name and numbers to its file's own header, and fills in every size and offset, and the CRC
 * of a stored file. `encode` packs the files in the directory's order, and refuses an archive that would lose by that.
 * `edit` takes any archive, but leaves a hole where a file has grown, which stops a program that reads from the front.
 * Before a file can move in an archive that `isOutOfOrder`, delete that field from the value, to give the order up.
 * An entry whose offset is in a ZIP64 field cannot be read, so an archive has at most 4 GiB.
 */
import { CodecError, checksum } from 'bytewright';
import * as l from 'bytewright/layout';
import { lookAhead, looseText } from './common.js';
import { findDirectory } from './zip-end.js';
import { fitToName, hasZip64, noteName, trueSizes } from './zip-extra.js';

/** The fields that a file's own header and its entry in the directory both have. */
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

/** @param {l.Layout<unknown>} Size */
const localSums = (Size) => ({
  localCrc: l.choose((entry) =>
    isStored(entry)
      ? l.checksum(l.uint32, checksum.crc32, { from: 'data', to: 'data' })
      : l.derived(l.uint32, () => entry.crc),
  ),
  localCompressedSize: l.derived(Size, ({ data }) => data.length),
  localSize: l.derived(Size, ({ data }, entry) => (isStored(entry) ? data.length : trueSizes(entry).size)),
});

const localHeader = {
  signature: l.magic('PK\x03\x04'),
  about: l.derived(l.struct(About), (_, { versionNeeded, flags, method, time, date }) => ({
    versionNeeded,
    flags,
    method,
    time,
    date,
  })),
};
const contents = {
  localNameLength: l.derived(l.uint16),
  localExtraLength: l.derived(l.uint16),
  localName: l.derived(looseText('localNameLength'), (_, { name }) => name),
  localExtra: l.bytes('localExtraLength'),
  data: l.bytes((entry) => trueSizes(entry).compressedSize),
};

const File = l.struct({ ...localHeader, ...localSums(l.uint32), ...contents });

/** It was written before its sizes were known, so they follow it, in a data descriptor. */
const StreamedFile = l.struct({
  ...localHeader,
  unknownSums: l.bytes(12),
  ...contents,
  descriptor: l.firstOf({ signed: l.struct({ signature: l.magic('PK\x07\x08') }), unsigned: l.struct({}) }),
  ...localSums(l.choose(({ localExtra }) => (hasZip64(localExtra) ? l.uint(8) : l.uint32))),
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

const Directory = l.array(l.map(Entry, { decode: noteName, encode: fitToName }), l.rest);

const countOf = (/** @type {l.Earlier} */ { archive }) => archive.entries.length;

/** ZIP64's end record, and the locator that leads to it. */
const Zip64End = l.struct({
  signature: l.magic('PK\x06\x06'),
  recordSize: l.constant(l.uint(8), 44),
  versionMadeBy: l.uint16,
  versionNeeded: l.uint16,
  disk: l.uint32,
  directoryDisk: l.uint32,
  entriesOnDisk: l.derived(l.uint(8), (_, zip) => countOf(zip)),
  entryCount: l.derived(l.uint(8), (_, zip) => countOf(zip)),
  directorySize: l.derived(l.uint(8), (_, { size }) => size),
  directoryStart: l.derived(l.uint(8), (_, { directory }) => directory),
  locatorSignature: l.magic('PK\x06\x07'),
  recordDisk: l.uint32,
  recordStart: l.derived(l.uint(8), (_, { directory, size }) => directory + size),
  diskCount: l.uint32,
});

const EntryCount = l.derived(l.uint16, (zip) => (zip.zip64End ? Math.min(countOf(zip), 0xffff) : countOf(zip)));

const End = {
  signature: l.magic('PK\x05\x06'),
  disk: l.uint16,
  directoryDisk: l.uint16,
  entriesOnDisk: EntryCount,
  entryCount: EntryCount,
  directorySize: l.derived(l.uint32, (_, { size }) => size),
  directoryOffset: l.derived(l.uint32, (_, { directory }) => directory),
  comment: looseText(l.uint16),
};

/** Without a directory, the files can still be shown from the front, up to the damage. */
const UnlistedFile = l.struct({
  signature: localHeader.signature,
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

/**
 * A field of no bytes, which is `true` if the search found what packing would lose. `edit` keeps it, and `encode` refuses
 * it. To pack the archive all the same, delete it from the value.
 * @param {string} key
 * @param {string} loss
 */
function warning(key, loss) {
  const encode = () => {
    throw new CodecError(
      'range',
      `Expected an archive that can be packed, but that would lose ${loss}. Use edit(), which keeps it`,
    );
  };
  return l.optional(({ search }) => search[key], l.map(l.bytes(0), { decode: () => true, encode }));
}

export const Zip = l.struct(
  {
    search: lookAhead(l.bytes(l.rest), findDirectory),
    files: l.optional(({ search }) => !search, CutOff),
    hasStrayBytes: warning('hasStrayBytes', 'data that belongs to no file, such as a signing block'),
    isOutOfOrder: warning('isOutOfOrder', "the order of its files, which is not the directory's"),
    directory: found('directory'),
    size: found('size'),
    before: l.bytes(({ search }) => search.start),
    archive: l.origin(
      l.struct({
        // Unlike what is before it, the offsets count this.
        stub: l.bytes(({ search }) => search.stubLength),
        entries: l.at('directory', l.sized('size', Directory), { last: true }),
      }),
    ),
    zip64End: l.optional(({ search }) => search.isWide, Zip64End),
    ...End,
    after: l.bytes(l.rest),
  },
  { order: 'little' },
);

/** Whether `encode` takes it. */
export const canBePacked = (/** @type {l.Infer<typeof Zip>} */ zip) => !zip.hasStrayBytes && !zip.isOutOfOrder;
