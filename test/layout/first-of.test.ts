/** `firstOf`, against bytes worked out by hand. */
import { checksum, leb128, StreamReader } from 'bytewright';
import * as l from 'bytewright/layout';
import { describe, expect, test } from 'vitest';
import { expectFault, hex, streamOf } from '../support/helpers.js';
import { big, expectBothWays, expectFaultAt, expectUnreadable, MODES, placesOf } from './modes.js';

const raw = l.bytes(l.rest);
const Summed = l.struct({ a: l.uint8, b: l.uint8, sum: l.checksum(l.uint8, checksum.sum) });
const Packet = l.firstOf({ summed: Summed, raw });
const Capture = l.array(l.sized(l.uint8, Packet), l.rest);
const Flag = l.firstOf({ flag: l.bool, number: l.uint8 });
const Width = l.firstOf({ wide: l.uint16, narrow: l.uint8 });
const asRaw = (digits) => ({ tag: 'raw', value: hex(digits) });

describe.each(MODES)('%s', (_, prepare) => {
  test.each([
    ['01', Flag, { tag: 'flag', value: true }],
    ['02', Flag, { tag: 'number', value: 2 }],
    ['07', l.firstOf({ only: l.uint8 }), { tag: 'only', value: 7 }],
    ['01 02', Width, { tag: 'wide', value: 0x102 }],
    ['01', Width, { tag: 'narrow', value: 1 }],
    ['FFFFFFFFFFFFFFFF7F', l.firstOf({ small: l.varint(leb128), raw }), asRaw('FFFFFFFFFFFFFFFF7F')],
    ['02', l.firstOf({ a: l.bool, b: l.checked(l.uint8, (n) => n < 3), raw }), { tag: 'b', value: 2 }],
    // A wrong sum, a length of 0 and a cut packet stay as bytes, and the packet after them is read.
    [
      '03 010204  00  02 0102  03 010203',
      Capture,
      [asRaw('010204'), asRaw(''), asRaw('0102'), { tag: 'summed', value: { a: 1, b: 2 } }],
    ],
    // Bytes left over make a case fail only if the `sized` is inside it.
    ['01 07', l.firstOf({ flag: l.sized(l.rest, l.bool), raw }), asRaw('01 07')],
    // The origin does not reach to a target of the case that failed.
    [
      '01 07',
      l.struct({ head: l.origin(l.firstOf({ far: l.at(l.uint8, l.bool), near: l.uint8 })), next: l.uint8 }),
      { head: { tag: 'near', value: 1 }, next: 7 },
    ],
    [
      '01 FF',
      l.struct({ n: l.derived(l.uint8), body: l.firstOf({ text: l.text('n'), raw: l.bytes('n') }) }),
      { body: asRaw('FF') },
    ],
  ])('%s (%#)', (digits, layout, value) => expectBothWays(prepare(layout), digits, value));

  test.each([
    ['truncated', 'value', 0, Width, ''],
    ['malformed', 'value', 0, l.firstOf({ a: l.uint16, b: l.bool }), '02'],
    ['truncated', 'x.value', 1, l.struct({ n: l.uint8, x: l.firstOf({ a: l.bool, b: l.uint16 }) }), '00 02'],
    // A fault after a case that was read does not bring the next case.
    ['malformed', '', 3, Packet, '01 02 03 04'],
    ['limit', 'value[1]', 2, l.firstOf({ list: l.chain(l.uint8, l.uint8), raw }), '01 07 01'],
  ])('reading is %s at %s (%#)', (code, path, offset, layout, digits) => {
    expectUnreadable(prepare(layout), digits, code, path, offset);
  });

  test.each([
    ['range', '', 0, Flag, { tag: 'number', value: 1 }],
    ['range', '[1]', 2, Capture, [asRaw(''), asRaw('010203')]],
    // With the byte after it, the narrow number would be read as a wide one.
    ['range', 'a', 0, l.struct({ a: Width, b: l.uint8 }), { a: { tag: 'narrow', value: 1 }, b: 2 }],
    ['range', 'value', 0, Flag, { tag: 'number', value: 256 }],
    ['range', 'tag', 0, Flag, { tag: 'other', value: 2 }],
    ['type', 'tag', 0, Flag, { value: 2 }],
    ['type', '', 0, Flag, 2],
  ])('writing is %s at %s (%#)', (code, path, offset, layout, value) => {
    expectFaultAt(() => prepare(layout).encode(value, big), code, path, offset);
  });

  test('a missing byte order is not taken for a mismatch', () => {
    expectFaultAt(() => prepare(Width).decode(hex('01 02')), 'type', 'value', 0);
  });

  test("an exception of the user's function passes through", () => {
    const mine = new Error('mine');
    const fail = () => {
      throw mine;
    };
    expect(() => prepare(l.firstOf({ a: l.checked(l.uint8, fail), raw })).decode(hex('01'))).toThrow(mine);
  });

  test('with `verify: false`, a wrong checksum does not bring the next case', () => {
    expect(prepare(Packet).decode(hex('01 02 04'), { verify: false }).tag).toBe('summed');
  });

  test('trying again counts towards the limit on repeated reading', () => {
    const failing = l.struct({ all: raw, more: l.uint8 });
    const layout = prepare(l.array(l.firstOf({ failing, one: l.uint8 }), l.rest));
    expect(layout.decode(new Uint8Array(100))).toHaveLength(100);
    expectFault(() => layout.decode(new Uint8Array(100_000)), 'limit');
  });

  test('a stream waits for the rest of a case before it tries the next', async () => {
    const read = (...chunks) => new StreamReader(streamOf(chunks.map(hex)), big).read(prepare(Width).read);
    expect(await read('01', '02')).toEqual({ tag: 'wide', value: 0x102 });
    expect(await read('01')).toEqual({ tag: 'narrow', value: 1 });
  });

  test('an edit of one packet leaves a bad one as it is', () => {
    const edited = l.edit(prepare(Capture), hex('03 010204 03 010203'), (packets) => {
      packets[1].value.a = 5;
    });
    expect(edited).toEqual(hex('03 010204 03 050207'));
  });

  test('inspect shows only the case that was read', () => {
    expect(placesOf(prepare(Capture), '03 010204 03 010203')).toBe(
      '0 0-4 (value 1-4), 1 4-8 (value 5-8 (a 5-6, b 6-7, sum 7-8))',
    );
  });
});

test('it has a size if all its cases have the same', () => {
  expect([Flag.size, Width.size]).toEqual([1, null]);
});

test.each([
  ['no cases', {}],
  ['a case that is no layout', { a: 1 }],
  ['a case that needs a struct', { a: l.derived(l.uint8) }],
  ['a name that an object would move to the front', { a: l.bool, 0: l.uint8 }],
])('firstOf with %s is refused', (_, cases) => {
  expectFault(() => l.firstOf(cases), 'type');
});
