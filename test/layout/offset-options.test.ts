/** `base` and `share` of `at`, and `rest` of `origin`, against bytes worked out by hand. */
import * as l from 'bytewright/layout';
import { describe, expect, test } from 'vitest';
import { expectFault, hex } from '../support/helpers.js';
import { big, expectBothWays, expectFaultAt, expectUnreadable, MODES, placesOf } from './modes.js';

const from = (base, pointer = l.uint8, options = {}) => l.at(pointer, l.uint8, { base, ...options });
const afterByte = (p) => l.struct({ a: l.uint8, p });
const Records = l.array(l.struct({ s: l.at(l.uint8, l.cstring(), { base: 'struct' }), n: l.uint8 }), 2);
const RECORDS = '04 07 05 08 68 69 00 79 6F 00';
const Heap = l.struct({ heap: l.uint8, p: from(({ heap }) => heap) });
const Shared = l.at(l.uint8, l.cstring(), { share: true });
const Table = l.origin(l.struct({ s: l.at(l.uint8, l.text(2)) }), { rest: true });

describe.each(MODES)('%s', (_, prepare) => {
  test.each([
    ['09 02 07', afterByte(from('origin')), { a: 9, p: 7 }],
    ['09 01 07', afterByte(from('pointer')), { a: 9, p: 7 }],
    ['09 08 02 07', afterByte(afterByte(from('struct'))), { a: 9, p: { a: 8, p: 7 } }],
    [
      RECORDS,
      Records,
      [
        { s: 'hi', n: 7 },
        { s: 'yo', n: 8 },
      ],
    ],
    ['02 02 07 08', l.array(from('pointer'), 2), [7, 8]],
    ['09 0000000000000008 07', afterByte(from('pointer', l.uint64)), { a: 9, p: 7 }],
    ['09 02 03 07 08', afterByte(l.struct({ list: l.array(from('struct'), 2) })), { a: 9, p: { list: [7, 8] } }],
    ['09 01 07', afterByte(l.struct({ to: l.derived(l.uint8), q: from('struct', 'to') })), { a: 9, p: { q: 7 } }],
    ['09 02 00 07', afterByte(l.struct({ to: l.uint8, q: from('struct', 'to') })), { a: 9, p: { to: 2, q: 7 } }],
    // The base lies in a target, in a `sized`, and in an inner origin.
    ['01 08 02 07', l.at(l.uint8, afterByte(from('struct'))), { a: 8, p: 7 }],
    ['01 08 01 07', l.at(l.uint8, afterByte(from('pointer'))), { a: 8, p: 7 }],
    ['02 08 02 07', l.sized(l.uint8, afterByte(from('struct'))), { a: 8, p: 7 }],
    ['09 08 01 07', afterByte(l.origin(afterByte(from('pointer')))), { a: 9, p: { a: 8, p: 7 } }],
    ['02 07 FF', l.at(l.uint8, from('pointer', l.int8), { last: true }), 7],
    ['02 00 07', Heap, { heap: 2, p: 7 }],
    ['01 01 07', Heap, { heap: 1, p: 7 }],
    ['04 00 00 00 07', Heap, { heap: 4, p: 7 }],
    ['02 00 07', l.struct({ heap: l.derived(l.uint8, () => 2), p: from(({ heap }) => heap) }), { p: 7 }],
    // `absent` is compared with the stored offset, and `align` with the place in the origin.
    ['09 00', afterByte(from('pointer', l.uint8, { absent: 0 })), { a: 9, p: undefined }],
    ['01 07', from(() => 0, l.uint8, { absent: 0 }), 7],
    ['01 00 07', from(() => 1, l.uint8, { absent: 0 }), 7],
    ['09 03 00 00 07', afterByte(from('pointer', l.uint8, { align: 4 })), { a: 9, p: 7 }],

    ['02 02 68 69 00', l.struct({ a: Shared, b: Shared }), { a: 'hi', b: 'hi' }],
    ['03 05 03 61 00 62 00', l.array(Shared, 3), ['a', 'b', 'a']],
    [`${'64'.repeat(100)} 68 69 00`, l.array(Shared, 100), Array(100).fill('hi')],
    ['02 03 07 07', l.array(l.at(l.uint8, l.uint8, { share: false }), 2), [7, 7]],
    ['02 01 07', l.array(from('pointer', l.uint8, { share: true }), 2), [7, 7]],
    // Nothing is shared with another `at`, or with another origin.
    ['02 04 61 00 61 00', l.struct({ a: Shared, b: l.at(l.uint8, l.cstring(), { share: true }) }), { a: 'a', b: 'a' }],
    ['01 61 00 01 61 00', l.array(l.origin(Shared), 2), ['a', 'a']],
    // Two targets look alike until their own pointers are filled in.
    ['02 04 03 07 05 08', l.array(l.at(l.uint8, l.at(l.uint8, l.uint8), { share: true }), 2), [7, 8]],

    ['01 68 69 00', l.sized(4, Table), { s: 'hi' }],
    ['01 68 69', Table, { s: 'hi' }],
    ['03 01 68 69 07', l.struct({ t: l.sized(l.uint8, Table), n: l.uint8 }), { t: { s: 'hi' }, n: 7 }],
    ['07 00 00', l.sized(3, l.origin(l.uint8, { rest: true })), 7],
  ])('%s (%#)', (digits, layout, value) => expectBothWays(prepare(layout), digits, value));

  test('an offset may lead back from its pointer', () => {
    expect(prepare(afterByte(from('pointer', l.int8))).decode(hex('09 FF'))).toEqual({ a: 9, p: 9 });
  });

  test('bytes that no offset reaches are zeros from encode, and kept by edit', () => {
    const [layout, b] = [prepare(l.sized(5, Table)), hex('02 AA 68 69 BB')];
    expect(layout.encode(layout.decode(b))).toEqual(hex('01 68 69 00 00'));
    expect(l.edit(layout, b, (table) => Object.assign(table, { s: 'yo' }))).toEqual(hex('02 AA 79 6F BB'));
  });

  test('an edit counts the offset from the new place of its base', () => {
    const edited = l.edit(prepare(Records), hex(RECORDS), (records) => records.reverse());
    expect(edited).toEqual(hex('07 08 02 07 68 69 00 79 6F 00'));
  });

  test.each([
    ['truncated', 'p', 10, afterByte(from('pointer')), '00 09'],
    ['truncated', '[1].s', 11, Records, '04 07 09 08 00'],
    ['truncated', 'p', 9, Heap, '04 05'],
    ['malformed', 'p', 1, afterByte(from('pointer', l.int8)), '00 FE'],
    ['malformed', 'p', 1, afterByte(from(() => -1)), '00 02'],
    ['type', 'p', 2, afterByte(from(() => 'one')), '00 02'],
    ['type', '', 1, from('struct'), '01 07'],
    ['malformed', '', 3, l.sized(4, l.origin(l.struct({ s: l.at(l.uint8, l.text(2)) }))), '01 68 69 00'],
    ['truncated', 'n', 4, l.struct({ t: l.choose(() => Table), n: l.uint8 }), '01 68 69 07'],
  ])('reading is %s at %s (%#)', (code, path, offset, layout, digits) => {
    expectUnreadable(prepare(layout), digits, code, path, offset);
  });

  test.each([
    ['range', 'p', 0, l.struct({ p: from('pointer'), _: l.padding(255) }), { p: 7 }],
    // The target comes before its pointer, which has no sign.
    ['range', '', 0, l.at(l.uint8, from('pointer'), { last: true }), 7],
    ['type', '', 0, from('struct'), 7],
    ['type', 'p', 1, afterByte(from(() => 'one')), { a: 9, p: 7 }],
    ['range', 'p', 1, afterByte(from(() => -1)), { a: 9, p: 7 }],
    ['range', '[1]', 1, l.array(Shared, 2), ['a', 'a\0']],
    ['range', '', 0, l.sized(2, Table), { s: 'hi' }],
    ['range', 't', 3, l.struct({ t: l.choose(() => Table), n: l.uint8 }), { t: { s: 'hi' }, n: 7 }],
  ])('writing is %s at %s (%#)', (code, path, offset, layout, value) => {
    expectFaultAt(() => prepare(layout).encode(value, big), code, path, offset);
  });

  test.each([
    [RECORDS, Records, '0 0-2 (s 4-7, n 1-2), 1 2-4 (s 7-10, n 3-4)'],
    ['09 02 00 07', afterByte(from('pointer')), 'a 0-1, p 3-4'],
    ['02 01 00 07', Heap, 'heap 0-1, p 3-4'],
    ['02 02 68 69 00', l.struct({ a: Shared, b: Shared }), 'a 2-5, b 2-5'],
    ['09 01 68 69 00', afterByte(Table), 'a 0-1, p 1-5 (s 2-4)'],
  ])('inspect finds the parts of %s', (digits, layout, places) => {
    expect(placesOf(prepare(layout), digits)).toBe(places);
  });
});

test('an origin with `rest` has no fixed size', () => {
  expect([l.origin(l.uint8).size, l.origin(l.uint8, { rest: true }).size]).toEqual([1, null]);
});

test.each([
  ['an unknown base', () => from('file')],
  ['a number as the base', () => from(4)],
  ["`base: 'pointer'` with a named offset", () => from('pointer', 'to')],
  ["`base: 'pointer'` with a fixed offset", () => from('pointer', 4)],
  ['a `share` that is no boolean', () => l.at(l.uint8, l.uint8, { share: 1 })],
  ['a `rest` that is no boolean', () => l.origin(l.uint8, { rest: l.rest })],
  ['an unknown option of an origin', () => l.origin(l.uint8, { align: 4 })],
])('%s is refused', (_, make) => {
  expectFault(make, 'type');
});
