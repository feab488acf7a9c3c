import { ber, endian, kim, Reader, Writer } from 'bytewright';
import { describe, expect, test } from 'vitest';
import { caught, expectFault, hex, joined } from '../support/helpers.js';
import { ENCODINGS, modelText } from '../support/models.js';

const over = (...octets) => new Reader(Uint8Array.from(octets));

describe('the examples of R7RS', () => {
  test('read-u8, peek-u8 and u8-ready?', () => {
    const reader = over(65, 66, 67);
    expect(reader.ready()).toBe(true);
    expect([reader.peekByte(), reader.readByte(), reader.readByte(), reader.readByte()]).toEqual([65, 65, 66, 67]);
    expect([reader.readByte(), reader.peekByte(), over().readByte(), reader.ready()]).toEqual([null, null, null, true]);
  });

  test('read-bytevector and read-bytevector!', () => {
    expect(over(10, 20, 30, 40, 50).readUpTo(3)).toEqual(Uint8Array.of(10, 20, 30));
    expect(over(10, 20).readUpTo(5)).toEqual(Uint8Array.of(10, 20));
    const target = new Uint8Array(5);
    expect(over(10, 20, 30).readInto(target)).toBe(3);
    expect(over(7, 8, 9).readInto(target, 3, 4)).toBe(1);
    expect(target).toEqual(Uint8Array.of(10, 20, 30, 7, 0));
    expect([over().readUpTo(1), over().readInto(target)]).toEqual([null, null]);
    expect([over().readUpTo(0), over().readInto(target, 2, 2)]).toEqual([new Uint8Array(0), 0]);
  });

  test('write-u8, write-bytevector and get-output-bytevector', () => {
    const five = Uint8Array.of(1, 2, 3, 4, 5);
    expect(new Writer().writeUint8(72).writeUint8(105).toBytes()).toEqual(Uint8Array.of(72, 105));
    expect(new Writer().writeBytes(five).toBytes()).toEqual(five);
    expect(new Writer().writeBytes(five, 1, 4).toBytes()).toEqual(Uint8Array.of(2, 3, 4));
  });
});

test("the order is the call's, else the port's, else the machine's", () => {
  expect(new Writer({ order: 'big' }).writeUint16(7).writeVarint(555, ber).writeUint16(7, 'little').toBytes()).toEqual(
    hex('00 07 84 2B 07 00'),
  );
  const b = hex('00 01 02 03 04');
  expect(new Reader(b, { order: 'big' }).skip(1).readUint32('native')).toBe(endian.getUint32(b, 1, endian.nativeOrder));
  expect(new Reader(b).readUint32()).toBe(endian.getUint32(b, 0, 'native'));
  expect(new Writer().writeUint32(1).take()).toEqual(new Uint8Array(Uint32Array.of(1).buffer));
  expectFault(() => new Reader(b, { order: 'network' }), 'type');
});

describe('Reader', () => {
  test.each([
    ['truncated', 1, (r) => r.readBigUint64()],
    ['truncated', 1, (r) => r.readInt(8)],
    ['truncated', 1, (r) => r.readBytes(2 ** 40)],
    ['truncated', 1, (r) => r.readArray(2 ** 40, 'uint16')],
    ['truncated', 1, (r) => r.readText(8)],
    ['truncated', 1, (r) => r.skip(8)],
    ['truncated', 7, (r) => r.readVarints(2 ** 40, kim)],
    ['overflow', 1, (r) => r.readUint(7, 'big')],
    ['overflow', 1, (r) => r.readVarints(1, ber, 'uint32')],
    ['malformed', 1, (r) => r.readText(1)],
    ['malformed', 1, (r) => r.readChar()],
    ['bounds', 9, (r) => r.seek(9)],
    ['bounds', -1, (r) => r.seek(-1)],
    ['range', undefined, (r) => r.skip(-1)],
    ['type', undefined, (r) => r.readUint32('middle')],
    ['type', undefined, (r) => r.readVarint({ ...kim })],
    ['type', undefined, (r) => r.tryRead(async () => r.readUint8())],
  ])('a read that is %s consumes nothing (%#)', (code, offset, read) => {
    const reader = new Reader(hex('00 E2 FF FF FF FF 7F 81')).skip(1);
    expectFault(() => read(reader), code, offset);
    expect([reader.position, reader.remaining, reader.readUint8()]).toEqual([1, 7, 0xe2]);
  });

  test("tryRead gives SRFI-56's end-of-file object", () => {
    const reader = over(1, 0x81, 0x82);
    expect(reader.tryRead((r) => r.readUint32())).toBe(null);
    expect(reader.tryRead((r) => [r.readUint8(), r.readVarint(ber)])).toBe(null);
    expect(reader.tryRead((r) => [r.readUint8(), r.tryRead((inner) => inner.readFloat64())])).toEqual([1, null]);
    expect(reader.position).toBe(1);
  });

  test('tryRead does not take corrupt data, or the end of other bytes, for its own end', () => {
    const reader = over(0xc3, 0x81);
    expectFault(() => reader.tryRead((r) => kim.decode(r.readBytes(2))), 'truncated');
    expectFault(() => reader.tryRead((r) => new Reader(r.readBytes(2)).readUint32()), 'truncated');
    expectFault(() => reader.tryRead((r) => r.readText(1)), 'malformed', 0);
    const own = new Error('own');
    const fail = (r) => {
      r.readUint8();
      throw own;
    };
    expect(caught(() => reader.tryRead(fail))).toBe(own);
    expect(reader.position).toBe(0);
  });

  test('records keeps a partial last record', () => {
    const pair = (r) => [r.readUint8(), r.readUint8()];
    expect([...over(1, 2, 3, 4).records(pair)]).toEqual([
      [1, 2],
      [3, 4],
    ]);
    const reader = over(1, 2, 3);
    expectFault(() => [...reader.records(pair)], 'truncated', 3);
    expect(reader.readUpTo(9)).toEqual(Uint8Array.of(3));
    expectFault(() => [...over(1).records(() => 0)], 'state');
  });

  test.each(ENCODINGS)('reads %s a character at a time', (encoding) => {
    const reader = new Reader(joined(modelText('\ufeffaé€💩\0', encoding), modelText('💩', encoding).subarray(0, -1)));
    for (const character of '\ufeffaé€💩\0') {
      expect([reader.peekChar(encoding), reader.readChar(encoding)]).toEqual([character, character]);
    }
    expect(expectFault(() => reader.readChar(encoding), 'truncated', reader.position).encoding).toBe(encoding);
    expect(reader.tryRead((r) => r.readChar(encoding))).toBe(null);
    expect(reader.skip(reader.remaining).readChar(encoding)).toBe(null);
  });

  test('readText keeps a BOM unless told to detect it', () => {
    expect(new Reader(hex('FF FE 61 00')).readText(4, 'utf-16le')).toBe('\ufeffa');
    expect(new Reader(hex('FF FE 61 00')).readText(4, 'utf-16be', { bom: 'detect' })).toBe('a');
  });

  test('reads in place, hands out copies, and ends at close', () => {
    const b = hex('01 02 03');
    const reader = new Reader(b);
    b[0] = 9;
    const copy = reader.readBytes(3);
    b[1] = 9;
    expect(copy).toEqual(hex('09 02 03'));
    reader.seek(0).close();
    reader.close();
    const uses = [
      (r) => r.readUint8(),
      (r) => r.readBytes(0),
      (r) => r.readVarint(kim),
      (r) => r.atEnd,
      (r) => r.seek(0),
      (r) => r.ready(),
    ];
    for (const use of uses) expectFault(() => use(reader), 'state');
  });
});

describe('Writer', () => {
  test.each([
    ['range', (w) => w.writeUint8(256)],
    ['range', (w) => w.writeInt8(128)],
    ['range', (w) => w.writeUint32(-1)],
    ['range', (w) => w.writeUint(2n ** 72n, 9)],
    ['range', (w) => w.writeVarint(-1, ber)],
    ['range', (w) => w.writeVarints([1, 2, -1], ber)],
    ['range', (w) => w.writeArray([1, 2, 256], 'uint8')],
    ['malformed', (w) => w.writeText('abc\ud800')],
    ['bounds', (w) => w.writeBytes(hex('01'), 0, 2)],
    ['type', (w) => w.writeUint32(1, 'middle')],
    ['type', (w) => w.writeFloat32('1')],
  ])('a write that is %s changes nothing (%#)', (code, write) => {
    const writer = new Writer().writeUint8(7);
    expectFault(() => write(writer), code);
    expect(writer.writeUint8(8).toBytes()).toEqual(hex('07 08'));
  });

  test('view is live, toBytes copies, and take empties', () => {
    for (const capacity of [0, 4, 100]) {
      const writer = new Writer({ order: 'big', capacity }).writeUint16(0).writeText('hi');
      const before = writer.toBytes();
      endian.setUint16(writer.view(), 0, writer.length - 2, 'big');
      const taken = writer.take();
      writer.writeUint32(0xffffffff).writeBytes(writer.view());
      expect([before, new Uint8Array(taken.buffer)]).toEqual([hex('00 00 68 69'), hex('00 02 68 69')]);
      expect(writer.toBytes()).toEqual(hex('FF'.repeat(8)));
    }
  });

  test('ends at close', () => {
    const writer = new Writer().writeUint8(1);
    writer.close();
    const uses = [
      (w) => w.writeUint32(1),
      (w) => w.writeVarint(1, kim),
      (w) => w.writeText(''),
      (w) => w.toBytes(),
      (w) => w.flush(),
    ];
    for (const use of uses) expectFault(() => use(writer), 'state');
  });
});
