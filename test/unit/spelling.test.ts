/** Arguments as people write them: bigint counts, names of encodings, and the options of other libraries. */
import { BitBlob, bytes, endian, kim, Reader, StreamReader, text, Writer } from 'bytewright';
import { openReader, openWriter } from 'bytewright/node';
import { describe, expect, test } from 'vitest';
import { expectFault, expectRejection, hex, streamOf } from '../support/helpers.js';
import { ENCODINGS, modelText } from '../support/models.js';

describe('a bigint', () => {
  test('is a position, a count or an option', async () => {
    const reader = new Reader(hex('00 00 00 00 00 00 00 09  FF 01 02 03'), { order: 'big' });
    expect(reader.seek(reader.readBigUint64()).skip(1n).readBytes(1n)).toEqual(hex('02'));
    expect(reader.position).toBe(11);
    expect(text.decode(hex('61 62 63'), 'utf-8', { start: 1n, end: 2n })).toBe('b');
    expect(text.encode('abc', 'utf-8', { start: 1n, end: 2n })).toEqual(hex('62'));
    expect(endian.decodeArray(hex('01 02'), { size: 2n }, 'big')).toEqual([0x102n]);
    expect(new Writer({ capacity: 1n }).writeVarint(300, kim).take()).toEqual(hex('82 2C'));
    const stream = new StreamReader(streamOf([hex('01 02 03')]), { maxRecord: 2n });
    await expectRejection(
      stream.read((r) => r.readBytes(3n)),
      'limit',
      0,
    );
  });

  test('that is out of range is refused as a number would be, and shown as a bigint', () => {
    const reader = new Reader(hex('01'));
    expect(expectFault(() => reader.skip(-1n), 'range').message).toMatch(/got -1n$/);
    expect(expectFault(() => reader.seek(2n), 'bounds', 2).message).toMatch(/got 2n$/);
    for (const huge of [2n ** 64n, 2n ** 2000n]) expectFault(() => reader.readBytes(huge), 'truncated', 0);
    expect(expectFault(() => reader.skip('1'), 'type').message).toMatch(/got "1"$/);
  });
});

test.each(ENCODINGS)('%s may be in any case, and drop its hyphen', (encoding) => {
  for (const name of [encoding.toUpperCase(), encoding.replace('-', ''), encoding.replace('utf-', 'Utf')]) {
    expect(text.encode('é💩', name)).toEqual(modelText('é💩', encoding));
    expect(new Reader(modelText('é', encoding)).readChar(name)).toBe('é');
    expect(expectFault(() => text.encode('\ud800', name), 'malformed').encoding).toBe(encoding);
  }
});

test.each(['utf-16', 'utf--8', 'u-tf8', '\u212aim', ' utf-8', ''])('%j is no encoding', (name) => {
  expectFault(() => text.decode(hex('61'), name), 'type');
});

describe('an order under another key', () => {
  const ports = [
    (options) => new Reader(bytes.of(0, 1), options),
    (options) => new Writer(options),
    (options) => new StreamReader(streamOf([]), options),
    (options) => openReader(0, options),
    (options) => openWriter(1, options),
  ];

  test.each([
    { endian: 'big' },
    { endianness: 'BE' },
    { byteOrder: 'big-endian' },
    { byteOrder: 'network' },
    { littleEndian: false },
    { bigEndian: true },
    { order: 'big', littleEndian: true },
    { order: 'big', endian: 'le' },
    { order: 'big', endian: 'big', bigEndian: 0 },
    { order: 'big', endian: 'big-swapped' },
  ])('%j is refused, naming `order`', (options) => {
    for (const open of ports) expect(expectFault(() => open(options), 'type').message).toMatch(/`order: '/);
  });

  test.each([
    [{ endian: 'little' }, 256],
    [{ littleEndian: true, bigEndian: undefined, colour: 'big' }, 256],
    [{ order: 'big', endianness: 'BE' }, 1],
  ])('%j agrees, and is let be', (options, value) => {
    expect(new Reader(bytes.of(0, 1), options).readUint16()).toBe(value);
  });
});

test('a field may have no bits', () => {
  const blob = new BitBlob().writeBit(1).writeFit(0, 0).writeFits([0, 0], 0, { signed: true }).stone();
  expect([blob.length, blob.readFit(0, 0), blob.readBigFit(1, 0), blob.readFit(2, 0)]).toEqual([1, 0, 0n, null]);
  const cursor = blob.cursor();
  expect([cursor.readFit(0), cursor.readFit(0, { signed: true }), cursor.position]).toEqual([0, 0, 0]);
  expect(cursor.readFits(0, 99)).toEqual(new Uint32Array(99));
  expectFault(() => new BitBlob().writeFit(1, 0), 'range');
  expectFault(() => new BitBlob().writeFit(-1, 0, { signed: true }), 'range');
  expectFault(() => new BitBlob().writeFits(Uint32Array.of(0, 1), 0), 'range', 1);
});
