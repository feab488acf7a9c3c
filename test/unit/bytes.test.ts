import { runInNewContext } from 'node:vm';
import { bytes, endian } from 'bytewright';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectFault, filled, hex, range } from '../support/helpers.js';

test('is knows bytes by what they are, not by what they claim', () => {
  const real = [new ArrayBuffer(0), new SharedArrayBuffer(1), Buffer.alloc(1), new DataView(new ArrayBuffer(1))];
  expect([...real, runInNewContext('new ArrayBuffer(1)')].map(bytes.is)).not.toContain(false);
  const fakes = [Object.create(Uint8Array.prototype), { [Symbol.toStringTag]: 'ArrayBuffer', byteLength: 1 }];
  expect([[1, 2, 3], 'hello', null, undefined, 3, ...fakes].map(bytes.is)).not.toContain(true);
});

test('make, of, from and toList', () => {
  expect(bytes.make(3, 42)).toEqual(hex('2A 2A 2A'));
  expect(bytes.make(4)).toEqual(hex('00 00 00 00'));
  expect(bytes.make(2, -127)).toEqual(hex('81 81'));
  expect(bytes.length(bytes.make(5))).toBe(5);
  expect(bytes.of()).toEqual(hex(''));
  expect(bytes.toList(bytes.of(72, 101n, 108))).toEqual([72, 101, 108]);
  expect(bytes.from(new Set([1, 2]))).toEqual(hex('01 02'));
  for (const bad of [256, -1, 1.5, Number.NaN]) expectFault(() => bytes.of(0, bad), 'range', 1);
  expectFault(() => bytes.from(Uint16Array.of(256)), 'range', 0);
  expectFault(() => bytes.from('12'), 'type');
  for (const bad of [256, -129]) expectFault(() => bytes.make(1, bad), 'range');
  expectFault(() => bytes.make(-1), 'range');
});

test('copies own their whole buffer, even of a pooled Buffer', () => {
  for (const length of [5, 100]) {
    const pooled = Buffer.from(range(length));
    for (const copy of [bytes.copy(pooled), bytes.from(pooled), bytes.concat([pooled])]) {
      expect(copy.constructor).toBe(Uint8Array);
      expect(new Uint8Array(copy.buffer)).toEqual(Uint8Array.from(pooled));
    }
  }
  expect(bytes.copy(hex('00 01 02 03 04'), 1, 4)).toEqual(hex('01 02 03'));
});

test('copyInto follows the examples of R6RS and R7RS', () => {
  const overlapping = bytes.of(1, 2, 3, 4, 5, 6, 7, 8);
  bytes.copyInto(overlapping, 3, overlapping, 0, 4);
  expect(bytes.toList(overlapping)).toEqual([1, 2, 3, 1, 2, 3, 4, 8]);
  const [first, second] = [bytes.of(1, 2, 3, 4, 5), bytes.of(1, 2, 3, 4, 5)];
  bytes.copyInto(first, 1, bytes.of(10, 20));
  bytes.copyInto(second, 0, bytes.of(10, 20, 30, 40, 50), 2, 4);
  expect(bytes.toList(bytes.concat([first, second]))).toEqual([1, 10, 20, 4, 5, 30, 40, 3, 4, 5]);
  expect(bytes.concat([])).toEqual(hex(''));
});

test('ranges are checked, not clamped', () => {
  const target = hex('01 02 03');
  for (const [start, end] of [[-1], [4], [0, 4], [2, 1], [0.5], [Number.NaN]]) {
    expectFault(() => bytes.copy(target, start, end), 'bounds');
  }
  expectFault(() => bytes.copyInto(target, 2, hex('09 09')), 'bounds', 2);
  expectFault(() => bytes.fill(target, 256), 'range');
  expect(target).toEqual(hex('01 02 03'));
});

test('a view means exactly its own bytes', () => {
  const whole = hex('AA 12 34 BB');
  const middle = new DataView(whole.buffer, 1, 2);
  expect(endian.getUint16(middle, 0, 'big')).toBe(0x1234);
  expectFault(() => endian.getUint16(middle, 1, 'big'), 'bounds', 1);
  expect(endian.getUint16(runInNewContext('Uint8Array.of(0x12, 0x34)'), 0, 'big')).toBe(0x1234);
  bytes.fill(middle, -1);
  expect(whole).toEqual(hex('AA FF FF BB'));
  expect(bytes.length(new Float64Array(2))).toBe(16);
});

test('equal sees a difference at any place', () => {
  for (const at of range(300)) {
    const other = filled(300, 7);
    other[at] = 8;
    expect(bytes.equal(filled(301, 7).subarray(1), other)).toBe(false);
  }
  expect(bytes.equal(filled(301, 7).subarray(1), filled(300, 7).buffer)).toBe(true);
  expect(bytes.equal(hex('00'), hex('00 00'))).toBe(false);
});

describe('hex', () => {
  test('round-trips', () => {
    fc.assert(
      fc.property(fc.uint8Array(), (list) => {
        expect(bytes.toHex(list)).toBe(Buffer.from(list).toString('hex'));
        expect(bytes.fromHex(bytes.toHex(list))).toEqual(list);
      }),
    );
  });

  test.each([
    '0A ff 00',
    '0a:FF:00',
    '0x0A, 0xFF, 0x00,',
    '0xA,0XFF,0x0',
    '0x0a0xff0x00',
    '\\x0a\\xff\\x00',
    '#x0A #xFF #x00',
    '0x0aff00',
    '0A-FF-00',
    '\ufeff0a\r\nff\t\u00a000\r\n',
  ])('reads %j', (pasted) => {
    const read = bytes.fromHex(pasted);
    expect(new Uint8Array(read.buffer)).toEqual(hex('0A FF 00'));
  });

  test.each([
    ['0a f', 3],
    ['a bc', 0],
    ['0x', 0],
    ['0x123', 0],
    ['0a g0', 3],
    ['0g', 1],
    ['-12', 0],
    ['[10, 20]', 0],
  ])('refuses %j at %i', (pasted, offset) => {
    expectFault(() => bytes.fromHex(pasted), 'malformed', offset);
  });
});
