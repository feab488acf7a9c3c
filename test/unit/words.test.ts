// A word is the same by each path of a port: in few bytes or many, in the port's order or in one that is named.
import { ber, endian, kim, leb128, Reader, sleb128, Writer, zigzag } from 'bytewright';
import { describe, expect, test } from 'vitest';
import { expectFault } from '../support/helpers.js';
import { ORDERS } from '../support/models.js';
import { randomBytes } from '../support/random.js';

const NATIVE = new Writer().order;
const WORDS = [
  { type: 'Uint8', size: 1, fit: [0, 255, 255n], misfit: [-1, 256, 0.5] },
  { type: 'Int8', size: 1, fit: [-128, 127], misfit: [-129, 128] },
  { type: 'Uint16', size: 2, fit: [-0, 65535, 258n], misfit: [-1, 65536, 2 ** 32 + 1, 0.5, Number.NaN] },
  { type: 'Int16', size: 2, fit: [-32768, 32767, -2n], misfit: [-32769, 32768, 2 ** 32 + 1, 0.5] },
  { type: 'Uint32', size: 4, fit: [1, 2 ** 32 - 1, 258n], misfit: [-1, 2 ** 32, 0.5, Number.NaN] },
  { type: 'Int32', size: 4, fit: [-(2 ** 31), 2 ** 31 - 1, -2n], misfit: [-(2 ** 31) - 1, 2 ** 31, 0.5] },
  { type: 'BigUint64', size: 8, fit: [258, 2n ** 64n - 1n], misfit: [-1n, 2n ** 64n, 0.5] },
  { type: 'BigInt64', size: 8, fit: [-2, -(2n ** 63n), 2n ** 63n - 1n], misfit: [-(2n ** 63n) - 1n, 2n ** 63n] },
  { type: 'Float32', size: 4, fit: [-0, 0.1, 1e40], misfit: [] },
  { type: 'Float64', size: 8, fit: [-0, 0.1, Number.NaN], misfit: [] },
];

const LENGTHS = [16, 300];

/** Each way to bring a port to `order`, with what its calls then name. */
function ways(order, open) {
  const other = order === 'big' ? 'little' : 'big';
  return [
    [open({ order })],
    [Object.assign(open({ order: other }), { order })],
    [Object.freeze(open({ order: other })), order],
    [open({ order: 'big-swapped' }), order],
    // A name that is put together is not the same string to the engine as a literal.
    [open({ order: other }), [...order].join('')],
    ...(order === NATIVE ? [[open({ order: other }), 'native']] : []),
  ];
}

describe.each(WORDS)('$type', ({ type, size, fit, misfit }) => {
  const each = LENGTHS.flatMap((length) => ORDERS.map((order) => [length, order]));

  test.each(each)('is read up to the last of %i bytes, %s, and no further', (length, order) => {
    const b = randomBytes(length);
    for (const [reader, named] of ways(order, (options) => new Reader(b, options))) {
      for (const at of [0, 1, length - size]) {
        const value = reader.seek(at)[`read${type}`](named);
        expect([value, reader.position]).toEqual([endian[`get${type}`](b, at, order), at + size]);
      }
      const last = length - size + 1;
      expectFault(() => reader.seek(last)[`read${type}`](named), 'truncated', last);
      expect(reader.position).toBe(last);
      const cut = reader.seek(1).sub(size - 1);
      expectFault(() => cut[`read${type}`](named), 'truncated', 1);
      reader.seek(0).close();
      expectFault(() => reader[`read${type}`](named), 'state');
    }
  });

  test.each(each)('is written up to the last of %i bytes, %s, and never wrapped', (length, order) => {
    for (const value of fit) {
      const expected = new Uint8Array(length);
      endian[`set${type}`](expected, length - size, value, order);
      for (const [writer, named] of ways(order, (options) => Writer.into(new Uint8Array(length), options))) {
        const write = (given) => writer[`write${type}`](given, named);
        writer.writeBytes(new Uint8Array(length - size));
        for (const bad of misfit) expectFault(() => write(bad), 'range');
        for (const bad of ['1', null, { valueOf: () => 1 }]) expectFault(() => write(bad), 'type');
        expect(write(value).toBytes()).toEqual(expected);
        expectFault(() => write(value), 'bounds');
      }
    }
  });
});

test.each(LENGTHS)('three bytes are read up to the last of %i', (length) => {
  const b = randomBytes(length).fill(0xf1, -2, -1);
  for (const order of ['big', 'little']) {
    for (const [reader, named] of ways(order, (options) => new Reader(b, options))) {
      for (let at = length - 8; at <= length - 3; at++) {
        expect(reader.seek(at).readUint(3, named)).toBe(endian.getUint(b, at, 3, order));
        expect(reader.seek(at).readInt(3, named)).toBe(endian.getInt(b, at, 3, order));
      }
      expectFault(() => reader.seek(length - 2).readUint(3, named), 'truncated', length - 2);
    }
  }
});

test.each(LENGTHS)('what is no order is refused by a port of %i bytes, which stays where it was', (length) => {
  const reader = new Reader(new Uint8Array(length));
  const writer = new Writer({ capacity: length });
  for (const order of ['Big', '', null, true, ['big']]) {
    for (const { type } of WORDS.filter(({ size }) => size > 1)) {
      expectFault(() => reader[`read${type}`](order), 'type');
      expectFault(() => writer[`write${type}`](1, order), 'type');
    }
    expectFault(() => reader.readUint(3, order), 'type');
  }
  expect([reader.position, writer.length]).toEqual([0, 0]);
});

test('three bytes in a swapped order are refused for their size, even at the end', () => {
  const reader = Object.assign(new Reader(new Uint8Array(300)), { order: 'big-swapped' });
  expectFault(() => reader.seek(299).readUint(3), 'range');
});

test('a word that a shrunk buffer still has is read, and one that it has lost is a fault', () => {
  const buffer = new ArrayBuffer(300, { maxByteLength: 300 });
  const reader = new Reader(new Uint8Array(buffer).fill(1), { order: 'little' });
  buffer.resize(7);
  expect([reader.readUint16(), reader.readUint32('big')]).toEqual([0x0101, 0x01010101]);
  expectFault(() => reader.readUint16(), 'type');
  expect(reader.position).toBe(6);
});

test('a writer is back in its order after a function that changed it has failed', () => {
  const writer = new Writer({ order: 'big', capacity: 300 });
  const turn = (w) => Object.assign(w, { order: 'little-swapped' }).writeUint8(256);
  expectFault(() => writer.writePrefixed('uint8', turn), 'range');
  expect(writer.writeUint16(0x102).toBytes()).toEqual(Uint8Array.of(1, 2));
});

test.each([kim, ber, leb128, sleb128, zigzag])('a $name varint is the same at each edge of a short path', (format) => {
  const sizes = [6, 7, 28, 31, 32, 35, 36].flatMap((bits) => [2 ** bits - 1, 2 ** bits]);
  const values = format === ber || format === leb128 ? sizes : sizes.flatMap((size) => [size, -size]);
  for (const value of values) {
    const item = format.encode(value);
    for (const spare of [0, 300]) {
      const reader = new Reader(Uint8Array.of(...item, ...new Uint8Array(spare)));
      expect([reader.readVarint(format), reader.position]).toEqual([value, item.length]);
      const cut = reader.seek(0).sub(item.length - 1);
      expectFault(() => cut.readVarint(format), 'truncated', 0);
    }
  }
});
