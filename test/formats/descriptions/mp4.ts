/** The boxes of an MP4 file. The samples' offsets are inside boxes that stay as bytes, so `mdat` must not move. */
import * as l from 'bytewright/layout';
import { counting } from './common.js';

const Boxes: l.Layout<unknown[]> = l.array(
  l.lazy(() => Box),
  l.rest,
);
const FourLetters = l.text(4, 'latin1');

const CONTAINERS = ['moov', 'trak', 'edts', 'mdia', 'minf', 'dinf', 'stbl', 'udta', 'ilst', '©nam'];
const Body = l.union(
  'type',
  {
    ...Object.fromEntries(CONTAINERS.map((type) => [type, Boxes])),
    ftyp: l.struct({ brand: FourLetters, version: l.uint32, compatible: l.array(FourLetters, l.rest) }),
    stsd: l.struct({
      version: l.uint8,
      flags: l.uint24,
      entries: l.array(
        l.lazy(() => Box),
        l.uint32,
      ),
    }),
    mp4v: l.struct({ sampleEntry: l.bytes(78), boxes: Boxes }),
    meta: l.struct({ version: l.uint8, flags: l.uint24, boxes: Boxes }),
    data: l.struct({ kind: l.uint32, locale: l.uint32, bytes: l.bytes(l.rest) }),
  },
  l.bytes(l.rest),
);

const type = l.derived(FourLetters);
const body = l.sized('size', Body);

const Box = l.struct({
  firstWord: l.derived(l.peek(l.uint32)),
  form: l.union(({ firstWord }) => ['open', 'large'][firstWord] ?? 'compact', {
    compact: l.struct({ size: l.derived(counting(l.uint32, 8)), type, body }),
    large: l.struct({ mark: l.constant(l.uint32, 1), type, size: l.derived(counting(l.uint64, 16)), body }),
    open: l.struct({ mark: l.constant(l.uint32, 0), type, body: Body }),
  }),
});

export const Mp4 = l.ordered('big', Boxes);
