/** Packed decimals, and bit fields in a byte order, against bytes worked out by hand. */
import * as l from 'bytewright/layout';
import { describe, expect, test } from 'vitest';
import { expectFault, hex } from '../support/helpers.js';
import { big, expectBothWays, expectFaultAt, expectUnreadable, MODES, placesOf } from './modes.js';

const little = { order: 'little' };
const DATE = { month: 4, day: 5, year: 7 };
const date = { month: 11, day: 23, year: 26 };
const Stamp = l.bits(DATE, little);
const Reading = l.struct({ id: l.uint8, n: l.bcd(2) });
const Flagged = l.struct({
  head: l.bits({ on: l.bool, kind: l.enumeration(l.bit(3), { a: 1 }), size: l.derived(l.bit(12)) }, little),
  text: l.text('head.size'),
});

describe.each(MODES)('%s', (_, prepare) => {
  test.each([
    ['38 04', l.ordered('little', l.bcd(2)), 438],
    ['04 38', l.bcd(2), 438],
    ['00', l.bcd(1), 0],
    ['99 99 99', l.bcd(3), 999_999],
    ['34 12 78 56', l.ordered('big-swapped', l.bcd(4)), 12_345_678],
    ['00 00 9007199254740991', l.bcd(10), Number.MAX_SAFE_INTEGER],
    ['07 38 04 08', l.struct({ a: l.uint8, n: l.bcd(2), b: l.uint8 }, little), { a: 7, n: 438, b: 8 }],
    [`10 ${'61'.repeat(10)}`, l.text(l.bcd(1)), 'a'.repeat(10)],
    [`10 ${'00'.repeat(9)} 07`, l.at(l.bcd(1), l.uint8, { align: 10 }), 7],

    ['9A BB', Stamp, date],
    ['BB 9A', l.bits(DATE, big), date],
    ['BB 9A', l.struct({ date: l.bits(DATE) }, little), { date }],
    ['07 9A BB 0102', l.struct({ a: l.uint8, date: Stamp, b: l.uint16 }, big), { a: 7, date, b: 0x102 }],
    ['BB 9A', l.bits({ year: 7, day: 5, month: 4 }, { first: 'low', order: 'big' }), date],
    ['9A BB', l.bits({ year: 7, day: 5, month: 4 }, { first: 'low', order: 'little' }), date],
    ['56 34 12', l.bits({ a: 12, b: 12 }, little), { a: 0x123, b: 0x456 }],
    ['34 12 78 56', l.bits({ a: 4, b: 28 }, { order: 'big-swapped' }), { a: 1, b: 0x2345678 }],
    ['56 78 12 34', l.bits({ a: 4, b: 28 }, { order: 'little-swapped' }), { a: 1, b: 0x2345678 }],
    ['BC 9A 78 56 34 12', l.bits({ a: 12, b: 36 }, little), { a: 0x123, b: 0x456789abc }],
    ['12 34 56 78 9A BC', l.bits({ b: 36, a: 12 }, { first: 'low', order: 'big' }), { a: 0x123, b: 0x456789abc }],
    ['E1 FF', l.bits({ a: l.bit(12, { signed: true }), b: 4 }, little), { a: -2, b: 1 }],
    ['02 90 68 69', Flagged, { head: { on: true, kind: 'a' }, text: 'hi' }],
  ])('%s (%#)', (digits, layout, value) => expectBothWays(prepare(layout), digits, value));

  test('a packed decimal is written from a bigint too', () => expectBothWays(prepare(l.bcd(2)), '04 38', 438, 438n));

  test('a packed decimal needs an order only if it is wider than a byte', () => {
    expect(prepare(l.bcd(1)).decode(hex('42'))).toBe(42);
    expect(prepare(l.bcd(1)).encode(42)).toEqual(hex('42'));
    expectFaultAt(() => prepare(Reading).decode(hex('07 04 38')), 'type', 'n', 1);
    expectFaultAt(() => prepare(Reading).encode({ id: 7, n: 438 }), 'type', 'n', 1);
  });

  test.each([
    ['malformed', 'n', 1, Reading, '07 04 3A'],
    ['malformed', 'n', 1, Reading, '07 F4 38'],
    ['malformed', 'n', 1, Reading, '07 1E 10'],
    ['truncated', 'n', 1, Reading, '07 04'],
    ['overflow', '', 0, l.bcd(8), '9007199254740992'],
    ['truncated', '', 0, Stamp, '9A'],
    ['malformed', 'head.kind', 1, Flagged, '00 A0'],
  ])('reading is %s at %s (%#)', (code, path, offset, layout, digits) => {
    expectUnreadable(prepare(layout), digits, code, path, offset);
  });

  test.each([
    ['range', 'n', 1, Reading, { id: 7, n: 10_000 }],
    ['range', 'n', 1, Reading, { id: 7, n: -1 }],
    ['range', 'n', 1, Reading, { id: 7, n: 1.5 }],
    ['type', 'n', 1, Reading, { id: 7, n: '12' }],
    ['range', '', 0, l.bcd(9), 2n ** 53n],
    ['range', 'year', 0, Stamp, { ...date, year: 128 }],
    ['type', 'year', 0, Stamp, { month: 1, day: 1 }],
  ])('writing is %s at %s (%#)', (code, path, offset, layout, value) => {
    expectFaultAt(() => prepare(layout).encode(value, big), code, path, offset);
  });

  test.each([
    ['07 04 38', Reading, 'id 0-1, n 1-3'],
    ['9A BB', Stamp, 'month 1-2, day 0-2, year 0-1'],
    ['02 90 68 69', Flagged, 'head 0-2 (on 1-2, kind 1-2, size 0-2), text 2-4'],
  ])('inspect finds the parts of %s', (digits, layout, places) => {
    expect(placesOf(prepare(layout), digits)).toBe(places);
  });
});

test('columns take bit fields in their order', () => {
  const Rows = l.columns(l.struct({ date: Stamp }), l.rest);
  const b = hex('9A BB 81 10');
  const columns = { date: { month: Uint32Array.of(11, 1), day: Uint32Array.of(23, 1), year: Uint32Array.of(26, 1) } };
  expect(Rows.decode(b)).toEqual(columns);
  expect(Rows.encode(columns)).toEqual(b);
});

test.each([
  ['a packed decimal of no bytes', () => l.bcd(0)],
  ['a packed decimal of a byte and a half', () => l.bcd(1.5)],
  ['a packed decimal with no size', () => l.bcd()],
  ['an unknown order of bit fields', () => l.bits(DATE, { order: 'middle' })],
  ['a swapped order for three bytes of bit fields', () => l.bits({ a: 24 }, { order: 'big-swapped' })],
])('%s is refused', (_, make) => {
  expectFault(make, 'type');
});
