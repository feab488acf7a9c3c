/** Linked lists, against bytes worked out by hand. */
import { leb128, StreamReader } from 'bytewright';
import * as l from 'bytewright/layout';
import { describe, expect, test } from 'vitest';
import { expectFault, hex, streamOf } from '../support/helpers.js';
import { big, expectBothWays, expectFaultAt, expectUnreadable, MODES, placesOf } from './modes.js';

const Bytes = l.chain(l.uint8, l.uint8);
const Named = l.chain(l.uint8, l.struct({ name: l.at(l.uint8, l.text(1)) }));

describe.each(MODES)('%s', (_, prepare) => {
  test.each([
    ['00', Bytes, []],
    ['01 07 00', Bytes, [7]],
    ['01 07 03 08 00', Bytes, [7, 8]],
    ['0002 6100 0006 00 0000', l.chain(l.uint16, l.cstring()), ['a', '']],
    ['0000000000000008 07 0000000000000000', l.chain(l.uint64, l.uint8), [7]],
    ['FF', l.chain(l.uint8, l.uint8, { absent: 255 }), []],
    ['01 07 FF', l.chain(l.int8, l.uint8, { absent: -1 }), [7]],
    ['04 000000 07 08 0000 08 00', l.chain(l.uint8, l.uint8, { align: 4 }), [7, 8]],
    ['02 09 07 00', l.struct({ list: Bytes, after: l.uint8 }), { list: [7], after: 9 }],
    ['09 01 07 00 05', l.struct({ a: l.uint8, list: l.origin(Bytes), b: l.uint8 }), { a: 9, list: [7], b: 5 }],
    ['01 03 04 61 06 00 62', Named, [{ name: 'a' }, { name: 'b' }]],
    [
      '01 61 03 62 63 00',
      l.chain(
        l.uint8,
        l.text((_, { index }) => index + 1),
      ),
      ['a', 'bc'],
    ],
    ['02 02 61 62 00', l.struct({ n: l.derived(l.uint8), list: l.chain(l.uint8, l.text('n')) }), { list: ['ab'] }],
  ])('%s (%#)', (digits, layout, value) => expectBothWays(prepare(layout), digits, value));

  test('a typed array is written like a plain one', () => {
    expectBothWays(prepare(Bytes), '01 07 03 08 00', [7, 8], Uint8Array.of(7, 8));
  });

  test('links may lead backwards, and an edit leaves them so', () => {
    const [layout, b] = [prepare(Bytes), hex('04 08 00 EE 07 01')];
    expect(layout.decode(b)).toEqual([7, 8]);
    expect(l.edit(layout, b, (list) => list.fill(9, 1))).toEqual(hex('04 09 00 EE 07 01'));
    expect(l.edit(layout, b, (list) => list.push(9))).toEqual(hex('04 08 06 EE 07 01 09 00'));
  });

  test('a list is not bound by the limit on recursion', () => {
    const layout = prepare(l.chain(l.uint32, l.uint16));
    const items = Array.from({ length: 20_000 }, (_, i) => i);
    const b = layout.encode(items, big);
    expect(b.length).toBe(4 + 6 * items.length);
    expect(layout.decode(b, big)).toEqual(items);
  });

  test.each([
    ['truncated', '', 0, Bytes, ''],
    ['truncated', '[0]', 9, Bytes, '09'],
    ['truncated', '[0]', 2, Bytes, '01 07'],
    ['truncated', 'list[1]', 9, l.struct({ list: Bytes }), '01 07 09'],
    ['malformed', '[1]', 3, l.chain(l.uint8, l.bool), '01 01 03 02 00'],
    ['malformed', '[1]', 2, l.chain(l.int8, l.uint8), '01 07 FF'],
    ['malformed', '', 3, Bytes, '01 07 00 00'],
    ['limit', '[1]', 2, Bytes, '01 07 01'],
    ['limit', '[2]', 4, Bytes, '01 07 03 08 01'],
  ])('reading is %s at %s (%#)', (code, path, offset, layout, digits) => {
    expectUnreadable(prepare(layout), digits, code, path, offset);
  });

  test.each([
    ['type', '', 0, Bytes, 'ab'],
    ['type', 'list', 0, l.struct({ list: Bytes }), {}],
    ['range', '[0]', 0, Bytes, [256]],
    ['type', '[0]', 0, Bytes, [undefined]],
    // The second item would lie at 301, which the pointer after the first cannot hold.
    ['range', '[0]', 0, l.chain(l.uint8, l.text(299)), ['a'.repeat(299), 'b'.repeat(299)]],
  ])('writing is %s at %s (%#)', (code, path, offset, layout, value) => {
    expectFaultAt(() => prepare(layout).encode(value, big), code, path, offset);
  });

  test('it is read from a stream that comes a byte at a time', async () => {
    const chunks = Array.from(hex('03 08 00 07 01'), (byte) => Uint8Array.of(byte));
    expect(await new StreamReader(streamOf(chunks)).read(prepare(Bytes).read)).toEqual([7, 8]);
  });

  test('inspect gives each item with its next pointer, and says where the pointer to it is', () => {
    expect(placesOf(prepare(l.struct({ list: Bytes })), '03 08 00 07 01')).toBe('list 0-1 (0 3-5, 1 1-3)');
    const { parts } = l.inspect(prepare(Bytes), hex('03 08 00 07 01'));
    expect(parts.map(({ value, pointer }) => [value, pointer])).toEqual([
      [7, { start: 0, end: 1 }],
      [8, { start: 4, end: 5 }],
    ]);
  });
});

test('it has no fixed size', () => expect(Bytes.size).toBeNull());

test.each([
  ['a pointer that is no integer', () => l.chain(l.cstring(), l.uint8)],
  ['a pointer of varying size', () => l.chain(l.varint(leb128), l.uint8)],
  ['the name of a field as its pointer', () => l.chain('first', l.uint8)],
  ['no item', () => l.chain(l.uint8)],
  ['an item that needs a struct', () => l.chain(l.uint8, l.derived(l.uint8))],
  ['an option of at()', () => l.chain(l.uint8, l.uint8, { last: true })],
  ['an alignment of 0', () => l.chain(l.uint8, l.uint8, { align: 0 })],
])('a chain with %s is refused', (_, make) => {
  expectFault(make, 'type');
});
