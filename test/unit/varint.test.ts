import * as library from 'bytewright';
import { BitBlob, ber, kim, leb128, Reader, sleb128, zigzag } from 'bytewright';
import fc from 'fast-check';
import protobuf from 'protobufjs/minimal.js';
import { describe, expect, test } from 'vitest';
import { expectFault, expectSameArray, filled, hex, joined, range } from '../support/helpers.js';
import {
  FORMAT_NAMES,
  integersOf,
  isSafe,
  isSignedFormat,
  modelVarint,
  modelVarints,
  safeIntegers,
} from '../support/models.js';
import { randomWords } from '../support/random.js';
import { wasmHex } from '../support/wasm.js';

test.each([
  ['ber', 0n, '00'],
  ['ber', 3n, '03'],
  ['ber', 555n, '84 2B'],
  ['ber', 123456789n, 'BA EF 9A 15'],
  ['ber', 4294967301n, '90 80 80 80 05'],
  ['ber', 9007199254740993n, '90 80 80 80 80 80 80 01'],
  ['ber', 2n ** 128n - 1n, `83 ${'FF'.repeat(17)} 7F`],
  ['ber', 2097155n, '81 80 80 03'],
  ['kim', 2097155n, '81 80 80 03'],
  ['kim', -300n, '80 82 2C'],
  ['kim', -(2n ** 55n), '80 C0 80 80 80 80 80 80 00'],
  ['leb128', 624485n, 'E5 8E 26'],
  ['sleb128', -123456n, 'C0 BB 78'],
  ['zigzag', -2147483648n, 'FF FF FF FF 0F'],
])('%s of %s is %s', (name, value, expected) => {
  expect(library[name].encode(value)).toEqual(hex(expected));
  expect(library[name].decodeBig(hex(expected), { canonical: true })).toBe(value);
});

test.each([
  // Misty prints 10 for the first row, against its own rule.
  [-36028797018963968n, -36028797018963968n, 9],
  [-562949953421312n, -36028797018963967n, 9],
  [-4398046511104n, -562949953421311n, 8],
  [-34359738368n, -4398046511103n, 7],
  [-268435456n, -34359738367n, 6],
  [-2097152n, -268435455n, 5],
  [-16384n, -2097151n, 4],
  [-128n, -16383n, 3],
  [-1n, -127n, 2],
  [0n, 127n, 1],
  [128n, 16383n, 2],
  [16384n, 2097151n, 3],
  [2097152n, 268435455n, 4],
  [268435456n, 34359738367n, 5],
  [34359738368n, 4398046511103n, 6],
  [4398046511104n, 562949953421311n, 7],
  [562949953421312n, 36028797018963967n, 8],
])("Misty's table: %s through %s take %i bytes", (from, through, length) => {
  for (const value of [from, through]) {
    expect([kim.encode(value).length, kim.byteLength(value), BitBlob.kimLength(value) / 8]).toEqual([
      length,
      length,
      length,
    ]);
  }
});

test.each([
  ['ber', '80 05', 5n],
  ['kim', '80 00', 0n],
  ['kim', '80 80 05', -5n],
  ['kim', '80 80 C0 80 80 80 80 80 80 00', -(2n ** 55n)],
  ['ber', `${'80'.repeat(40)} 05`, 5n],
  ['leb128', '85 80 00', 5n],
  ['sleb128', 'FF 7F', -1n],
  ['sleb128', '85 00', 5n],
  ['zigzag', '81 00', -1n],
])('%s reads the padded %s, unless canonical', (name, padded, value) => {
  const format = library[name];
  expect(format.decodeBig(hex(padded))).toBe(value);
  expectFault(() => format.decode(hex(padded), { canonical: true }), 'malformed', 0);
  for (const spare of [9, 300]) {
    expectFault(
      () => new Reader(joined([1], hex(padded), filled(spare, 0))).skip(1).readVarint(format, { canonical: true }),
      'malformed',
      1,
    );
  }
  for (const before of range(20)) {
    const b = joined(filled(before, 1), hex(padded), filled(80, 1));
    expect(format.decodeArray(b, 'int64')[before]).toBe(value);
    for (const type of ['int32', 'float64', 'bigint']) {
      expectFault(() => format.decodeArray(b, type, { canonical: true }), 'malformed', before);
    }
  }
});

test("Kim's minus zero is plain zero", () => {
  expect(kim.decode(hex('80 00'))).toBe(0);
  expect(new Reader(hex('80 00 00 00 00 00 00 00')).readVarint(kim)).toBe(0);
  expect(kim.decodeArray(hex('8000'.repeat(50)))).toEqual(new Float64Array(50));
  expect(kim.decodeArray(hex('8000'.repeat(50)), 'uint32')).toEqual(new Uint32Array(50));
  expect(kim.encodeArray(Array(99).fill(-0))).toEqual(filled(99, 0));
  expect(kim.encode(-0)).toEqual(hex('00'));
});

const ARRAY_TYPES = [
  ['uint32', Uint32Array, 32, false],
  ['int32', Int32Array, 32, true],
  ['uint64', BigUint64Array, 64, false],
  ['int64', BigInt64Array, 64, true],
];

describe.each(FORMAT_NAMES)('%s', (name) => {
  const format = library[name];
  const signed = isSignedFormat(name);
  const listOf = (values) => fc.array(values, { maxLength: 150, size: 'max' });

  test('one integer of any size matches the model', () => {
    fc.assert(
      fc.property(fc.oneof(integersOf(66, signed), integersOf(300, signed)), (value) => {
        const expected = Uint8Array.from(modelVarint(name, value));
        expect(format.encode(value)).toEqual(expected);
        expect(format.byteLength(value)).toBe(expected.length);
        expect(format.decodeBig(expected, { canonical: true })).toBe(value);
        if (isSafe(value)) expect(format.decode(expected)).toBe(Number(value));
        else expectFault(() => format.decode(expected), 'overflow', 0);
      }),
    );
  });

  test.each(ARRAY_TYPES)('%s arrays match the model', (type, arrayClass, bits, typeIsSigned) => {
    const values = typeIsSigned && !signed ? integersOf(bits - 1, false) : integersOf(bits, typeIsSigned);
    fc.assert(
      fc.property(listOf(values), (list) => {
        const array = arrayClass.from(list, bits === 32 ? Number : BigInt);
        const expected = modelVarints(name, list);
        expect(format.encodeArray(array)).toEqual(expected);
        expect(format.decodeArray(expected, type, { canonical: true })).toEqual(array);
        const outside = 2n ** BigInt(typeIsSigned ? bits - 1 : bits);
        for (const value of signed ? [outside, typeIsSigned ? -outside - 1n : -1n] : [outside]) {
          expectFault(
            () => format.decodeArray(joined(expected, modelVarint(name, value), expected), type),
            'overflow',
            expected.length,
          );
        }
      }),
      { numRuns: 40 },
    );
  });

  test('lists of numbers, bigints or both match the model', () => {
    fc.assert(
      fc.property(listOf(safeIntegers(signed)), listOf(integersOf(90, signed)), (numbers, bigints) => {
        expect(format.encodeArray(numbers)).toEqual(modelVarints(name, numbers));
        expect(format.decodeArray(modelVarints(name, numbers))).toEqual(Float64Array.from(numbers));
        const mixed = [...numbers, ...bigints];
        expect(format.encodeArray(mixed.values())).toEqual(modelVarints(name, mixed));
        expect(format.decodeArray(modelVarints(name, mixed), 'bigint')).toEqual(mixed.map(BigInt));
      }),
      { numRuns: 50 },
    );
  });

  test('a cut-off item is truncated at every length', () => {
    for (const length of range(21)) expectFault(() => format.decode(filled(length, 0x81)), 'truncated', 0);
    expectFault(() => format.decodeBig(hex('81 80 01').subarray(0, 2)), 'truncated', 0);
    for (const type of ['uint32', 'float64', 'bigint']) {
      for (const length of range(20, 1)) {
        expectFault(
          () => format.decodeArray(joined(filled(length, 2), filled(length, 0x81)), type),
          'truncated',
          length,
        );
      }
    }
  });

  test('refuses bad values and names their place', () => {
    const unfit = [1.5, Number.NaN, 2 ** 53, Number.POSITIVE_INFINITY, ...(signed ? [] : [-1, -1n, -(2n ** 70n)])];
    for (const [code, bads] of [
      ['range', unfit],
      ['type', ['1', null, undefined, {}]],
    ]) {
      for (const bad of bads) {
        expectFault(() => format.encode(bad), code);
        expectFault(() => format.byteLength(bad), code);
        for (const before of [1, 100]) expectFault(() => format.encodeArray([...range(before), bad, 1]), code, before);
      }
    }
    expectFault(() => format.decode(hex('81 00 00')), 'malformed', 2);
    expectFault(() => format.decodeArray(hex('00'), 'uint8'), 'type');
    expectFault(() => format.decodeArray(modelVarints(name, [1, 2n ** 53n])), 'overflow', 1);
  });

  test('goes up to an integer of 65,536 bytes', () => {
    const widest = 2n ** 524288n - 1n;
    const values = [1n, widest, signed ? -widest : 0n, 2n];
    expect(format.decodeArray(format.encodeArray(values), 'bigint').every((value, i) => value === values[i])).toBe(
      true,
    );
    expectFault(() => format.encode(widest + 1n), 'limit');
    expectFault(() => format.encodeArray([0, widest + 1n]), 'limit', 1);
    const tooWide =
      name === 'kim' || name === 'ber' ? joined(filled(74898, 0xff), [0x7f]) : joined(filled(74898, 0xff), [0x3f]);
    expectFault(() => format.decodeBig(tooWide), 'limit', 0);
    expectFault(() => format.decodeArray(joined([0], filled(80000, 0x80), [0])), 'limit', 1);
  });

  test('arrays larger than the window come through whole', () => {
    const next = randomWords();
    const values = new Uint32Array(1_700_000).map(() => next() >>> (next() & 31));
    const encoded = format.encodeArray(values);
    expect(encoded.buffer.byteLength).toBe(encoded.length);
    expectSameArray(format.decodeArray(encoded, 'uint32'), values);
    expectSameArray(format.encodeArray(format.decodeArray(encoded)), encoded);
    expectFault(() => format.decodeArray(joined(encoded, [0x81])), 'truncated', encoded.length);
  });
});

describe('against protobufjs', () => {
  test.each([
    ['uint32', leb128, 32, false],
    ['uint64', leb128, 64, false],
    ['sint32', zigzag, 32, true],
    ['sint64', zigzag, 64, true],
  ])('%s, both ways', (method, format, bits, signed) => {
    const toTheirs = (value) =>
      bits === 32
        ? Number(value)
        : { low: Number(BigInt.asIntN(32, value)), high: Number(BigInt.asIntN(32, value >> 32n)) };
    fc.assert(
      fc.property(fc.array(integersOf(bits, signed), { maxLength: 60, size: 'max' }), (values) => {
        const theirs = values
          .reduce((writer, value) => writer[method](toTheirs(value)), protobuf.Writer.create())
          .finish();
        expect(format.decodeArray(theirs, 'bigint')).toEqual(values);
        const reader = protobuf.Reader.create(format.encodeArray(values));
        expect(values.map(() => BigInt(String(reader[method]())))).toEqual(values);
      }),
    );
  });
});

test('the section sizes of a real wasm module add up, and its exports read as the engine reads them', () => {
  const wasm = hex(wasmHex);
  const sections = new Map(new Reader(wasm).skip(8).records((r) => [r.readUint8(), r.readBytes(r.readVarint(leb128))]));
  expect([...sections.values()].reduce((sum, { length }) => sum + 1 + leb128.byteLength(length) + length, 8)).toBe(
    wasm.length,
  );
  const exports = new Reader(sections.get(7));
  const names = range(exports.readVarint(leb128)).map(() => {
    const name = exports.readText(exports.readVarint(leb128));
    exports.skip(1).readVarint(leb128);
    return name;
  });
  expect(names).toEqual(WebAssembly.Module.exports(new WebAssembly.Module(wasm)).map(({ name }) => name));
});

test('the engine reads sleb128 as we write it', () => {
  for (const value of [0n, -1n, 63n, 64n, -64n, -65n, -123456n, 2n ** 63n - 1n, -(2n ** 63n)]) {
    const body = [0, 0x42, ...sleb128.encode(value), 0x0b];
    const module = joined(
      hex('0061736d01000000 0105016000017e 03020100 07050101660000'),
      [10, body.length + 2, 1, body.length],
      body,
    );
    expect(new WebAssembly.Instance(new WebAssembly.Module(module)).exports.f()).toBe(value);
  }
});

test('methods need no this, and other typed arrays are taken by value', () => {
  expect([1, 555].map(ber.encode)).toEqual([hex('01'), hex('84 2B')]);
  expect(kim.encodeArray(Int16Array.of(-300, 1))).toEqual(hex('80 82 2C 01'));
});
