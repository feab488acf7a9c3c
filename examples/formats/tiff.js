/**
 * TIFF 6.0 in either order, with its strips or tiles and its Exif directories. BigTIFF is another format.
 *
 * Change a file with `l.edit`, which keeps what is not described here, such as the data that a maker's note points to.
 * The offsets and sizes of the pixels are ordinary entries, and must agree with `strips`, `tiles` and `thumbnail`.
 */
import { text } from 'bytewright';
import * as l from 'bytewright/layout';
import { looseText } from './common.js';
import { EXIF_TAGS, GPS_TAGS, IMAGE_TAGS } from './tiff-tags.js';

/** @typedef {{ tag: string | number, type: string | number, value: any }} Entry */
/** @typedef {{ entries: Entry[] }} Directory */
/** @typedef {Directory & { strips?: Uint8Array[], tiles?: Uint8Array[], thumbnail?: Uint8Array[] }} Page */

const Text = l.map(looseText('count'), {
  decode: (value) => (typeof value === 'string' ? value.replace(/\0$/, '') : value),
  encode: (value) => (typeof value === 'string' ? `${value}\0` : value),
});
const many = (/** @type {l.Layout<any>} */ item) => l.array(item, 'count');
const fraction = (/** @type {l.Layout<number>} */ part) => l.struct({ numerator: part, denominator: part });

/** A directory that an entry points to. Its pointer to a next one is not used. */
const directoryOf = (/** @type {import('./tiff-tags.js').Tags} */ tags) =>
  l.at(l.uint32, l.struct({ entries: entriesOf(tags), next: l.padding(4) }), { absent: 0, align: 2 });

/** @type {Record<string, [number: number, size: number, value: l.Layout<any>]>} */
const TYPES = {
  byte: [1, 1, many(l.uint8)],
  ascii: [2, 1, Text],
  short: [3, 2, many(l.uint16)],
  long: [4, 4, many(l.uint32)],
  rational: [5, 8, many(fraction(l.uint32))],
  'signed byte': [6, 1, many(l.int8)],
  undefined: [7, 1, l.bytes('count')],
  'signed short': [8, 2, many(l.int16)],
  'signed long': [9, 4, many(l.int32)],
  'signed rational': [10, 8, many(fraction(l.int32))],
  float: [11, 4, many(l.float32)],
  double: [12, 8, many(l.float64)],
  directory: [13, 4, many(l.lazy(() => OtherDirectory))],
};

/** @type {Record<string, l.Layout<any>>} The tags that point to directories, even when their type is `long`. */
const DIRECTORIES = {
  SubIFDs: many(l.lazy(() => Pages)),
  ExifIFD: many(directoryOf(EXIF_TAGS)),
  GPSIFD: many(directoryOf(GPS_TAGS)),
  InteroperabilityIFD: many(l.lazy(() => OtherDirectory)),
};
const OtherDirectory = directoryOf({});

/** @param {Record<string, any>} entry */
function sizeOf({ type, count }) {
  return type in TYPES ? count * TYPES[type][1] : 4;
}

/**
 * A value of up to four bytes is in the entry, and a longer one is elsewhere. One of an unknown type stays as four bytes.
 * @param {Record<string, any>} entry
 */
function layoutOfValue({ tag, type, count }) {
  if (!(type in TYPES)) return l.bytes(4);
  const value = (['long', 'directory'].includes(type) && DIRECTORIES[tag]) || TYPES[type][2];
  return sizeOf({ type, count }) <= 4 ? value : l.at(l.uint32, value, { align: 2 });
}

/** @param {Record<string, [number, ...unknown[]]>} table */
function namedBy(table) {
  const numbers = Object.entries(table).map(([name, [number]]) => [name, number]);
  return l.enumeration(l.uint16, Object.fromEntries(numbers), { open: true });
}

/**
 * @param {import('./tiff-tags.js').Tags} tags
 * @returns {l.Layout<Entry[]>}
 */
function entriesOf(tags) {
  const Entry = l.struct({
    tag: namedBy(tags),
    type: namedBy(TYPES),
    count: l.derived(l.uint32, ({ value }) =>
      typeof value === 'string' ? text.encode(value).length + 1 : value.length,
    ),
    value: l.choose(layoutOfValue),
    unused: l.padding((entry) => Math.max(4 - sizeOf(entry), 0)),
  });
  return l.array(Entry, l.uint16);
}

/**
 * The pixels whose offsets and sizes are under two tags. They are `undefined` if the directory has no such offsets.
 * @param {string} offsets
 * @param {string} sizes
 * @param {string} [needed] The tag without which there are none.
 */
function pixels(offsets, sizes, needed = offsets) {
  return l.choose((/** @type {Directory} */ { entries }) => {
    const numbers = (/** @type {string} */ name) =>
      entries.find(({ tag, type }) => tag === name && (type === 'short' || type === 'long'))?.value;
    const [starts = [], lengths = []] = [numbers(offsets), numbers(sizes)];
    // A size of -1 makes a missing one a fault of the data, and not of this description.
    const Piece = l.bytes((_, { index }) => lengths[index] ?? -1);
    const Pieces = l.array(
      l.at((_, { index }) => starts[index], Piece),
      starts.length,
    );
    return l.optional(() => numbers(needed) !== undefined, Pieces);
  });
}

const Page = l.struct({
  entries: entriesOf(IMAGE_TAGS),
  strips: pixels('StripOffsets', 'StripByteCounts'),
  tiles: pixels('TileOffsets', 'TileByteCounts'),
  thumbnail: pixels('JPEGInterchangeFormat', 'JPEGInterchangeFormatLength', 'JPEGInterchangeFormatLength'),
});

const Pages = /** @type {l.Layout<Page[]>} */ (l.chain(l.uint32, Page, { align: 2 }));

/**
 * @template {l.Layout<unknown>} L
 * @param {L} layout
 */
const inOrder = (layout) => l.choose(({ order }) => l.ordered(order, layout));

export const Tiff = l.origin(
  l.struct({
    order: l.enumeration(l.ordered('big', l.uint16), { little: 0x4949, big: 0x4d4d }),
    version: l.constant(inOrder(l.uint16), 42),
    pages: inOrder(Pages),
  }),
  { rest: true },
);
