/** The words for lengths, choices, checks and C structs, against bytes worked out by hand. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { checksum, leb128, StreamReader } from 'bytewright';
import * as l from 'bytewright/layout';
import { describe, expect, test } from 'vitest';
import { which } from '../../scripts/lib/run.js';
import { expectFault, hex, scratchFolder, streamOf } from '../support/helpers.js';
import { big, expectBothWays, expectFaultAt, MODES, placesOf } from './modes.js';

const folder = scratchFolder();
const NUL = Uint8Array.of(0);
const Inner = l.struct({ b: l.uint8, c: l.uint32 });
const InC = (aligned) => l.struct({ a: l.uint8, s: Inner, d: l.uint16 }, { aligned });
const inC = { a: 1, s: { b: 2, c: 3 }, d: 4 };
const Summed = l.struct({ a: l.uint8, b: l.bytes(l.uint8), sum: l.checksum(l.uint8, checksum.sum) });
const Flags = l.bits({
  version: l.constant(l.bit(2), 1),
  on: l.bool,
  mode: l.enumeration(l.bit(2), { idle: 0, busy: 3 }),
  level: l.checked(l.map(l.bit(11, { signed: true }), { decode: (n) => n / 2, encode: (n) => 2 * n }), (n) => n < 9),
});
const Odd = l.array(
  l.uint8,
  l.through((n) => n % 2 === 1),
);

describe.each(MODES)('%s', (_, prepare) => {
  test.each([
    [
      '01 02 09 68 69',
      l.struct({ h: l.struct({ kind: l.uint8, length: l.derived(l.uint8), flags: l.uint8 }), s: l.text('h.length') }),
      { h: { kind: 1, flags: 9 }, s: 'hi' },
    ],
    [
      '30 02 68 69',
      l.struct({ h: l.bits({ tag: 4, n: l.derived(l.bit(12)) }), s: l.text('h.n') }),
      { h: { tag: 3 }, s: 'hi' },
    ],
    ['30 02 68 69', l.struct({ h: l.bits({ tag: 4, n: 12 }), s: l.text('h.n') }), { h: { tag: 3, n: 2 }, s: 'hi' }],
    [
      '01 61',
      l.struct({
        a: l.struct({ b: l.struct({ n: l.derived(l.varint(leb128)) }) }),
        c: l.struct({ s: l.text('a.b.n') }),
      }),
      { a: { b: {} }, c: { s: 'a' } },
    ],
    [
      '09 01 61',
      l.struct({ a: l.struct({ n: l.uint8 }), 'a.n': l.derived(l.uint8), s: l.text('a.n') }),
      { a: { n: 9 }, s: 'a' },
    ],
    [
      '61 62 63',
      l.array(
        l.text((_, { index }) => index),
        3,
      ),
      ['', 'a', 'bc'],
    ],
    [
      '02 00 01 61 62',
      l.array(l.struct({ n: l.uint8, s: l.text((_, { index, items }) => (index === 2 ? items[0].n : 0)) }), 3),
      [
        { n: 2, s: '' },
        { n: 0, s: '' },
        { n: 1, s: 'ab' },
      ],
    ],
    [
      '05 00 07',
      l.struct({ n: l.uint8, u: l.union(({ n }) => (n > 3 ? 'wide' : 'thin'), { wide: l.uint16, thin: l.uint8 }) }),
      { n: 5, u: { tag: 'wide', value: 7 } },
    ],
    ['01 02', l.union(l.peek(l.uint8), { 1: l.uint16 }), { tag: 1, value: 258 }],
    ['03 61 62', l.sized(l.peek(l.uint8), l.struct({ n: l.uint8, s: l.text(l.rest) })), { n: 3, s: 'ab' }],
    ['01 07 00', l.array(l.optional(l.bool, l.uint8), 2), [7, undefined]],
    ['01 07', l.struct({ has: l.derived(l.uint8), a: l.optional('has', l.uint8) }), { a: 7 }],
    [
      '02 07 61 62',
      l.struct({ n: l.derived(l.uint8), a: l.optional('n', l.uint8), s: l.text('n') }),
      { a: 7, s: 'ab' },
    ],
    [
      '80 07',
      l.struct({ f: l.bits({ has: l.derived(l.bool), x: 7 }), a: l.optional('f.has', l.uint8) }),
      { f: { x: 0 }, a: 7 },
    ],
    ['07', l.struct({ a: l.optional(l.rest, l.uint8), b: l.optional(l.rest, l.uint8) }), { a: 7, b: undefined }],
    ['61 62 07', l.struct({ s: l.text(l.restBut(1)), end: l.uint8 }), { s: 'ab', end: 7 }],
    [
      '03 77 77 77 02 65 78 00 2A',
      l.struct({ a: l.array(l.text(l.uint8), l.until(NUL)), b: l.uint8 }),
      { a: ['www', 'ex'], b: 42 },
    ],
    [
      '31 61 62',
      l.struct({
        a: l.struct({ h: l.bits({ x: 4, n: l.derived(l.bit(4), () => 1) }) }),
        s: l.text(({ a }) => 2 * a.h.n),
      }),
      { a: { h: { x: 3 } }, s: 'ab' },
    ],
    ['07 00 08', l.struct({ a: l.uint8, _: l.optional(l.rest, l.align(2)), b: l.uint8 }), { a: 7, b: 8 }],
    ['61 0D 62 0D 0A', l.text(l.until('\r\n')), 'a\rb'],
    ['61 00 00 01 00 00', l.text(l.until(hex('00 00')), 'utf-16le'), 'aĀ'],
    ['02 04 05', Odd, [2, 4, 5]],
    ['01 2C', l.struct({ _: l.constant(l.uint16, 300n) }), {}],
    [
      '04 61 62',
      l.struct({ n: l.derived(l.uint8, ({ s }) => 2 * s.length), s: l.text(({ n }) => n / 2) }),
      { s: 'ab' },
    ],
    [
      '01 07 00',
      l.struct({ isLittle: l.bool, n: l.choose(({ isLittle }) => l.ordered(isLittle ? 'little' : 'big', l.uint16)) }),
      { isLittle: true, n: 7 },
    ],
    ['01 09', l.array(l.enumeration(l.uint8, { one: 1 }, { open: true }), 2), ['one', 9]],
    ['7F FD', Flags, { on: true, mode: 'busy', level: -1.5 }],
    ['01 000000 02 000000 00000003 0004 0000', InC(true), inC],
    ['01 00 02 00 00000003 0004', InC(2), inC],
    ['01 02 00000003 0004', InC(false), inC],
    [
      '01 61 0000 00000002 03 000000',
      l.struct({ s: l.text(l.uint8), a: l.uint32, b: l.uint8 }, { aligned: true }),
      { s: 'a', a: 2, b: 3 },
    ],
    ['20 07 FF FF', l.struct({ p: l.padding(1, { fill: 0x20 }), a: l.uint8, q: l.align(4, { fill: 255 }) }), { a: 7 }],
    ['07 20', l.columns(l.struct({ a: l.uint8, p: l.padding(1, { fill: 0x20 }) }), 1), { a: Uint8Array.of(7) }],
    ['05 02 10 20 37', Summed, { a: 5, b: hex('10 20') }],
    [
      '01 23 02',
      l.struct({ a: l.uint8, sum: l.checksum(l.uint8, checksum.sum, { to: 'b', blank: 0x20 }), b: l.uint8 }),
      { a: 1, b: 2 },
    ],
    [
      '09 01 61 01 61',
      l.struct({
        a: l.uint8,
        n: l.derived(l.uint8),
        s: l.text('n'),
        copy: l.checksum(l.bytes(2), (b) => b, { from: 'n' }),
      }),
      { a: 9, s: 'a' },
    ],
    [
      '0E 07 07',
      l.struct({
        all: l.checksum(l.uint8, checksum.sum, { from: 'a', to: 'one' }),
        a: l.uint8,
        one: l.checksum(l.uint8, checksum.sum, { from: 'a' }),
      }),
      { a: 7 },
    ],
    ['01 01', l.struct({ on: l.bool, sum: l.optional('on', l.checksum(l.uint8, checksum.sum)) }), { on: true }],
  ])('%s (%#)', (digits, layout, value) => expectBothWays(prepare(layout), digits, value));

  test.each([
    ['malformed', 'sum', 4, Summed, '05 02 10 20 38', /55 \(0x37\), got 56 \(0x38\)/],
    ['malformed', 'b', 1, l.struct({ a: l.uint8, b: l.constant(l.text(2), 'ok') }), '00 6E 6F', /"ok", got "no"/],
    [
      'malformed',
      '[1]',
      1,
      l.array(
        l.checked(l.uint8, (n) => n < 9),
        2,
      ),
      '01 09',
      /got 9/,
    ],
    ['malformed', 'version', 0, Flags, 'C0 00', /Expected 1, got 3/],
    [
      'malformed',
      'f.b',
      2,
      l.struct({ a: l.uint8, f: l.bits({ a: 8, b: l.enumeration(l.bit(8), {}) }) }),
      '00 00 07',
      /got 7/,
    ],
    ['truncated', 's', 1, l.struct({ a: l.uint8, s: l.text(l.until('!')) }), '00 61', /ends with 21/],
    ['truncated', '', 2, l.array(l.uint8, l.until('!')), '00 61', /ends with 21/],
    ['truncated', '[1]', 1, Odd, '02', /1 byte/],
    ['truncated', 's', 0, l.struct({ s: l.text(l.restBut(2)), end: l.uint16 }), '00', /2 bytes/],
    ['truncated', 's', 1, InC(true), '01 00', /3 bytes/],
  ])('reading is %s at %s (%#)', (code, path, offset, layout, digits, message) => {
    expect(expectFaultAt(() => prepare(layout).decode(hex(digits), big), code, path, offset).message).toMatch(message);
  });

  test.each([
    ['range', '', 1, l.text(l.until('!')), 'a!b'],
    ['range', '', 1, l.text(l.until('!!')), 'a!'],
    ['range', '[1]', 2, l.array(l.text(l.uint8), l.until(NUL)), ['a', '']],
    ['range', '[0]', 0, Odd, [1, 3]],
    ['range', '[1]', 1, Odd, [2, 4]],
    ['range', '', 0, Odd, []],
    ['range', 's', 1, l.struct({ s: l.text(l.restBut(1)), end: l.uint16 }), { s: 'a', end: 1 }],
    ['range', 'tag', 0, l.union(l.peek(l.uint8), { 1: l.uint16 }), { tag: 1, value: 7 }],
    [
      'range',
      'u',
      1,
      l.struct({ n: l.uint8, u: l.union(({ n }) => n, { 1: l.uint8, 2: l.uint8 }) }),
      { n: 1, u: { tag: 2, value: 0 } },
    ],
    ['range', 'a', 0, l.struct({ a: l.optional(l.rest, l.uint8), b: l.uint8 }), { b: 1 }],
    [
      'type',
      'b',
      2,
      l.struct({ has: l.derived(l.bool), a: l.optional('has', l.uint8), b: l.optional('has', l.text(0)) }),
      { a: 1, b: undefined },
    ],
    ['range', '', 0, l.checked(l.uint64, (n) => n !== 1n), 1],
    ['range', '', 0, l.enumeration(l.uint8, { one: 1 }, { open: true }), 1],
    ['range', 'level', 0, Flags, { on: true, mode: 'idle', level: 9 }],
    [
      'range',
      's',
      0,
      l.struct({ h: l.bits({ a: 7, n: l.derived(l.bit(1)) }), s: l.text('h.n') }),
      { h: { a: 0 }, s: 'ab' },
    ],
    ['range', 'sum', 3, Summed, { a: 255, b: hex('01') }],
    [
      'type',
      'a',
      1,
      l.struct({ n: l.derived(l.uint8), a: l.choose(({ n }) => l.bytes(n)), s: l.text('n') }),
      { a: NUL, s: 'a' },
    ],
  ])('writing is %s at %s (%#)', (code, path, offset, layout, value) => {
    expectFaultAt(() => prepare(layout).encode(value, big), code, path, offset);
  });

  test('a terminator is found in a stream that is cut anywhere, and nothing after it is waited for', async () => {
    const { read } = prepare(l.struct({ s: l.text(l.until('--!')), a: l.array(l.uint8, l.until('..')) }));
    const pieces = Array.from(hex('2D 2D 2D 21 2E 07 2E 2E'), (byte) => Uint8Array.of(byte));
    expect(await new StreamReader(streamOf([...pieces, new Promise(() => {})])).read(read)).toEqual({
      s: '-',
      a: [46, 7],
    });
  });

  test('without verify, a wrong checksum is only marked', () => {
    const [layout, b] = [prepare(Summed), hex('05 02 10 20 38')];
    expect(layout.decode(b, { verify: false })).toEqual({ a: 5, b: hex('10 20') });
    const { parts, error } = l.inspect(layout, b, { verify: false });
    expect([error, parts[2]]).toMatchObject([
      undefined,
      { start: 4, value: 0x38, error: { code: 'malformed', path: 'sum' } },
    ]);
    expect(l.inspect(layout, b).error.message).toBe(parts[2].error.message);
    const { decode, encode } = prepare(
      l.struct({ a: l.uint8, sum: l.checksum(l.uint8, checksum.sum, { verify: false }) }),
    );
    expect(encode(decode(hex('05 00')))).toEqual(hex('05 05'));
  });
});

test('inspect shows each at its place', () => {
  expect(placesOf(InC(true), '01 000000 02 000000 00000003 0004 0000')).toBe('a 0-1, s 4-12 (b 4-5, c 8-12), d 12-14');
  expect(placesOf(l.struct({ f: Flags }), '7F FD')).toBe('f 0-2 (version 0-1, on 0-1, mode 0-1, level 0-2)');
  expect(placesOf(l.struct({ p: l.peek(l.uint16), s: l.text(l.until('!')) }), '61 62 21')).toBe('p 0-2, s 0-3');
});

describe('in an aligned struct', () => {
  const S = l.struct({ b: l.uint8, c: l.uint32 });
  const s = { b: 2, c: 3 };
  const aligned = (field) => l.struct({ a: l.uint8, s: field }, { aligned: true });

  test.each([
    ['01 000000 02 000000 00000003', l.union('a', { 1: S }), { tag: 1, value: s }],
    ['01 000000 02 000000 00000003', l.origin(S), s],
    ['01 000000 02 000000 00000003', l.optional('a', S), s],
    ['01 000000 02 000000 00000003', l.sized(8, S), s],
    ['01 000000 00000003', l.optional('a', l.uint32), 3],
    ['01 00 0061 0000', l.cstring('utf-16be'), 'a'],
    ['01 00 0001 07 00', l.optional(l.uint16, l.uint8), 7],
    // A flexible array member.
    ['01 00 0003 07', l.origin(l.struct({ n: l.uint16, more: l.bytes(l.rest) })), { n: 3, more: hex('07') }],
    // C has nothing like these, so they have no padding inside.
    ['01 05 02 00000003', l.sized(l.uint8, S), s],
    ['01 01 02 00000003', l.union(l.uint8, { 1: S }), { tag: 1, value: s }],
    ['01 02 02 00000003', l.at(l.uint8, S), s],
    [
      '01 07',
      l.optional(
        'a',
        l.choose(() => l.uint8),
      ),
      7,
    ],
  ])('padding reaches into other layouts: %s (%#)', (digits, field, value) => {
    expectBothWays(aligned(field), digits, { a: 1, s: value });
  });
});

test.runIf(which('clang'))('an aligned struct is what Clang makes of it', () => {
  const Pair = l.struct({ a: l.int16, b: l.uint8 });
  const fields = {
    a: l.uint8,
    b: l.float64,
    c: l.array(Pair, 2),
    d: l.text(3),
    e: l.typedArray('int32', 1),
    f: l.bool,
  };
  const value = {
    a: 1,
    b: 2.5,
    c: [
      { a: 3, b: 4 },
      { a: 5, b: 6 },
    ],
    d: 'abc',
    e: Int32Array.of(7),
    f: true,
  };
  const program = join(folder, 'struct');
  for (const aligned of [true, 1, 2, 4]) {
    const input = `#include <stdio.h>
      ${aligned === true ? '' : `#pragma pack(${aligned})`}
      struct { char a; double b; struct { short a; char b; } c[2]; char d[3]; int e[1]; _Bool f; } s = { 1, 2.5, {{3, 4}, {5, 6}}, "abc", {7}, 1 };
      int main(void) { fwrite(&s, sizeof s, 1, stdout); }`;
    execFileSync('clang', ['-x', 'c', '-', '-o', program], { input });
    expect(l.struct(fields, { aligned, order: 'native' }).encode(value)).toEqual(new Uint8Array(execFileSync(program)));
  }
});

test.each([
  () => l.struct({ h: l.struct({ n: l.float32 }), s: l.text('h.n') }),
  () => l.struct({ h: l.struct({ n: l.derived(l.uint8) }), s: l.text('h.m') }).decode(NUL),
  () => l.until(''),
  () => l.until('é'),
  () => l.restBut(-1),
  () => l.bytes(l.through(Boolean)),
  () => l.constant(l.uint8, 256),
  () => l.constant(l.bit(1), 2),
  () => l.struct({ a: l.bit(8) }),
  () => l.bit(8).decode(NUL),
  () => l.bits({ a: l.uint8 }),
  () => l.optional(l.until('!'), l.uint8),
  () => l.choose(() => 1).decode(NUL),
  () => l.struct({ a: l.choose(() => l.uint8) }, { aligned: true }),
  () => l.struct({}, { aligned: 3 }),
  () => l.padding(1, { fill: 256 }),
  () => l.align(2, { with: 1 }),
  () => l.enumeration(l.uint8, {}, { open: 1 }),
  () => l.array(l.checksum(l.uint8, checksum.sum), 1),
  () =>
    l.array(
      l.derived(l.uint8, () => 1),
      1,
    ),
  () => l.struct({ a: l.uint8, sum: l.checksum(l.uint8, checksum.sum, { from: 'b' }) }),
  () => l.struct({ sum: l.checksum(l.uint8, checksum.sum, { from: 'a' }), a: l.uint8 }),
  () =>
    l.struct({ a: l.checksum(l.uint8, checksum.sum, { to: 'b' }), b: l.checksum(l.uint8, checksum.sum) }).encode({}),
  () => l.uint8.encode(1, { verify: false }),
])('a faulty description is refused: %s', (describeIt) => {
  expectFault(describeIt, 'type');
});
