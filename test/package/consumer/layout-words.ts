// Only type-checked: the words for lengths, choices, offsets and checksums.
import { checksum } from 'bytewright';
import * as l from 'bytewright/layout';
import { same } from './same.js';

const All = l.struct(
  {
    version: l.constant(l.uint64, 1),
    flags: l.bits({
      has: l.derived(l.bool),
      on: l.bool,
      kind: l.enumeration(l.bit(2), { a: 1 }, { open: true }),
      level: l.bit(2, { signed: true }),
      plain: 2,
    }),
    twice: l.derived(l.uint8, (value: { name: string }) => 2 * value.name.length),
    name: l.text(l.until('\n')),
    list: l.array(
      l.struct({ n: l.uint8 }),
      l.through((item) => item.n === 0),
    ),
    rows: l.array(
      l.text((_, { index, items }) => index + items.length),
      l.restBut(4),
    ),
    first: l.peek(l.uint8),
    small: l.checked(l.uint64, (n) => n < 9n),
    width: l.choose(({ flags }) => (flags.on ? l.uint64 : l.uint32)),
    wide: l.enumeration(l.uint64, { none: 0 }, { open: true }),
    extra: l.optional('flags.has', l.uint8),
    far: l.origin(l.at(l.uint32, l.cstring(), { align: 4 })),
    next: l.at('first', l.uint8, { absent: 0 }),
    crc: l.checksum(l.uint32, checksum.crc32, { from: 'name' }),
  },
  { order: 'big' },
);
same<
  l.Infer<typeof All>,
  {
    flags: { on: boolean; kind: number | 'a'; level: number; plain: number };
    name: string;
    list: { n: number }[];
    rows: string[];
    first: number;
    small: bigint;
    width: number | bigint;
    wide: bigint | 'none';
    extra: number | undefined;
    far: string;
    next: number | undefined;
  }
>(true);

const Computed = l.union(({ n }) => (n > 3 ? 'wide' : 'thin'), { wide: l.uint64, thin: l.uint8 });
same<l.Infer<typeof Computed>, { tag: 'wide'; value: bigint } | { tag: 'thin'; value: number }>(true);
const Peeked = l.union(l.peek(l.uint8), { 1: l.bool });
same<l.Infer<typeof Peeked>, { tag: 1; value: boolean }>(true);
const Dotted = l.struct({
  head: l.bits({ on: l.bool, spare: 7 }),
  more: l.struct({ kind: l.uint64 }),
  a: l.union('head.on', { true: l.uint8 }),
  b: l.union('more.kind', { 1: l.uint8 }),
});
same<[l.Infer<typeof Dotted>['a']['tag'], l.Infer<typeof Dotted>['b']['tag']], [true, 1n]>(true);
All.decode(new Uint8Array(0), { verify: false });

// @ts-expect-error: not a value of the layout
l.constant(l.uint8, 'one');
// @ts-expect-error: the function gives no value of the layout
l.derived(l.uint8, () => 'one');
// @ts-expect-error: nor does this
l.checksum(l.bytes(4), checksum.crc32);
// @ts-expect-error: only an array has a last item
l.bytes(l.through(() => true));
l.array(
  l.uint8,
  // @ts-expect-error: the items have no such field
  l.through((item) => item.m),
);
// @ts-expect-error: the function never gives this tag
l.union(({ n }) => (n > 3 ? 'wide' : 'thin'), { wide: l.uint64, thim: l.uint8 });
// @ts-expect-error: a closed enumeration takes no number
l.enumeration(l.uint8, { a: 1 }).encode(2);
// @ts-expect-error: text is no offset
l.at(l.cstring(), l.uint8);
// @ts-expect-error: no such option
l.at(0, l.uint8, { absnet: 0 });
// @ts-expect-error: the function gives no layout
l.choose(() => 1);
