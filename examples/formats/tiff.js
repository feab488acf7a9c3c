/**
 * TIFF 6.0 in either order, with its strips or tiles and its Exif directories. BigTIFF is another format. Each
 * directory is inside the one before, so a file of over 256 pages is `limit`.
 *
 * Writing packs each directory, then its values and pixels, on even offsets, and ends all text with a NUL. The byte
 * counts must agree with the strips or tiles. An offset under a tag that is not named here, as in a maker's note, is
 * only a number: what it points to is not kept.
 */
import * as l from 'bytewright/layout';

const TAGS = {
  NewSubfileType: 254,
  ImageWidth: 256,
  ImageLength: 257,
  BitsPerSample: 258,
  Compression: 259,
  PhotometricInterpretation: 262,
  FillOrder: 266,
  ImageDescription: 270,
  Make: 271,
  Model: 272,
  StripOffsets: 273,
  Orientation: 274,
  SamplesPerPixel: 277,
  RowsPerStrip: 278,
  StripByteCounts: 279,
  XResolution: 282,
  YResolution: 283,
  PlanarConfiguration: 284,
  ResolutionUnit: 296,
  PageNumber: 297,
  Software: 305,
  DateTime: 306,
  Predictor: 317,
  ColorMap: 320,
  TileWidth: 322,
  TileLength: 323,
  TileOffsets: 324,
  TileByteCounts: 325,
  SubIFDs: 330,
  ExtraSamples: 338,
  SampleFormat: 339,
  JPEGInterchangeFormat: 513,
  JPEGInterchangeFormatLength: 514,
  ExifIFD: 34665,
  GPSIFD: 34853,
  InteroperabilityIFD: 40965,
};

/** @type {Record<string, string>} The tags that point to pixels, each with the tag that says how many bytes. */
const SIZE_TAGS = {
  StripOffsets: 'StripByteCounts',
  TileOffsets: 'TileByteCounts',
  JPEGInterchangeFormat: 'JPEGInterchangeFormatLength',
};
const DIRECTORY_TAGS = ['SubIFDs', 'ExifIFD', 'GPSIFD', 'InteroperabilityIFD'];

/** @type {Record<string, l.Layout<any>>} In the order of their numbers, from 1. */
const TYPES = {
  byte: l.uint8,
  ascii: l.uint8,
  short: l.uint16,
  long: l.uint32,
  rational: l.struct({ numerator: l.uint32, denominator: l.uint32 }),
  'signed byte': l.int8,
  undefined: l.uint8,
  'signed short': l.int16,
  'signed long': l.int32,
  'signed rational': l.struct({ numerator: l.int32, denominator: l.int32 }),
  float: l.float32,
  double: l.float64,
  directory: l.uint32,
};

const Text = l.map(l.text('count', 'latin1'), {
  decode: (text) => text.replace(/\0$/, ''),
  encode: (text) => `${text}\0`,
});

/** @typedef {{ tag: string | number, type: string, value: any }} Entry */
/** @typedef {{ entries: Entry[], next?: Directory | undefined }} Directory */
/** @typedef {(fields: Record<string, any>) => l.Layout<any>} Pick */

/** @param {Record<string, any>} entry */
const sizeOf = ({ type, count }) => count * Number(TYPES[type].size);

/** @type {Pick} */
function plainValue({ type }) {
  if (type === 'ascii') return Text;
  return type === 'undefined' ? l.bytes('count') : l.array(TYPES[type], 'count');
}

/** @type {Pick} */
function followedValue({ tag, type }) {
  if (DIRECTORY_TAGS.includes(tag)) return l.array(l.at(l.uint32, Directory, { align: 2 }), 'count');
  if (!(tag in SIZE_TAGS)) return plainValue({ type });
  const isSizes = (/** @type {Entry} */ entry) => entry.tag === SIZE_TAGS[tag];
  // A length of -1 makes a missing size a fault of the data, and not of this description.
  const Pixels = l.bytes(({ ahead }, { index }) => ahead.find(isSizes)?.value[index] ?? -1);
  return l.array(l.at(TYPES[type], Pixels, { align: 2 }), 'count');
}

/** @param {Pick} pick */
const entryOf = (pick) =>
  l.struct({
    tag: l.enumeration(l.uint16, TAGS, { open: true }),
    type: l.enumeration(l.uint16, Object.fromEntries(Object.keys(TYPES).map((name, i) => [name, i + 1]))),
    count: l.derived(l.uint32, ({ type, value }) => value.length + (type === 'ascii' ? 1 : 0)),
    value: l.choose((entry) => (sizeOf(entry) <= 4 ? pick(entry) : l.at(l.uint32, pick(entry), { align: 2 }))),
    unused: l.padding((entry) => Math.max(4 - sizeOf(entry), 0)),
  });

/** @type {l.Layout<Directory>} */
const Directory = l.struct({
  // The sizes of the strips come after their offsets.
  ahead: l.derived(l.peek(l.array(entryOf(plainValue), l.uint16))),
  entries: l.array(entryOf(followedValue), l.uint16),
  next: l.at(
    l.uint32,
    l.lazy(() => Directory),
    { absent: 0, align: 2 },
  ),
});

/**
 * @template {l.Layout<unknown>} L
 * @param {L} layout
 */
const inOrder = (layout) => l.choose(({ order }) => l.ordered(order, layout));

const File = l.struct({
  order: l.enumeration(l.ordered('big', l.uint16), { little: 0x4949, big: 0x4d4d }),
  version: l.constant(inOrder(l.uint16), 42),
  directory: inOrder(l.at(l.uint32, Directory, { align: 2 })),
});

// Some programs pad the end of the file.
export const Tiff = l.struct({ file: l.origin(File), unused: l.padding(l.rest) });
