/** `at` and `origin`, against bytes worked out by hand. */
import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { checksum, leb128, Reader, StreamReader, Writer } from 'bytewright';
import * as l from 'bytewright/layout';
import { openReader } from 'bytewright/node';
import { describe, expect, test } from 'vitest';
import { collect, expectFault, filled, hex, joined, range, scratchFolder, streamOf } from '../support/helpers.js';
import { big, expectBothWays, expectFaultAt, MODES, placesOf } from './modes.js';

const folder = scratchFolder();
const Entry = l.struct({ size: l.derived(l.uint8), data: l.at(l.uint8, l.text('size'), { align: 4 }) });
const Pack = l.origin(l.struct({ m: l.magic('P'), entries: l.array(Entry, l.uint8) }));
const PACK = '50 02 02 08 01 0C 0000 6869 0000 21';
const pack = { entries: [{ data: 'hi' }, { data: '!' }] };
const Link = l.struct({
  n: l.uint8,
  next: l.at(
    l.uint8,
    l.lazy(() => Link),
    { absent: 0 },
  ),
});
const lazyAt = (offset) => l.lazy(() => l.at(offset, l.uint8));
const Next = l.at(
  l.uint8,
  l.lazy(() => Chosen),
);
const Chosen = l.struct({ next: l.choose(() => Next) });
const Given = l.struct({ to: l.uint8, a: l.at('to', l.uint8), b: l.uint8 });
const Aligned = l.custom({ read: (r) => r.align(2).readUint8(), write: (w, n) => w.align(2).writeUint8(n) });
const nested = (options) => l.at(l.uint8, l.struct({ a: l.uint8, b: l.at(l.uint8, l.uint8) }), options);

describe.each(MODES)('%s', (_, prepare) => {
  test.each([
    [PACK, Pack, pack],
    [`09 ${PACK} 07`, l.struct({ a: l.uint8, pack: Pack, b: l.uint8 }), { a: 9, pack, b: 7 }],
    [`0D ${PACK}`, l.sized(l.varint(leb128), Pack), pack],
    ['07 02 08 00', Link, { n: 7, next: { n: 8, next: undefined } }],
    ['04 09 00 00 07', Given, { to: 4, a: 7, b: 9 }],
    ['01 09', Given, { to: 1, a: 9, b: 9 }],
    ['00', l.struct({ to: l.uint8, a: l.at('to', l.uint8, { absent: 0 }) }), { to: 0, a: undefined }],
    ['FFFFFFFFFFFFFFFF', l.at(l.uint64, l.uint8, { absent: 2n ** 64n - 1n }), undefined],
    ['02 00 07', l.at(l.uint8, l.uint8, { absent: 1 }), 7],
    ['04 00 00 09 07', l.struct({ a: l.at(l.uint8, l.uint8), b: l.at(3, l.uint8) }), { a: 7, b: 9 }],
    ['01 07 03 08', nested(), { a: 7, b: 8 }],
    ['02 08 07 01', nested({ last: true }), { a: 7, b: 8 }],
    [
      '01 07 00 08 00 09',
      l.at(l.uint8, l.struct({ a: l.uint8, _: l.align(2), b: l.uint8, c: Aligned })),
      { a: 7, b: 8, c: 9 },
    ],
    ['01 02 07', l.sized(l.uint8, l.at(l.uint8, l.uint8)), 7],
    [
      '01 07 08',
      l.struct({ to: l.derived(l.uint8), a: l.at('to', l.uint8), b: l.at('to', l.uint16) }),
      { a: 7, b: 0x708 },
    ],
    [
      '01 07 08',
      l.struct({ to: l.derived(l.uint8), a: l.at('to', l.uint8), b: l.at(({ to }) => to + 1, l.uint8) }),
      { a: 7, b: 8 },
    ],
    ['FF 07 FF', l.struct({ a: l.at(1, l.uint8), _: l.padding(3, { fill: 255 }) }), { a: 7 }],
    ['01 07', l.struct({ a: l.at(l.uint8, l.uint8), _: l.padding(l.rest) }), { a: 7 }],
    ['01 61 62', l.at(l.uint8, l.text(l.rest)), 'ab'],
    [
      '03 0F 12 07 08',
      l.struct({
        a: l.at(l.uint8, l.bytes(2)),
        target: l.checksum(l.uint8, checksum.sum, { from: 'a', to: 'a' }),
        own: l.checksum(l.uint8, checksum.sum),
      }),
      { a: hex('07 08') },
    ],
    ['07 07', l.struct({ a: l.uint8, sum: l.checksum(l.uint8, checksum.sum), b: l.at(1, l.uint8) }), { a: 7, b: 7 }],
    ['01 07 02', l.struct({ a: l.uint8, _: l.padding(1), b: l.uint8, c: lazyAt(1) }), { a: 1, b: 2, c: 7 }],
    [
      '03 01 61 02 01',
      l.struct({
        to: l.derived(l.uint8),
        s: l.text(l.uint8),
        b: l.at('to', l.struct({ n: l.uint8, m: l.peek(l.at(1, l.uint8)), o: l.uint8 })),
      }),
      { s: 'a', b: { n: 2, m: 1, o: 1 } },
    ],
  ])('%s (%#)', (digits, layout, value) => expectBothWays(prepare(layout), digits, value));

  test.each([
    ['truncated', 'entries[0].data', 200, Pack, '50 01 01 C8'],
    ['truncated', 'entries[0].data', 3, Pack, '50 01 05 03'],
    ['truncated', '', 0, l.at(l.uint64, l.uint8), 'FF'.repeat(8)],
    ['malformed', '', 0, l.at(l.int8, l.uint8), 'FF'],
    [
      'malformed',
      'p.a',
      3,
      l.struct({ n: l.uint8, p: l.origin(l.struct({ a: l.at(l.uint8, l.bool) })) }),
      '00 02 00 07',
    ],
    ['malformed', '', 2, Link, '07 00 00'],
    ['limit', 'next.next', 2, Link, '07 02 08 02'],
    ['limit', 'next.next', 0, Chosen, '00'],
  ])('reading is %s at %s (%#)', (code, path, offset, layout, digits) => {
    expectFaultAt(() => prepare(layout).decode(hex(digits), big), code, path, offset);
  });

  test.each([
    ['range', 'a', 1, Given, { to: 1, a: 7, b: 9 }],
    ['range', 'a', 4, Given, { to: 4, a: 256, b: 9 }],
    ['range', 'b', 2, l.struct({ a: l.at(1, l.uint16), b: l.at(2, l.uint8) }), { a: 1, b: 2 }],
    [
      'range',
      'b',
      1,
      l.struct({ a: l.uint8, sum: l.checksum(l.uint8, checksum.sum), b: l.at(1, l.uint8) }),
      { a: 7, b: 8 },
    ],
    [
      'range',
      'c',
      2,
      l.struct({ a: l.uint8, sum: l.checksum(l.uint8, checksum.sum), b: l.uint8, c: lazyAt(2) }),
      { a: 7, b: 8, c: 9 },
    ],
    [
      'range',
      'head.c',
      1,
      l.struct({
        head: l.origin(l.struct({ n: l.derived(l.uint8), b: l.uint8, c: l.at(1, l.uint8) })),
        s: l.text('head.n'),
      }),
      { head: { b: 8, c: 9 }, s: 'a' },
    ],
    ['range', 'entries[1].data', 5, Pack, { entries: [{ data: 'a'.repeat(250) }, { data: '' }] }],
    ['type', 'next.n', 1, Link, { n: 1, next: {} }],
    ['range', 'a', 1, l.struct({ to: l.uint8, a: l.at('to', l.uint8, { absent: 0 }) }), { to: 0, a: 1 }],
    ['range', 'b', 1, l.struct({ a: l.at(l.uint8, l.uint8), b: l.text(l.rest) }), { a: 1, b: '' }],
    ['range', 'a', 3, l.struct({ a: l.at(l.uint8, l.text(l.rest)), b: l.at(l.uint8, l.uint8) }), { a: 'a', b: 1 }],
    ['limit', '', 200_000, l.array(l.at(0, l.bytes(200_000)), 20), range(20).map(() => filled(200_000, 1))],
  ])('writing is %s at %s (%#)', (code, path, offset, layout, value) => {
    expectFaultAt(() => prepare(layout).encode(value, big), code, path, offset);
  });

  test('each record of a port is an origin, and ends at its furthest byte', async () => {
    const { read, write } = prepare(l.at(l.uint8, l.uint8, { align: 2 }));
    const b = write(write(new Writer(), 7), 8).take();
    expect(b).toEqual(hex('02 00 07 02 00 08'));
    expect([...new Reader(b).records(read)]).toEqual([7, 8]);
    expect(new Reader(b.subarray(0, 1)).tryRead(read)).toBe(null);
    const pieces = Array.from(b, (byte) => Uint8Array.of(byte));
    expect(await collect(new StreamReader(streamOf(pieces)).records(read))).toEqual([7, 8]);
  });

  test('offsets that overlap end at 8 times the input, and 1 MiB', () => {
    const { decode } = prepare(l.struct({ all: l.array(l.at(0, l.bytes(l.rest)), l.uint8), _: l.padding(l.rest) }));
    const input = (count) => joined([count], filled(2 ** 20 - 1, 0));
    expect(decode(input(9)).all.length).toBe(9);
    expect(expectFault(() => decode(input(10)), 'limit').path).toBe('all[9]');
    const Tree = l.array(
      l.at(
        l.uint8,
        l.lazy(() => Tree),
        { absent: 0 },
      ),
      2,
    );
    const doubling = Uint8Array.from(range(200), (i) => (i < 198 ? i + 2 - (i % 2) : 0));
    expect(expectFault(() => prepare(Tree).decode(doubling), 'limit').message).toMatch(/through offsets/);
  });

  test('100,000 pointers and checksummed records go there and back', () => {
    const Record = l.struct({ s: l.at(l.uint32, l.text(l.uint8)), sum: l.checksum(l.uint32, checksum.crc32) });
    const { decode, encode } = prepare(l.ordered('big', l.array(Record, l.uint32)));
    const records = range(100_000).map((i) => ({ s: `${i}` }));
    expect(
      decode(encode(records))
        .map(({ s }) => s)
        .join(),
    ).toBe(range(100_000).join());
  });

  test('a sparse file of 5 GB is read only where the layout goes', () => {
    const [path, far] = [join(folder, 'sparse'), 5 * 2 ** 30];
    const file = openSync(path, 'w');
    writeSync(file, l.uint64.encode(far, big));
    writeSync(file, hex('07 0000000000000007'), 0, 9, far);
    closeSync(file);
    using reader = openReader(path, big);
    const before = process.memoryUsage().arrayBuffers;
    const layout = l.at(l.uint64, l.struct({ a: l.uint8, back: l.at(l.uint64, l.uint8) }));
    expect([prepare(layout).read(reader), reader.position]).toEqual([{ a: 7, back: 0 }, far + 9]);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 20);
  });
});

test('inspect shows a target where its bytes are, and its pointer', () => {
  expect(placesOf(Pack, PACK)).toBe('m 0-1, entries 1-6 (0 2-4 (size 2-3, data 8-10), 1 4-6 (size 4-5, data 12-13))');
  expect(l.inspect(Link, hex('07 02 08 00')).parts[1]).toMatchObject({
    start: 2,
    end: 4,
    pointer: { start: 1, end: 2 },
  });
  expect(placesOf(Link, '07 02 08')).toBe('n 0-1, next 2-3 (n 2-3)');
});

test('a layout with offsets has no fixed size', () => {
  expect([Entry.size, Link.size]).toEqual([null, null]);
});

test.each([
  () => l.at(l.varint(leb128), l.uint8),
  () => l.struct({ to: l.derived(l.varint(leb128)), a: l.at('to', l.uint8) }),
  () => l.at(l.rest, l.uint8),
  () => l.at(-1, l.uint8),
  () => l.at(l.float32, l.uint8),
  () => l.at(0, l.uint8, { align: 0 }),
  () => l.at(0, l.uint8, { absent: null }),
  () => l.at(0, l.uint8, { origin: 1 }),
])('a faulty description is refused: %s', (describeIt) => {
  expectFault(describeIt, 'type');
});
