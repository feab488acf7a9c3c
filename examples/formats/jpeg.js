/**
 * JPEG, with its JFIF, Exif and XMP segments. All that follows the header of the first scan stays as bytes.
 *
 * An Exif block is a small TIFF, so change it with `l.edit`. One that is damaged stays as bytes, under `other`.
 */
import * as l from 'bytewright/layout';
import { counting, looseText } from './common.js';
import { Tiff } from './tiff.js';

const MARKERS = {
  SOF0: 0xc0,
  SOF1: 0xc1,
  SOF2: 0xc2,
  DHT: 0xc4,
  SOS: 0xda,
  DQT: 0xdb,
  DRI: 0xdd,
  APP0: 0xe0,
  APP1: 0xe1,
  APP2: 0xe2,
  APP13: 0xed,
  APP14: 0xee,
  COM: 0xfe,
};

const Jfif = l.struct({
  identifier: l.magic('JFIF\0'),
  version: l.struct({ major: l.uint8, minor: l.uint8 }),
  unit: l.enumeration(l.uint8, { none: 0, inch: 1, centimetre: 2 }),
  density: l.struct({ across: l.uint16, down: l.uint16 }),
  thumbnail: l.struct({ width: l.uint8, height: l.uint8, pixels: l.bytes(l.rest) }),
});

const Exif = l.struct({ identifier: l.magic('Exif\0'), fill: l.padding(1), tiff: Tiff });

const Xmp = l.struct({ identifier: l.magic('http://ns.adobe.com/xap/1.0/\0'), packet: looseText(l.rest) });

const Frame = l.struct({
  precision: l.uint8,
  height: l.uint16,
  width: l.uint16,
  components: l.array(l.struct({ id: l.uint8, sampling: l.bits({ across: 4, down: 4 }), table: l.uint8 }), l.uint8),
});

const Bytes = l.bytes(l.rest);

const SEGMENTS = {
  APP0: l.firstOf({ jfif: Jfif, other: Bytes }),
  APP1: l.firstOf({ exif: Exif, xmp: Xmp, other: Bytes }),
  SOF0: Frame,
  SOF1: Frame,
  SOF2: Frame,
  DRI: l.uint16,
  COM: looseText(l.rest),
};

// Any number of FF bytes may come before a marker's code.
const Code = l.map(
  l.array(
    l.uint8,
    l.through((byte) => byte !== 0xff),
  ),
  { decode: (bytes) => bytes[bytes.length - 1], encode: (code) => [code] },
);

const Segment = l.struct({
  start: l.magic(Uint8Array.of(0xff)),
  marker: l.derived(l.enumeration(Code, MARKERS, { open: true })),
  length: l.derived(counting(l.uint16, 2)),
  data: l.sized('length', l.union('marker', SEGMENTS, Bytes)),
});

export const Jpeg = l.struct(
  {
    signature: l.magic(Uint8Array.of(0xff, 0xd8)),
    segments: l.array(
      Segment,
      l.through(({ data }) => data.tag === 'SOS'),
    ),
    scans: Bytes,
  },
  { order: 'big' },
);
