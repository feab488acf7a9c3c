/**
 * ELF objects, executables and shared libraries, of 32 or 64 bits and in either order.
 *
 * Change a file with `l.edit`, which keeps the bytes that lie in no section; `encode` writes zeros for those. A section
 * inside a segment is `fixed`, since code or the segment refers to its place. Any other moves to the end if it grows.
 * A `name` is looked up: to change it, change the string table and `nameOffset` too. A table of 65,280 sections or more
 * has its count elsewhere, and reads as empty.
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
const extent = { offset: Offset, address: Word, physicalAddress: Word, fileSize: Offset, memorySize: Word };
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
const LARGEST_PAGE = 65536;

const details = { link: l.uint32, info: l.uint32, alignment: Word, entrySize: Word };
const CONTENTS = {
  none: l.struct({ offset: Offset, size: Word, ...details }),
  fixed: l.struct({ offset: Offset, size: l.derived(Offset), ...details, bytes: l.at('offset', l.bytes('size')) }),
  movable: l.struct({
    offset: l.derived(Offset),
    size: l.derived(Offset),
    ...details,
    bytes: l.choose(({ alignment }) =>
      l.at('offset', l.bytes('size'), { align: Math.min(Number(alignment) || 1, LARGEST_PAGE) }),
    ),
  }),
};

/** @param {{ type: string | number, start: number, segments: l.Infer<typeof Segment>[] }} section */
function kindOf({ type, start, segments }) {
  if (type === 'null' || type === 'zeros') return 'none';
  return segments.some(({ offset, fileSize }) => offset <= start && start < offset + fileSize) ? 'fixed' : 'movable';
}

/** The `offset` in the entry of the section that holds the names. */
const NamesOffset = l.at(
  (f) => f.sectionsOffset + f.namesIndex * f.sectionEntrySize + (f.width === '32-bit' ? 16 : 24),
  Offset,
);
const Name = l.peek(l.at(NamesOffset, l.cstring('latin1'), { base: ({ nameOffset }) => nameOffset }));

const Section = l.struct({
  nameOffset: l.uint32,
  name: l.optional(({ namesIndex }) => namesIndex !== 0, Name),
  type: l.enumeration(l.uint32, SECTION_TYPES, { open: true }),
  flags: Word,
  address: Word,
  start: l.derived(l.peek(Offset)),
  contents: l.union(kindOf, CONTENTS),
});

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
  sectionCount: l.derived(l.uint16, ({ sections }) => sections?.length ?? 0),
  namesIndex: l.uint16,
  segments: l.at('segmentsOffset', l.array(Segment, 'segmentCount')),
  sections: l.at('sectionsOffset', l.array(Section, 'sectionCount'), { absent: 0, align: 8 }),
});

export const Elf = l.origin(
  l.struct({
    signature: l.magic('\x7fELF'),
    width: l.enumeration(l.uint8, { '32-bit': 1, '64-bit': 2 }),
    order: l.enumeration(l.uint8, { little: 1, big: 2 }),
    version: l.constant(l.uint8, 1),
    abi: l.uint8,
    abiVersion: l.uint8,
    unused: l.padding(7),
    file: l.choose(({ order }) => l.ordered(order, File)),
  }),
  { rest: true },
);
