/**
 * The boxes of an MP4 or QuickTime file that holds its own media.
 *
 * Change a file with `l.edit`. The offsets of chunks and fragments are pointers into other boxes, and follow those when
 * they move. `encode` cannot know where they led, so it refuses a file that has any. The offsets in `saio` (encryption)
 * and `iloc` (HEIF pictures) stay as bytes: in such a file, change no size.
 */
import * as l from 'bytewright/layout';
import { counting } from './common.js';

const FourLetters = l.text(4, 'latin1');
const type = l.derived(FourLetters);
const versioned = { version: l.uint8, flags: l.uint24 };

/**
 * The size of a box takes 32 bits or 64, or is left open to the end of the file.
 * @param {l.Layout<unknown>} Body
 */
function boxOf(Body) {
  const body = l.sized('size', Body);
  return l.struct({
    firstWord: l.derived(l.peek(l.uint32)),
    form: l.union(({ firstWord }) => ['open', 'large'][firstWord] ?? 'compact', {
      compact: l.struct({ size: l.derived(counting(l.uint32, 8)), type, body }),
      large: l.struct({ mark: l.constant(l.uint32, 1), type, size: l.derived(counting(l.uint64, 16)), body }),
      open: l.struct({ mark: l.constant(l.uint32, 0), type, body: Body }),
    }),
  });
}

/** @type {l.Layout<unknown>} */
const Box = boxOf(l.lazy(() => Body));
const Boxes = l.array(Box, l.rest);

// The length of a chunk is spread over other tables, so a pointer's value is only the first byte that it leads to.
const Pointer32 = l.at(l.uint32, l.uint8);
const Pointer64 = l.at(l.uint64, l.uint8);

const Fragment = l.struct({
  time: l.choose(({ version }) => (version === 1 ? l.uint64 : l.bigUint(4))),
  start: l.choose(({ version }) => (version === 1 ? Pointer64 : Pointer32)),
  numbers: l.bytes(({ sizes }) => sizes.fragment + sizes.run + sizes.sample + 3),
});

const CONTAINERS = ['moov', 'trak', 'edts', 'mdia', 'minf', 'dinf', 'stbl', 'mvex', 'moof', 'traf', 'mfra'];

const Body = l.union(
  'type',
  {
    ...Object.fromEntries(CONTAINERS.map((name) => [name, Boxes])),
    ftyp: l.struct({ brand: FourLetters, version: l.uint32, compatible: l.array(FourLetters, l.rest) }),
    stsd: l.struct({ ...versioned, entries: l.array(Box, l.uint32) }),
    mp4v: l.struct({ sampleEntry: l.bytes(78), boxes: Boxes }),
    stco: l.struct({ ...versioned, chunks: l.array(Pointer32, l.uint32) }),
    co64: l.struct({ ...versioned, chunks: l.array(Pointer64, l.uint32) }),
    tfhd: l.struct({
      ...versioned,
      track: l.uint32,
      base: l.optional(({ flags }) => (flags & 1) === 1, Pointer64),
      defaults: l.bytes(l.rest),
    }),
    tfra: l.struct({
      ...versioned,
      track: l.uint32,
      sizes: l.bits({ reserved: 26, fragment: 2, run: 2, sample: 2 }),
      fragments: l.array(Fragment, l.uint32),
    }),
    // QuickTime may end this list with four zeros, and its `meta` has no version.
    udta: l.firstOf({ boxes: Boxes, bytes: l.bytes(l.rest) }),
    meta: l.firstOf({ iso: l.struct({ version: l.constant(l.uint32, 0), boxes: Boxes }), quickTime: Boxes }),
    // Each tag, such as the title `©nam`, is a box that holds a `data`.
    ilst: l.array(boxOf(l.union('type', {}, Boxes)), l.rest),
    data: l.struct({ kind: l.uint32, locale: l.uint32, bytes: l.bytes(l.rest) }),
  },
  l.bytes(l.rest),
);

export const Mp4 = l.ordered('big', Boxes);
