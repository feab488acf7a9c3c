import { endian, Reader, Writer } from 'bytewright';
import { expect, test } from 'vitest';
import { expectSameArray, hex, range } from '../support/helpers.js';

function definition(half) {
  const [sign, exponent, fraction] = [half >> 15 ? -1 : 1, (half >> 10) & 31, (half & 1023) / 1024];
  if (exponent === 31) return fraction === 0 ? sign / 0 : Number.NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

test.each(['big', 'little', 'big-swapped', 'little-swapped'])('all 65,536 patterns decode exactly, %s', (order) => {
  const b = endian.encodeArray(range(65536), 'uint16', order);
  const decoded = endian.decodeArray(b, 'float16', order);
  const reader = new Reader(b, { order });
  expect(decoded).toBeInstanceOf(Float32Array);
  const readings = (half) => [decoded[half], endian.getFloat16(b, 2 * half, order), reader.readFloat16()];
  expect(range(65536).filter((half) => !readings(half).every((value) => Object.is(value, definition(half))))).toEqual(
    [],
  );
});

test('every value encodes to itself, every tie to even, and a hair from a tie to the nearer', () => {
  const values = [];
  const halves = [];
  for (const half of range(0x7c00)) {
    const tie = (definition(half) + (half === 0x7bff ? 65536 : definition(half + 1))) / 2;
    // Through a float32, a hair this fine would be lost and the value would round twice.
    const probes = [definition(half), tie * (1 - 2 ** -52), tie, tie * (1 + 2 ** -52)];
    const rounded = [half, half, half + (half % 2), half + 1];
    values.push(...probes, ...probes.map((value) => -value));
    halves.push(...rounded, ...rounded.map((bits) => bits | 0x8000));
  }
  const expected = endian.encodeArray(halves, 'uint16', 'big');
  expectSameArray(endian.encodeArray(values, 'float16', 'big'), expected);
  const writer = new Writer({ order: 'big' });
  for (const value of values) writer.writeFloat16(value);
  expectSameArray(writer.take(), expected);
});

test.each([
  [Number.NaN, '7E00'],
  [Number.POSITIVE_INFINITY, '7C00'],
  [-1e300, 'FC00'],
  [Number.MIN_VALUE, '0000'],
  [-Number.MIN_VALUE, '8000'],
])('%d is %s', (value, expected) => {
  const b = new Uint8Array(2);
  endian.setFloat16(b, 0, value, 'big');
  expect(b).toEqual(hex(expected));
  expect(endian.encodeArray(Array(41).fill(value), 'float16', 'big')).toEqual(hex(expected.repeat(41)));
});
