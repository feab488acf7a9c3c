/** GIF87a and GIF89a. The pixels stay compressed. */
import * as l from 'bytewright/layout';

const SubBlocks = l.array(l.bytes(l.uint8), l.until('\0'));

const Palette = l.optional(
  'flags.hasPalette',
  l.array(l.bytes(3), ({ flags }) => 2 << flags.paletteSize),
);

const Image = l.struct({
  left: l.uint16,
  top: l.uint16,
  width: l.uint16,
  height: l.uint16,
  flags: l.bits({ hasPalette: l.derived(l.bool), isInterlaced: l.bool, isSorted: l.bool, reserved: 2, paletteSize: 3 }),
  palette: Palette,
  codeSize: l.uint8,
  data: SubBlocks,
});

const Extension = l.struct({
  label: l.enumeration(l.uint8, { text: 0x01, control: 0xf9, comment: 0xfe, application: 0xff }, { open: true }),
  data: SubBlocks,
});

const Block = l.union(l.enumeration(l.uint8, { extension: 0x21, image: 0x2c }), { extension: Extension, image: Image });

export const Gif = l.struct(
  {
    signature: l.magic('GIF'),
    version: l.text(3, 'ascii'),
    width: l.uint16,
    height: l.uint16,
    flags: l.bits({ hasPalette: l.derived(l.bool), resolution: 3, isSorted: l.bool, paletteSize: 3 }),
    background: l.uint8,
    aspectRatio: l.uint8,
    palette: Palette,
    blocks: l.array(Block, l.until(';')),
    after: l.bytes(l.rest),
  },
  { order: 'little' },
);
