/** Each layout against bytes worked out by hand, interpreted and compiled. */
import { ber, Dec64, kim, leb128, Reader, StreamReader, Writer, zigzag } from 'bytewright';
import * as l from 'bytewright/layout';
import { describe, expect, test } from 'vitest';
import {
  caught,
  collect,
  expectFault,
  expectRejection,
  filled,
  hex,
  joined,
  runModule,
  streamOf,
} from '../support/helpers.js';

const big = { order: 'big' };
const Vector = l.struct({ x: l.float32, y: l.float32, z: l.float32 });
const Triangle = l.struct({ normal: Vector, corners: l.array(Vector, 3), colour: l.uint16 });
const Stl = l.struct({ title: l.bytes(80), triangles: l.array(Triangle, l.uint32) }, { order: 'little' });
const Tree = l.struct({
  children: l.array(
    l.lazy(() => Tree),
    l.uint8,
  ),
});
const nest = (levels) => joined(filled(levels - 1, 1), hex('00'));
const Word = l.custom({ read: (r) => r.readUint16(), write: (w, value) => w.writeUint16(value) });

describe.each([
  ['interpreted', (layout) => layout],
  ['compiled', l.compile],
])('%s', (_, prepare) => {
  test.each([
    [
      'FF 80 00 01 02 03 FF FF FE',
      l.struct({ a: l.uint8, b: l.int16, c: l.uint24, d: l.int24 }),
      { a: 255, b: -32768, c: 0x10203, d: -2 },
    ],
    [
      '3E 00 BF C0 00 00 FF FF FF FF FF FF FF FF',
      l.struct({ a: l.float16, b: l.float32, c: l.int64 }),
      { a: 1.5, b: -1.5, c: -1n },
    ],
    [
      '01 00 00 00 00 01 00 00 00 00 00 00 00 00',
      l.struct({ a: l.uint(5), b: l.bigUint(9) }),
      { a: 2 ** 32, b: 2n ** 64n },
    ],
    ['80 82 2C 03 01', l.struct({ a: l.varint(kim), b: l.bigVarint(zigzag), c: l.bool }), { a: -300, b: -2n, c: true }],
    ['00 00 00 00 00 00 7D FE', l.dec64, Dec64.from(1.25)],
    [
      '01 02 02 01 02 01 04 03',
      l.struct({
        a: l.uint16,
        b: l.struct({ c: l.uint16 }, { order: 'little' }),
        d: l.ordered('big-swapped', l.uint32),
      }),
      { a: 258, b: { c: 258 }, d: 0x1020304 },
    ],
    [
      '02 00 01 00 02 61 00 62 20 C3 A9',
      l.struct({
        a: l.typedArray('uint16', l.uint8),
        b: l.cstring(),
        c: l.paddedText(2, 'ascii', { pad: ' ' }),
        d: l.text(l.rest),
      }),
      { a: Uint16Array.of(1, 2), b: 'a', c: 'b', d: 'é' },
    ],
    [
      'BF FE',
      l.struct({ f: l.bits({ on: 1, mode: 3, level: { width: 12, signed: true } }) }),
      { f: { on: 1, mode: 3, level: -2 } },
    ],
    ['8D 36', l.struct({ f: l.bits({ a: 3, b: 9, c: 4 }, { first: 'low' }) }), { f: { a: 5, b: 209, c: 3 } }],
    ['7F FF FF FF FF F1', l.bits({ a: 1, b: 43, c: 4 }), { a: 0, b: 2 ** 43 - 1, c: 1 }],
    ['00 01', l.enumeration(l.uint16, { idle: 0, busy: 1 }), 'busy'],
    [
      '02 00 07 09 08',
      l.array(l.union(l.uint8, { 1: l.uint8, 2: l.uint16 }, l.bytes(1)), l.rest),
      [
        { tag: 2, value: 7 },
        { tag: 9, value: hex('08') },
      ],
    ],
    [
      '00 00 00 02 68 69 00 07',
      l.struct({
        length: l.derived(l.uint32),
        type: l.derived(l.text(2)),
        data: l.sized('length', l.union('type', { hi: l.uint16 })),
      }),
      { data: { tag: 'hi', value: 7 } },
    ],
    [
      '02 01 02 03 04',
      l.struct({ n: l.derived(l.uint8), rows: l.array(l.struct({ cells: l.bytes('n') }), 2) }),
      { rows: [{ cells: hex('01 02') }, { cells: hex('03 04') }] },
    ],
    [
      '01 05 06 07',
      l.struct({
        n: l.uint8,
        in: l.struct({
          a: l.array(l.uint8, (f) => 2 * f.n),
          b: l.optional((f) => f.a[0] === 5, l.uint8),
          c: l.optional((f) => f.n > 1, l.uint8),
        }),
      }),
      { n: 1, in: { a: [5, 6], b: 7, c: undefined } },
    ],
    [
      '4F 4B 00 00 00 00 02 00 07',
      l.struct({
        m: l.magic('OK'),
        p: l.padding(1),
        q: l.align(6),
        s: l.sized(l.uint8, l.struct({ r: l.align(4), v: Word })),
      }),
      { s: { v: 7 } },
    ],
    [
      `81 00 00 00 ${'61'.repeat(128)} 00 00 00 00 01`,
      l.struct({ n: l.derived(l.varint(ber)), a: l.align(4), s: l.text('n'), b: l.align(8), e: l.uint8 }),
      { s: 'a'.repeat(128), e: 1 },
    ],
    ['02 00 01 00', Tree, { children: [{ children: [] }, { children: [{ children: [] }] }] }],
    ['00 00 03 E8', l.map(l.uint32, { decode: (n) => new Date(n), encode: (date) => date.getTime() }), new Date(1000)],
    [
      '00 07',
      l.struct({ toString: l.optional(() => false, l.uint8), '"\\\n${x}': l.uint16 }),
      { toString: undefined, '"\\\n${x}': 7 },
    ],
  ])('%s (%#)', (digits, layout, value) => {
    const { decode, encode, size } = prepare(layout);
    expect(decode(hex(digits), big)).toStrictEqual(value);
    expect(encode(value, big)).toEqual(hex(digits));
    expect([null, hex(digits).length]).toContain(size);
  });

  test.each([
    ['truncated', 'triangles[7].corners[1].y', 462, Stl, joined(filled(80, 0), hex('09 00 00 00'), filled(380, 0))],
    [
      'truncated',
      'triangles[20000].normal.x',
      1_000_084,
      Stl,
      joined(filled(80, 0), hex('FF FF FF FF'), filled(1_000_000, 0)),
    ],
    ['malformed', '', 1, l.uint8, hex('01 02')],
    ['malformed', 'a[1]', 1, l.struct({ a: l.array(l.bool, 2) }), hex('01 02')],
    ['malformed', 'b', 1, l.struct({ a: l.uint8, b: l.magic('x') }), hex('01 02')],
    ['malformed', 'b', 1, l.struct({ a: l.uint8, b: l.enumeration(l.uint8, { one: 1 }) }), hex('01 02')],
    ['malformed', 'b', 1, l.struct({ a: l.uint8, b: l.union(l.uint8, { 1: l.uint8 }) }), hex('01 02 03')],
    ['malformed', 'a', 2, l.struct({ a: l.sized(l.uint8, l.uint8) }), hex('02 01 02')],
    [
      'truncated',
      'a.value.b',
      3,
      l.struct({
        a: l.sized(l.uint8, l.sized(l.uint8, l.union(l.uint8, { 0: l.struct({ b: l.uint16 }) }))),
        c: l.uint8,
      }),
      hex('03 02 00 01 02'),
    ],
    ['truncated', 'name', 1, l.struct({ name: l.text(l.uint8) }), hex('05 61 62')],
    ['malformed', 'a', 0, l.struct({ a: l.bytes(l.int8) }), hex('FF')],
    ['truncated', '', 8, l.typedArray('float64', l.uint64), filled(20, 0xff)],
    ['overflow', 'a', 0, l.struct({ a: l.uint(8) }), filled(8, 0xff)],
    ['truncated', 'a.b', 0, l.struct({ a: l.custom({ read: l.struct({ b: l.uint16 }).read, write() {} }) }), hex('01')],
    ['limit', '', 4, l.array(l.struct({}), l.uint32), filled(4, 0xff)],
    ['limit', '', 0, l.array(l.bytes(0), l.rest), hex('01')],
    ['limit', '[1]', 0, l.array(l.array(l.bytes(0), 600_000), 9), hex('')],
  ])('reading is %s at %s', (code, path, offset, layout, b) => {
    const error = expectFault(() => prepare(layout).decode(b, big), code, offset);
    expect([error.path, error.message.startsWith(path)]).toEqual([path, true]);
    expect(l.inspect(layout, b, big).error).toMatchObject({ code, path, offset, message: error.message });
  });

  test.each([
    ['range', 'b', 2, l.struct({ a: l.uint8, b: l.uint16 }), { a: 1, b: 70000 }],
    ['type', 'b.y', 6, l.struct({ a: l.uint8, b: Vector }), { a: 1, b: { x: 0, z: 0 } }],
    ['type', 'a', 1, l.struct({ a: l.map(l.uint8, { decode: Boolean, encode: Number }) }), {}],
    ['range', 'f.b', 1, l.struct({ f: l.bits({ a: 4, b: 4 }) }), { f: { a: 1, b: 16 } }],
    ['range', 'a', 1, l.struct({ a: l.array(l.uint8, 2) }), { a: [1] }],
    ['range', 'a', 2, l.struct({ n: l.uint8, a: l.bytes('n') }), { n: 2, a: hex('01') }],
    ['range', 'b', 3, l.struct({ n: l.derived(l.uint8), a: l.text('n'), b: l.text('n') }), { a: 'x', b: 'yz' }],
    ['range', 'a', 1, l.struct({ a: l.sized(l.uint8, l.bytes(l.rest)) }), { a: filled(256, 0) }],
    [
      'range',
      'a',
      2,
      l.struct({ t: l.uint8, a: l.union('t', { 1: l.uint8, 2: l.uint8 }) }),
      { t: 1, a: { tag: 2, value: 0 } },
    ],
    ['range', 'tag', 1, l.union(l.uint8, { 1: l.uint8 }), { tag: 2, value: 0 }],
    ['range', 'a', 1, l.struct({ a: l.optional(() => false, l.uint8) }), { a: 1 }],
    ['range', '', 1, l.enumeration(l.uint8, { one: 1 }), 'two'],
    ['range', '', 1, l.varint(leb128, { maxBytes: 1 }), 128],
    ['range', '', 1, l.uint(8), 2n ** 60n],
  ])('writing is %s at %s, and leaves the writer as it was', (code, path, offset, layout, value) => {
    const target = filled(999, 0xee);
    for (const writer of [new Writer(big), Writer.into(target, big)]) {
      expect(expectFault(() => prepare(layout).write(writer.writeUint8(9), value), code, offset).path).toBe(path);
      expect(writer.toBytes()).toEqual(hex('09'));
    }
    expect(target).toEqual(joined(hex('09'), filled(998, 0xee)));
  });

  test('nesting ends at 256 levels, both ways', () => {
    const { decode, encode } = prepare(Tree);
    expect(encode(decode(nest(256)))).toEqual(nest(256));
    for (const levels of [257, 100_000]) expectFault(() => decode(nest(levels)), 'limit', 256);
    const endless = { children: [] };
    endless.children.push(endless);
    expectFault(() => encode(endless), 'limit');
  });

  test("the order is never the machine's, but may be a port's", () => {
    for (const inner of [
      l.uint16,
      l.float32,
      l.typedArray('int16', 1),
      Word,
      l.columns(l.struct({ b: l.uint16 }), 1),
    ]) {
      const layout = prepare(l.struct({ a: inner }));
      const b = filled(inner.size ?? 2, 1);
      const value = layout.read(new Reader(b, big));
      for (const use of [() => layout.decode(b), () => layout.encode(value)])
        expect(expectFault(use, 'type').path).toMatch(/^a/);
      expect(layout.write(new Writer(big), value).take()).toEqual(b);
    }
    expect(prepare(l.struct({ a: l.uint8, b: l.varint(kim) })).decode(hex('01 02'))).toEqual({ a: 1, b: 2 });
  });

  test('read serves records, batches and tryRead, and aligns from where it starts', async () => {
    const { read } = prepare(l.struct({ a: l.uint8, _: l.align(2), b: l.uint8 }));
    const b = hex('01 00 02 03 00 04 05');
    const expected = [
      { a: 1, b: 2 },
      { a: 3, b: 4 },
    ];
    const reader = new Reader(b);
    expect([reader.tryRead(read), reader.tryRead(read), reader.tryRead(read), reader.position]).toEqual([
      ...expected,
      null,
      6,
    ]);
    expect(await collect(new StreamReader(streamOf([b.subarray(0, 6)])).batches(read))).toEqual([expected]);
    expect(await expectRejection(collect(new StreamReader(streamOf([b])).records(read)), 'truncated', 7)).toMatchObject(
      { path: '_' },
    );
  });

  test('a false count on a stream is refused without waiting', async () => {
    const stream = new StreamReader(streamOf([joined(filled(80, 0), hex('FF FF FF FF')), new Promise(() => {})]));
    await expectRejection(stream.read(prepare(Stl).read), 'limit');
  });

  test("an error of the caller's own passes through", () => {
    const own = new Error('own');
    const fail = () => {
      throw own;
    };
    expect(caught(() => prepare(l.struct({ a: l.bytes(fail) })).decode(hex('')))).toBe(own);
  });
});

test('size', () => {
  const layouts = [
    Triangle,
    Stl,
    l.union(l.uint8, { 1: l.int16, 2: l.bytes(2) }),
    l.sized(l.uint8, l.uint16),
    l.columns(Vector, 2),
    l.align(2),
    Tree,
  ];
  expect(layouts.map(({ size }) => size)).toEqual([50, null, 3, 3, 24, null, null]);
});

test.each([
  () => l.struct({ a: 1 }),
  () => l.struct({ b: l.uint8, 0: l.uint8 }),
  () => l.struct({ __proto__: l.uint8 }),
  () => l.struct({ ['__proto__']: l.uint8 }),
  () => l.struct({ n: l.derived(l.uint8) }).decode(hex('00')),
  () => l.array(l.struct({ a: l.bytes('n'), n: l.derived(l.uint8) }), 1),
  () => l.struct({ n: l.float32, a: l.bytes('n') }),
  () => l.struct({ n: l.magic('x'), a: l.union('n', {}) }),
  () => l.struct({ a: l.uint8 }, { endian: 'big' }),
  () => l.struct({ a: l.array(l.bytes('n'), 0) }).decode(hex('')),
  () => l.struct({ a: l.bytes('n'), n: l.uint8 }).encode({ a: hex(''), n: 0 }),
  () => l.array(l.derived(l.uint8), 1),
  () => l.array(l.uint8, -1),
  () => l.array(l.uint8),
  () => l.bytes(l.float32),
  () => l.bits({ a: 3 }),
  () => l.bits({ a: 64 }),
  () => l.enumeration(l.uint8, { a: 1, b: 1 }),
  () => l.enumeration(l.uint8, { a: 256 }),
  () => l.uint(0),
  () => l.text(1, 'utf-7'),
  () => l.map(l.uint8, { decode: String }),
  () => l.union(l.magic('x'), {}),
  () => l.columns(l.uint8, 1),
  () => l.columns(Triangle, 1),
  () => l.columns(l.struct({ a: l.bigUint(9) }), 1),
  () => l.columns(l.struct({ n: l.uint8, a: l.text('n') }), 1),
  () => l.uint8.read(hex('01')),
  () => l.uint8.write({}, 1),
])('a faulty description is refused: %s', (describeIt) => {
  expectFault(describeIt, 'type');
});

test('inspect gives the place of each part, and all that came before a fault', () => {
  const layout = l.struct(
    { n: l.derived(l.uint8), f: l.bits({ a: 4, b: 12 }), list: l.sized('n', l.array(l.uint16, l.rest)) },
    big,
  );
  const part = (name, start, end, value, parts?) => ({ name, start, end, value, ...(parts && { parts }) });
  const before = [part('n', 0, 1, 4), part('f', 1, 3, { a: 1, b: 2 }, [part('a', 1, 2, 1), part('b', 1, 3, 2)])];
  expect(l.inspect(layout, hex('04 10 02 00 07 00 08'))).toEqual({
    parts: [...before, part('list', 3, 7, [7, 8], [part('0', 3, 5, 7), part('1', 5, 7, 8)])],
  });
  expect(l.inspect(l.compile(layout), hex('04 10 02 00 07 00'))).toEqual({
    parts: [...before, part('list', 3, 5, undefined, [part('0', 3, 5, 7)])],
    error: expect.objectContaining({ code: 'truncated', path: 'list', offset: 3 }),
  });
  expect(l.inspect(l.uint8, hex('07'))).toEqual({ parts: [part('', 0, 1, 7)] });
});

test('where generated code is forbidden, compile gives the layout as it was', () => {
  const script = `import * as l from 'bytewright/layout';
    const layout = l.struct({ a: l.uint8 });
    console.log(l.compile(layout) === layout, l.columns(layout, 1).decode(Uint8Array.of(7)).a[0]);`;
  expect([runModule(script, { flags: ['--disallow-code-generation-from-strings'] }), runModule(script)]).toEqual([
    'true 7',
    'false 7',
  ]);
});
