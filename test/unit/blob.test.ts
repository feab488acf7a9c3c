import { BitBlob, Dec64, kim } from 'bytewright';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectFault, expectSameArray, filled, hex, joined, range } from '../support/helpers.js';
import { integersOf, isSafe, modelText, modelVarint, texts } from '../support/models.js';
import { randomBytes, randomWords } from '../support/random.js';

const field = (value, width) => BigInt.asUintN(width, BigInt(value)).toString(2).padStart(width, '0');
const bitsOfBytes = (bytes) => Array.from(bytes, (byte) => field(byte, 8)).join('');
const bytesOfBits = (bits) =>
  Uint8Array.from(bits.match(/.{1,8}/g) ?? [], (byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
const blobOf = (bits) => BitBlob.fromBytes(bytesOfBits(bits), bits.length);
const expectBits = (blob, bits) => expect([blob.length, blob.toBytes()]).toEqual([bits.length, bytesOfBits(bits)]);

/** A write, the bits that it should append, and how to read it back: a method, its arguments and the result. */
const item = (write, bits, ...reads) => ({ write, bits: typeof bits === 'function' ? bits : () => bits, reads });
const fieldsUpTo = (most, values) =>
  fc
    .tuple(fc.integer({ min: 1, max: most }), fc.constantFrom(true, false, undefined))
    .chain(([width, signed]) =>
      fc.tuple(values(integersOf(width, signed ?? width >= 56)), fc.constant(width), fc.constant({ signed })),
    );
const bitStrings = fc.string({ unit: fc.constantFrom('0', '1'), maxLength: 400, size: 'max' });

const items = fc.oneof(
  fc
    .constantFrom(true, false, 1, 0)
    .map((bit) => item((blob) => blob.writeBit(bit), bit ? '1' : '0', ['readLogical', [], Boolean(bit)])),
  fieldsUpTo(64, (values) => values).map(([value, width, options]) =>
    item(
      (blob) => blob.writeFit(value, width, options),
      field(value, width),
      ['readBigFit', [width, options], value],
      ...(isSafe(value) ? [['readFit', [width, options], Number(value)]] : []),
    ),
  ),
  fieldsUpTo(32, (values) => fc.array(values.map(Number), { maxLength: 150, size: 'max' })).map(
    ([values, width, options]) =>
      item((blob) => blob.writeFits(values, width, options), values.map((value) => field(value, width)).join(''), [
        'readFits',
        [width, values.length, options],
        (options.signed ? Int32Array : Uint32Array).from(values),
      ]),
  ),
  integersOf(56, true).map((fit) =>
    item(
      (blob) => blob.writeKim(fit),
      bitsOfBytes(modelVarint('kim', fit)),
      ['readBigKim', [], fit],
      ...(isSafe(fit) ? [['readKim', [], Number(fit)]] : []),
    ),
  ),
  fc
    .constantFrom('a', 'é', '💩')
    .map((character) =>
      item((blob) => blob.writeKim(character), bitsOfBytes(modelText(character, 'kim')), [
        'readKim',
        [],
        character.codePointAt(0),
      ]),
    ),
  texts.map((string) =>
    item(
      (blob) => blob.writeText(string),
      bitsOfBytes(joined(modelVarint('kim', [...string].length), modelText(string, 'kim'))),
      ['readText', [], string],
    ),
  ),
  integersOf(64, false).map((word) =>
    item((blob) => blob.writeDec64(Dec64.fromBits(word)), field(word, 64), ['readDec64', [], word]),
  ),
  bitStrings.map((bits) => item((blob) => blob.writeBlob(blobOf(bits)), bits)),
  fc.constant(
    item(
      (blob) => blob.writeBlob(blob.length < 3000 ? blob : new BitBlob()),
      (before) => (before.length < 3000 ? before : ''),
    ),
  ),
  fc.integer({ min: 1, max: 100 }).map((size) =>
    item(
      (blob) => blob.writePad(size),
      (before) => '1'.padEnd(size - (before.length % size), '0'),
    ),
  ),
);

const plain = (value) => (value instanceof Dec64 ? value.bits : value);

test('any sequence of writes and reads agrees with a string of bits', () => {
  fc.assert(
    fc.property(fc.array(items, { maxLength: 16, size: 'max' }), (list) => {
      const blob = new BitBlob();
      let model = '';
      const placed = list.map(({ write, bits, reads }) => {
        const from = model.length;
        expect(write(blob)).toBe(blob);
        model += bits(model);
        return { from, to: model.length, reads };
      });
      expectBits(blob.stone(), model);

      for (const { from, to, reads } of placed) {
        expectBits(blob.readBlob(from, to), model.slice(from, to));
        expectBits(blob.cursor(from).readBlob(to), model.slice(from, to));
        for (const [method, args, expected] of reads) {
          const cursor = blob.cursor(from);
          expect([plain(blob[method](from, ...args)), plain(cursor[method](...args)), cursor.position]).toEqual([
            expected,
            expected,
            to,
          ]);
          if (from === to) continue;
          const cut = blob.readBlob(0, to - 1);
          const cutCursor = cut.cursor(from);
          expectFault(() => cutCursor[method](...args), 'truncated', from);
          expect([cut[method](from, ...args), cutCursor.position]).toEqual([null, from]);
        }
      }
    }),
  );
});

test('copy, equals and isPad agree with a string of bits', () => {
  fc.assert(
    fc.property(bitStrings, fc.nat(), fc.nat(), fc.integer({ min: 1, max: 40 }), (bits, a, b, size) => {
      const [from, to] = [a, b].map((at) => at % (bits.length + 1)).sort((x, y) => x - y);
      const copy = blobOf(bits).copy(from, to);
      expect([
        copy.isStone,
        copy.equals(blobOf(bits.slice(from, to))),
        copy.equals(blobOf(`${bits.slice(from, to)}0`)),
      ]).toEqual([false, true, false]);
      const padded = bitsOfBytes(copy.writePad(size).stone().toBytes()).slice(0, copy.length);
      for (const at of range(padded.length + 2, -1)) {
        const isPad = at >= 0 && padded.length - at <= size && /^10*$/.test(padded.slice(at));
        expect(copy.isPad(at, size)).toBe(isPad);
      }
      expect([copy.cursor(to - from).isPad(size), copy.isPad(to - from, copy.length + 1)]).toEqual([true, false]);
    }),
    { numRuns: 60 },
  );
});

test('known bytes', () => {
  expect(
    new BitBlob()
      .writeFit(5, 3)
      .writeFit(2n ** 54n + 1n, 55)
      .writeFit(42, 6)
      .toBytes(),
  ).toEqual(hex('B0 00 00 00 00 00 00 6A'));
  expect(new BitBlob().writeText('a\u{1d11e}').toBytes()).toEqual(hex('02 61 87 A2 1E'));
  expect(new BitBlob().writeDec64(1.25).toBytes()).toEqual(hex('00 00 00 00 00 00 7D FE'));
  expect(new BitBlob().writeKim(-300).toBytes()).toEqual(kim.encode(-300));
});

test('every way to make one', () => {
  expectBits(new BitBlob(1000), '');
  expectBits(BitBlob.filled(11, true).writeBit(0), '111111111110');
  expectBits(BitBlob.filled(3, 0), '000');
  expectBits(BitBlob.fromBytes(hex('FF FF'), 9).copy().writeFit(0, 7), '1111111110000000');
  const fits = [-1, 2n ** 54n];
  expectBits(BitBlob.random(59, () => fits.shift()).writeFit(0, 60), `${'1'.repeat(56)}010${'0'.repeat(60)}`);
  const random = BitBlob.random(8 * 70_000 + 1).toBytes();
  expect([new Set(random.subarray(-4001)).size > 200, random.at(-1) & 0x7f]).toEqual([true, 0]);
  expect([new BitBlob(), hex('00'), null].map(BitBlob.is)).toEqual([true, false, false]);
  expectFault(() => BitBlob.random(8, Math.random), 'range');
  expectFault(() => BitBlob.fromBytes(hex('00'), 9), 'bounds');
  expectFault(() => BitBlob.filled(-1, 0), 'range');
  expectFault(() => new BitBlob().copy(0, 1), 'bounds');
});

test('kimLength', () => {
  expect([true, false, '', 'a💩', 'a'.repeat(128), -1].map(BitBlob.kimLength)).toEqual([1, 1, 8, 40, 1040, 16]);
  expect([2n ** 55n, 2 ** 53, 1.5, null, undefined, {}].map(BitBlob.kimLength)).toEqual(Array(6).fill(null));
});

describe('a bad write leaves the blob as it was', () => {
  test.each([
    ['range', (blob) => blob.writeBit(2)],
    ['type', (blob) => blob.writeBit('1')],
    ['range', (blob) => blob.writeFit(8, 3)],
    ['range', (blob) => blob.writeFit(-1, 55)],
    ['range', (blob) => blob.writeFit(2n ** 55n, 56)],
    ['range', (blob) => blob.writeFit(4, 3, { signed: true })],
    ['range', (blob) => blob.writeFit(0, -1)],
    ['range', (blob) => blob.writeFit(0, 65)],
    ['range', (blob) => blob.writeFits([0], 33)],
    ['range', (blob) => blob.writeFits(new Uint32Array(50_000).fill(8, 49_999), 3)],
    ['range', (blob) => blob.writeFits(Int32Array.of(-1), 32)],
    ['range', (blob) => blob.writeKim(2n ** 55n)],
    ['range', (blob) => blob.writeKim('ab')],
    ['malformed', (blob) => blob.writeKim('\ud800')],
    ['malformed', (blob) => blob.writeText('ab\ud800')],
    ['range', (blob) => blob.writeDec64('1e200')],
    ['range', (blob) => blob.writePad(0)],
    ['limit', (blob) => blob.writePad(2 ** 52)],
    ['type', (blob) => blob.writeBlob(hex('00'))],
    ['state', (blob) => blob.stone().writeBit(1)],
    ['state', (blob) => blob.writeFits({ [Symbol.iterator]: () => blob.stone() && [1].values() }, 8)],
  ])('%s (%#)', (code, write) => {
    const blob = new BitBlob().writeFit(5, 3);
    expectFault(() => write(blob), code);
    expectBits(blob, '101');
  });
});

test('an antestone blob cannot be read', () => {
  const blob = BitBlob.filled(64, 0);
  const reads = [
    ['readLogical'],
    ['readFit', 8],
    ['readBigFit', 8],
    ['readFits', 8, 1],
    ['readKim'],
    ['readBigKim'],
    ['readText'],
    ['readDec64'],
    ['readBlob'],
  ];
  for (const [method, ...args] of reads) {
    expect([
      blob[method](0, ...args),
      blob
        .copy()
        .stone()
        [method](-1, ...args),
    ]).toEqual([null, null]);
    expectFault(() => blob.cursor()[method](...args), 'state');
  }
  expect(new BitBlob().writePad(8).isPad(0, 8)).toBe(false);
});

test('a stone blob cannot be changed through any array', () => {
  const source = Buffer.from([1, 2, 3, 4]);
  const blob = BitBlob.fromBytes(source);
  for (const array of [source, blob.toBytes(), blob.readFits(0, 32, 1), blob.readFits(0, 8, 4)]) array.fill(0);
  blob.copy().writeBit(1);
  expect(blob.toBytes()).toEqual(hex('01 02 03 04'));
});

test('bad data is reported in bits', () => {
  const after3 = (bytes) => new BitBlob().writeFit(0, 3).writeBlob(BitBlob.fromBytes(bytes)).stone();
  expect(expectFault(() => after3(hex('02 61 83 B0 00')).readText(3), 'malformed', 19).bytes).toEqual(hex('83 B0 00'));
  expectFault(() => after3(joined([2, 0x61], filled(100, 0x81), [0])).readText(3), 'malformed', 19);
  expectFault(() => after3(hex('80 01 61')).readText(3), 'malformed', 3);
  expectFault(() => after3(kim.encode(2n ** 53n)).readKim(3), 'overflow', 3);
  expectFault(() => after3(filled(8, 0x7f)).readFit(3, 64), 'overflow', 3);
  expectFault(() => after3(filled(100_000, 0xff)).readKim(3), 'limit', 3);
  expect(after3(joined(filled(300, 0x80), [5])).readKim(3)).toBe(-5);
  for (const count of [2 ** 40, 2n ** 80n])
    expect(after3(joined(kim.encode(count), filled(9, 0x61))).readText(3)).toBe(null);
});

test('long runs cross the window at an odd offset', () => {
  const next = randomWords();
  const values = new Uint32Array(1_000_001).map(() => next() >>> 19);
  const bytes = randomBytes(100_001);
  const string = 'é💩x'.repeat(30_000);
  const cursor = new BitBlob()
    .writeFit(1, 5)
    .writeFits(values, 13)
    .writeText(string)
    .writeBlob(BitBlob.fromBytes(bytes))
    .stone()
    .cursor(5);
  expectSameArray(cursor.readFits(13, values.length), values);
  expect(cursor.readText() === string).toBe(true);
  expectSameArray(cursor.readBlob().toBytes(), bytes);
});

test('positions pass 2^32 bits', () => {
  const far = 2 ** 32 + 3;
  const blob = new BitBlob(far + 1000)
    .writePad(far)
    .writeFit(0x1abc, 13)
    .writeKim(-300)
    .writeText('é')
    .writeFits([1, 2], 7)
    .stone();
  const cursor = blob.cursor().skip(far);
  expect([cursor.readFit(13), cursor.readKim(), cursor.readText(), [...cursor.readFits(7, 2)], cursor.atEnd]).toEqual([
    0x1abc,
    -300,
    'é',
    [1, 2],
    true,
  ]);
  expect([blob.readFit(3, 13), blob.readBlob(far, far + 13).readFit(0, 13)]).toEqual([0, 0x1abc]);
});
