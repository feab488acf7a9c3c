import { checksum, leb128 } from 'bytewright';
import * as l from 'bytewright/layout';
import { describe, expect, test } from 'vitest';
import { expectFault, hex } from '../support/helpers.js';

/** Checks the bytes after the change, and that no change gives the same bytes, both interpreted and compiled. */
function expectEdit(layout, before, change, after, options?) {
  for (const one of [layout, l.compile(layout)]) {
    const b = hex(before);
    expect(l.edit(one, b, () => {}, options)).toEqual(b);
    expect(l.edit(one, b, change, options)).toEqual(hex(after));
    expect(b).toEqual(hex(before));
  }
}

const set = (fields) => (value) => Object.assign(value, fields);

function expectRefused(layout, before, change, reason) {
  expect(() => l.edit(layout, hex(before), change)).toThrow(
    expect.objectContaining({ code: 'range', message: expect.stringMatching(reason) }),
  );
}

describe('a field that is unchanged keeps its bytes', () => {
  test.each([
    ['padding', l.padding(2), 'AA BB'],
    ['a padded varint', l.varint(leb128), '81 80 00'],
    ['a padded length', l.bytes(l.varint(leb128)), '81 00 41'],
    ['a NaN', l.ordered('big', l.float32), '7F A0 00 01'],
    ['an optional with a flag of 2', l.optional(l.uint8, l.uint8), '02 07'],
    ['an optional that holds an absent one', l.optional(l.uint8, l.optional(l.bool, l.uint8)), '02 00'],
    [
      'the same, after a derived flag',
      l.struct({ has: l.derived(l.uint8), one: l.optional('has', l.optional(l.bool, l.uint8)) }),
      '02 00',
    ],
    ['what follows the NUL of a padded text', l.paddedText(4), '41 00 42 43'],
    ['a map that loses a bit', l.map(l.uint8, { decode: (n) => n >> 1, encode: (n) => n << 1 }), '03'],
  ])('%s', (_, field, bytes) => {
    expectEdit(l.struct({ n: l.uint8, field }), `01 ${bytes}`, set({ n: 2 }), `02 ${bytes}`);
  });

  test('an object takes its bytes along when it moves in an array', () => {
    const List = l.array(l.struct({ n: l.uint8, gap: l.padding(1) }), l.uint8);
    expectEdit(List, '02 01 AA 02 BB', (list) => list.reverse(), '02 02 BB 01 AA');
    expectEdit(List, '02 01 AA 02 BB', (list) => list.unshift({ n: 3 }), '03 03 00 01 AA 02 BB');
    expectEdit(List, '02 01 AA 02 BB', (list) => list.shift(), '01 02 BB');
  });

  test('a wrong checksum stays until its data changes', () => {
    const Frame = l.struct({ body: l.struct({ a: l.uint8, sum: l.checksum(l.uint8, (b) => b[0]) }), n: l.uint8 });
    expectEdit(Frame, '05 09 01', set({ n: 2 }), '05 09 02', { verify: false });
    expectEdit(Frame, '05 09 01', (frame) => set({ a: 6 })(frame.body), '06 06 01', { verify: false });
  });

  test('so does a derived field whose function gives the same result', () => {
    const Row = l.struct({ a: l.uint8, twice: l.derived(l.uint8, ({ a }) => 2 * a), n: l.uint8 });
    expectEdit(Row, '05 09 01', set({ n: 2 }), '05 09 02');
    expectEdit(Row, '05 09 01', set({ a: 6 }), '06 0C 01');
  });

  test("a derived flag for a checksum, like that of gzip's header", () => {
    const k = l.optional(
      'f',
      l.checksum(l.uint8, (b) => b[1]),
    );
    expectEdit(l.struct({ f: l.derived(l.bool), a: l.uint8, k }), '01 05 05', set({ a: 6 }), '01 06 06');
  });
});

describe('targets', () => {
  const name = l.at(l.uint8, l.cstring());
  const [One, Two] = [l.struct({ p: name }), l.struct({ p: name, q: name })];

  test('the last one grows and shrinks in place, after its gap', () => {
    expectEdit(One, '03 AA BB 68 69 00', set({ p: 'hey' }), '03 AA BB 68 65 79 00');
    expectEdit(One, '03 AA BB 68 69 00', set({ p: 'h' }), '03 AA BB 68 00');
  });

  test('another moves to the end when it grows, and leaves zeros', () => {
    expectEdit(Two, '02 05 61 00 EE 62 00', set({ p: 'aa' }), '07 05 00 00 EE 62 00 61 61 00');
  });

  test('a shared one stays shared, unless it is changed through only one pointer', () => {
    expectEdit(Two, '02 02 68 69 00', set({ p: 'yo', q: 'yo' }), '02 02 79 6F 00');
    expectEdit(Two, '02 02 68 69 00', set({ p: 'yo' }), '05 02 68 69 00 79 6F 00');
  });

  test('one inside a field moves with that field', () => {
    const Record = l.struct({ p: l.derived(l.uint8), a: l.bytes(l.uint8), b: l.uint8, q: l.at('p', l.uint8) });
    expectEdit(Record, '03 01 AA 07', set({ a: hex('AA BB') }), '04 02 AA BB 07');
    expectEdit(Record, '03 01 AA 07', set({ q: 8 }), '04 01 AA 07 08');
  });

  test('one inside an item that is removed does not lead into another that happens to have its bytes', () => {
    const List = l.struct({ p: l.at(l.uint8, l.uint8), items: l.array(l.struct({ b: l.bytes(l.uint8) }), l.uint8) });
    expectEdit(List, '03 02 01 07 02 07 09', ({ items }) => items.shift(), '05 01 02 07 09 07');
    expectEdit(List, '03 02 01 07 02 07 09', ({ items }) => items.reverse(), '06 02 02 07 09 01 07');
  });

  test('one that is removed becomes zeros, or is cut off', () => {
    const maybe = l.at(l.uint8, l.cstring(), { absent: 0 });
    const Both = l.struct({ p: maybe, q: maybe });
    expectEdit(Both, '02 04 61 00 62 00', set({ p: undefined }), '00 04 00 00 62 00');
    expectEdit(Both, '02 04 61 00 62 00', set({ q: undefined }), '02 00 61 00');
    expectEdit(l.origin(Both, { rest: true }), '02 04 61 00 62 00 EE', set({ q: undefined }), '02 00 61 00 00 00 EE');
  });

  test('one moves when the fields before it grow into it, even where they end in a checksum', () => {
    const Record = l.struct({ p: l.at(l.uint8, l.uint8), a: l.bytes(l.uint8), sum: l.checksum(l.uint8, checksum.sum) });
    expectEdit(Record, '03 00 03 07', set({ a: hex('01') }), '04 01 01 06 07');
  });

  test('one with `last` stays last', () => {
    const File = l.struct({ p: name, end: l.at(l.uint8, l.uint8, { last: true }) });
    expectEdit(File, '02 04 61 00 07', set({ p: 'aa' }), '02 05 61 61 00 07');
  });

  test('a checksum covers the gaps that were kept', () => {
    const File = l.struct({ body: l.origin(One), crc: l.checksum(l.uint32, checksum.crc32) }, { order: 'big' });
    const withCrc = (body) => `${body} ${checksum.crc32(hex(body)).toString(16).padStart(8, '0')}`;
    expectEdit(File, withCrc('02 AA 61 00'), (file) => set({ p: 'b' })(file.body), withCrc('02 AA 62 00'));
  });

  test('the items of a chain stay where they were', () => {
    const List = l.chain(l.uint8, l.struct({ n: l.uint8 }));
    expectEdit(List, '04 02 00 EE 01 01', (list) => list.push({ n: 3 }), '04 02 06 EE 01 01 03 00');
    expectEdit(List, '04 02 00 EE 01 01', (list) => list.pop(), '04 00 00 EE 01 00');
  });
});

describe('what cannot be written without a loss is refused', () => {
  test('an origin that outgrows its fixed size', () => {
    const Block = l.sized(4, l.origin(l.struct({ s: l.at(l.uint8, l.cstring()) }), { rest: true }));
    expectRefused(Block, '01 61 00 EE', set({ s: 'abc' }), /fixed length of 4/);
  });

  test('fields that grow over a gap which is not zeros', () => {
    const Record = l.struct({ a: l.bytes(l.uint8), p: l.at(l.uint8, l.uint8) });
    expectRefused(Record, '00 03 EE 07', set({ a: hex('01') }), /gap/);
    expectEdit(Record, '00 03 00 07', set({ a: hex('01') }), '01 01 03 07');
  });

  test('a target that must move, although its offset is in the value', () => {
    const Record = l.struct({ offset: l.uint8, a: l.at('offset', l.cstring()), b: l.at(4, l.uint8) });
    expectRefused(Record, '01 61 00 EE 07', set({ a: 'aaa' }), /cannot move/);
  });
});

test('the function must be one, and must not return a promise', () => {
  const Row = l.struct({ n: l.uint8 });
  expectFault(() => l.edit(Row, hex('01'), undefined), 'type');
  expectFault(() => l.edit(Row, hex('01'), async () => {}), 'type');
});
