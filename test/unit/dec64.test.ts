import { Dec64 } from 'bytewright';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectFault, range } from '../support/helpers.js';
import { integersOf } from '../support/models.js';

const TOP = 2n ** 55n;
const MANY = { numRuns: 3000 };
const partsOf = ({ coefficient, exponent }) => [coefficient, exponent];
const make = (coefficient, exponent) =>
  Dec64.fromBits(BigInt.asUintN(64, (coefficient << 8n) | BigInt(exponent & 255)));

/** The first exponent from the given one at which digits × 10^exponent fits, in exact arithmetic. */
function model(digits, exponent) {
  for (let at = Math.max(-127, Math.min(exponent, 127)); at <= 127; at++) {
    const size = (digits < 0n ? -digits : digits) * 10n ** BigInt(Math.max(0, exponent - at));
    const unit = 10n ** BigInt(Math.max(0, at - exponent));
    const coefficient = ((2n * size + unit) / (2n * unit)) * (digits < 0n ? -1n : 1n);
    if (coefficient === 0n && exponent < -127) return [0n, 0];
    if (coefficient >= -TOP && coefficient < TOP) return [coefficient, at];
  }
  return 'range';
}

const nearEdges = fc
  .tuple(fc.constantFrom(TOP, -TOP, 10n ** 16n, 10n ** 17n, 5n), fc.nat(4), fc.bigInt({ min: -60n, max: 60n }))
  .map(([edge, places, step]) => edge * 10n ** BigInt(places) + step);
const exponents = fc.oneof(
  fc.integer({ min: -170, max: 150 }),
  fc.integer({ min: -130, max: -124 }),
  fc.integer({ min: 122, max: 130 }),
);

test('a string agrees with exact arithmetic', () => {
  fc.assert(
    fc.property(fc.oneof(integersOf(130, true), nearEdges), exponents, fc.nat(45), (digits, exponent, places) => {
      const written = String(digits < 0n ? -digits : digits).padStart(places, '0');
      const point = written.length - places;
      const string = `${digits < 0n ? '-' : ''}${written.slice(0, point)}.${written.slice(point)}e${exponent + places}`;
      const expected = model(digits, exponent);
      if (expected === 'range') expectFault(() => Dec64.from(string), 'range');
      else expect(partsOf(Dec64.from(string)), string).toEqual(expected);
    }),
    MANY,
  );
});

test('any word keeps its bits, and its string parses back to an equal value', () => {
  fc.assert(
    fc.property(integersOf(56, true), fc.integer({ min: -127, max: 127 }), (coefficient, exponent) => {
      const value = make(coefficient, exponent);
      expect(partsOf(value)).toEqual([coefficient, exponent]);
      expect(Dec64.from(value.toString()).equals(value)).toBe(true);
      expect(value.toNumber()).toBe(Number(value.toString()));
      expect(value.equals(make(coefficient ^ 1n, exponent))).toBe(false);
    }),
    MANY,
  );
});

test.each([
  [0.1, 1n, -1, '0.1'],
  [1.25, 125n, -2, '1.25'],
  [-0, 0n, 0, '0'],
  [1e15, 10n ** 15n, 0, '1000000000000000'],
  [1e21, 1n, 21, '1e+21'],
  [1.5e-7, 15n, -8, '1.5e-7'],
  [5e-324, 0n, 0, '0'],
  ['1.50', 150n, -2, '1.50'],
  ['-0.001', -1n, -3, '-0.001'],
  ['12e3', 12n, 3, '12000'],
  ['1e-999999999999999999999', 0n, 0, '0'],
  [TOP - 1n, TOP - 1n, 0, '36028797018963967'],
  [-TOP, -TOP, 0, '-36028797018963968'],
  [TOP, 3602879701896397n, 1, '36028797018963970'],
  [10n ** 143n, 10n ** 16n, 127, '1.0000000000000000e+143'],
])('%s is %s × 10^%i', (input, coefficient, exponent, string) => {
  expect([...partsOf(Dec64.from(input)), String(Dec64.from(input))]).toEqual([coefficient, exponent, string]);
});

test('toNumber rounds once', () => {
  expect(make(9007199254740993n, 0).toNumber()).toBe(9007199254740992);
  expect(make(1n, 23).toNumber()).toBe(1e23);
  expect(make(123n, -30).toNumber()).toBe(1.23e-28);
});

test('the 255 zeros are equal, and so are the nans', () => {
  for (const exponent of range(255, -127)) {
    expect(
      make(0n, exponent).equals(Dec64.from(0)) && Dec64.from(String(make(0n, exponent))).equals(Dec64.from(0)),
    ).toBe(true);
  }
  const nan = make(7n, -128);
  expect([nan.isNaN, nan.bits, nan.toNumber(), Dec64.from(Number.NaN).bits]).toEqual([true, 0x780n, Number.NaN, 0x80n]);
  expect([Dec64.from(String(nan)).equals(nan), nan.equals(Dec64.from(0)), Dec64.from(0).equals(nan)]).toEqual([
    true,
    false,
    false,
  ]);
});

test('a text of any length is read exactly, and leaves nothing behind', () => {
  const zeros = '0'.repeat(500_000);
  expect(partsOf(Dec64.from(`0.${zeros}15e500002`))).toEqual([15n, 0]);
  expectFault(() => Dec64.from(`1${zeros}x`), 'malformed', 500_001);
  expect(JSON.stringify(Dec64.from('2.0'))).toBe('"2.0"');
});

test('bad input', () => {
  for (const bad of [1e144, '3.7e143', '1e999999999', 10n ** 200n, -1 / 0, 'Infinity'])
    expectFault(() => Dec64.from(bad), 'range');
  for (const [bad, offset] of [
    ['', 0],
    ['1,5', 1],
    [' 1', 0],
    ['1e', 2],
    ['0x10', 1],
    ['١', 0],
  ])
    expectFault(() => Dec64.from(bad), 'malformed', offset);
  for (const bad of [null, undefined, true, {}]) expectFault(() => Dec64.from(bad), 'type');
  for (const bad of [-1n, 2n ** 64n]) expectFault(() => Dec64.fromBits(bad), 'range');
  expectFault(() => new Dec64(1n), 'type');
});

test('< and > compare values, while + and templates give the text', () => {
  const [nine, ten] = [Dec64.from('9'), Dec64.from('10.0')];
  expect([nine < ten, nine > ten, ten <= Dec64.from(10), Dec64.from(-9) > Dec64.from(-10)]).toEqual([
    true,
    false,
    true,
    true,
  ]);
  expect([nine < Dec64.from('NaN'), nine >= Dec64.from('NaN')]).toEqual([false, false]);
  expect([`${ten}`, String(ten), nine + ten, +ten]).toEqual(['10.0', '10.0', '910.0', 10]);
});

test('compare is exact, and puts a nan last', () => {
  const ascending = [
    '-1e140',
    '-2',
    '-1e-127',
    '0',
    '1e-127',
    '9',
    '10',
    '36028797018963966',
    '36028797018963967',
    '1e140',
    'NaN',
  ];
  const numbers = ascending.map((text) => Dec64.from(text));
  for (const [i, a] of numbers.entries())
    expect(numbers.map((b) => a.compare(b))).toEqual(numbers.map((_, j) => Math.sign(i - j)));
  expect([Dec64.from('1.50').compare(Dec64.from(1.5)), Dec64.fromBits(0x180n).compare(Dec64.from('NaN'))]).toEqual([
    0, 0,
  ]);
  expectFault(() => numbers[0].compare(1), 'type');
});

test('fromParts keeps its parts, and refuses those that do not fit', () => {
  expect(Dec64.fromParts(-150, -2).bits).toBe(0xffffffffffff6afen);
  for (const parts of [
    [2n ** 55n - 1n, 127],
    [-(2n ** 55n), -127],
    [0n, 5],
  ]) {
    const { coefficient, exponent } = Dec64.fromParts(...parts);
    expect([coefficient, exponent]).toEqual(parts);
  }
  for (const parts of [
    [2n ** 55n, 0],
    [-(2n ** 55n) - 1n, 0],
    [2 ** 53, 0],
    [1.5, 0],
    [1, 128],
    [1, -128],
    [1, 0.5],
  ]) {
    expectFault(() => Dec64.fromParts(...parts), 'range');
  }
  expectFault(() => Dec64.fromParts('1', 0), 'type');
});
