/** An uncompressed Windows bitmap. Writing puts the pixels straight after the palette. */
import * as l from 'bytewright/layout';
import { counting } from './common.js';

const rowSize = ({ width, bitsPerPixel }) => Math.ceil((width * bitsPerPixel) / 8);

const Row = l.struct({ pixels: l.bytes(rowSize), padding: l.align(4) });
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
  compression: l.constant(l.uint32, 0),
  imageSize: l.derived(l.uint32, (image) => Math.ceil(rowSize(image) / 4) * 4 * image.rows.length),
  pixelsPerMetre: l.array(l.int32, 2),
  coloursUsed: l.uint32,
  coloursImportant: l.uint32,
  extension: l.bytes('extensionSize'),
  palette: l.array(
    Colour,
    ({ coloursUsed, bitsPerPixel }) => coloursUsed || (bitsPerPixel > 8 ? 0 : 2 ** bitsPerPixel),
  ),
  rows: l.at(
    'pixelOffset',
    l.array(Row, ({ height }) => Math.abs(height)),
  ),
});

export const Bmp = l.struct(
  { signature: l.magic('BM'), image: l.sized(counting(l.uint32, 6), l.origin(Image)) },
  { order: 'little' },
);
