/** Decimals, blobs and cursors under the tools that treat them as values: consoles, assertions, proxies and clones. */
import assert from 'node:assert';
import { inspect } from 'node:util';
import { BitBlob, Dec64 } from 'bytewright';
import { describe, expect, test } from 'vitest';
import { expectFault, filled, hex } from '../support/helpers.js';

const blobOf = (digits, length?) => BitBlob.fromBytes(hex(digits), length);

/** Wraps whatever is got through it, as a reactive store does. */
function deepProxy(target) {
  return new Proxy(target, {
    get(object, key, receiver) {
      const value = Reflect.get(object, key, receiver);
      return typeof value === 'object' && value !== null ? deepProxy(value) : value;
    },
  });
}

test.each([
  [Dec64.from('-1.50'), 'Dec64 { -1.50 }'],
  [Dec64.from('nan'), 'Dec64 { NaN }'],
  [new BitBlob().writeFit(5, 3), 'BitBlob { length: 3, isStone: false, bytes: <A0> }'],
  [BitBlob.fromBytes(filled(99, 1)), `BitBlob { length: 792, isStone: true, bytes: <${'01 '.repeat(40)}...> }`],
  [blobOf('FF').cursor(1).skip(2), 'BitCursor { position: 3, length: 8 }'],
  [new BitBlob().cursor(), 'BitCursor { position: 0, length: 0 }'],
])('printing (%#)', (value, printed) => {
  expect([inspect(value), inspect(deepProxy(value))]).toEqual([printed, printed]);
});

describe('deep comparisons', () => {
  test.each([
    [Dec64.from(1.5), Dec64.from('15e-1')],
    [Dec64.from(1000n), Dec64.fromBits(1000n << 8n)],
    [new BitBlob(999).writeBit(1).writeFit(1, 2), blobOf('BF', 3)],
    [BitBlob.filled(4, 1), blobOf('0F').readBlob(4)],
    [blobOf('AB').cursor(3), blobOf('AB').cursor().skip(3)],
  ])('find the same value equal, however it was built (%#)', (a, b) => {
    assert.deepStrictEqual(a, b);
    expect(a).toStrictEqual(b);
    expect(deepProxy(a)).toEqual(b);
  });

  test.each([
    [Dec64.from(1), Dec64.from(2)],
    [Dec64.from('1.5'), Dec64.from('1.50')],
    [blobOf('01'), blobOf('02')],
    [blobOf('00', 3), blobOf('00', 4)],
    [blobOf('AB').cursor(1), blobOf('AB').cursor(2)],
    [blobOf('AB').cursor(), blobOf('AC').cursor()],
  ])('tell different values apart (%#)', (a, b) => {
    assert.notDeepStrictEqual(a, b);
    expect(a).not.toEqual(b);
    expect(a).not.toStrictEqual(b);
  });
});

describe('behind a proxy', () => {
  test('a Dec64 is a receiver and an argument', () => {
    const price = deepProxy(Dec64.from('1.50'));
    expect([price.coefficient, price.toNumber(), JSON.stringify(price)]).toEqual([150n, 1.5, '"1.50"']);
    expect([price.equals(price), Dec64.from(1.5).equals(price), `${Dec64.from(price)}`]).toEqual([true, true, '1.50']);
    expect(new BitBlob().writeDec64(price).stone().readDec64(0)).toEqual(Dec64.from('1.50'));
  });

  const write = (blob) =>
    blob
      .writeBit(1)
      .writeFit(5, 3)
      .writeFits([1, 2], 2)
      .writeKim(-300)
      .writeText('hé')
      .writeDec64(deepProxy(Dec64.from(7)))
      .writeBlob(blob)
      .writePad(8)
      .stone();

  test('a blob is a receiver and an argument', () => {
    const [plain, proxy] = [write(new BitBlob()), write(deepProxy(deepProxy(new BitBlob())))];
    expect([BitBlob.is(proxy), proxy.isStone, plain.equals(proxy), proxy.equals(plain)]).toEqual(Array(4).fill(true));
    const read = (blob) => [
      [blob.length, blob.toBytes(), blob.copy(1, 9), blob.readLogical(0), blob.readFit(1, 3), blob.readBigFit(1, 3)],
      [blob.readFits(4, 2, 2), blob.readKim(8), blob.readBigKim(8), blob.readText(32), blob.readDec64(64)],
      [blob.readBlob(1, 4), blob.isPad(256, 8), blob.cursor(1).readFit(3)],
    ];
    expect(read(proxy)).toEqual(read(plain));
    expectFault(() => proxy.writeBit(1), 'state');
  });

  test('a cursor reads and moves', () => {
    const read = (c) => [
      [c.readLogical(), c.skip(1).readBigFit(2), c.readFits(2, 2), c.readKim(), c.readText(), c.readDec64()],
      [c.readBlob(136), c.readBigKim(), c.position, c.remaining, c.atEnd, c.isPad(8)],
    ];
    const blob = write(new BitBlob());
    expect(read(deepProxy(blob.cursor()))).toEqual(read(blob.cursor()));
  });
});

test('a structured clone of a Dec64 keeps its digits', () => {
  const clone = structuredClone(Dec64.from('12345678901234.560'));
  expect(Dec64.fromBits(clone.bits).toString()).toBe('12345678901234.560');
});

test('what comparisons see cannot change a Dec64 or a stone blob', () => {
  const [one, blob] = [Dec64.from(1), blobOf('AB')];
  expect([Reflect.set(one, 'bits', 0n), Reflect.set(blob, 'contents', {})]).toEqual([false, false]);
  Object.assign(Object.values(blob)[0], { length: 0, hex: '' });
  expect([one.toNumber(), blob.readFit(0, 8)]).toEqual([1, 0xab]);
});

test('a copy of the properties is no blob or Dec64', () => {
  expect(BitBlob.is({ ...blobOf('AB') })).toBe(false);
  expectFault(() => Dec64.from({ ...Dec64.from(1) }), 'type');
});
