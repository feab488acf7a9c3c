/** Lengths, pointers and checksums that depend on one another, against bytes worked out by hand. */
import { checksum, leb128 } from 'bytewright';
import * as l from 'bytewright/layout';
import { describe, expect, test } from 'vitest';
import { expectFault, filled, hex, range, runModule } from '../support/helpers.js';
import { big, expectBothWays, expectFaultAt, MODES } from './modes.js';

const { struct, derived, uint8, bytes, at, padding, rest, optional, sized, origin } = l;
const Varint = l.varint(leb128);
const sum = (options?) => l.checksum(uint8, (b) => checksum.sum(b) & 255, options);
const Summed = l.map(struct({ n: uint8, k: sum() }), { decode: ({ n }) => n, encode: (n) => ({ n }) });
const orZero = (look) => (fields) => {
  try {
    return look(fields);
  } catch {
    return 0;
  }
};
const SetFirst = l.custom({ read: () => 0, write: (w) => w.at(0, () => w.writeUint8(9)) });

describe.each(MODES)('%s', (_, prepare) => {
  test.each([
    // A function that catches the interruption.
    ['01 00 07', struct({ n: derived(uint8), p: padding(orZero((f) => f.n % 2)), b: bytes('n') }), { b: hex('07') }],
    [
      '01 02 07',
      struct({ n: derived(uint8), m: derived(uint8, (_, f) => orZero(({ n }) => 2 * n)(f)), b: bytes('n') }),
      { b: hex('07') },
    ],
    // Checksums over what is filled in late.
    ['09 02 07', struct({ k: sum({ from: 'a', to: '_' }), a: at(uint8, uint8), _: padding(rest) }), { a: 7 }],
    [
      '0A 02 07 01',
      sized(4, origin(struct({ k: sum({ from: 'a', to: '_' }), a: at(uint8, l.uint16), _: padding(rest) }))),
      { a: 0x701 },
    ],
    [
      '02 03 01 02',
      struct({ n: derived(uint8), k: optional((f) => f.n > 0, sum({ from: 'x', to: 'x' })), x: bytes('n') }),
      { x: hex('01 02') },
    ],
    [
      '02 03 01 02',
      struct({ n: derived(uint8), k: optional('n', sum({ from: 'x', to: 'x' })), x: bytes('n') }),
      { x: hex('01 02') },
    ],
    [
      '01 07 07',
      struct({ f: derived(l.bool), k: optional('f', sum({ from: 'x', to: 'x' })), x: optional('f', uint8) }),
      { x: 7 },
    ],
    [
      '05 05 0A',
      struct({ h: struct({ _: padding(2), k: sum() }), x: at(0, struct({ v: uint8, k: sum() })) }),
      { h: {}, x: { v: 5 } },
    ],
    ['03 03 06 07', struct({ e: bytes(0), a: at(Summed, uint8), k: sum() }), { e: hex(''), a: 7 }],
    ['01 01 02 07', struct({ n: derived(Summed), k: sum(), a: bytes('n') }), { a: hex('07') }],
    [
      '03 01 07 01',
      struct({ n: derived(at(uint8, uint8)), k: sum({ from: 'n', to: 'n' }), a: bytes('n') }),
      { a: hex('07') },
    ],
    [
      '03 01 07 01',
      struct({ h: struct({ n: derived(at(uint8, uint8)), k: sum({ from: 'n', to: 'n' }) }), a: bytes('h.n') }),
      { h: {}, a: hex('07') },
    ],
    ['01 01 01', struct({ a: sum({ from: 'c', to: 'c' }), b: l.checksum(Varint, checksum.sum), c: uint8 }), { c: 1 }],
    ['01 01 07', struct({ h: struct({ n: derived(uint8), k: sum() }), a: bytes('h.n') }), { h: {}, a: hex('07') }],
    // Derived fields that look at other derived fields.
    [
      '01 FE 09',
      struct({ n: derived(uint8), m: derived(uint8, (_, f) => 255 - f.n), a: bytes('n') }),
      { a: hex('09') },
    ],
    [
      '01 C8 01 09',
      struct({ n: derived(uint8), m: derived(Varint, (_, f) => 200 * f.n), a: bytes('n') }),
      { a: hex('09') },
    ],
    [
      '01 02 08 08 09',
      struct({ n: derived(uint8), m: derived(uint8, (_, f) => 2 * f.n), b: bytes('m'), a: bytes('n') }),
      { b: hex('08 08'), a: hex('09') },
    ],
    [
      '1E 09',
      struct({ h: l.bits({ n: derived(l.bit(4)), m: derived(l.bit(4), (_, f) => 15 - f.n) }), a: bytes('h.n') }),
      { h: {}, a: hex('09') },
    ],
    [
      '03 FC FF 07',
      struct({ p: derived(uint8), m: derived(uint8, (_, f) => 255 - f.p), k: sum(), a: at('p', uint8) }),
      { a: 7 },
    ],
    // What could be read but not written.
    ['01 09 00 00', sized(4, origin(struct({ a: at(uint8, uint8), _: padding(rest) }))), { a: 9 }],
    [
      '09 FF FF 07',
      sized(4, struct({ o: origin(struct({ a: uint8, _: padding(l.restBut(1), { fill: 255 }) })), z: uint8 })),
      { o: { a: 9 }, z: 7 },
    ],
    [
      '02 04 05 06 07',
      struct({ p: derived(uint8), a: at('p', uint8), b: at((f) => f.p + 1, uint8), c: at(uint8, uint8) }),
      { a: 5, b: 6, c: 7 },
    ],
    ['01 01 09', struct({ h: sized(uint8, struct({ n: derived(Varint) })), a: bytes('h.n') }), { h: {}, a: hex('09') }],
    [
      `02 80 01 00 ${'09'.repeat(128)}`,
      struct({ h: sized(Varint, struct({ n: derived(Varint) })), _: l.align(4), a: sized('h.n', bytes(rest)) }),
      { h: {}, a: filled(128, 9) },
    ],
    [
      '01 01 00 09',
      struct({ n: derived(uint8), s: sized(uint8, struct({ _: padding('n') })), a: bytes('n') }),
      { s: {}, a: hex('09') },
    ],
    [
      '01 09',
      optional(
        l.choose(() => uint8),
        uint8,
      ),
      9,
    ],
    [
      '01 09',
      optional(
        l.choose(() => l.bool),
        uint8,
      ),
      9,
    ],
    ['01 09', struct({ f: derived(l.lazy(() => uint8)), a: optional('f', uint8) }), { a: 9 }],
    ['01 00', struct({ f: derived(sized(uint8, uint8)), a: optional('f', uint8) }), { a: undefined }],
  ])('%s (%#)', (digits, layout, value) => expectBothWays(prepare(layout), digits, value));

  test('a checksum covers what a later custom writes over', () => {
    expect(prepare(struct({ s: struct({ a: uint8, k: sum() }), c: SetFirst })).encode({ s: { a: 1 }, c: 0 })).toEqual(
      hex('09 09'),
    );
  });

  test.each([
    // Two checksums on one byte, and two that cover each other through targets.
    [
      'range',
      struct({ a: uint8, k: sum(), x: at(1, struct({ k: sum({ from: 'v', to: 'v' }), v: uint8 })) }),
      { a: 1, x: { v: 2 } },
    ],
    [
      'range',
      struct({
        a: uint8,
        _: padding(1),
        k: sum(),
        x: at(1, struct({ k: sum({ from: '_', to: '_' }), _: padding(1) })),
      }),
      { a: 1, x: {} },
    ],
    [
      'range',
      struct({ p: derived(uint8), a: at('p', uint8, { absent: 0 }), b: at('p', uint8, { absent: 0 }) }),
      { a: 0 },
    ],
    [
      'range',
      struct({ o: origin(struct({ n: derived(at(uint8, uint8)) })), a: bytes('o.n') }),
      { o: {}, a: hex('07') },
    ],
    ['type', struct({ n: derived(l.peek(uint8)), m: derived(uint8, (_, f) => f.n), k: sum() }), {}],
    [
      'type',
      struct({ n: derived(uint8), c: l.choose((f) => (orZero(({ n }) => n)(f) ? uint8 : l.uint16)), a: bytes('n') }),
      { c: 1, a: hex('07') },
    ],
    // The exceptions to the law that the manual lists.
    [
      'range',
      struct({ n: derived(uint8), r: l.array(sized('n', struct({ x: l.cstring(), _: padding(rest) })), 2) }),
      { r: [{ x: 'a' }, { x: 'bc' }] },
    ],
    ['range', l.paddedText(2, 'utf-8', { invalid: 'replace' }), 'a\ufffd'],
    ['range', struct({ o: origin(struct({ n: derived(Varint) })), a: bytes('o.n') }), { o: {}, a: hex('07') }],
  ])('where no right bytes can be found, writing is %s (%#)', (code, layout, value) => {
    expectFault(() => prepare(layout).encode(value, big), code);
  });

  test.each([
    [struct({ w: derived(uint8, () => 1), v: l.choose(({ w }) => (w ? l.uint64 : uint8)) }), { v: 1 }],
    [
      struct({ h: struct({ w: derived(uint8, () => 1) }), v: l.choose(({ h }) => (h.w ? l.uint64 : uint8)) }),
      { h: {}, v: 1 },
    ],
    [
      struct({ w: derived(uint8), a: bytes('w'), v: l.choose(({ w }) => (w ? l.uint64 : uint8)) }),
      { a: hex('07'), v: 1 },
    ],
  ])('a test sees what a choice on a derived field reads (%#)', (inner, value) => {
    const seen = [];
    const { encode, decode } = prepare(struct({ inner: l.checked(inner, ({ v }) => seen.push(v)) }));
    decode(encode({ inner: value }, big), big);
    expect(seen).toEqual([1n, 1n]);
  });

  test('`verify: false` does not reach a layout that a function calls', () => {
    const Inner = struct({ a: uint8, k: sum() });
    const Outer = prepare(l.map(bytes(2), { decode: (b) => Inner.decode(b), encode: Inner.encode }));
    expectFault(() => Outer.decode(hex('01 02'), { verify: false }), 'malformed');
  });

  test('with `verify`, reading checks a derived field against its function', () => {
    const twice = ({ a }) => 2 * a;
    const [Checked, Unchecked] = [{ verify: true }, undefined].map((options) =>
      prepare(struct({ d: derived(l.uint64, twice, options), a: uint8 }, big)),
    );
    const wrong = hex('00000000 00000007 03');
    expectBothWays(Checked, '00000000 00000006 03', { a: 3 });
    expect(expectFaultAt(() => Checked.decode(wrong), 'malformed', 'd', 0).message).toMatch(/Expected 6 .* got 7/);
    expect([Checked.decode(wrong, { verify: false }), Unchecked.decode(wrong)]).toEqual([{ a: 3 }, { a: 3 }]);
    expect(l.inspect(Checked, wrong, { verify: false }).parts[0]).toMatchObject({
      value: 7n,
      error: { code: 'malformed' },
    });

    const InBits = prepare(struct({ h: l.bits({ on: 4, d: derived(l.bit(4), twice, { verify: true }) }), a: uint8 }));
    expectBothWays(InBits, '16 03', { h: { on: 1 }, a: 3 });
    expectFaultAt(() => InBits.decode(hex('17 03')), 'malformed', 'h.d', 0);
    expectFault(() => derived(uint8, undefined, { verify: true }), 'type');
  });

  test('origins inside targets do not count as bytes that are read again', () => {
    const data = filled(2e6, 7);
    for (const wrap of [
      (inner) => origin(at(uint8, inner)),
      (inner) =>
        l.map(origin(struct({ inner: at(uint8, inner), _: padding(rest) })), {
          decode: ({ inner }) => inner,
          encode: (inner) => ({ inner }),
        }),
    ]) {
      const { encode, decode } = prepare(range(12).reduce(wrap, bytes(2e6)));
      expect(decode(encode(data)).length).toBe(2e6);
    }
    const Tree = origin(
      l.array(
        at(
          l.uint32,
          l.lazy(() => Tree),
          { absent: 0 },
        ),
        2,
      ),
    );
    const tree = range(16).reduce((branch) => [branch, branch], undefined);
    const b = prepare(Tree).encode(tree, big);
    expect([b.length, prepare(Tree).decode(b, big).length]).toEqual([8 * (2 ** 16 - 1), 2]);
  });
});

test.each([
  [() => struct({ n: optional('f', derived(uint8)) }), /"n".*derived\(optional\(/],
  [() => struct({ n: derived(uint8), a: bytes((f) => f.n) }).encode({ a: hex('') }), /"n".*bytes\("n"\).*function/],
  [() => struct({ s: sized(3, origin(at(uint8, uint8))) }).decode(hex('01 07 00')), /^s: .*rest: true/],
])('an error says what to change: %s', (call, message) => {
  expect(call).toThrow(message);
});

const ITEMS = {
  pointers: ['l.at(l.uint32, l.uint8)', '7'],
  'checksummed records': ['l.struct({ a: l.uint8, k: l.checksum(l.uint16, checksum.sum) })', '{ a: 7 }'],
  'records with a varint checksum': [
    'l.struct({ a: l.uint8, k: l.checksum(l.varint(leb128), checksum.sum) })',
    '{ a: 7 }',
  ],
  peeks: ['l.struct({ a: l.peek(l.uint8), b: l.uint8 })', '{ a: 7, b: 7 }'],
  origins: ['l.origin(l.at(l.uint8, l.uint8))', '7'],
};

const encodeWithHeap = (megabytes, [item, value], count) =>
  runModule(
    `import { checksum, leb128 } from 'bytewright';
    import * as l from 'bytewright/layout';
    try { console.log(l.array(${item}, l.uint32).encode(Array(${count}).fill(${value}), { order: 'big' }).length); }
    catch (error) { console.log(error.code); }`,
    { flags: [`--max-old-space-size=${megabytes}`] },
  );

test.each(Object.keys(ITEMS))('250,000 %s are written in a heap of 64 MB', (name) => {
  expect(Number(encodeWithHeap(64, ITEMS[name], 250_000))).toBeGreaterThan(250_000);
});

test.each(['pointers', 'peeks'])('more %s than the heap can hold are a limit', (name) => {
  expect(encodeWithHeap(64, ITEMS[name], 2e6)).toBe('limit');
});
