import { checksum } from 'bytewright';
import * as l from 'bytewright/layout';

const Header = l.struct({
  width: l.uint32,
  height: l.uint32,
  bitDepth: l.uint8,
  colourType: l.enumeration(l.uint8, { grey: 0, colour: 2, palette: 3, 'grey and alpha': 4, 'colour and alpha': 6 }),
  compression: l.uint8,
  filter: l.uint8,
  isInterlaced: l.bool,
});

const CHUNKS = {
  IHDR: Header,
  PLTE: l.array(l.struct({ red: l.uint8, green: l.uint8, blue: l.uint8 }), l.rest),
  gAMA: l.uint32,
  pHYs: l.struct({ across: l.uint32, down: l.uint32, isPerMetre: l.bool }),
  tIME: l.struct({ year: l.uint16, month: l.uint8, day: l.uint8, hour: l.uint8, minute: l.uint8, second: l.uint8 }),
  tEXt: l.struct({ keyword: l.cstring('latin1'), text: l.text(l.rest, 'latin1') }),
};

const Chunk = l.struct({
  length: l.derived(l.uint32),
  type: l.derived(l.text(4, 'ascii')),
  data: l.sized('length', l.union('type', CHUNKS, l.bytes(l.rest))),
  crc: l.checksum(l.uint32, checksum.crc32, { from: 'type' }),
});

export const Png = l.struct(
  {
    signature: l.magic(Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a)),
    chunks: l.array(
      Chunk,
      l.through(({ data }) => data.tag === 'IEND'),
    ),
    after: l.bytes(l.rest),
  },
  { order: 'big' },
);
