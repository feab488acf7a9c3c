import { expect, test } from 'vitest';
import { parseHex } from '../../web-demo/src/input/hex.js';
import { parseDecimal, parseInteger, parseList } from '../../web-demo/src/input/numbers.js';
import { caught, hex } from '../support/helpers.js';

test.each([
  '1000',
  '1,000',
  '1 000',
  '1\u00a0000',
  '1\u202f000',
  "1'000",
  '1_000',
  ' +1000\n',
  '0x3E8',
  '0X03 e8',
  '0b11_1110_1000',
  '0o1750',
  '1e3',
  '1000n',
  '1000.00',
  '１０００',
  '\u200e1000',
])('%j is a thousand', (typed) => {
  expect(parseInteger(typed)).toBe(1000n);
});

test.each([
  ['−300', -300n],
  ['– 300', -300n],
  ['-0x10', -16n],
  ['1,00,000', 100000n],
  ['9,007,199,254,740,993', 9007199254740993n],
])('%j is %s', (typed, expected) => {
  expect(parseInteger(typed)).toBe(expected);
});

test.each([
  ['1,5', /ambiguous: its comma/],
  ['0,500', /ambiguous: its comma/],
  ['1.000', /ambiguous: its point/],
  ['1.000.000', /thousands with points/],
  ['1.000,5', /thousands with points/],
  ['1.5', /not a whole number/],
  ['nan', /not a whole number/],
  ['1 5', /more than one number/],
  ['0xZ', /hex digits/],
  ['12a', /not a number/],
  ['-', /not a number/],
  [' ', /Type a number/],
  ['1e999999999', /too many digits/],
])('%j gets a message that names the cause', (typed, message) => {
  expect(() => parseInteger(typed)).toThrow(message);
});

test('decimals keep their scale', () => {
  expect(['1,234.50', '−.5E−3', '-∞', 'NaN', '0x10'].map(parseDecimal)).toEqual([
    '1234.50',
    '-.5E-3',
    '-Infinity',
    'NaN',
    '16',
  ]);
});

test.each([
  ['1,2,3', [1n, 2n, 3n]],
  ['[1, −2,\r\n 0x10,]', [1n, -2n, 16n]],
  ['100 200\t300', [100n, 200n, 300n]],
  ['1,500, 2,000', [1500n, 2000n]],
  ['1 500; 2', [1500n, 2n]],
  ['1,000', [1000n]],
  ['1 000', [1000n]],
  ['', []],
])('the list %j', (typed, expected) => {
  expect(parseList(typed)).toEqual(expected);
});

test('a list that could be one number gets a message', () => {
  expect(() => parseList('100,200')).toThrow(/ambiguous/);
});

test.each(['822c', '<Buffer 82 2c>', '{ 0x82, 0x2C };', "b'\\x82\\x2c'", '"82:2C"', '$82 $2C', '82h 2Ch', '%82%2C'])(
  'the hex %j',
  (typed) => {
    expect(parseHex(typed)).toEqual(hex('82 2C'));
  },
);

test('a dump is read as one, and a line that it lacks is named', () => {
  expect(parseHex('00000000  82 2c 3c 22  |.,<"|\n00000004')).toEqual(hex('82 2C 3C 22'));
  expect(() => parseHex('0000  82\n0010  2c')).toThrow(/the offset 0001/);
});

test('bad hex says where', () => {
  expect([caught(() => parseHex('82 2G')).at, caught(() => parseHex('[10, 20]')).at]).toEqual([4, 0]);
});
