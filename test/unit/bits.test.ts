import { BitReader, BitWriter, Reader, StreamReader, Writer } from 'bytewright';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bitSteps, packBits } from '../support/bit-steps.js';
import {
  expectFault,
  expectRejection,
  expectSameArray,
  filled,
  hex,
  joined,
  range,
  streamOf,
} from '../support/helpers.js';
import { randomWords } from '../support/random.js';

const FIRSTS = ['high', 'low'];
const over = (digits) => new BitReader(packBits(digits.replaceAll(' ', ''), 'high'));

test('fields, low bit first', () => {
  const reader = new BitReader(hex('8D 36'), { first: 'low' });
  expect([3, 9, 4].map((width) => reader.readBits(width))).toEqual([5, 209, 3]);
  expect(new BitWriter({ first: 'low' }).writeBits(5, 3).writeBits(209, 9).writeBits(3, 4).toBytes()).toEqual(
    hex('8D 36'),
  );
});

test('Exp-Golomb codes', () => {
  const [unsigned, signed] = [over('1 010 011 00100'), over('1 010 011 00100')];
  expect(range(4).map(() => unsigned.readExpGolomb())).toEqual([0, 1, 2, 3]);
  expect(range(4).map(() => signed.readExpGolomb({ signed: true }))).toEqual([0, 1, -1, 2]);
});

test.each(FIRSTS)('any writes, %s bit first, give the bits of their definitions and read back', (first) => {
  fc.assert(
    fc.property(bitSteps, (steps) => {
      const writer = steps.reduce((w, { write }) => write(w), new BitWriter({ first }));
      const digits = steps.map(({ bits }) => bits(first)).join('');
      expect([writer.length, writer.toBytes()]).toEqual([digits.length, packBits(digits, first)]);
      const reader = new BitReader(writer.toBytes(), { first });
      expect(steps.map(({ read }) => read(reader))).toEqual(steps.map(({ value }) => value));
      expect([reader.position, reader.align().atEnd]).toEqual([digits.length, true]);
    }),
    { numRuns: 400 },
  );
});

test.each(FIRSTS)('peekBits, %s bit first, has zeros past the end', (first) => {
  const reader = new BitReader(hex('FF FF').subarray(0, 1), { first }).skip(5);
  expect([reader.peekBits(0), reader.peekBits(5), reader.position]).toEqual([
    0,
    first === 'high' ? 0b11100 : 0b00111,
    5,
  ]);
  expect(reader.seek(8n).peekBits(32)).toBe(0);
});

test.each(FIRSTS)('Rice codes and runs that span many chunks, %s bit first', async (first) => {
  const next = randomWords();
  const values = new Int32Array(900_000).map((_, i) => (i === 77 ? 2 ** 26 : (next() | 0) >> 26));
  const bytes = new BitWriter({ first }).writeBits(1, 3).writeRice(values, 5).writeUnary(400_000).toBytes();
  const read = (bits) => [bits.skip(3).readRice(values.length, 5), bits.readUnary()];
  const chunks = range(Math.ceil(bytes.length / 9999)).map((i) => bytes.subarray(9999 * i, 9999 * i + 9999));
  const streamed = await new StreamReader(streamOf(chunks)).read((r) => r.bits(read, { first }));
  for (const [found, run] of [read(new BitReader(bytes, { first })), streamed]) {
    expectSameArray(found, values);
    expect(run).toBe(400_000);
  }
});

describe('a read that fails consumes nothing', () => {
  test.each([
    ['truncated', 3, hex('E0 00'), (r) => r.readUnary()],
    ['truncated', 3, hex('E0 01'), (r) => r.readExpGolomb()],
    ['truncated', 5, joined(hex('F0'), filled(99, 0)), (r) => r.readRice(2, 1)],
    ['truncated', 3, hex('FF FF'), (r) => r.readRice(2 ** 40, 0)],
    ['truncated', 3, hex('FF FF'), (r) => r.readArray(2 ** 40, 1)],
    ['truncated', 3, hex('FF FF'), (r) => r.readBits(14)],
    ['truncated', 3, hex('FF FF'), (r) => r.align(32)],
    ['overflow', 3, hex('E1 00 00 00 00'), (r) => r.readRice(1, 30)],
    ['overflow', 3, joined(filled(8, 0), filled(9, 0xff)), (r) => r.readExpGolomb()],
    ['overflow', 3, filled(9, 0xff), (r) => r.readBits(54)],
    ['bounds', 17, hex('FF FF'), (r) => r.seek(17)],
    ['range', undefined, hex('FF FF'), (r) => r.readBits(65)],
    ['range', undefined, hex('FF FF'), (r) => r.peekBits(33)],
    ['type', undefined, hex('FF FF'), (r) => r.readBits(1, { sign: true })],
  ])('%s (%#)', (code, offset, b, read) => {
    const reader = new BitReader(b).skip(3);
    expectFault(() => read(reader), code, offset);
    expect(reader.position).toBe(3);

    // From a port, the offset counts the bits before it too.
    const port = new Reader(joined(hex('00 00'), b))
      .skip(1)
      .sub(b.length + 1)
      .skip(1);
    expectFault(() => port.bits((bits) => read(bits.skip(3))), code, offset && offset + 16);
    expect(port.position).toBe(1);
  });
});

test.each([
  ['range', (w) => w.writeBits(8, 3)],
  ['range', (w) => w.writeBits(1, 0)],
  ['range', (w) => w.writeBits(4, 3, { signed: true })],
  ['range', (w) => w.writeArray(Uint32Array.of(1, 8), 3)],
  ['range', (w) => w.writeExpGolomb(-1)],
  ['range', (w) => w.writeRice([1, 2 ** 31], 3)],
  ['limit', (w) => w.writeUnary(2 ** 52)],
  ['type', (w) => w.writeArray([1], 3, { first: 'low' })],
])('a write that is %s changes nothing (%#)', (code, write) => {
  const writer = new BitWriter().writeBits(5, 3);
  expectFault(() => write(writer), code);
  expect([writer.length, writer.writeBits(1, 1).toBytes()]).toEqual([3, hex('B0')]);
});

describe('the bits of a port', () => {
  test('end with a whole byte', () => {
    const b = new Writer()
      .writeUint8(7)
      .bits((w) => w.writeBits(0x1ff, 9), { first: 'low' })
      .writeUint8(8)
      .take();
    expect(b).toEqual(hex('07 FF 01 08'));
    const reader = new Reader(b).skip(1);
    expect(reader.bits((r) => [r.readBits(9), r.remaining], { first: 'low' })).toEqual([0x1ff, 15]);
    expect([reader.tryRead((r) => r.bits((bits) => bits.readBits(9))), reader.readUint8()]).toEqual([null, 8]);
  });

  test('stop at the end of a sub-reader', () => {
    expect(new Reader(filled(20, 0xff)).sub(1).bits((r) => r.peekBits(16))).toBe(0xff00);
  });

  test('last only for their function, which cannot read the port', () => {
    const reader = new Reader(filled(20, 1));
    expectFault(() => reader.bits((bits) => bits).readBits(1), 'state');
    expectFault(() => reader.bits(() => reader.readUint32()), 'state');
    expect(reader.readUint8()).toBe(1);
  });

  test('that never end stop at maxRecord', async () => {
    const stream = new StreamReader(streamOf(Array(99).fill(filled(999, 0))), { maxRecord: 5000 });
    await expectRejection(
      stream.read((r) => r.bits((bits) => bits.readUnary())),
      'limit',
      0,
    );
  });
});
