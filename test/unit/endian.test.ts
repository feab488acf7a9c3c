import { bytes, endian } from 'bytewright';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectFault, expectSameArray, filled, hex, joined, range } from '../support/helpers.js';
import { integersOf, isSafe, modelFixed, ORDERS } from '../support/models.js';
import { randomBytes } from '../support/random.js';

describe('the examples of R6RS', () => {
  test('bytes and octets', () => {
    const b = bytes.make(16, -127);
    expect([endian.getInt8(b, 0), endian.getUint8(b, 0)]).toEqual([-127, 129]);
    endian.setInt8(b, 0, -126);
    endian.setUint8(b, 1, 246);
    expect([0, 1].flatMap((at) => [endian.getInt8(b, at), endian.getUint8(b, at)])).toEqual([-126, 130, -10, 246]);
    expect(endian.getInt8(bytes.make(16, 255), 0)).toBe(-1);
  });

  test.each([
    ['little', joined([253], filled(15, 255))],
    ['big', joined(filled(15, 255), [253])],
  ])('integers of any size, %s', (order, expected) => {
    const b = bytes.make(16, -127);
    endian.setUint(b, 0, 2n ** 128n - 3n, 16, order);
    expect(b).toEqual(expected);
    expect(endian.getBigUint(b, 0, 16, order)).toBe(0xfffffffffffffffffffffffffffffffdn);
    expect(endian.getInt(b, 0, 16, order)).toBe(-3);
  });

  test('lists', () => {
    const b = bytes.of(1, 2, 3, 255, 1, 2, 1, 2);
    expect(endian.decodeArray(b, 'int16', 'little')).toEqual(Int16Array.of(513, -253, 513, 513));
    expect(endian.decodeArray(b, { size: 2, signed: false }, 'little')).toEqual([513n, 65283n, 513n, 513n]);
  });

  test.each([
    ['Uint16', 14, 65023, 65533],
    ['Int16', 14, -513, -3],
    ['Uint32', 12, 4261412863, 4294967293],
    ['Int32', 12, -33554433, -3],
    ['BigUint64', 8, 18302628885633695743n, 18446744073709551613n],
    ['BigInt64', 8, -144115188075855873n, -3n],
  ])('%s', (name, offset, little, big) => {
    const b = joined(filled(15, 255), [253]);
    expect(['little', 'big'].map((order) => endian[`get${name}`](b, offset, order))).toEqual([little, big]);
  });

  test.each(['little', 'native'])('set and get, %s', (order) => {
    const b = bytes.make(2);
    endian.setUint16(b, 0, 12345, order);
    expect(endian.getUint16(b, 0, order)).toBe(12345);
  });
});

const FIXED = [
  ['Uint16', 2, false],
  ['Int16', 2, true],
  ['Uint32', 4, false],
  ['Int32', 4, true],
  ['BigUint64', 8, false],
  ['BigInt64', 8, true],
];

const justOutside = (bits, signed) =>
  signed ? [2n ** BigInt(bits - 1), -(2n ** BigInt(bits - 1)) - 1n] : [2n ** BigInt(bits), -1n];
const inAnyOrder = (size) => (size % 2 === 0 || size === 1 ? ORDERS : ['big', 'little']);

describe.each(FIXED)('%s', (name, size, signed) => {
  test('matches the model in every order', () => {
    fc.assert(
      fc.property(integersOf(8 * size, signed), fc.constantFrom(...ORDERS), (value, order) => {
        const b = filled(size + 2, 0xaa);
        endian[`set${name}`](b, 1, isSafe(value) ? Number(value) : value, order);
        expect(b).toEqual(joined([0xaa], modelFixed(value, size, order), [0xaa]));
        expect(endian[`get${name}`](b, 1, order)).toBe(size === 8 ? value : Number(value));
      }),
    );
  });

  test('refuses bad arguments and changes nothing', () => {
    const b = filled(16, 0xaa);
    const set = endian[`set${name}`];
    for (const bad of [...justOutside(8 * size, signed), 1.5, Number.NaN, 2 ** 53])
      expectFault(() => set(b, 0, bad, 'big'), 'range');
    for (const bad of ['1', null, undefined, true]) expectFault(() => set(b, 0, bad, 'big'), 'type');
    for (const bad of ['BIG', undefined, true]) expectFault(() => set(b, 0, 1, bad), 'type');
    for (const bad of [-1, 17 - size, 0.5]) expectFault(() => set(b, bad, 1, 'big'), 'bounds', bad);
    expectFault(() => set(b, 1, 1, 'native'), 'alignment', 1);
    expectFault(() => endian[`get${name}`](b, size / 2, 'native'), 'alignment', size / 2);
    expect(b).toEqual(filled(16, 0xaa));
  });
});

test.each([
  ['Float32', 4],
  ['Float64', 8],
])('%s rounds as DataView does', (name, size) => {
  fc.assert(
    fc.property(fc.double({ noNaN: true }), fc.constantFrom(...ORDERS), (value, order) => {
      const view = new DataView(new ArrayBuffer(size));
      view[`set${name}`](0, value);
      const expected = modelFixed(BigInt(`0x${bytes.toHex(view)}`), size, order);
      const b = bytes.make(size);
      endian[`set${name}`](b, 0, value, order);
      expect(b).toEqual(expected);
      expect(endian.encodeArray([value], name.toLowerCase(), order)).toEqual(expected);
      expect(endian[`get${name}`](b, 0, order)).toBe(view[`get${name}`](0));
      expect(endian.decodeArray(b, name.toLowerCase(), order)[0]).toBe(view[`get${name}`](0));
    }),
  );
});

test('the swapped orders exchange the bytes of each word', () => {
  expect(endian.getUint32(hex('01 02 03 04'), 0, 'big-swapped')).toBe(0x02010403);
  expect(endian.getUint32(hex('01 02 03 04'), 0, 'little-swapped')).toBe(0x03040102);
  expect(endian.getUint(hex('07'), 0, 1, 'big-swapped')).toBe(7);
  expectFault(() => endian.getUint(hex('01 02 03'), 0, 3, 'big-swapped'), 'range');
  expectFault(() => endian.decodeArray(hex(''), 'int24', 'little-swapped'), 'range');
  expectFault(() => endian.encodeArray([], { size: 9 }, 'little-swapped'), 'range');
});

describe('integers of any size', () => {
  const fields = fc
    .tuple(fc.integer({ min: 1, max: 20 }), fc.boolean())
    .chain(([size, signed]) =>
      fc.tuple(
        fc.constant({ size, signed }),
        fc.constantFrom(...inAnyOrder(size)),
        fc.array(integersOf(8 * size, signed), { minLength: 1 }),
      ),
    );

  test('match the model, singly and in arrays', () => {
    fc.assert(
      fc.property(fields, ([type, order, values]) => {
        const { size, signed } = type;
        const name = signed ? 'Int' : 'Uint';
        const expected = joined(...values.map((value) => modelFixed(value, size, order)));
        expect(endian.encodeArray(values, type, order)).toEqual(expected);
        expect(endian.decodeArray(expected, type, order)).toEqual(values);
        const b = bytes.make(expected.length);
        values.forEach((value, i) => {
          endian[`set${name}`](b, i * size, value, size, order);
          expect(endian[`getBig${name}`](b, i * size, size, order)).toBe(value);
          const get = () => endian[`get${name}`](b, i * size, size, order);
          if (isSafe(value)) expect(get()).toBe(Number(value));
          else expectFault(get, 'overflow', i * size);
        });
        for (const bad of justOutside(8 * size, signed)) {
          expectFault(() => endian[`set${name}`](b, 0, bad, size, order), 'range');
          expectFault(() => endian.encodeArray([...values, bad], type, order), 'range', values.length);
        }
        expect(b).toEqual(expected);
      }),
    );
  });

  test('keep the sign, and refuse bad arguments', () => {
    const b = bytes.make(9);
    expectFault(() => endian.setUint(b, 0, -300, 3, 'big'), 'range');
    expectFault(() => endian.setUint(null, 0, 1, 3, 'big'), 'type');
    for (const size of [0, -1, 1.5]) expectFault(() => endian.setUint(b, 0, 1, size, 'big'), 'range');
    expectFault(() => endian.setUint(b, 0, 2n ** 72n, 9, 'big'), 'range');
    expect(b).toEqual(bytes.make(9));
    endian.setInt(b, 1, -300, 3, 'big');
    expect(b.subarray(1, 4)).toEqual(hex('FF FE D4'));
    expect(endian.getInt(b, 1, 3, 'native')).toBe(endian.getInt(b, 1, 3, endian.nativeOrder));
  });

  test('go up to 65,536 bytes', () => {
    const b = randomBytes(20 * 65536);
    const values = endian.decodeArray(b, { size: 65536 }, 'big');
    expect(values[19] === BigInt(`0x${Buffer.from(b).toString('hex', 19 * 65536)}`)).toBe(true);
    expectSameArray(endian.encodeArray(values, { size: 65536 }, 'big'), b);
    expectFault(() => endian.encodeArray([...values, -1], { size: 65536 }, 'big'), 'range', 20);
    expectFault(() => endian.getBigUint(b, 0, 65537, 'big'), 'limit');
  });
});

describe.each(
  [8, 16, 24, 32, 64].flatMap((bits) => [
    [`int${bits}`, bits, true],
    [`uint${bits}`, bits, false],
  ]),
)('%s arrays', (type, bits, signed) => {
  const size = bits / 8;

  test('match the model', () => {
    const lists = fc.array(integersOf(bits, signed), { maxLength: 150, size: 'max' });
    fc.assert(
      fc.property(lists, fc.constantFrom(...inAnyOrder(size)), (values, order) => {
        const expected = joined(...values.map((value) => modelFixed(value, size, order)));
        const decoded = endian.decodeArray(joined([0], expected).subarray(1), type, order);
        expect(Array.from(decoded, BigInt)).toEqual(values);
        expect(decoded.buffer.byteLength).toBe(decoded.byteLength);
        expect(endian.encodeArray(values, type, order)).toEqual(expected);
        const encoded = endian.encodeArray(decoded, type, order);
        expect(encoded).toEqual(expected);
        expect(encoded.buffer).not.toBe(decoded.buffer);
      }),
      { numRuns: 50 },
    );
  });

  test('refuse a value that does not fit, and a partial element', () => {
    for (const bad of justOutside(bits, signed))
      expectFault(() => endian.encodeArray([0, bad], type, 'big'), 'range', 1);
    expectFault(() => endian.encodeArray(Float64Array.of(0, 0.5), type, 'big'), 'range', 1);
    if (size > 1) expectFault(() => endian.decodeArray(bytes.make(2 * size + 1), type, 'big'), 'truncated', 2 * size);
  });
});

test('long lists are checked like short ones', () => {
  const before = Array(99).fill(1);
  expect(endian.encodeArray([...before, 2n, 3], 'uint8', 'big')).toEqual(Uint8Array.of(...before, 2, 3));
  expect(endian.encodeArray(BigInt64Array.from(before, BigInt), 'uint8', 'big')).toEqual(Uint8Array.from(before));
  for (const bad of [256, -1, 0.5, Number.NaN, 256n])
    expectFault(() => endian.encodeArray([...before, bad, 1], 'uint8', 'big'), 'range', 99);
  for (const type of ['uint8', 'float32'])
    expectFault(() => endian.encodeArray([...before, '1', 1], type, 'big'), 'type', 99);
  expectFault(() => endian.encodeArray(Array(50_000_000), 'uint8', 'big'), 'type', 0);
});

test('24 bits are checked inside a typed array, far from its start', () => {
  const samples = new Int32Array(100_000);
  samples[99_990] = 2 ** 23;
  expectFault(() => endian.encodeArray(samples, 'int24', 'little'), 'range', 99_990);
});

test.each([1, 2, 3, 4, 5, 8, 17, 40_000, 70_000])('swap reverses elements of %i bytes', (size) => {
  const count = Math.ceil(100_000 / size) + 1;
  const b = randomBytes(count * size + 1);
  const expected = Uint8Array.from(b);
  for (const i of range(count)) expected.subarray(1 + i * size, 1 + (i + 1) * size).reverse();
  if (size > 1) expectFault(() => endian.swap(b, size), 'truncated', count * size);
  endian.swap(b.subarray(1), size);
  expectSameArray(b, expected);
});

test('arrays larger than the window come through whole', () => {
  const b = randomBytes(12 * 400_001);
  expectSameArray(
    endian.decodeArray(b, 'uint32', 'big'),
    new Uint32Array(Uint8Array.from(Buffer.from(b).swap32()).buffer),
  );
  expectSameArray(endian.encodeArray(endian.decodeArray(b, 'int24', 'big'), 'int24', 'big'), b);
});
