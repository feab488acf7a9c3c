/** A Windows bitmap, with a header of 40 bytes or more. Compressed pixels stay as bytes. */
import * as l from 'bytewright/layout';
import { counting } from './common.js';

const hasRows = (/** @type {string | number} */ compression) => compression === 'none' || compression === 'bit fields';
const rowSize = (/** @type {Record<string, number>} */ { width, bitsPerPixel }) =>
  Math.ceil((width * bitsPerPixel) / 8);

const Row = l.struct({ pixels: l.bytes(rowSize), padding: l.align(4) });
const Rows = l.array(Row, ({ height }) => Math.abs(height));
const Compressed = l.bytes('imageSize');
const Colour = l.struct({ blue: l.uint8, green: l.uint8, red: l.uint8, reserved: l.uint8 });

// The file's size and the pixels' offset both count from the signature, 6 bytes before this.
const Image = l.struct({
  reserved: l.padding(4),
  pixelOffset: l.derived(counting(l.uint32, 6)),
  extensionSize: l.derived(counting(l.uint32, 40)),
  width: l.int32,
  height: l.int32,
  planes: l.constant(l.uint16, 1),
  bitsPerPixel: l.uint16,
  compression: l.enumeration(l.uint32, { none: 0, RLE8: 1, RLE4: 2, 'bit fields': 3, JPEG: 4, PNG: 5 }, { open: true }),
  imageSize: l.derived(
    l.uint32,
    (image) => image.rows.length * (hasRows(image.compression) ? Math.ceil(rowSize(image) / 4) * 4 : 1),
  ),
  pixelsPerMetre: l.array(l.int32, 2),
  coloursUsed: l.uint32,
  coloursImportant: l.uint32,
  extension: l.bytes('extensionSize'),
  // A longer header has these in its extension.
  masks: l.optional(
    ({ compression, extension }) => compression === 'bit fields' && extension.length === 0,
    l.struct({ red: l.uint32, green: l.uint32, blue: l.uint32 }),
  ),
  palette: l.array(
    Colour,
    ({ coloursUsed, bitsPerPixel }) => coloursUsed || (bitsPerPixel > 0 && bitsPerPixel <= 8 ? 2 ** bitsPerPixel : 0),
  ),
  rows: l.at(
    'pixelOffset',
    l.choose(({ compression }) => (hasRows(compression) ? Rows : Compressed)),
  ),
});

export const Bmp = l.struct(
  {
    signature: l.magic('BM'),
    image: l.sized(counting(l.uint32, 6), l.origin(Image, { rest: true })),
    after: l.bytes(l.rest),
  },
  { order: 'little' },
);
