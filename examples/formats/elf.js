/**
 * ELF objects, executables and shared libraries, of 32 or 64 bits and in either order.
 *
 * Writing keeps each section that a segment loads at its offset, since code refers to it. It packs the others after
 * those, on multiples of 8, and then the section table. Gaps become zeros. A `name` is looked up: to change it, change
 * the string table and `nameOffset` too. A file needs a section table, of fewer than 65,280 sections.
 */
import * as l from 'bytewright/layout';

/**
 * @template {l.Layout<unknown>} Narrow
 * @template {l.Layout<unknown>} Wide
 * @param {Narrow} narrow
 * @param {Wide} wide
 */
const byWidth = (narrow, wide) => l.choose(({ width }) => (width === '32-bit' ? narrow : wide));

const Word = byWidth(l.bigUint(4), l.uint64);
const Offset = byWidth(l.uint32, l.map(l.uint64, { decode: Number, encode: (offset) => offset }));

const SegmentType = l.enumeration(
  l.uint32,
  { null: 0, load: 1, dynamic: 2, interpreter: 3, note: 4, 'segment table': 6, 'thread-local': 7 },
  { open: true },
);
const extent = { offset: Offset, address: Word, physicalAddress: Word, fileSize: Word, memorySize: Word };
const Segment = byWidth(
  l.struct({ type: SegmentType, ...extent, flags: l.uint32, alignment: Word }),
  l.struct({ type: SegmentType, flags: l.uint32, ...extent, alignment: Word }),
);

const SECTION_TYPES = {
  null: 0,
  program: 1,
  symbols: 2,
  strings: 3,
  'relocations with addends': 4,
  hash: 5,
  dynamic: 6,
  note: 7,
  zeros: 8,
  relocations: 9,
  'dynamic symbols': 11,
};
const IS_ALLOCATED = 2n;

const NoBytes = l.struct({ offset: Offset, size: Word });
const Loaded = l.struct({ offset: Offset, size: l.derived(Offset), bytes: l.at('offset', l.bytes('size')) });
const Movable = l.struct({
  offset: l.derived(Offset),
  size: l.derived(Offset),
  bytes: l.at('offset', l.bytes('size'), { align: 8 }),
});

const Section = l.struct({
  nameOffset: l.uint32,
  name: l.peek(l.at(({ namesOffset, nameOffset }) => namesOffset + nameOffset, l.cstring('latin1'))),
  type: l.enumeration(l.uint32, SECTION_TYPES, { open: true }),
  flags: Word,
  address: Word,
  contents: l.choose(({ type, flags, segments }) => {
    if (type === 'null' || type === 'zeros') return NoBytes;
    return segments.length > 0 && flags & IS_ALLOCATED ? Loaded : Movable;
  }),
  link: l.uint32,
  info: l.uint32,
  alignment: Word,
  entrySize: Word,
});

/** Where the string table's own entry says that its bytes are. */
const NamesOffset = l.at(
  (f) => f.sectionsOffset + f.namesIndex * f.sectionEntrySize + (f.width === '32-bit' ? 16 : 24),
  Offset,
);

const File = l.struct({
  type: l.enumeration(l.uint16, { relocatable: 1, executable: 2, shared: 3, core: 4 }, { open: true }),
  machine: l.enumeration(
    l.uint16,
    { x86: 3, MIPS: 8, PowerPC: 20, PowerPC64: 21, ARM: 40, 'x86-64': 62, AArch64: 183, 'RISC-V': 243 },
    { open: true },
  ),
  version: l.constant(l.uint32, 1),
  entry: Word,
  segmentsOffset: Offset,
  sectionsOffset: l.derived(Offset),
  flags: l.uint32,
  headerSize: l.uint16,
  segmentEntrySize: l.uint16,
  segmentCount: l.derived(l.uint16),
  sectionEntrySize: l.uint16,
  sectionCount: l.derived(l.uint16),
  namesIndex: l.uint16,
  namesOffset: l.derived(l.peek(NamesOffset)),
  segments: l.at('segmentsOffset', l.array(Segment, 'segmentCount')),
  sections: l.at('sectionsOffset', l.array(Section, 'sectionCount'), { align: 8, last: true }),
});

export const Elf = l.struct({
  signature: l.magic('\x7fELF'),
  width: l.enumeration(l.uint8, { '32-bit': 1, '64-bit': 2 }),
  order: l.enumeration(l.uint8, { little: 1, big: 2 }),
  version: l.constant(l.uint8, 1),
  abi: l.uint8,
  abiVersion: l.uint8,
  unused: l.padding(7),
  file: l.choose(({ order }) => l.ordered(order, File)),
});
