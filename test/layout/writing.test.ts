/** Values that are easy to write as bytes which read back otherwise, or to refuse although they were read. */
import { inspect } from 'node:util';
import { CodecError, checksum, Dec64, leb128, Reader, Writer } from 'bytewright';
import * as l from 'bytewright/layout';
import { describe, expect, test } from 'vitest';
import { caught, expectFault, filled, hex } from '../support/helpers.js';
import { big, expectBothWays, expectFaultAt, MODES } from './modes.js';

const Varint = l.varint(leb128);
const Aligned = l.custom({ read: (r) => r.align(4).readUint8(), write: (w, n) => w.align(4).writeUint8(n) });
const Padded = l.paddedText(4, 'ascii', { pad: ' ' });
const long = 'a'.repeat(128);
const LONG = '61'.repeat(128);

describe.each(MODES)('%s', (_, prepare) => {
  test.each([
    ['01 00 02', l.struct({ a: l.uint8, b: l.sized(l.uint8, l.struct({})), c: l.uint8 }), { a: 1, b: {}, c: 2 }],
    ['05 07 00 00 00 02', l.sized(l.uint8, l.struct({ a: l.uint8, b: Aligned })), { a: 7, b: 2 }],
    [`80 01 00 00 02 ${LONG}`, l.struct({ n: l.derived(Varint), a: Aligned, b: l.text('n') }), { a: 2, b: long }],
    [`80 01 ${LONG} 00 00 02`, l.struct({ n: l.derived(Varint), b: l.text('n'), a: Aligned }), { b: long, a: 2 }],
    [
      '01 11 22 33 44 61',
      l.struct({ n: l.derived(l.sized(1, Varint)), a: l.uint32, b: l.text('n') }),
      { a: 0x11223344, b: 'a' },
    ],
    ['01 00 00 00 00 00 00 00', l.sized(8, l.struct({ a: l.uint8, _: l.padding(l.rest) })), { a: 1 }],
    [
      '03 01 00 00',
      l.struct({ n: l.uint8, b: l.sized('n', l.struct({ a: l.uint8, _: l.padding(l.rest) })) }),
      { n: 3, b: { a: 1 } },
    ],
    ['00', l.struct({ n: l.derived(l.uint8), a: l.optional(() => false, l.bytes('n')) }), { a: undefined }],
    ['00 00', l.struct({ width: l.derived(l.uint8), rows: l.array(l.bytes('width'), l.uint8) }), { rows: [] }],
    [
      '05 00',
      l.struct({
        kind: l.derived(l.enumeration(l.uint8, { a: 5 })),
        all: l.array(l.union('kind', { a: l.uint8 }), l.uint8),
      }),
      { all: [] },
    ],
    ['01 00 61', l.struct({ n: l.derived(l.uint8), _: l.padding('n'), a: l.text('n') }), { a: 'a' }],
    ['01 61', l.struct({ n: l.derived(l.uint8), a: l.optional(({ n }) => n > 0, l.text('n')) }), { a: 'a' }],
    [
      '03 07 61 62',
      l.struct({ n: l.derived(l.uint8), b: l.sized('n', l.struct({ a: l.uint8, s: l.text(({ n }) => n - 1) })) }),
      { b: { a: 7, s: 'ab' } },
    ],
    ['00', l.map(l.uint8, { decode: (n) => n || undefined, encode: (n) => n ?? 0 }), undefined],
    ['00', l.custom({ read: (r) => void r.skip(1), write: (w) => w.writeUint8(0) }), undefined],
    ['01 07 61 00', l.struct({ n: l.derived(Varint), a: l.uint8, b: l.text('n'), _: l.align(2) }), { a: 7, b: 'a' }],
    ['61 62', l.array(l.text(l.rest), 2), ['ab', '']],
  ])('%s (%#)', (digits, layout, value) => expectBothWays(prepare(layout), digits, value));

  test.each([
    ['range', '[0]', 3, l.array(l.text(l.rest), l.uint8), ['ab', 'cd']],
    [
      'range',
      '[0].value',
      2,
      l.array(l.union(l.uint8, {}, l.bytes(l.rest)), l.rest),
      [1, 2].map((tag) => ({ tag, value: hex('07') })),
    ],
    ['range', 'a', 1, l.struct({ a: l.bytes(l.rest), _: l.align(4) }), { a: hex('07') }],
    ['range', 'a', 0, l.struct({ a: l.padding(l.rest), end: l.magic('!') }), {}],
    ['range', 'a', 2, l.struct({ a: l.typedArray('int16', l.rest), b: l.uint8 }), { a: [1], b: 2 }],
    ['range', '', 0, l.array(l.struct({}), l.rest), [{}]],
    ['range', '[0]', 0, l.array(l.magic('x'), 1), [5]],
    ['type', 'tag', 0, l.union(Padded, { 'fmt ': l.uint8 }, l.uint16), { tag: 'fmt ', value: 1 }],
    ['range', 'tag', 0, l.union(Padded, { fmt: l.uint8 }, l.uint16), { tag: 'fmt ', value: 1 }],
    [
      'type',
      'b.tag',
      4,
      l.struct({ a: l.derived(Padded), b: l.union('a', { 'fmt ': l.uint8 }, l.uint16) }),
      { b: { tag: 'fmt ', value: 1 } },
    ],
    ['range', 'a', 1, l.struct({ n: l.derived(l.uint8), a: l.optional(({ n }) => n > 0, l.text('n')) }), { a: '' }],
    ['range', 'b', 1, l.sized(Varint, l.struct({ b: l.uint8 })), { b: 256 }],
    ['range', 'b', 130, l.sized(Varint, l.struct({ a: l.text(128), b: l.uint8 })), { a: long, b: 256 }],
    ['range', 'b', 130, l.struct({ n: l.derived(Varint), a: l.text('n'), b: l.uint8 }), { a: long, b: 256 }],
    ['range', 'a', 2, l.struct({ n: l.derived(Varint), a: Aligned, b: l.text('n') }), { a: 256, b: long }],
    ['range', 'b', 1, l.struct({ a: l.uint8, b: l.sized(2, l.uint8) }), { a: 1, b: 2 }],
    ['malformed', 'b', 1, l.struct({ a: l.uint8, b: l.text(l.uint8) }), { a: 1, b: 'abc\ud800' }],
    [
      'type',
      'a',
      0,
      l.struct({ a: l.custom({ read: (r) => r.readUint8(), write: (w, n) => w.writeUint8(n ?? 0) }) }),
      {},
    ],
  ])('writing is %s at %s (%#)', (code, path, offset, layout, value) => {
    expectFaultAt(() => prepare(layout).encode(value, big), code, path, offset);
  });

  test('a custom is told only the position that it is read at', () => {
    const seen = [];
    const Spy = l.custom({ read: (r) => seen.push(r.position) && 0, write: (w) => seen.push(w.length) });
    const Body = l.struct({ n: l.derived(Varint), a: Spy, b: l.text('n'), c: Spy });
    const { decode, encode } = prepare(l.struct({ a: l.uint8, b: l.sized(Varint, Body), c: Spy }));
    decode(encode({ a: 1, b: { a: 0, b: long, c: 0 }, c: 0 }));
    expect(seen).toEqual([2, 130, 133, 2, 130, 133]);
  });

  test('inside sized, a custom writes over and copies the bytes of that', () => {
    const Sum = l.custom({
      read: (r) => r.readUint8(),
      write: (w) => w.at(0, () => w.writeUint8(9)).writeUint8(w.toBytes().reduce((sum, byte) => sum + byte)),
    });
    const layout = prepare(l.sized(l.uint8, l.struct({ a: l.uint8, b: l.uint8, sum: Sum })));
    expect(layout.write(new Writer().writeUint8(50), { a: 0, b: 1, sum: 0 }).take()).toEqual(hex('32 03 09 01 0A'));
  });

  test.each([
    [l.uint64, 1],
    [l.uint8, 1n],
    [l.int8, -0],
    [l.bigVarint(leb128), 1],
    [l.float32, 0.1],
    [l.float16, 0.1],
    [l.dec64, 1.5],
    [Padded, 'a '],
    [l.cstring('ascii', { invalid: 'replace' }), 'é'],
    [l.bytes(2), Uint8Array.of(1, 2).buffer],
    [l.typedArray('int16', 1), [1]],
    [l.array(l.struct({ a: l.uint64, _: l.padding(1) }), 1), [{ a: 1, extra: 2 }]],
    [l.bits({ a: 8 }), { a: 1n }],
    [l.union(l.uint64, { 1: l.float32 }), { tag: 1, value: 0.1 }],
    [l.struct({ t: l.derived(l.uint64), u: l.union('t', { 1: l.uint8 }) }), { u: { tag: 1, value: 1n } }],
    [l.columns(l.struct({ a: l.float32 }), 1), { a: [0.1] }],
    [l.map(l.float32, { decode: (n) => 2 * n, encode: (n) => n / 2 }), 0.1],
    [
      l.sized(
        l.uint8,
        l.lazy(() => l.optional(() => true, l.uint64)),
      ),
      1,
    ],
  ])('a function sees a field as it is read (%#)', (field, given) => {
    const seen = [];
    const look = l.optional((fields) => !seen.push({ ...fields }), l.uint8);
    const { decode, encode } = prepare(l.struct({ n: l.derived(l.uint64), s: l.text('n'), field, look }));
    decode(encode({ s: 'a', field: given }, big), big);
    expect(seen[0]).toStrictEqual(seen[1]);
    expect(seen[0].n).toBe(1n);
  });

  test('a name is only a name, and the earlier fields print', () => {
    let shown;
    const length = (fields) => {
      shown = inspect(fields);
      return fields.constructor;
    };
    const layout = l.struct({ constructor: l.uint8, in: l.struct({ constructor: l.uint8, a: l.text(length) }) });
    expectBothWays(prepare(layout), '09 01 61', { constructor: 9, in: { constructor: 1, a: 'a' } });
    expect(shown).toBe('{ constructor: 1 }');
  });

  test("a custom's port has an order to show, though numbers still need one named", () => {
    const Order = l.custom({ read: (r) => r.order, write: (w) => w.writeText(w.order) });
    const native = new Reader(hex('')).order;
    expect([prepare(Order).decode(hex('')), prepare(Order).encode('').length]).toEqual([native, native.length]);
  });

  test("an error of the caller's own class is the same object, with its path each time", () => {
    class Own extends CodecError {}
    const own = new Own('malformed', 'Not mine', { offset: 77 });
    const fail = () => {
      throw own;
    };
    const layout = prepare(l.struct({ a: l.uint8, b: l.map(l.uint8, { decode: fail, encode: fail }) }));
    for (const call of [() => layout.decode(hex('01 02')), () => layout.encode({ a: 1, b: 2 })]) {
      expect(expectFaultAt(call, 'malformed', 'b', 1)).toBe(own);
      expect(own.stack).toMatch(/b: Not mine \(at offset 1\)\n.*writing\.test/);
    }
  });

  test('an error has one offset, and exact numbers', () => {
    const read = (layout, b) => () => prepare(l.struct({ a: l.uint8, b: layout })).decode(b, big);
    const most = filled(9, 0xff);
    expectFaultAt(read(l.enumeration(l.uint8, { one: 1 }), hex('01 02')), 'malformed', 'b', 1);
    expectFaultAt(read(l.uint(8), most), 'overflow', 'b', 1);
    const Inside = l.map(l.bytes(1), { decode: (b) => l.struct({ c: l.bool }).decode(b), encode: Dec64.from });
    expectFaultAt(read(Inside, hex('01 02')), 'malformed', 'b.c', 1);
    for (const layout of [l.bytes(l.uint64), l.text(l.uint64), l.sized(l.uint64, l.uint8), l.padding(l.uint64)])
      expect(expectFaultAt(read(layout, most), 'truncated', 'b', 9).message).toContain(`${2n ** 64n - 1n} bytes`);
    expect(caught(read(l.typedArray('int16', l.uint64), most)).message).toContain(`${2n ** 65n - 2n} bytes`);
    expect(expectFault(() => new Reader(most).skip(2n ** 64n - 1n), 'truncated').message).toContain(
      `${2n ** 64n - 1n}`,
    );
  });
});

test("inspect shows a caller's function no part of a value", () => {
  const seen = [];
  const spy = (layout) => l.map(layout, { decode: (value) => seen.push(value), encode: String });
  const Rest = l.custom({ read: (r) => seen.push(r.readUpTo(99)), write() {} });
  for (const inner of [spy(l.text(l.rest)), spy(l.array(l.uint8, l.rest)), spy(l.sized(l.rest, l.bytes(l.rest))), Rest])
    expect(l.inspect(l.sized(l.uint8, inner), hex('09 7B 22')).error).toMatchObject({ code: 'truncated', offset: 1 });
  expect(seen).toEqual([]);
});

test('columns replace bad text as an array does', () => {
  for (const encoding of ['utf-8', 'ascii', 'utf-16le']) {
    const row = l.struct({ s: l.text(l.uint8, encoding, { invalid: 'replace' }) });
    const s = ['a\ud800', '\udc00é💩', ''];
    expect(l.columns(row, 3).encode({ s })).toEqual(l.array(row, 3).encode(s.map((one) => ({ s: one }))));
  }
});

test('a varint checksum sees the true bytes while a length before it is still to come', () => {
  const Entry = l.struct({ data: l.bytes(Varint), sum: l.checksum(Varint, checksum.sum) });
  const File = l.struct({ n: l.derived(Varint), entry: Entry, rest: l.bytes('n') });
  expect(File.encode({ entry: { data: hex('7F 7F') }, rest: hex('09') })).toEqual(hex('01 02 7F 7F 80 02 09'));
});
