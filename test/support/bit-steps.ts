/** Random writes to a bit stream, each with its read and its bits by definition, as a string of digits. */
import fc from 'fast-check';
import { integersOf, safeIntegers } from './models.js';

function field(value, width, first) {
  const digits = width === 0 ? '' : BigInt.asUintN(width, BigInt(value)).toString(2).padStart(width, '0');
  return first === 'high' ? digits : [...digits].reverse().join('');
}

export function packBits(digits, first) {
  const bytes = digits.match(/.{1,8}/g) ?? [];
  return Uint8Array.from(bytes, (byte) => Number.parseInt(field(`0b${byte.padEnd(8, '0')}`, 8, first), 2));
}

const code = (zeros, suffix, width, first) => `${'0'.repeat(zeros)}1${field(suffix, width, first)}`;
const valuesOf = (width, signed) => (width === 0 ? fc.constant(0n) : integersOf(width, signed));
const listOf = (values) => fc.array(values.map(Number), { maxLength: 90, size: 'max' });
const sized = (most, make) => fc.tuple(fc.nat(most), fc.boolean()).chain(([width, signed]) => make(width, signed));

const single = sized(64, (width, signed) =>
  valuesOf(width, signed).map((value) => ({
    value,
    write: (w) => w.writeBits(value, width, { signed }),
    read: (r) =>
      width > 53 ? r.readBigBits(width, { signed }) : BigInt(r.readBits(width, signed ? { signed } : undefined)),
    bits: (first) => field(value, width, first),
  })),
);

const array = sized(32, (width, signed) =>
  listOf(valuesOf(width, signed)).map((list) => ({
    value: (signed ? Int32Array : Uint32Array).from(list),
    write: (w) => w.writeArray(list, width, { signed }),
    read: (r) => r.readArray(list.length, width, { signed }),
    bits: (first) => list.map((value) => field(value, width, first)).join(''),
  })),
);

const unary = fc.nat(200).map((value) => ({
  value,
  write: (w) => w.writeUnary(value),
  read: (r) => r.readUnary(),
  bits: () => code(value, 0, 0),
}));

const expGolomb = sized(0, (_, signed) =>
  safeIntegers(signed).map((value) => {
    const big = BigInt(value);
    const number = 1n + (signed ? (big > 0n ? 2n * big - 1n : -2n * big) : big);
    const zeros = number.toString(2).length - 1;
    return {
      value,
      write: (w) => w.writeExpGolomb(value, { signed }),
      read: (r) => r.readExpGolomb({ signed }),
      bits: (first) => code(zeros, number, zeros, first),
    };
  }),
);

const rice = sized(32, (k, isSteep) =>
  listOf(integersOf(Math.min(32, k + (isSteep ? 7 : 2)), true)).map((list) => ({
    value: Int32Array.from(list),
    write: (w) => w.writeRice(list, k),
    read: (r) => r.readRice(list.length, k),
    bits: (first) =>
      list
        .map((value) => (value < 0 ? -2 * value - 1 : 2 * value))
        .map((folded) => code(Math.floor(folded / 2 ** k), folded, k, first))
        .join(''),
  })),
);

export const bitSteps = fc.array(fc.oneof(single, array, unary, expGolomb, rice), { maxLength: 8 });
